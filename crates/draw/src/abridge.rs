//! Shortens a term from the inside, so that its outline survives: `insert(5, t(t(…), 4, nil), T)`.

/// How many of the outermost arguments are given up one at a time.
const ARGUMENTS: u32 = 16;

/// An open bracket.
struct Open {
    /// The detail of the bracket itself, and of the item being read.
    own: u32,
    item: u32,
    /// How much more of a detail each item is than the one before.
    step: u32,
}

/// How much of a detail each character is. That grows with its depth in brackets, and with its place in a list.
fn details(text: &str) -> Vec<u32> {
    let (mut open, mut previous) = (Vec::<Open>::new(), ' ');
    let detail = |character: char| {
        let is_outermost = open.len() == 1;
        if let Some(last) = open.last_mut().filter(|_| matches!(previous, ' ' | ',') && character != ' ') {
            last.item = if is_outermost { ARGUMENTS.min(last.item + 1) } else { last.item + last.step };
        }
        let own = open.last().map_or(0, |last| last.item);
        let is_arguments = character == '(' && !matches!(previous, ' ' | '(');
        previous = character;
        match character {
            '(' | '[' | '{' => {
                let item = if open.is_empty() { 1 } else { own.max(ARGUMENTS) + 1 };
                open.push(Open { own, item, step: u32::from(!is_arguments) });
                own
            }
            ')' | ']' | '}' => open.pop().map_or(0, |last| last.own),
            _ => own,
        }
    };
    let mut details = Vec::with_capacity(text.len());
    details.extend(text.chars().map(detail));
    details
}

/// `text` with the most detail that `fits`, or else with none. Nothing of more than `longest` characters does.
pub(crate) fn abridge(text: &str, longest: usize, fits: &dyn Fn(&str) -> bool) -> String {
    let details = details(text);
    let up_to = |most: u32| {
        let (mut short, mut was_kept) = (String::with_capacity(text.len()), true);
        for (at, character) in text.chars().enumerate() {
            // An ellipsis would save nothing in place of one character.
            let is_kept = details[at] <= most || was_kept && details.get(at + 1).is_none_or(|next| *next <= most);
            if is_kept || was_kept {
                short.push(if is_kept { character } else { '…' });
            }
            was_kept = is_kept;
        }
        short
    };
    let (mut low, mut high) = (0, details.iter().max().map_or(1, |most| most + 1));
    while high - low > 1 {
        let middle = low.midpoint(high);
        let is_short = details.iter().filter(|detail| **detail <= middle).count() <= longest;
        *(if is_short && fits(&up_to(middle)) { &mut low } else { &mut high }) = middle;
    }
    up_to(low)
}

#[test]
fn a_term_loses_its_depths_and_the_ends_of_its_lists_first() {
    let within = |text, most: usize| abridge(text, most, &|short| short.chars().count() <= most);
    let goal = "insert(5, t(t(nil, 2, nil), 4, nil), T)";
    assert_eq!(within(goal, 99), goal);
    assert_eq!(within(goal, 35), "insert(5, t(t(…), 4, nil), T)");
    assert_eq!(within(goal, 20), "insert(5, t(…), T)");
    assert_eq!(within(goal, 14), "insert(5, …)");
    assert_eq!(within("g2 · p([ann, bob, cy], X) → clause 2", 32), "g2 · p([ann, …], X) → clause 2");
    assert_eq!(within("(merge (10 20 30) (40 50 60))", 24), "(merge (10 …) (40 …))");
    assert_eq!(within("') no (end to this", 3), "') no (…");
}
