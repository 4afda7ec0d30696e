engine-title = Tree copy
    .about = Copies a tree with no stack of its own: the unfinished copy serves as the stack.
engine-paper = Hiroshi Hasegawa, 木構造をコピーする高速汎用アルゴリズム
source-title = Your tree
level = depth

strategy-treecopy1 = TreeCopy1
    .about = Copies to a free list, and keeps its stack inside the unfinished copy.
strategy-treecopy2 = TreeCopy2
    .about = TreeCopy1 for a contiguous area, where a new cell costs no access.
strategy-aux-stack = Outside stack
    .about = TreeCopy1 with an ordinary stack, which takes extra memory and extra accesses.
strategy-clark = Clark
    .about = A reconstruction. In a contiguous area, the copy of each fork is its own stack entry.
strategy-lee = Lee
    .about = A reconstruction. Every cell of the copy starts as a stack entry.
strategy-lindstrom = Lindstrom
    .about = A reconstruction. No stack: it rotates the original's pointers, and rotates them back.
strategy-robson = Robson
    .about = A reconstruction. It marks the original and restores it, and copies any graph.

grain-access = by access
grain-line = by line
grain-cell = by cell

counter-accesses = Memory accesses
counter-reads = reads
counter-writes = writes
counter-cells = cells
counter-ff_cells = FF cells
counter-original_writes = writes to original
counter-workspace_words = extra words
counter-rounds = rounds

mark-aa = AA
mark-af = AF
mark-fa = FA
mark-ff = FF
mark-steal = steal
mark-stop = stop
option-seed = Seed
    .about = Decides the shuffle, and the order in which workers take their turns.
option-workers = Workers
    .about = Shares one copy among this many workers. An idle one takes an entry from another's stack.
option-copies = Copies at once
    .about = Interleaves this many copies of the one original.
option-free = Free cells
    .about = The size of the copy area. Unless set, it is a little more than enough.
option-area = Copy area
    .about = Where the copy's cells come from. A free list chosen here is shuffled.

example-two-on-the-stack = Two cells on the stack
    .about = Two forks in a row leave two cdrs waiting, and both wait inside the copy.
example-four-types = The four cell types
    .about = AA, AF, FA and FF each take their own case, and only FF needs the stack.
example-figure-2 = The paper's Fig. 2
    .about = #3 and #5 are taken early as stack entries; when the first branch ends, #5 becomes part of the copy.
example-list = A list needs no stack
    .about = No cell has two subtrees, so nothing ever waits.
example-deepest-stack = The deepest stack
    .about = Every fork is on the car side, so almost half of the copy is stack at once.
example-hundred-thousand = A hundred thousand cells
    .about = The picture folds round the cell in hand. Click a fold to open it.
example-scattered = A scattered free list
    .about = TreeCopy1 never does arithmetic on an address, so its cells can lie anywhere.
example-rotations = Lindstrom's rotations
    .about = The way back is kept in the original's own pointers, and three rotations restore each cell.
example-shared = A shared subtree
    .about = A tree algorithm copies it twice. Robson's copies it once.
example-cycle = A cycle
    .about = Robson's algorithm copies it. The others fault when they come round.
example-two-copies = Two copies at once
    .about = TreeCopy1 only reads the original, so both are right. Choose Lindstrom to see a fault.
example-workers = Three workers
    .about = A stack entry says all that another worker needs. Try #list 9, where nothing ever waits.
example-many-children = Any number of children
    .about = All subtrees but the first are taken in advance, and chained as stack entries.

## Bad input

empty-source = There is no tree here. Write one S-expression, such as (a (b c) d).
second-expression = A second expression starts here, but the input is one tree. Put brackets round both to make them one.
unclosed-bracket = This opening bracket is never closed.
stray-bracket = This closing bracket has no opening bracket.
stray-dot = A dot cannot stand here. It goes once inside brackets, between a car and a cdr, as in (a . b).
nothing-after-dot = This dot needs a cdr after it, as in (a . b).
two-after-dot = Only one expression may follow a dot, and this is a second.
unclosed-string = This quotation mark is never closed.
unknown-shape = { $name } is not a shape. The shapes are #complete, #list, #left and #random.
needs-count = { $name } needs a whole number of cells, as in { $usage }.
needs-seed = { $name } needs a whole number as its seed, after the number of cells, as in { $usage }.
too-many-cells = This tree and its copy would not fit in the memory limit of { $mebibytes } MiB, which holds a tree of { $most } cells.
copied-twice = { $cell } is shared, and { $strategy } copied it once for each way to it. The strategy robson keeps the sharing.
disturbed = Copy { $agent } read { $cell } while another copy had changed it. { $strategy } writes the original, so only one copy can run at a time.
came-round = The walk has come round a cycle to { $cell }, and { $strategy } would copy it for ever. The strategy robson can copy a cycle.
out-of-cells = The copy area has only { $free } cells, too few for the copy. The original is whole.
workers-or-copies = Set either workers or copies, not both.
no-workers = { $strategy } cannot be shared among workers. That needs treecopy1, whose stack entries any worker can take.
needs-contiguous = { $strategy } finds each new cell by adding to an address, so it needs a contiguous area, not a free list.
pairs-only = { $strategy } copies only pairs. For a node with any number of children, use treecopy1, treecopy2 or aux-stack.
unknown-label = This label is not defined. A label such as #1= must come before the #1# that uses it.
label-twice = This label is already defined.
lonely-label = This label needs an expression after it, as in #1=(a . #1#).

## The stage

original = { $strategy ->
        [lindstrom] Original · rotated, then restored
        [robson] Original · marked, then restored
       *[other] Original · never written
    }
copy = { $strategy ->
        [aux-stack] Copy
        [lindstrom] Copy · rotated in step
        [robson] Copy · holds the way back
       *[other] Copy · holds its own stack
    }
copy-number = Copy { $copy } of { $copies }
original-by-address = Original · by address
area-by-address = Copy area · by address
free-list = Free list
tagged-list = Tagged free list
contiguous-area = Contiguous area · not yet used
unrolled-stack = The stack, unrolled
outside-stack = Outside stack · extra memory
stack-empty = empty
hint-entry = When this entry is popped, the copy goes on with { $original }.
tag-stack = stack
tag-set = tag 1
still-to-copy = still to copy
hint-twin = Taken for the copy of { $original }.
hint-invariant = The invariant: at every step, each cell of the original is exactly one of these four.
fold-cells = { $count ->
        [one] 1 cell
       *[other] { $count } cells
    }
fold-others = { $count } other cells
tag-free = free
hint-to-come = The copy of { $original } will be drawn here. No cell has been taken for it yet.
key-speed-up = { $cells ->
        [one] 1 cell
       *[other] { $cells } cells
    } in { $rounds ->
        [one] 1 round
       *[other] { $rounds } rounds
    }: { $factor }×
key-worker = w{ $agent } { $state ->
        [busy] busy
       *[idle] idle
    }
key-untouched = { $cells } untouched
key-waiting = { $cells } waiting on the stack
key-in-hand = { $cells } in hand
key-finished = { $cells } finished

## Panels

algorithm = Algorithm
reconstruction = Algorithm · a reconstruction
variables = Variables
prediction = The paper predicts
predict-n = n, cells
predict-f = f, FF cells
predict-nothing = no figure for this
predict-ours = here, { $formula }
number = { $value }
study-paper = by formula
study-list = List
study-tree = Complete tree
study-formula = The paper's formula
study-strategy = Strategy
study-caption = Accesses per cell, as the share of FF cells, k = f / n, goes from 0 to 0.5:
study-about = Memory accesses in copying n = { $cells } cells, f of them FF, counted from runs and set beside the paper's formulas. Clark's, Lee's and Lindstrom's algorithms are reconstructions, and Lee's comes out one access short.
study = Table 1

## Narration

say-refused = The tree is too large to hold, so there is nothing to copy.
    .lead = Too large.
say-atom = { $root } is an atom, a tree of no cells, so it is its own copy and memory is never touched.
    .lead = Done.
say-start = { $strategy ->
        [aux-stack] The tree at { $root } is about to be copied the usual way, with a separate stack to remember each branch that must wait.
        [lindstrom] The tree at { $root } is about to be copied with no stack at all: watch its own pointers swing to remember the way back.
        [robson] The graph at { $root } is about to be copied in two passes: the first marks each cell with its copy's address, and the second restores it.
       *[other] The tree at { $root } is about to be copied with no memory but the copy itself: watch where it remembers the branches that must wait.
    }
    .lead = Ready.
say-begin = The walk starts at the root, { $root }, with nothing to remember yet.
    .lead = Start.
say-take-root = { $area ->
        [contiguous] The first cell of the area, { $copycell }, will be the copy of { $root }; its address is known, so it costs no access.
       *[list] { $copycell } comes off the free list to be the copy of { $root }; it costs one read, to find the next free cell.
    }
    .lead = New cell.
say-read = { $kind ->
        [AA] { $old } holds two atoms, { $oldcar } and { $oldcdr }, so it is a leaf (AA).
        [AF] { $old } holds the atom { $oldcar } and points to { $oldcdr }, so there is only one way on (AF).
        [FA] { $old } points to { $oldcar } and holds the atom { $oldcdr }, so there is only one way on (FA).
        [wide] { $old } may have any number of children, and one read gives them all.
       *[FF] { $old } points to both { $oldcar } and { $oldcdr }, so it is a fork (FF), and one of them will have to wait.
    }
    .lead = Read.
say-classify = { $kind ->
        [AA] Neither half of { $old } is a cell, so this branch ends here.
        [AF] Only the cdr of { $old } is a cell, so the walk can follow it and needs to remember nothing.
        [FA] Only the car of { $old } is a cell, so the walk can follow it and needs to remember nothing.
        [wide] { $old } is no pair, so each of its subtrees needs a cell, and all but the first must wait.
       *[FF] Both halves of { $old } are cells, so the walk follows one and must remember the other.
    }
    .lead = Case { $kind ->
        [wide] #(…)
       *[other] { $kind }
    }.
say-take-car = { $copycar } is taken to be the copy of { $oldcar }, because { $twin } needs an address for its car.
    .lead = New cell.
say-take-cdr = { $kind ->
        [FF] { $copycdr } is taken now, long before { $oldcdr } is copied into it, so that { $twin } can be finished in one write.
       *[other] { $copycdr } is taken to be the copy of { $oldcdr }, because { $twin } needs an address for its cdr.
    }
    .lead = New cell.
say-fill = { $kind ->
        [AA] { $twin } gets { $oldcar } and { $oldcdr } unchanged, because atoms are shared, not copied.
        [AF] { $twin } gets the atom { $oldcar } and a pointer to { $copycdr }, where { $oldcdr } will be copied, so it is finished.
        [FA] { $twin } gets a pointer to { $copycar }, where { $oldcar } will be copied, and the atom { $oldcdr }, so it is finished.
        [wide] { $twin } gets the atoms of { $old } and the addresses just taken, so it is finished.
       *[FF] { $twin } points to { $copycar } and { $copycdr }; neither is a copy yet, but their addresses are final, so { $twin } is finished.
    }
    .lead = Write.
say-finish = { $strategy ->
        [lindstrom] The last rotation of { $twin } leads back past the root, so the original is restored and the copy is complete, after { $accesses } accesses.
        [robson] { $twin } is the last cell to get its pointers, so the original is restored and the copy is complete, after { $accesses } accesses.
       *[other] Writing { $twin } ends the last branch, and the stack is empty, so the copy is complete after { $accesses } accesses.
    }
    .lead = Done.
say-push = { $copychild } will become the copy of { $oldchild }, but not yet, so it serves as a stack entry: its car remembers { $oldchild }, and its cdr { $bottom ->
        [yes] ends the stack.
       *[no] links to { $below }.
    }
    .lead = Push.
say-reclaim = This branch is finished, so the copy goes on at the top entry, { $copycell }, which already sits in the right place.
    .lead = Go back.
say-pop = { $copycell } says that { $oldcell } is next, and once that is read the entry is free to become the copy of { $oldcell }.
    .lead = Pop.
say-push-old = { $oldchild } must wait its turn, so it goes on the outside stack, which takes a word of extra memory.
    .lead = Push.
say-push-copy = The outside stack must also remember that the copy of { $oldchild } belongs in { $copychild }, which takes a second word.
    .lead = Push.
say-pop-copy = This branch is finished, so the outside stack is asked where the copy goes on: at { $copycell }.
    .lead = Pop.
say-pop-old = A second read is needed to learn what goes in { $copycell }: the copy of { $oldcell }.
    .lead = Pop.
say-bump = n moves to { $n }, the last cell now in use; in a contiguous area that is an addition, not an access.
    .lead = Allocate.
say-move-copy = copycell moves down to { $copycell }, the next cell to fill; only a variable changes, so this is no access.
    .lead = Move.
say-move-old = oldcell moves down to { $oldcell }, the cell that { $copycell } is to copy.
    .lead = Move.
say-cell = { $kind ->
        [AA] The leaf { $old } is copied into { $twin } and ends its branch, so the stack gives the next cell, { $oldcell }.
        [FF] The fork { $old } is copied into { $twin }; { $oldcar } is next, so { $oldcdr } waits { $stack ->
            [outside] on the outside stack.
           *[inside] in { $copycdr }, the cell that will become its copy.
        }
        [wide] { $old } is copied into { $twin }; { $oldcell } is next, and any other subtrees wait on the stack.
       *[other] { $old } is copied into { $twin }; it has one subtree, { $oldcell }, so nothing has to wait.
    }
    .lead = Cell.
say-take-child = { $copychild } is taken to be the copy of { $oldchild }, because { $twin } needs an address to point to.
    .lead = New cell.
say-read-again = { $old } has been copied before, but nothing in it says so, so this shared subtree is copied a second time.
    .lead = Read again.
say-rest = Writing { $twin } ends this branch and its own stack is empty, so it goes idle while the others work.
say-steal = It has nothing to do, so it pops { $copycell } from another worker's stack, which tells it to copy { $oldcell } there.
say-for-copy = { $sentence }
    .lead = Copy { $agent }:
say-for-worker = { $sentence }
    .lead = Worker { $agent }:
say-rival-cell = { $old } has had its first visit, and its copy is { $twin }, so the walk is ready for the next new cell.
    .lead = Cell.
say-defer = The cdr of { $old } will be copied into the very next cell, so { $twin } need only remember { $oldcar }, and serves as the stack entry.
    .lead = Push.
say-resume = This branch is finished, so the top entry, { $cell }, is read to learn that { $oldcell } is next.
    .lead = Pop.
say-mend = { $cell } stops being an entry: its car is the next free address, { $car }, and its cdr is the cell just after itself, { $cdr }.
    .lead = Write.
say-hold = { $cell } becomes a stack entry that remembers { $car }, as every cell does here, even one that is copied at once.
    .lead = Push.
say-unhold = The top entry, { $copycell }, must be read to learn that it is to copy { $oldcell }.
    .lead = Pop.
say-revisit = The walk is back at { $old }, and reads it again, since its rotated pointers are the only record of where to go.
    .lead = Read.
say-read-copy = { $twin } is read too, because it must be rotated in step with { $old }.
    .lead = Read.
say-rotate = The car of { $old } says where to go, its cdr moves into the car, and the way back moves into the cdr; an atom leads nowhere, so it means another rotation.
    .lead = Rotate.
say-write-old = { $state ->
        [whole] { $cell } has now been rotated three times, so it holds { $car } and { $cdr } as it did at first.
       *[other] { $cell } of the original now holds { $car } and { $cdr }, so that it remembers the way back.
    }
    .lead = Write the original.
say-write-copy = { $cell } gets { $car } and { $cdr }, rotated as its original is, so that the two stay in step.
    .lead = Write the copy.
say-descend = The walk goes down to { $oldcell }, and back remembers the cell that it has left.
    .lead = Down.
say-climb = All below is done, so the walk follows the reversed pointer up to { $oldcell }.
    .lead = Up.
say-save = { $old } is new, so its contents move to its copy, { $twin }, to make room for a mark.
    .lead = Save.
say-mark = { $old } gets a mark and the address of { $twin }, so that any other pointer to it will find that copy.
    .lead = Mark.
say-probe = { $state ->
        [marked] { $cell } is marked, so it has a copy already and the walk does not enter it again.
       *[other] { $cell } has no mark, so it is new and must be entered.
    }
    .lead = Read.
say-flag = The mark in { $old } becomes { $car }, to tell the second pass which pointers led to new cells: a for the car, d for the cdr.
    .lead = Mark.
say-reverse = The way back takes the child's place in { $twin }, so that no stack is needed.
    .lead = Reverse.
say-return = { $old } is read to find its copy, { $twin }, and to learn which side the walk has come back from.
    .lead = Read.
say-recall = { $twin } is read, because it holds what { $old } had to give up.
    .lead = Read.
say-unreverse = The child goes back into { $twin }, since the way back that stood there has been taken out.
    .lead = Write.
say-enter = The second pass reads the mark of { $old }, which says which children to enter, the cdr first.
    .lead = Read.
say-link = The way back is kept in { $twin }, because the walk is about to go down.
    .lead = Reverse.
say-stash = { $old } keeps its old cdr in place of the mark, because its copy must now hold both the way back and the new cdr.
    .lead = Write the original.
say-translate = { $cell } was first reached another way, so the copy points to its forwarding address, { $cdr }, and the sharing is kept.
    .lead = Forward.
say-restore = Nothing still to come points to { $old }, so it gets { $car } and { $cdr } back.
    .lead = Restore.
say-settle = { $twin } gets { $car } and { $cdr }, now that the copies of both sides are known.
    .lead = Write.
say-retreat = There is no free cell for this child, so the walk passes it by, and goes on only to restore the original.
    .lead = No cell.
say-exhausted = The copy area is used up before the copy is complete, so the copy is abandoned, with the original whole.
    .lead = Out of cells.
say-cycle = { $old } is reached from inside itself, so a tree algorithm would go round for ever; Robson's can copy a cycle.
    .lead = Cycle.
say-disturbed = { $old } holds { $car } and { $cdr } only because another copy has changed it, so this copy would be wrong.

## Questions

ask-written = The next access of { $strategy } is a write. Which cell is written?
answer-outside = None: a word of the outside stack
