engine-title = Extendible arrays
    .about = Lets a Pascal array grow in any direction without moving an element.
engine-paper = Tatsuo Tsuji, Masahiko Iguchi and Katsumasa Watanabe, An Implementation Scheme of Extendible Arrays and Its Application to Pascal Language
source-title = Your Pascal program
level = words in use

strategy-history = History tables
    .about = Each extension allocates one partial array, and the latest history owns an element.
strategy-index-array = Index array
    .about = Otoo and Merrett's rule: the greatest address wins. It goes wrong once a freed block is reused.
strategy-realloc = Reallocation
    .about = Allocates the whole array anew and moves every element, which breaks references to them.
option-allocator = Allocator
    .about = first-fit takes the lowest free block that fits; monotone never reuses memory.
option-more-input = More input
    .about = With ask, a program that comes to the end of its input waits for another line, and eof is never true.

grain-instruction = by instruction
grain-array = by array operation
grain-statement = by statement
grain-call = by call

counter-instructions = Instructions
counter-array_words = array words
counter-elements_moved = elements moved
counter-extensions = extensions
counter-peak_array_words = peak array words
counter-heap_words = heap words

mark-extension = extension
mark-shrink = shrink
mark-move = move
mark-copy = copy
mark-stop = stop

example-figure-3 = From 3×4 to 7×7
    .about = The paper's Fig. 3: seven extensions, and then the address of v[5, 6].
example-week = Days of the week
    .about = The paper's Example 1: only the second dimension, an enumeration, can grow.
example-letters = Letters and negative bounds
    .about = The paper's Example 2: a large initial array that grows at both ends.
example-downwards = Growth downwards
    .about = One element grows a ring at a time, towards lower and upper bounds.
example-three-dimensions = Three dimensions
    .about = A partial array is a plane, which cuts across the slices.
example-graph = A growing graph
    .about = After the paper's Fig. 7: one procedure builds adjacency matrices of two shapes from the input.
example-reused-block = Why the history is needed
    .about = A later partial array fills a hole at a lower address, so the greatest address is the wrong one.
example-moved-element = Why elements must not move
    .about = Reallocation moves an element while a var parameter refers to it.
example-linked-list = Plain Pascal: a sorted list
    .about = Frames, var parameters, records and pointers, with no extendible array.
example-figure-10a = Fig. 10 (a): a fixed array
    .about = The baseline: 10,000 assignments of 11 instructions each.
example-figure-10b = Fig. 10 (b): no extension
    .about = The initial array is as large as the limits.
example-figure-10c = Fig. 10 (c): from one element
    .about = The worst case: 198 partial arrays.
example-figure-10d = Fig. 10 (d): from 80×80
    .about = A typical case: 40 partial arrays.
example-figure-10e = Fig. 10 (e): a var parameter
    .about = The tables are found through the parameter, in 15 instructions.
example-figure-10f = Fig. 10 (f): a value parameter
    .about = The procedure extends a copy of its own, and frees it on exit.

## Compile errors

empty-source = There is no program here. Start with: program hello(output); begin writeln('Hello') end.
unclosed-comment = This comment is never closed.
unclosed-string = This string is not closed on its line.
stray-character = The character { $text } ({ $point }) is not part of Pascal.
number-too-large = { $text } is too large a number.
turbo = { $text } belongs to Turbo Pascal, and is not standard Pascal.
typed-constant = A typed constant such as { $text } belongs to Turbo Pascal, and is not standard Pascal.
type-cast = A cast to { $text } belongs to Turbo Pascal, and is not standard Pascal.
expected = { $wanted } was expected here, not { $text }.
expected-name = A name was expected here, not { $text }.
expected-value = A value was expected here, not { $text }.
expected-label = A label is a number, not { $text }.
ends-early = The program stops too early: it must finish with end and a full stop.
stray-else = This else has no if. A semicolon before else ends the if statement.
stray-hash = { $text } stands only for a bound in extend or in an initial array. As a character code it is not standard Pascal.
undeclared = { $text } is not declared.
declared-twice = { $text } is declared twice here.
not-constant = { $text } is not a constant.
not-type = { $text } is not a type.
not-variable = A variable is needed here, not { $text }.
no-value = { $text } has no value, so it cannot stand in an expression.
value-unused = { $text } is a function, so its value has to be used.
mismatch = { $text } has the type { $found }, but { $wanted } is needed.
not-number = { $text } has the type { $found }, but a number is needed.
not-ordinal = An ordinal type is needed here, not { $found }.
not-array = { $text } has the type { $found }, which takes no subscript.
not-record = { $text } has the type { $found }, which is not a record.
not-pointer = { $text } has the type { $found }, which is not a pointer.
not-extendible = { $text } has the type { $found }, which is not an extendible array.
no-field = { $found } has no field { $text }.
bad-operands = The operator in { $text } does not apply to { $found } and { $wanted }.
bad-logic = and and or need Boolean operands, not { $found } and { $wanted }. A comparison beside them needs brackets.
empty-range = The range { $text } is empty: its lower bound is above its upper.
set-too-large = The members of a set must lie in 0..255, and those of { $text } do not.
file-in-file = A file cannot hold files.
file-copied = A file cannot be assigned or passed by value.
unreadable = Only an integer, a real or a character can be read from text, not { $found }.
unwritable = A value of type { $found } cannot be written as text.
decimals = Only a real is written with decimal places, not { $found }.
argument-count = The number of arguments of { $text } must be { $count }.
routine-differs = { $text } is not a routine with the parameters and result that are needed here.
heading-differs = This heading of { $text } differs from its forward declaration.
no-body = { $text } is declared forward, but its body never comes.
bad-result = A function cannot return { $text }: its result is an ordinal, a real or a pointer.
parameter-type = A parameter's type must be a name, or a conformant array such as array[lo..hi: integer] of real.
conformant-copied = The conformant array { $text } cannot be passed on by value, because its size is not fixed. Make the parameter var.
conformant-differs = { $text } has the type { $found }, but it shares its bounds with the argument before it, of type { $wanted }.
conformant-outside = The indices { $found } of { $text } do not all lie in { $wanted }, the type of the parameter's bounds.
frame-too-large = The variables here need more than the limit of 512 MiB. An extendible array's table takes two words for each index up to its limits.
label-undeclared = The label { $text } is not declared in a label part.
label-unset = No statement has the label of { $text }.
goto-inwards = { $text } jumps into a for or with statement from outside it.
case-twice = { $value } labels two arms of this case.
bad-control = { $text } cannot control a for loop: that takes an ordinal variable of a block.
control-changed = { $text } controls a for loop, so it cannot be changed inside it.
extendible-in-record = An extendible array cannot be a field of a record, because a field's size is fixed.
extendible-in-array = An extendible array cannot be the element of an array. Write all the dimensions in one pair of brackets.
extendible-in-file = An extendible array cannot be the component of a file.
extendible-pointer = A pointer cannot point to the extendible array { $text }, whose initial array and table live on the stack.
extendible-assigned = The extendible array { $text } cannot be assigned as a whole. Pass it by value, or copy its elements.
initial-count = An extendible array variable needs its initial array, with a range or # for each dimension ({ $count } here), as in ea(1..3, #).
initial-fixed = Dimension { $dimension } is not extendible, so it is always { $range }: write # for it.
initial-outside = { $text } is outside the limits { $range } of dimension { $dimension }.
subscript-count = An element of this extendible array takes one subscript for each dimension: { $count } in all.
no-dimension = There is no dimension { $text }: this array's are numbered from 1 to { $count }.

## Run-time errors and faults

outside-bounds = The index { $value } is outside the current bounds { $range } of dimension { $dimension }.
outside-array = The index { $value } is outside the bounds { $range } of dimension { $dimension }.
outside-range = The value { $value } is outside the range { $range }.
outside-set = { $value } cannot be a member of a set of { $range }.
past-limits = Dimension { $dimension } cannot be extended to { $value }: its limits are { $range }.
fixed-dimension = Dimension { $dimension } cannot be extended to { $value }: it is fixed at { $range }.
nothing-to-shrink = There is no extension to take back: only the initial array is left.
too-wide = Integer overflow: { $text } cannot hold { $value }, which is beyond maxint.
overflow = Overflow: the result of { $text } is too large.
division-by-zero = { $text } divides by zero.
negative-modulus = The right operand of mod in { $text } is negative.
no-real-result = { $text } has no real value for this argument.
no-case = No arm of this case is labelled { $value }.
nil-pointer = The pointer in { $text } is nil, so it points to no variable.
wild-pointer = The pointer in { $text } was not made by new.
dangling = { $text } uses the memory at { $address }, which has been freed.
file-closed = This file has not been written yet: it needs rewrite first.
file-read = This file is open for reading, so it cannot be written.
file-written = This file is open for writing: it needs reset before it can be read.
standard-file = input can only be read, and output only written.
past-end = This reads past the end of the input or file.
not-a-number = A number was to be read, but the text has { $found }.
wrong-partial = { $text } was sent to { $chosen }, whose address { $chosen_at } is the greatest, but it is in { $owner }, which was allocated later at { $owner_at }.
moved-element = { $text } refers to an element at { $address }, but reallocation has moved the array away from there.

## The stage

p-code = P-code
registers = Registers and stack
pinned = Pinned
title-arrays = Arrays
title-data = Arrays and heap
title-heap = Heap
title-memory = Partial arrays
title-initial = Stack: { $name } at { $start }, its table T at { $table }
title-partials = Heap: { $count } partial { $count ->
        [one] array, with header
       *[other] arrays, with headers
    }
title-block = Heap: all of { $name } at { $address }
title-address = Address
title-stack = Stack · the newest frame first
no-arrays = no array exists now
no-records = nothing made by new exists now
array-as = { $name }, as { $aliases }
alias = { $name } is { $place }
hole = { $words } free
note-initial = Only the initial array exists so far.
note-moved = One block; { $count } moved so far.
note-latest = Latest: { $header } header words and { $count } { $count ->
        [one] element
       *[other] elements
    }.
note-in-initial = No index has a history: the initial array.
note-in-block = Row by row, in the one block.
note-wrong = That is { $chosen }, but the element is in { $owner }, which came later.
note-alone = Counting elements alone: { $sum }
hint-entry = Table entry at { $at }: extension { $history } added this index, with the partial array at { $address }.
hint-element = { $name }, at { $address }: { $value }
hint-partial = The partial array of extension { $history }, at { $address }.
hint-low = Header word at { $address }: the lower bound of a dimension.
hint-stride = Header word at { $address }: the stride of a dimension.
hint-free = A free block of { $words } { $words ->
        [one] word
       *[other] words
    }.
hint-array = The array { $name }, at { $address }.
hint-frame = The frame of { $name }, at { $address }.
hint-result = The result of { $name }, at { $address }.
hint-variable = { $name }: { $type }, at { $address }.
hint-reference = var { $name }: { $type }. Its cell at { $address } holds an address.
hint-record = { $type }, made by new at { $address }.

## Narration

say-start = The program is compiled to P-code, which works on a stack of frames and a heap.
    .lead = Ready.
say-start-arrays = An extendible array starts as its initial array, on the stack; extend will add to it on the heap.
    .lead = Ready.
say-finish = The program has reached its end.
    .lead = Finished.
say-stop = { $why }
    .lead = Stopped.
say-set-up = { $array } gets its table T, which has no entries yet, because the initial array { $shape } needs none.
    .lead = Set up.
say-copy = { $array } is passed by value, so it grows from one element to its argument's size and takes a copy of { $count } { $count ->
        [one] element
       *[other] elements
    }.
    .lead = Copy.
say-move = The new shape of { $array } changes its address function, so { $count } { $count ->
        [one] element moves
       *[other] elements move
    } to a block at { $address }.
    .lead = Reallocate.
say-extend = Index { $index } of dimension { $dimension } gets the partial array { $partial } at { $address }, with { $count } { $count ->
        [one] element
       *[other] elements
    }, so nothing in { $array } has to move.
    .lead = Extend.
say-shrink = { $partial } was the latest extension of { $array }, so freeing it takes away just index { $index } of dimension { $dimension }.
    .lead = Shrink.
say-index-added = Index { $index } is within dimension { $dimension } of { $array }, and its table says that { $partial } added it.
    .lead = Look up.
say-index-initial = Index { $index } of dimension { $dimension } was in the initial array of { $array }, so it has no history.
    .lead = Look up.
say-index-checked = Index { $index } is within the current bounds of dimension { $dimension } of { $array }.
    .lead = Check.
say-latest = { $element } did not exist until the latest of its extensions, { $comparison }, so it is in { $partial }, at { $address }.
    .lead = Locate.
say-greatest = The greatest address is taken to be the latest, { $comparison }, so { $element } is in { $partial }, at { $address }.
    .lead = Locate.
say-in-initial = No index of { $element } has a history, so the ordinary address function finds it in the initial array, at { $address }.
    .lead = Locate.
say-in-block = The whole array is one block, so the ordinary address function finds { $element } at { $address }.
    .lead = Locate.
say-no-growth = The array already covers these bounds, so { $text } allocates nothing.
    .lead = Extend.
say-table = { $op } pushes { $top }, to find the table in which { $text } will be looked up.
    .lead = Table.
say-share = { $op } adds this dimension's share of the address, in case the element is in the initial array.
    .lead = Index.
say-index = Components lie one after another, so { $op } adds the subscript times their size, which gives the address { $top }.
    .lead = Index.
say-conformant = { $op } checks the subscript against the bounds that came with the argument, and gives the address { $top }.
    .lead = Index.
say-dimension = { $op } pushes { $value }: each dimension of { $text } is passed with its two bounds and its component's size.
    .lead = Push.
say-keep = { $op } keeps { $text } in a temporary cell, so that it is evaluated only once.
    .lead = Keep.
say-bound = The loop's bound was worked out only once, so { $op } pushes it, { $value }, from its temporary cell.
    .lead = Load.
say-unstated = { $op } pushes a mark that leaves this bound or width as it is.
    .lead = Push.
say-constant = Instructions take their operands from the stack, so { $op } puts the constant { $value } there.
    .lead = Push.
say-file = Reading and writing use the file on top of the stack, so { $op } pushes its address.
    .lead = File.
say-address = { $text } is needed as a place and not as a value, so { $op } gives its address, { $top }.
    .lead = Address.
say-reference = { $text } is reached through an address, so { $op } fetches that address, { $top }.
    .lead = Address.
say-load = The value of { $name } is needed, so { $op } copies { $value } from { $address } to the operand stack.
    .lead = Load.
say-store = The new value of { $name } is ready, so { $op } stores it, { $value }, at { $address }.
    .lead = Store.
say-not-nil = { $text } is { $value }, not nil, so it can be followed.
    .lead = Check.
say-check = { $text } must stay within its range, so { $op } tests { $value } before it is used, and it passes.
    .lead = Check.
say-step = { $text } needs only a fixed amount added or taken away, so { $op } changes the top of the stack in place, to { $value }.
    .lead = Compute.
say-float = A real is needed in { $text }, so { $op } converts the integer.
    .lead = Convert.
say-compute = All that { $text } needs is on the stack, so { $op } replaces it with the result, { $value }.
    .lead = Compute.
say-loop-runs = The control variable has a value left in { $text }, so { $op } gives true and the body runs.
    .lead = Test.
say-loop-ends = The control variable has no value left in { $text }, so { $op } gives false and the loop ends.
    .lead = Test.
say-true = The test in { $text } holds, so the next instruction runs.
    .lead = Test.
say-false = The test in { $text } fails, so control goes to instruction { $target }.
    .lead = Test.
say-jump = This part of { $text } is over, so control goes on at instruction { $target }.
    .lead = Jump.
say-case = The value of { $text } selects the arm at instruction { $target }.
    .lead = Case.
say-goto = { $text } drops every frame above that of { $routine }, which owns the label.
    .lead = Jump out.
say-mark = { $op } starts a frame for { $text }, with the links that lead back from it.
    .lead = Mark.
say-call = The arguments of { $text } are in the new frame, so control can enter { $routine }.
    .lead = Call.
say-routine = { $text } is passed with its static link, so that it can reach its own variables.
    .lead = Push.
say-enter = The frame of { $routine } takes { $words } { $words ->
        [one] word
       *[other] words
    } of the stack, to hold its variables.
    .lead = Enter.
say-reserve = { $op } keeps { $words } { $words ->
        [one] word
       *[other] words
    } above the frame for working out expressions.
    .lead = Enter.
say-return = The procedure is done, so its frame is dropped and { $routine } goes on.
    .lead = Return.
say-result = The function is done, so its frame is dropped, leaving { $value } for { $routine }.
    .lead = Return.
say-release = The frame's extendible arrays end with it, so their { $words } { $words ->
        [one] word
       *[other] words
    } on the heap are freed.
    .lead = Return.
say-new = { $name } takes a block at { $address }, from the same heap as partial arrays.
    .lead = Allocate.
say-dispose = { $text } frees its block, so any pointer to it now dangles.
    .lead = Free.
say-open = { $text } goes to the start of the file, since a file is read or written only from there.
    .lead = Open.
say-advance = What has been read is used up, so { $text } moves on in the file.
    .lead = Read.
say-read = { $text } needs a value from the file, so { $op } reads { $value }.
    .lead = Read.
say-write = The next item of { $text } is ready, so { $op } adds it to the file.
    .lead = Write.

## Questions

ask-owner = Which array holds { $element }?
ask-greatest = To which array does the index array's rule send { $element }?
ask-address = The whole array is one block at { $start }. At which address is { $element }?
ask-moved = How many elements does { $text } move?
ask-test = Is { $text } true?
ask-loop = Does the loop { $text } run its body next?
ask-target = Which variable does the assignment to { $text } change?
choice-initial = The initial array
choice-yes = Yes
choice-no = No

## The program level

title-calls = Calls · the newest first
title-evaluating = Evaluating
no-statement = nothing
call-done = done
operands = Operand stack{ $is ->
        [empty] : empty
       *[other] { $under ->
            [0] { ":" }
           *[other] : { $under } more,
        }
    }
operand-mark = call mark
operand-set = a set
hint-operand = The operand at { $address }, for { $text }. The top of the stack is at the right.
tell-start = { $program } is about to run, from the first statement of its main part.
    .lead = Ready.
tell-both = { $first }, { $rest }
tell-alias = { $name } stands for { $place }
tell-call = { $call } is called{ $has ->
        [aliases] , and in it { $aliases }
       *[other] { "" }
    }.
    .lead = Call.
tell-result = { $call } returns { $value } to { $caller }.
    .lead = Return.
tell-return = { $call } is done, so { $caller } goes on.
    .lead = Return.
tell-assign = { $name } { $is ->
        [pointer] now points to
       *[other] becomes
    } { $value }{ $how ->
        [worked-out] , which is { $values }
        [from] , the value of { $source }
       *[other] { "" }
    }.
    .lead = Assign.
tell-for = { $name } becomes { $value }, { $round ->
        [first] the first
       *[other] the next
    } value of { $source }, so the loop's body runs.
    .lead = For.
tell-test = { $shown ->
        [values] { $values }{ $truth ->
            [true] { "" }
           *[other] { " " }does not hold
        }
       *[other] { $source } is { $truth ->
            [true] true
           *[other] false
        }
    }, so { $part ->
        [if] { $truth ->
            [true] the then part runs
           *[other] the then part is passed over
        }
        [while] { $truth ->
            [true] the loop's body runs
           *[other] the loop ends
        }
       *[other] { $truth ->
            [true] the loop ends
           *[other] the loop goes round again
        }
    }.
    .lead = Test.
tell-case = { $source } is { $value }, so { $arm ->
        [otherwise] the last part of the case runs, as no arm has that label
       *[other] the arm with that label runs
    }.
    .lead = Case.
tell-goto = { $source } goes on at that label.
    .lead = Goto.
tell-new = { $source } makes a new variable, and points its argument to it.
    .lead = New.
tell-dispose = { $source } gives the variable back, so no pointer to it may be followed now.
    .lead = Dispose.
tell-bounds = After { $values }, { $array } has the bounds { $shape }.
    .lead = Bounds.
tell-write = { $source } { $ends ->
        [line] ends the line
        [yes] writes “{ $text }” and ends the line
       *[other] writes “{ $text }”
    }.
    .lead = Write.
tell-file = { $values } adds to its file.
    .lead = Write.
tell-given = { $name } becomes { $value }
tell-read = { $source } takes what comes next: { $given }.
    .lead = Read.
tell-done = { $values } is done.
    .lead = Statement.
