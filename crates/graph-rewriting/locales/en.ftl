engine-title = Graph rewriting
    .about = Finds a rule's pattern in a graph sooner, by starting from the rarest kind of atom.
engine-paper = Takahiro Yanagawa and Kazunori Ueda, グラフ書換え系言語 LMNtal におけるパターンマッチングの実行時最適化
source-title = Your LMNtal program
level = atoms
legend-stack = membrane with work

strategy-dynamic = Dynamic order
    .about = Starts from whichever atom list is shortest right now.
strategy-static = Static order
    .about = Starts from the atom written first, as SLIM does.
option-floats = Floats
    .about = slim prints six digits, as SLIM does; exact prints all that are needed to read the number back.

grain-instruction = by instruction
grain-candidate = by candidate
grain-attempt = by rule attempt
grain-rewrite = by rewrite

counter-candidates = Candidates tried
counter-backtracks = backtracks
counter-rewrites = rewrites
counter-attempts = rule attempts

mark-rewrite = rewrite
mark-backtrack = backtrack
mark-stable = stable

example-figure-1 = The paper's rule
    .about = The head names a first, but b has the shortest list. Compare the two orders.
example-rare-atom = A rare active atom
    .about = Static order scans the cells for the one beside the cursor. Dynamic order starts at the cursor.
example-absent-atom = An absent atom
    .about = Static order tries every pair of a and b before it looks for go. Dynamic order fails at once.
example-sizes-swap = Sizes that swap
    .about = First blue is rare and then red is, so no fixed start atom suits the whole run.
example-append = Append
    .about = The append atom changes places with one list cell at each rewrite.
example-sort = A sort in one rule
    .about = The guard turns down each pair that is already in order.
example-membranes = Membranes
    .about = Children run their own rules first, and the parent then takes their results.
example-no-gain = Nothing to gain
    .about = A sieve joins one list with itself, so both orders try the same candidates.

## Bad input

unsupported = { $feature ->
        [hyperlink] Hyperlinks are
        [module] Modules are
        [negation] Negative conditions are
       *[typedef] Type definitions are
    } not supported, so { $name } cannot be used.
stray-character = The character { $name } cannot be used outside quotes and comments.
unclosed = This { $name } is never closed.
stray-bracket = This { $name } has no opening bracket of its kind.
huge-number = The integer { $name } does not fit in 64 bits.
needs-term = An atom, a link or a membrane is needed before { $name }.
early-end = The program ends in the middle of a term.
needs-operator = A comma, a period or an operator is needed before { $name }.
chained-mod = { $name } does not chain. Put brackets round one of the two.
misplaced = { $name } cannot stand here.
empty-argument = These brackets have nothing in them.
link-count = The link { $name } occurs { $count ->
        [one] only once
       *[other] { $count } times
    }, but a link has exactly two ends.
head-connector = This connector joins two free links, so there is nothing for the head to match.
rule-in-head = A head cannot hold a rule. Match a membrane's rules with a rule context such as @r.
needs-bundle = Only a link bundle, such as *Z, can follow the bar in { $name }.
stray-bundle = The bundle { $name } may follow the bar of one process context, once in the head and once in the body.
context-outside = In a head, { $name } must stand in a membrane or be given a type by the guard.
context-twice = { $name } occurs twice in the head.
context-rival = { $name } is a second context of its kind in one membrane, so the contents could be split either way.
context-unbound = { $name } is in neither the head nor the guard, so it stands for nothing.
context-links = { $name } must have the same links here as in the head.
context-once = { $name } may have free links, so it must occur exactly once in the body. Write it with [] to copy or drop it.
unknown-guard = There is no guard or function { $name }.
unquoted = A symbol in a guard must be quoted: put ' round { $name }.
value-unbound = { $name } has no value: it is not in the head, and no guard defines it.
value-adrift = Each link of the typed context { $name } must lead to an atom of the head, and only a ground one may have several.
value-twice = { $name } occurs twice in the head, which is no test of equality, so this rule never applies. Use two names and compare them in the guard.

## The stage

graph = Graph · { $atoms } { $atoms ->
        [one] atom
       *[other] atoms
    }{ $membranes ->
        [0] {""}
        [one] , 1 membrane
       *[other] , { $membranes } membranes
    }
empty-graph = nothing is in it
as-text = As text
folded-atoms = { $count } more { $count ->
        [one] atom
       *[other] atoms
    }
wall = { $name }
wall-with-rules = { $name } rules
rules = Rules
no-rules = this program has none
rule-too-large = This rule is too large to draw.
lists = { $strategy ->
        [dynamic] Atom lists · shortest wins
       *[static] Atom lists · as written
    }
lists-changing = Atom lists · being rewritten
no-lists = all empty
search = Search so far
no-search = no candidate yet
dead-ends = ✗ { $count } { $count ->
        [one] earlier dead end
       *[other] earlier dead ends
    }
unfreed = still to free: { $atoms }
instructions = Instructions
registers = Registers
hint-atom = { $arity ->
        [0] Atom { $name } at address { $address }, with no ports.
       *[other] Atom { $name } at address { $address }. Its ports lead, in order, to { $ports }.
    }
hint-coming = { $name }, which the body is about to make.
hint-membrane = Membrane { $name }. Membranes directly in it: { $children }.
hint-list = The atoms of functor { $list } in one membrane, oldest first.
hint-children = The children of one membrane, newest first.
hint-head = { $name }, in the rule's head.
hint-body = { $name }, in the rule's body.

## The search

say-start = The graph has { $atoms } { $atoms ->
        [one] atom
       *[other] atoms
    }, and each rule will look for its head { $strategy ->
        [dynamic] from the shortest atom list
       *[static] from the atom written first
    }.
    .lead = Ready.
say-attempt = { $rule } is next, since rules are tried in source order, from the first again after each rewrite.
    .lead = Try a rule.
say-attempt-within = { $rule } is next in { $here }, which runs before its parent because it is on top of the stack.
    .lead = Try a rule.
say-system = None of the program's own rules applies here, so the system rule { $rule } has its turn.
    .lead = Try arithmetic.
say-choose = Start from { $list }, { $length ->
        [0] because it is empty and so settles the matter at once
       *[other] the shortest list with { $length }
    }, where { $rival } has { $longest }.
    .lead = Choose.
say-tie = { $list } and { $rival } both have { $length }, so start from { $list }, as the static order would.
    .lead = Choose.
say-only-choice = Start from { $list }, which has { $length }, because no other list is open.
    .lead = Choose.
say-take = Take { $candidate }, number { $nth } of { $length } in { $list }, { $strategy ->
        [dynamic] the list that was shortest
       *[static] the list that the written order fixes whatever its length
    }.
    .lead = Candidate.
say-take-membrane = Take { $candidate }, child { $nth } of { $length }, for the head's membrane.
    .lead = Candidate.
say-dead-end = { $why } So { $candidate } is given up.
    .lead = Dead end.
say-exhausted = { $list } { $length ->
        [0] is empty
       *[other] has no candidate left
    }, so { $candidate } is given up too.
    .lead = Backtrack.
say-gave-up = { $list } { $length ->
        [0] is empty
       *[other] has no candidate left
    }, so { $rule } does not apply; finding that out took { $tried } { $tried ->
        [one] candidate
       *[other] candidates
    }.
    .lead = No match.
say-deref = Port { $port } of { $atom } leads to port { $arrival } of { $other }, { $holds ->
        [yes] the port that the head asks for
       *[no] but the head asks for a port { $wanted }
    }.
say-func = { $atom } is { $holds ->
        [yes] { $wanted }, as the head asks
       *[no] not the { $wanted } that the head asks for
    }.
say-neqatom = { $atom } is { $holds ->
        [yes] not matched elsewhere in the head, so it can be used
       *[no] matched already, and one atom cannot play two parts
    }.
say-eqlink = Port { $port } of { $atom } leads to port { $arrival } of { $other }, which { $holds ->
        [yes] closes
       *[no] does not close
    } the head's cycle.
say-lockmem = { $atom } is { $holds ->
        [yes] in
       *[no] not in
    } a membrane where the head allows it.
say-enter = Port { $port } of { $atom } leads to { $other }, which is { $holds ->
        [yes] within
       *[no] not within
    } a membrane where the head allows it.
say-memname = { $membrane } is { $holds ->
        [yes] named
       *[no] not named
    } as the head's membrane is.
say-neqmem = { $membrane } is { $holds ->
        [yes] not matched elsewhere in the head
       *[no] matched already, and cannot play two parts
    }.
say-natoms = With no process context the atoms must agree exactly, and the { $count } in { $membrane } { $holds ->
        [yes] is the right number
       *[no] is the wrong number
    }.
say-nmems = With no process context the children must agree exactly, and the { $count } in { $membrane } { $holds ->
        [yes] is the right number
       *[no] is the wrong number
    }.
say-norules = The head gives { $membrane } no rule context, { $holds ->
        [yes] and it has no rules
       *[no] but it has rules
    }.
say-stable = { $membrane } { $holds ->
        [yes] has nothing left to do, as the slash asks
       *[no] still has work, so the slash does not match
    }.
say-freelinks = The links that leave the process context of { $membrane } { $holds ->
        [yes] are
       *[no] are not
    } those that the head writes.
say-derefatom = The guard { $guard } needs what is at port { $port } of { $atom }, which is { $other }{ $holds ->
        [yes] {""}
       *[no] , beyond a membrane's wall
    }.
say-is = The guard { $guard } needs { $left } to be { $type }, and it { $holds ->
        [yes] is
       *[no] is not
    }.
say-isground = The graph that starts at { $atom } { $holds ->
        [yes] has no other way out, so it is ground
       *[no] reaches a head atom or a wall, or misses a link, so it is not ground
    }.
say-constant = The guard { $guard } needs the constant { $left }.
say-compute = The guard { $guard } computes { $left }.
say-zero = The guard { $guard } divides by zero.
say-compare = The guard { $guard } compares { $left } with { $right }, and { $holds ->
        [yes] holds
       *[no] fails
    }.
say-eqground = The guard { $guard } compares two graphs atom by atom, and { $holds ->
        [yes] holds
       *[no] fails
    }.
say-uniq = The rule has { $holds ->
        [yes] not yet fired on these values, so uniq allows it
       *[no] fired on these values before, so uniq forbids it
    }.
say-never = { $guard } occurs twice in the head, and no graph matches that.
say-commit = The whole head of { $rule } is found after { $tried } { $tried ->
        [one] candidate
       *[other] candidates
    }, so the rewrite begins.
    .lead = Match.

## The rewrite

say-remove = Take { $atom } out of its atom list, since the head matched it; its links stay for now.
say-remove-ground = Take the ground graph at { $atom } out of the atom lists, since the head matched it.
say-remove-membrane = Take { $membrane } out of its parent, since the head matched it.
say-clamp = Take hold of the process context's links, so that the body can hand them on.
say-take-rules = Set the rules of { $membrane } aside, since a rule context matched them.
say-new-membrane = Make the body's membrane { $membrane }, first among its parent's children.
say-keep-membrane = Put { $membrane } back as the body's membrane, so that its process context need not move.
say-move = Move the process context into { $membrane }, where the body puts it.
say-copy = Copy the context, { $count } { $count ->
        [one] atom
       *[other] atoms
    } in all, to where the body names it.
say-rules = Give { $membrane } the rules that the body puts in it.
say-value = Make { $atom }, the value of a typed context in the body.
say-new = Make the body's atom { $atom }, which joins the tail of { $list }.
say-newlink = Link port { $port } of { $atom } to { $other }, as the body writes.
say-relink = Port { $port } of { $atom } takes over a free link of the head, and so leads to { $other }.
say-unify = Join { $atom } straight to { $other }, since the body connects two free links.
say-enqueue = Push { $membrane } on the stack, since its rules may now apply.
say-free = Free { $address }, since nothing needs its links any more.
say-free-rest = Free what is left of the head, since the body has all that it needs.
say-proceed = The body of { $rule } now stands where its head stood, so the search starts again from the first rule.
    .lead = Rewrite { $rewrites }.
say-rewrote = { $rule } found its head after { $tried } { $tried ->
        [one] candidate
       *[other] candidates
    }, and its body now stands in its place.
    .lead = Rewrite { $rewrites }.
say-instance = { $by ->
        [named] By { $rule },{" "}
        [system] By a built-in rule,{" "}
       *[unnamed] {""}
    }{ $head } { $has-body ->
        [yes] { $terms ->
            [one] becomes
           *[other] become
        } { $body }
       *[no] { $terms ->
            [one] vanishes
           *[other] vanish
        }
    }{ $has-reasons ->
        [yes] , since { $reasons }
       *[no] {""}
    }.{ $is-search ->
        [yes] {" "}The search took { $tried } { $tried ->
            [one] candidate
           *[other] candidates
        }.
       *[no] {""}
    }
    .lead = Rewrite { $rewrites }.
say-quiet = No rule applies in { $here }, so it leaves the stack.
    .lead = Stable.
say-finish = No rule applies anywhere, after { $rewrites } { $rewrites ->
        [one] rewrite
       *[other] rewrites
    } and { $candidates } { $candidates ->
        [one] candidate
       *[other] candidates
    }.
    .lead = Done.
say-out-of-memory = The graph has outgrown the memory limit.
    .lead = Stopped.

## Questions

ask-first-list = Which list does { $rule } try first?
ask-next-list = Part of the head of { $rule } is matched. Which list does it try next?
ask-guard = Does the guard { $guard } of { $rule } hold for this candidate?
answer-holds = It holds
answer-fails = It fails
ask-candidate = { $rule } starts from { $list }. Which candidate does it take first?
answer-none = None
