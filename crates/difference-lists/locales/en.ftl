engine-title = Difference lists
    .about = Appends immutable lists in constant time, and keeps the old lists readable through a tree of their history.
engine-paper = Jin Sano, DLisp: Difference List Processor
source-title = Your DLisp program
level = cells in use

option-console = Console
    .about = Expressions to evaluate with the program's definitions, one to a line.
console-prompt = >
console-hint = Type an expression, and press Enter

strategy-history = History tree
    .about = Appends in place, records the write, and grafts on the second list's history.
strategy-lazy = Lazy undo
    .about = The history tree, but it leaves in place a write that the wanted list cannot see.
strategy-printed = As published
    .about = No graft, so it goes wrong when a second argument is shared and then grows.
strategy-copy = Copying append
    .about = Ordinary append, which copies its first argument and needs no history.

grain-memory = by memory operation
grain-list = by list operation
grain-form = by top-level form
grain-call = by call

counter-appends = Appends
counter-cells_copied = cells copied
counter-undos = undos
counter-redos = redos
counter-undos_skipped = undos skipped
counter-switches = version switches
counter-cells = cells in use
counter-versions = history nodes
counter-collections = collections

mark-append = append
mark-switch = switch
mark-copy = copy
mark-collection = collection
mark-stop = stop

example-four-versions = Four lists, one prefix
    .about = The paper's Listing 3: x, y, z and w share cells, and each print switches to another version.
example-circle = A list appended to itself
    .about = The paper's Listing 4: the occur check finds the overlap, and append copies instead.
example-queue = A queue
    .about = The best case: only the newest version is used, so each push is one write.
example-reverse = Reverse by append
    .about = The naive reverse takes linear time. Compare it with copying append.
example-worst-case = Two versions read in turn
    .about = The worst case: every read replays the whole path between the two.
example-shared-second = A shared second argument
    .about = The method as published reads b wrongly. Choose the history tree to see the graft repair it.

## Bad input

empty-source = There is no program here. Write an expression, such as (++ '(1 2) '(3)).
unclosed-bracket = This opening bracket is never closed.
stray-bracket = This closing bracket has no opening bracket.
nothing-quoted = This quote needs an expression after it.
unclosed-string = This string is never closed.
stray-dot = A dot cannot stand here: DLisp has no dotted pairs and no decimal numbers.
stray-character = The character { $character } ({ $point }) is not part of DLisp.
too-many-captures = The functions up to here capture more than the limit of { $limit } variables in all.
unbound = The name { $name } has no value here.
malformed = This form should have the shape { $usage }.
bad-define = A definition stands at the top level or directly in a body, in one of the shapes { $usage }.
no-clause = No test of this cond is true, and it has no else.
not-a-boolean = A condition must be #t or #f, but this is { $value }.
not-an-integer = This needs integers, but was given { $value }.
not-a-list = This needs a list, but was given { $value }.
not-a-function = { $value } is called here, but it is not a function.
empty-list = The empty list has no { $name }.
division-by-zero = This divides by zero.
argument-count = { $function } takes { $more ->
        [yes] at least { $least }
       *[other] { $least }
    } { $least ->
        [one] argument
       *[other] arguments
    }, but was given { $given }.
wrong-read = This list reads as { $read }, but should be { $expected }: the cdr of { $cell } was changed by a write that this list's history does not record.

## The stage

cells = Cells · a dashed arrow is a cdr saved in the history
cells-plain = Cells
history = History · green is the main stream
cells-by-address = Cells by address
no-cells = No list has been made yet.
no-history = No list has been appended to yet.
no-variables = none
first-expression = First to be evaluated
families = Families · union-find
environment = Environment
expression = Evaluating
switching = Making { $wanted } current
fault-read = read: { $list }
fault-expected = expected: { $list }
undo = undo
redo = redo
skip = skip
wrote-it = wrote it
hint-cell = Cell { $cell }: its car is { $car } and its cdr is { $cdr }.
hint-free = Cell { $cell } is free.
hint-family = The family led by { $leader }. Its lists may share cells, so appending two of them copies.
hint-version = History node { $version } { $known ->
        [yes] stands for { $list }
       *[other] stands for a list whose start has been reclaimed
    }. { $edge ->
        [write] Replaying it sets the cdr of { $cell } to { $saved }
       *[other] It saves no write
    }.
algorithm = Algorithm
variables = Variables
legend-stack = call

## Narration

say-start = No list exists yet; { $strategy ->
        [copy] each append will copy its first list
       *[other] each append will write one cdr in place, and record the write in a history tree
    }.
    .lead = Ready.
say-call = { $expression } enters its function, in a new frame that holds the arguments.
    .lead = Call.
say-tail-call = { $expression } is the last thing that its caller does, so it reuses the caller's frame.
    .lead = Tail call.
say-return = The function is done, and gives { $value } to its caller.
    .lead = Return.
say-compute = { $expression } is { $value }, which takes no cell to work out.
    .lead = Compute.
say-branch = { $expression } is { $truth ->
        [yes] true, so what depends on it comes next
       *[other] false, so what depends on it is passed over
    }.
    .lead = Test.
say-bind = { $name } now stands for { $value }{ $list ->
        [yes] , by pointing at its cells without copying them
       *[other] , for the rest of its scope
    }.
    .lead = Bind.
say-build = { $value } takes { $count ->
        [one] one new cell, { $cell }
       *[other] { $count } new cells from { $cell }
    }{ $strategy ->
        [copy] {""}
       *[other] ; it shares none, so it starts its own history at { $node }
    }.
    .lead = New list.
say-cons = The new cell { $cell } goes in front to make { $value }; no old cell changes, so there is no write to record.
    .lead = Cons.
say-car = The car of { $cell } is { $value }; a car never changes, so it can be read at once.
    .lead = Car.
say-cdr = After { $cell } comes { $value }; { $strategy ->
        [copy] a cdr never changes, so it can be read at once
       *[other] the list's version is current, so memory can be trusted
    }.
    .lead = Cdr.
say-null = { $expression } is { $value }; the value alone tells, so no cell is read.
    .lead = Empty?
say-equal = { $expression } is { $value }, since lists are compared by their elements.
    .lead = Compare.
say-print = All of { $value } has been read, so it goes to the output.
    .lead = Print.
say-read = { $cell } holds { $car }, and its cdr leads on to { $cdr }.
    .lead = Read.
say-read-last = { $cell } holds { $car }, and { $strategy ->
        [lazy] is the list's last cell, so its cdr is not looked at
       *[other] its cdr is empty, so the list ends here
    }.
    .lead = Read.
say-disjoint = { $first } and { $second } are in different families, so they share no cell and can be joined in place.
    .lead = Occur check.
say-overlap = { $first } and { $second } are in one family, so joining them in place could make a circle: the first is copied instead.
    .lead = Overlap.
say-first-climb = { $wanted } is needed but is on a sub stream, so the search climbs; it will meet the main stream at { $ancestor }, the common ancestor.
    .lead = Climb.
say-climb = { $wanted } is needed but is not current; { $node } is on a sub stream, so the search for the main stream climbs to { $parent }.
    .lead = Climb.
say-ancestor = { $node } is on the main stream, so the way from the current version { $current } to { $wanted } turns here.
    .lead = Common ancestor (LCA).
say-below = { $node } is the current version and { $wanted } lies below it, so only the nodes on the way down are replayed.
    .lead = Common ancestor (LCA).
say-on-main = { $wanted } is on the main stream, but memory holds { $current }, so the nodes between are replayed backwards.
    .lead = Not current.
say-undo = The write saved at { $node } is no part of { $wanted }, so the cdr of { $cell } goes back to { $cdr }.
    .lead = Undo.
say-redo = The write saved at { $node } is on the way to { $wanted }, so the cdr of { $cell } swings to { $cdr } again.
    .lead = Redo.
say-skip = The cdr of { $cell } stays at { $cdr }: either it lies past the end of { $wanted }, or a redo is about to replace it.
    .lead = Undo skipped.
say-cross = The edge above { $node } saves no write, so the way to { $wanted } crosses it without changing a cell.
    .lead = Empty edge.
say-copy = { $from } is copied to { $to }, { $strategy ->
        [copy] because the first list must stay as it is
       *[other] so that the first list gets cells that the second does not share
    }.
    .lead = Copy.
say-link = The cdr of { $cell } now points to { $cdr }; the new node { $node } saves the old cdr, so that { $parent } can be brought back.
    .lead = Write in place.
say-append = { $value } is ready as { $node }; { $strategy ->
        [printed] the families unite, but the history of { $second } is left apart, and will not hear of later writes
       *[other] it ends in the cells of { $second }, so that history is grafted under it and the families unite
    }.
    .lead = Appended.
say-append-empty = One list is empty, so the result is the other, { $value }, and nothing is written.
    .lead = Appended.
say-append-copy = The copy ends at { $cell }, which now points to { $cdr }, so { $value } is made without changing either list.
    .lead = Appended.
say-collect = The program can no longer reach { $cells ->
        [one] one cell
       *[other] { $cells } cells
    } and { $versions ->
        [one] one history node
       *[other] { $versions } history nodes
    }, so they are freed.
    .lead = Collect.
say-end-form = { $expression } has the value { $value }; it is not the last form, so that is not printed.
    .lead = Form done.
say-finish = The program's value is { $value }, after { $appends ->
        [one] one append
       *[other] { $appends } appends
    }, { $copied ->
        [one] one cell
       *[other] { $copied } cells
    } copied and { $undos ->
        [one] one undo
       *[other] { $undos } undos
    }.
    .lead = Finished.
say-stop = { $why }
    .lead = Stopped.
say-fault = The list reads as { $read }, not { $expected }: { $writer } left the cdr of { $cell } at { $cdr }, and no node in the history of { $wanted } records that write.
    .lead = Wrong read.
say-fault-lost = The list reads as { $read }, not { $expected }: the cdr of { $cell } was left at { $cdr } by a write that the history of { $wanted } does not record.
    .lead = Wrong read.

## Questions

ask-ancestor = Memory holds { $current }, but { $wanted } is needed. Which node is their common ancestor?
ask-overlap = { $second } is about to be appended to { $first }. Are they joined in place?
ask-copied = { $expression } has to copy cells. Which does it copy first?
ask-joined = The copy ends at { $cell }. Which cell will its cdr point to?
ask-test = What is the value of { $expression }?
answer-in-place = Joined in place
answer-copied = The first list is copied
answer-true = True
answer-false = False

## The program level

calls = Calls · ▢ is the value that a caller waits for
top-level = the top level
replaced = replaced by the tail call
appends = Latest appends
append-made = made the history node { $node }
hint-waiting = This call waits for the one above it, whose value will take the place of ▢.
hint-running = This call is running.
call-call = { $call } is called{ $kind ->
        [form] , as a form of the top level.
       *[other] , and its caller waits in { $waiting }.
    }
    .lead = Call.
call-tail = { $call } is all that is left of { $caller }, so it takes that call's place.
    .lead = Tail call.
call-return = { $call } returns { $value }.
    .lead = Return.
call-append = { $call } is { $value }{ $how ->
        [empty] , since one of the two is empty.
        [copy] , which takes a copy of the first list.
       *[other] . The lists are joined in place, and a new history node keeps the first as it was.
    }
    .lead = Append.
call-form = { $expression } is done, with the value { $value }.
    .lead = Form done.
call-defined = The function { $name } is now defined. Its body runs only when it is called.
    .lead = Define.
call-print = { $expression } prints { $value }.
    .lead = Print.
call-fault = The list reads as { $read }, not { $expected }, because its history does not record a write that another append made.
    .lead = Wrong read.
