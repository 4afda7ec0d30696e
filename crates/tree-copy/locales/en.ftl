engine-title = Tree copy
engine-paper = Hiroshi Hasegawa, 木構造をコピーする高速汎用アルゴリズム
source-title = Your tree
level = stack depth

strategy-treecopy1 = TreeCopy1
    .about = Copies to a free list, and keeps its stack inside the unfinished copy.
strategy-treecopy2 = TreeCopy2
    .about = TreeCopy1 for a contiguous area, where a new cell costs no access.
strategy-aux-stack = Outside stack
    .about = TreeCopy1 with an ordinary stack, which takes extra memory and extra accesses.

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

mark-aa = AA
mark-af = AF
mark-fa = FA
mark-ff = FF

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

## The stage

original = Original · never written
copy = { $strategy ->
        [aux-stack] Copy
       *[other] Copy · holds its own stack
    }
free-list = Free list
contiguous-area = Contiguous area · not yet used
unrolled-stack = The stack, unrolled
outside-stack = Outside stack · extra memory
stack-empty = empty
hint-entry = When this entry is popped, the copy goes on with { $original }.
tag-stack = stack
still-to-copy = still to copy
hint-twin = Taken for the copy of { $original }.
fold-cells = { $cells } cells
fold-more = { $more } more
fold-above = { $levels } levels above

## Panels

algorithm = Algorithm
variables = Variables
prediction = The paper predicts
predict-n = n, cells
predict-f = f, FF cells
number = { $value }

## Narration

say-refused = The tree is too large to hold, so there is nothing to copy.
    .lead = Too large.
say-atom = { $root } is an atom, a tree of no cells, so it is its own copy and memory is never touched.
    .lead = Done.
say-start = { $stack ->
        [outside] The tree at { $root } is about to be copied the usual way, with a separate stack to remember each branch that must wait.
       *[inside] The tree at { $root } is about to be copied with no memory but the copy itself: watch where it remembers the branches that must wait.
    }
    .lead = Ready.
say-begin = The walk starts at the root, { $root }, and no branch is waiting yet, so the stack is empty.
    .lead = Start.
say-take-root = { $copycell } comes off the free list to be the copy of { $root }; it costs one read, to find the next free cell.
    .lead = New cell.
say-place-root = The first cell of the area, { $copycell }, will be the copy of { $root }; its address is known, so it costs no access.
    .lead = Start.
say-read = { $kind ->
        [AA] { $old } holds two atoms, { $oldcar } and { $oldcdr }, so it is a leaf (AA).
        [AF] { $old } holds the atom { $oldcar } and points to { $oldcdr }, so there is only one way on (AF).
        [FA] { $old } points to { $oldcar } and holds the atom { $oldcdr }, so there is only one way on (FA).
       *[FF] { $old } points to both { $oldcar } and { $oldcdr }, so it is a fork (FF), and one of them will have to wait.
    }
    .lead = Read.
say-classify = { $kind ->
        [AA] Neither half of { $old } is a cell, so this branch ends here.
        [AF] Only the cdr of { $old } is a cell, so the walk can follow it and needs to remember nothing.
        [FA] Only the car of { $old } is a cell, so the walk can follow it and needs to remember nothing.
       *[FF] Both halves of { $old } are cells, so the walk follows the car and must remember { $oldcdr }.
    }
    .lead = Case { $kind }.
say-take-car = { $copycar } comes off the free list to be the copy of { $oldcar }, because { $twin } needs an address for its car.
    .lead = New cell.
say-take-cdr = { $kind ->
        [FF] { $copycdr } is taken now, long before { $oldcdr } is copied into it, so that { $twin } can be finished in one write.
       *[other] { $copycdr } comes off the free list to be the copy of { $oldcdr }, because { $twin } needs an address for its cdr.
    }
    .lead = New cell.
say-fill = { $kind ->
        [AA] { $twin } gets { $oldcar } and { $oldcdr } unchanged, because atoms are shared, not copied.
        [AF] { $twin } gets the atom { $oldcar } and a pointer to { $copycdr }, where { $oldcdr } will be copied, so it is finished.
        [FA] { $twin } gets a pointer to { $copycar }, where { $oldcar } will be copied, and the atom { $oldcdr }, so it is finished.
       *[FF] { $twin } points to { $copycar } and { $copycdr }; both are still empty, but their addresses are final, so { $twin } is finished.
    }
    .lead = Write.
say-finish = Writing { $twin } ends the last branch, and the stack is empty, so the copy is complete after { $accesses } accesses.
    .lead = Done.
say-push = { $copycdr } will become the copy of { $oldcdr }, but not yet, so it serves as a stack entry: its car remembers { $oldcdr }, and its cdr { $depth ->
        [1] ends the stack.
       *[other] links to { $below }.
    }
    .lead = Push.
say-reclaim = This branch is finished, so the copy goes on at the top entry, { $copycell }, which already sits in the right place.
    .lead = Go back.
say-pop = { $copycell } says that { $oldcell } is next, and once that is read the entry is free to become the copy of { $oldcell }.
    .lead = Pop.
say-push-old = { $oldcdr } must wait while { $oldcar } is copied, so it goes on the outside stack, which takes a word of extra memory.
    .lead = Push.
say-push-copy = The outside stack must also remember that the copy of { $oldcdr } belongs in { $copycdr }, which takes a second word.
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
       *[other] { $old } is copied into { $twin }; it has one subtree, { $oldcell }, so nothing has to wait.
    }
    .lead = { $kind } cell.
