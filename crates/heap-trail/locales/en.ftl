engine-title = Heap trail
    .about = Lets Prolog keep its terms on a garbage-collected heap, and still record only the bindings that backtracking must undo.
engine-paper = Kenichi Yamazaki, Yoshiji Amagai, Ikuo Takeuchi and Masaharu Yoshida, ヒープを使用する論理型言語でのトレール方式
source-title = Your Prolog program
level = trail words

strategy-gen2 = Algorithm 2
    .about = Generation numbers on a heap, with a MaxGNR that never falls. It trails exactly what the WAM does.
strategy-wam = WAM
    .about = A global stack, where comparing an address with HB tells its age. An assignment can be left dangling.
strategy-naive = Plain heap
    .about = A heap with no generations, which must trail every binding to a cell that the clause did not just make.
strategy-gen1 = Algorithm 1
    .about = Generation numbers with no MaxGNR. It is right only until a cut.
strategy-gen2-printed = Algorithm 2 as printed
    .about = Its TRUST lowers MaxGNR, so a number can be given out twice.
strategy-gen2-address = Address only
    .about = One word to a trail entry. An undone slot becomes generation 0, and so may be trailed needlessly.
strategy-concurrent = Processes
    .about = Processes share the heap and MaxGNR, so a slot is trailed unless its generation equals GNR.

option-goal = Goal
    .about = The goal to run in place of the ?- lines.
option-solutions = Solutions
    .about = How many answers each ?- query shows.
option-heap-words = Heap words
    .about = The size at which the heap is first collected. It grows if the live data needs more.
option-generation-bits = Generation bits
    .about = The width of a generation number. With few bits it soon overflows.
option-console = Console
    .about = Queries to run in place of the ?- lines and the goal, one to a line.
console-prompt = ?-
console-hint = Type a query, and press Enter

grain-memory = by memory operation
grain-instruction = by instruction
grain-call = by call
grain-choice = by choice
grain-goal = by goal

counter-trail_pushes = Trailed bindings
counter-bindings = bindings
counter-inferences = inferences
counter-trail_words = trail words pushed
counter-peak_trail_words = peak trail words
counter-heap_words = peak heap words
counter-allocated_words = words allocated
counter-collections = collections
counter-overflows = overflows

mark-backtrack = backtrack
mark-trail = trail
mark-collection = collection
mark-overflow = overflow
mark-switch = switch
mark-answer = answer
mark-fault = fault

example-old-and-young = One trailed, one not
    .about = A slot older than the newest choice point goes on the trail, and a younger one does not.
example-figure-1 = Fig. 1: a dangling pointer
    .about = Backtracking frees a list that was assigned. Choose a heap strategy, and the list survives.
example-figure-2 = Fig. 2: what a plain heap costs
    .about = A plain heap trails every cdr of the result. The WAM and Algorithm 2 trail none.
example-figure-3a = Fig. 3(a): no need to trail
    .about = No choice point comes between making the slot and binding it.
example-figure-3b = Fig. 3(b): a need to trail
    .about = A second clause makes a choice point, so the same binding is trailed.
example-cut-fault = A cut breaks Algorithm 1
    .about = A cut choice point's number is given out again, and an old slot passes for young.
example-trust-fault = TRUST breaks the printed Algorithm 2
    .about = TRUST lowers MaxGNR below a generation that is still in the heap.
example-collection = Addresses say nothing of age
    .about = The collector marks and sweeps, and new cells fill the holes below older ones.
example-overflow = Generations overflow
    .about = Every slot is reset to generation 0, trailing rises, and then it recovers.
example-two-processes = Two processes
    .about = A slot made by another process can have a higher generation, and still need trailing.
example-queens = Five queens
    .about = A real search, with deep backtracking. Ask for the next solution at the end.

## Bad input

unclosed-comment = This comment is never closed.
unclosed-quote = This quotation mark is never closed.
unclosed-bracket = This bracket is never closed.
stray-bracket = This { $found } has no opening bracket.
wrong-bracket = This { $found } does not match the bracket that is open.
stray-character = The character { $character } ({ $code }) cannot be used outside quotes and comments.
bad-escape = This has a backslash escape that is not known. Write two backslashes for one.
number-too-large = This number does not fit in 64 bits.
missing-stop = The clause needs a full stop after this.
unexpected-end = The text ends here, in the middle of a term.
expected-term = A term should come here, not { $found }.
expected-operator = An operator, a comma or a full stop is missing before { $found }.
expected-comma = An operator, a comma or a closing bracket is missing before { $found }.
priority-clash = The operator { $found } cannot follow the one before it without brackets. A full stop may be missing.
not-a-goal = This cannot be a goal. A goal is an atom, a compound term or a variable.
not-a-head = This cannot be the head of a clause. A head is an atom or a compound term.
comma-as-head = A clause cannot be two terms joined by a comma. A full stop or :- may have been meant.
redefines-iso = { $predicate } is an ISO built-in predicate, and cannot be redefined.
too-many-arguments = A predicate can have at most 255 arguments.
clause-too-large = This clause needs more than the machine's 1,024 registers or 65,535 environment slots.
bad-operator = An operator needs a priority from 0 to 1200, a type such as xfx, and an atom as its name.
bad-dynamic = Each dynamic predicate is given as a name and an arity, as in counter/1.
bad-goal = In the goal, at column { $column }: { $cause }
unknown-directive = The directive { $predicate } is not known, and is skipped.
no-query = There is nothing to run yet. Add a query such as ?- main., or give one as a goal or at the console.

## Endings

next-solution = Next solution
goal-failed = The goal failed.
halted = The program halted with status { $code }.
unknown-predicate = There is no predicate { $predicate }.
unknown-predicate-near = There is no predicate { $predicate }. Did you mean { $near }?
uncaught-ball = Nothing caught the exception { $ball }.
uncaught-instantiation = A variable is still unbound where a value is needed: { $ball }.
uncaught-type = This needs { $expected }, but got { $found }: { $ball }.
uncaught-evaluation = This expression has no value: { $ball }.
uncaught-permission = Only a dynamic predicate allows this: { $ball }.
needs-concurrent = The strategy { $strategy } cannot run processes. Choose concurrent or naive.
fault-dangling = Backtracking freed { $words } words of the global stack, but { $key } still points into them: a dangling pointer.
fault-lost-undo = This binding needed trailing, but its slot's generation, { $generation }, is not below GNR, { $gnr }: { namesakes }
namesakes = { $known ->
        [yes] the cut choice point of { $first } and the newest one, of { $second }, both got the number { $gnr }.
       *[other] an earlier choice point and the newest one, of { $second }, both got the number { $gnr }.
    }

## The stage

heap = { $strategy ->
        [wam] Global stack · shaded cells are below HB
        [naive] Heap · no slot knows its age
       *[other] Heap · a badge is an unbound slot's generation
    }{ $garbage ->
        [unknown] { " " }· too large to label garbage
       *[other] { "" }
    }
choices = Choice points
choices-of = Choice points · process { $process }
choice = { $stamp }{ $kind ->
        [base] the bottom
        [database] { $predicate } → next stored clause
        [spent] { $predicate } → no branch left
        [branch] { $predicate } → other branch
       *[other] { $predicate } → clause{ "\u00A0" }{ $clause }
    }
trail = Trail
entry = { $text } was { $old }
environments = Environments
kept-frames = + { $more } kept for backtracking
kept-frames-uncounted = + any kept for backtracking
waiting-processes = { $more ->
        [one] 1 other process waits
       *[other] { $more } other processes wait
    }
empty = empty
marked = marked
garbage = garbage
freed = freed
outside = outside
stack-top = top
fold-more = { $more } more
query = The query
no-cells = no cell yet
hole = { $words } free
fold-at-least = { $count }+ more
fold-words = { $count ->
        [one] 1 word
       *[other] { $count } words
    }
hint-hole = Words that the collector has freed. New cells will go here, between older ones.
hint-cell = { $kind ->
        [variable] A variable
        [list] A list cell
        [number] A boxed number
       *[other] A structure
    } of { $words }-word size at address { $address }: { $term }
hint-top = H, the top of the global stack. The next cell goes here.
hint-global = A cell outside the heap and the stacks. Backtracking does not change it.
hint-choice = Choice point { $index }. Saved arguments: { $arguments }. Backtracking to it unwinds the trail to height { $trail }.
hint-entry = The trail entry at height { $height }. Backtracking past it resets { $slot }.
hint-frame = The environment at { $address } on the local stack: { $variables }
trail-test = The trail test
rule-registers = { $strategy ->
        [wam] HB { $hb }
        [naive] No generations
        [gen1] GNR { $gnr }
       *[other] GNR { $gnr } · MaxGNR { $max }
    }
rule = { $strategy ->
        [wam] A binding is trailed if its slot's address is below HB.
        [naive] A binding is trailed unless this clause has just made its slot.
        [concurrent] A binding is trailed unless its slot's generation equals GNR.
       *[other] A binding is trailed if its slot's generation is below GNR.
    }
test = { $test ->
        [below] address { $address } < HB { $hb }
        [above] address { $address } ≥ HB { $hb }
        [unknown] Age unknown
        [own] Made by this clause
        [lasting] Generation 0
        [differs] GNR { $gnr } ≠ generation { $generation }
        [same] GNR { $gnr } = generation { $generation }
        [older] GNR { $gnr } > generation { $generation }
       *[other] GNR { $gnr } ≤ generation { $generation }
    }
test-why = { $test ->
        [below] The slot is older than the newest choice point, so trail it.
        [older] The slot is older than the newest choice point, so trail it.
        [unknown] It may be older than the newest choice point, so trail it.
        [differs] It may be older than the newest choice point, so trail it.
        [lasting] It may be older than the newest choice point, so trail it.
       *[other] Younger than the newest choice point, so there is no need to trail it.
    }
test-wrong = Wrong: the slot is older. { $first } and { $second } both got the number { $gnr }.
dangling = Dangling pointer
dangling-why = { $key } points into space that backtracking has freed.

## Panels

listing = { $kind ->
        [query] The query
        [index] { $predicate }, indexing
       *[other] { $predicate }, clause { $clause }
    }
registers = Registers
process = process

## Questions

ask-bind = { $slot } is about to be bound to { $value }{ $facts ->
        [wam] . Its address is { $address }, and HB is { $hb }.
        [naive] , on a heap that keeps no ages.
        [lasting] . It is part of a copy made by nb_setarg/3 or nb_setval/2.
       *[other] . Its generation is { $generation }, and GNR is { $gnr }.
    } Is this binding trailed?
ask-overwrite = { $predicate } is about to overwrite { $slot } with { $value }. Is this assignment trailed?
ask-assign = { $key }, a cell outside the heap, is about to be assigned { $value }. Is this assignment trailed?
ask-back = The next step fails. Where does execution go back to?
answer-trailed = Trailed
answer-not-trailed = Not trailed
answer-back = { $kind ->
        [base] The bottom: no alternative is left
        [database] The next stored clause of { $predicate }
        [spent] The soft cut in { $predicate }, which has no branch left
        [branch] The other branch in { $predicate }
       *[other] Clause { $clause } of { $predicate }
    }

## Narration

say-start = The program is compiled and about to run: watch which bindings go on the trail, and which need not.
    .lead = Ready.
say-query = The query starts on a choice point of its own, for failure to come back to{ $strategy ->
        [wam] .
        [naive] .
       *[other] , so GNR is { $gnr }.
    }
    .lead = Query.
say-variable = { $cell } is a new unbound slot{ $strategy ->
        [wam] , whose address tells its age.
        [naive] , and nothing records its age.
       *[other] , and it holds GNR, { $gnr }, as its generation, since its address says nothing of its age.
    }
    .lead = New variable.
say-put = { $instruction } takes { $cell } for a term that the next goal needs.
    .lead = Build.
say-made = { $instruction } finds an unbound variable, so it takes a new cell, { $cell }, to bind it to.
    .lead = Build.
say-write-mode = { $cell } is new, so the next instructions fill its slots rather than match them.
    .lead = Write mode.
say-read-mode = { $instruction } finds the right kind of cell at { $cell }, so the next instructions match its slots.
    .lead = Read mode.
say-fill = { $slot } gets { $value }; the cell is brand new, so this is not a binding and needs no test.
    .lead = Fill.
say-read = The cell already exists, so { $instruction } reads { $slot }, which holds { $value }, to match it.
    .lead = Read.
say-bind = { $slot } is bound to { $value }: { $test ->
        [below] its address, { $address }, is below HB, { $hb }, so it is older than the newest choice point and must be trailed.
        [above] its address, { $address }, is not below HB, { $hb }, so backtracking would free it and it is not trailed.
        [unknown] nothing says how old it is, so it must be trailed.
        [own] this clause has just made it, so it is not trailed.
        [lasting] it is of generation 0, which is always trailed.
        [differs] its generation, { $generation }, is not GNR, { $gnr }, so it may be old or another process's, and must be trailed.
        [older] its generation, { $generation }, is older than the newest choice point's, { $gnr }, so it must be trailed.
       *[other] its generation, { $generation }, is no older than the newest choice point's, { $gnr }, so backtracking would abandon it and it is not trailed.
    }
    .lead = Bind.
say-trail = { $words ->
        [two] { $slot } and its generation, { $generation }, go on the trail, so that backtracking can restore both.
       *[other] The address of { $slot } goes on the trail, so that backtracking can unbind it.
    }
    .lead = Trail.
say-setarg = { $slot } becomes { $value }, and its old value is trailed, because a bound slot has no generation to test.
    .lead = Overwrite.
say-nb-setarg = { $slot } becomes { $value } with no trail entry, so backtracking will leave it.
    .lead = Overwrite.
say-restore = { $slot } gets back its old value, { $value }, from the trail.
    .lead = Undo.
say-undo = { $slot } was bound after the choice point, so it is unbound again{ $strategy ->
        [wam] .
        [naive] .
        [gen2-address] , as generation 0, since the entry held only its address.
       *[other] , with its generation, { $generation }.
    }
    .lead = Undo.
say-assign = { $key } now holds { $value }, shared and not trailed, so backtracking will not take it back.
    .lead = Assign.
say-call = The arguments of { $goal } are in the registers, so it is called. The clause will go on from here once it is proved.
    .lead = Call.
say-execute = { $goal } is the last goal, so it is entered with nothing to come back to in this clause.
    .lead = Last call.
say-builtin = { $goal } is built in, so it runs with no clause to match, and it has succeeded.
    .lead = Built-in.
say-fetch = A stored clause may match, so it is copied out with new variables to be unified.
    .lead = Fetch.
say-else = { $instruction } does not hold, so control jumps to the next branch, with no choice point needed.
    .lead = Test.
say-holds = { $first } holds, so the clause goes on.
    .lead = Test.
say-switch = The first argument{ $kind ->
        [variable] { " " }is unbound, so every clause must be tried.
        [several] , { $term }, could match several clauses, so they are tried in turn.
        [table] , { $term }, is looked up in a table, to skip the clauses that cannot match.
       *[other] , { $term }, can match only clause { $clause }, so no choice point is needed.
    }
    .lead = Index.
say-try = { $choice } has another alternative, so a choice point is made{ $strategy ->
        [wam] , and HB moves to the top, { $hb }: every cell so far is now old.
        [naive] { " " }to come back to.
       *[other] { " " }with the number { $gnr }: every slot so far is now old.
    }
    .lead = TRY.
say-retry = The next alternative of { $choice } is tried, and its choice point stays, since more remain.
    .lead = RETRY.
say-trust = This is the last alternative of { $owner }, so its choice point goes{ $strategy ->
        [wam] , and HB falls back to { $hb }.
        [naive] .
        [gen1] , and GNR falls back to { $gnr }.
        [gen2-printed] , GNR falls back to { $gnr }, and MaxGNR is lowered with it.
       *[other] , and GNR falls back to { $gnr } while MaxGNR stays { $max }.
    }
    .lead = TRUST.
say-cut = The cut removes { $removed ->
        [one] a choice point
       *[other] { $removed } choice points
    }{ $strategy ->
        [wam] , so HB falls back to { $hb }.
        [naive] , which will not be tried again.
        [gen1] , so GNR falls back to { $gnr }, though slots of a higher generation may live on.
       *[other] , so GNR falls back to { $gnr }; MaxGNR stays { $max }, since slots of that generation may live on.
    }
    .lead = CUT.
say-idle-cut = No choice point is newer than the cut's level, so nothing changes.
    .lead = CUT.
say-soft-cut = The condition has succeeded, so the else branch is disabled while the condition's own choices stay.
    .lead = Soft cut.
say-level = { $first } notes the newest choice point, for a later cut to go back to.
    .lead = Level.
say-fail = { $instruction } fails, so the machine backtracks to the newest choice point, that of { $choice }.
    .lead = Fail.
say-release = The top of the global stack drops back, which frees at once all that was made since the choice point.
    .lead = Free.
say-overflow = The last number, { $last }, is used up, so every unbound slot and trail entry becomes generation 0, which is always trailed, and numbering starts again.
    .lead = Overflow.
say-collect = The { $words } words of room are used up, so the collector looks for what the registers and stacks can still reach.
    .lead = Collect.
say-mark = { $cell } can be reached, so it is marked to be kept.
    .lead = Mark.
say-marked = Marking is over with { $words } words live, and all the rest is garbage.
    .lead = Marked.
say-sweep = { $words ->
        [one] The word at { $cell } has
       *[other] The { $words } words from { $cell } have
    } no mark, and can be used again.
    .lead = Sweep.
say-collected = Words freed: { $words }; { $strategy ->
        [wam] the live cells slid down in order, so an address still tells an age.
       *[other] no cell moved, so new cells will fill the holes between older ones.
    }
    .lead = Collected.
say-spawn = Process { $process } gets stacks of its own on the same heap, and waits for its turn.
    .lead = Spawn.
say-resume = Process { $process } has waited longest, so it runs now, with its own choice points and trail.
    .lead = Switch.
say-throw = An exception is thrown, so the machine backtracks to the innermost catch/3.
    .lead = Throw.
say-keep = { $first } keeps the argument { $term }, because { $second } will be used for something else.
    .lead = Keep.
say-matched = { $second } now agrees with { $first }, so the clause goes on.
    .lead = Match.
say-load = The next goal takes its arguments from the registers, so { $second } is loaded with { $term }.
    .lead = Load.
say-compute = Arithmetic builds no term, so the value of { $second }, { $term }, goes straight into { $first }.
    .lead = Compute.
say-allocate = The clause has work to do after a call, so it gets an environment to keep its variables in.
    .lead = Allocate.
say-deallocate = The clause needs its variables no more, so its environment goes before it leaves.
    .lead = Deallocate.
say-proceed = { $owner } has succeeded, so control returns to its caller.
    .lead = Proceed.
say-jump = This branch has succeeded, so control skips the others.
    .lead = Jump.
say-answer = The goal has succeeded. Bindings made: { $bindings }; trail entries needed: { $pushes }.
    .lead = Answer.
say-no-answer = No alternative is left, so the goal has no further answer.
    .lead = No.
say-lost-undo = { $slot } is older than the newest choice point but is not trailed, so its binding could never be undone: { namesakes }
    .lead = Fault.
say-dangling = Backtracking has freed { $value }, but { $key } still points at it, and the next cell made would overwrite it.
    .lead = Dangling pointer.
say-exit = A goal is proved.
say-goal-fails = A goal fails.
say-redo = Prolog comes back to a goal for its next alternative.
say-stopped = { $why }
    .lead = Stopped.
say-end = There is nothing more to run.
    .lead = Done.

## The program level

nothing = { "" }
proof = Proof so far
proof-of = Proof so far · process { $process }
search = Search tree
fold-goals = { $count ->
        [one] 1 goal
       *[other] { $count } goals
    }
goal-state = { $state ->
        [proved] { "✓ " }
        [failed] { "✗ " }
        [pending] still to prove
        [abandoned] not reached
       *[other] { "" }
    }{ $clause ->
        [0] { $state ->
            [proved] proved
            [failed] failed
            [running] running
           *[other] { "" }
        }
       *[other] clause { $clause }
    }
hint-goal = { $state ->
        [proved] This goal is proved. Backtracking can still take that back.
        [failed] This goal has failed. It is shown as it was called.
        [pending] This goal is called once those before it are proved.
        [abandoned] This goal was never called, since one before it failed.
        [running] Prolog is working on this goal.
       *[other] This goal waits for the goals of its clause.
    }
unknown-goals = { $count ->
        [one] 1 earlier goal
       *[other] { $count } earlier goals
    }
hint-unknown-goals = These goals are still open. They were called too many steps ago for their arguments to be known.
remaining = { $kind ->
        [clauses] { $count ->
            [one] clause { $clauses } remains
           *[other] clauses { $clauses } remain
        }
        [from] clause { $clauses } is next
        [stored] more clauses remain
        [branch] another branch remains
       *[other] may have more solutions
    }
pruned = ✂ { $kind ->
        [clauses] { $count ->
            [one] clause { $clauses }
           *[other] clauses { $clauses }
        }
        [from] clause { $clauses } onwards
        [stored] later clauses
        [branch] the other branch
       *[other] further solutions
    }, cut
branch = { $clause ->
        [0] { "" }
       *[other] by clause { $clause }{ " " }
    }{ $state ->
        [failed] ✗ fails
        [answer] ✓ answer
       *[other] { "" }
    }
undone-at = { $kind ->
        [goal] undone at a redo of { $goal }
        [base] undone if the query fails
       *[other] undone at an older choice point
    }
entry-until = { $entry } · undone by { $choice }

goal-start = The program is compiled, and its query is about to be proved, one goal at a time.
    .lead = Ready.
goal-query = Prolog sets out to prove { $goal }.
    .lead = Query.
goal-call = { $why ->
        [query-first] { $goal } is the first goal of the query.
        [query-next] { $goal } is the next goal of the query.
        [first] Clause { $clause } matches { $parent }, and its first goal is { $goal }.
        [next] { $goal } is the next goal in clause { $clause } of { $parent }.
        [stored] { $goal } is a goal in the clause that matched { $parent }.
        [given] { $goal } is called on behalf of { $parent }.
       *[other] { $goal } is the next goal to prove.
    }
    .lead = Call.
goal-exit = { $goal } is proved{ $with }, { $clause ->
        [0] as a clause of it holds
       *[other] { $kind ->
            [fact] as it matches clause { $clause }, a fact
           *[other] as every goal of clause { $clause } holds
        }
    }.{ $more }
    .lead = Exit.
goal-holds = { $goal } succeeds{ $with }.{ $more }
    .lead = Built-in.
goal-with = { $count ->
        [0] { "" }
       *[other] { " " }with { $bindings }
    }
goal-more = { " " }{ $kind ->
        [clauses] { $count ->
            [one] Clause { $clauses } is
           *[other] Clauses { $clauses } are
        } left to try.
        [from] Clause { $clauses } is left to try.
        [stored] More clauses are left to try.
        [branch] Another branch is left to try.
       *[other] It may have more solutions.
    }
goal-cut = { $goal } commits to the choices made so far in this clause{ $pruned ->
        [0] , and there was no alternative to discard.
        [one] , and discards one choice point.
       *[other] , and discards { $pruned } choice points.
    }
    .lead = Cut.
goal-fail = { $goal } fails: { $why }.{ $then }
    .lead = Fail.
goal-refuted = { $goal } does not hold.{ $then }
    .lead = Fail.
why-clash = argument { $position }, { $argument }, clashes with { $count ->
        [one] clause
       *[other] clauses
    } { $clauses }{ $head ->
        [shown] , { $text }
       *[other] { "" }
    }
why-body = { $count ->
        [one] the body of clause { $clauses } has no solution left
       *[other] the bodies of clauses { $clauses } have no solution left
    }
why-cut = a cut ruled out { $count ->
        [one] clause
       *[other] clauses
    } { $clauses }
why-both = { $first }; { $rest }
why-none-stored = no stored clause can match it
why-none-left = it has no clause left to try
goal-then = { " " }{ $kind ->
        [branch] So the next branch is taken.
        [caller] So its caller fails too.
        [none] No choice is left to go back to.
        [back] So Prolog goes back to { $choice }.
       *[other] So Prolog backtracks.
    }
goal-redo = Prolog comes back to { $goal }{ $unbinds } and { $kind ->
        [clause] tries clause { $clause }.
        [stored] tries its next clause.
        [solutions] asks it for another solution.
       *[other] takes the other branch.
    }
    .lead = Redo.
goal-unbinds = { $count ->
        [0] { "" }
       *[other] , unbinds { $names },
    }
the-query = the query
goal-old = a goal called long ago
goal-old-exit = A goal called long ago is proved, as its last goal holds.
    .lead = Exit.
goal-old-fail = A goal called long ago fails, as it has no clause left to try.{ $then }
    .lead = Fail.
goal-answer = The query is proved{ $kind ->
        [bindings] { " " }with { $bindings }
       *[other] { "" }
    }.{ $choices ->
        [0] { " " }No choice is left, so there is no other answer.
       *[other] { " " }A choice is left, so there may be another answer.
    }
    .lead = Answer.
goal-throw = { $ball } is thrown, so Prolog abandons every goal inside the nearest catch/3.
    .lead = Throw.
goal-lost-undo = { $variable } is bound with no trail entry, though it is older than the newest choice point. Backtracking could never unbind it.
    .lead = Fault.
goal-dangling = Backtracking has freed a term that { $key } still holds, and the next term made would overwrite it.
    .lead = Dangling pointer.
