//! Instructions as text.

use super::names::clipped;
use crate::compile::instruction::{FAIL, Instruction::*, Label, NEXT_QUERY, Operand, Relation, TYPES, X};
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::syntax::numbers;
use crate::term::Number;
use cellstep_machine::Message;
use cellstep_scene::{Line, Panel, Tone};

const LINES: Label = 16;

pub fn register_name(m: &Prolog, at: Label, register: X) -> String {
    let is_argument = usize::from(register) < m.code.unit(at).arguments
        || matches!(m.code.instructions[at as usize], Call(_) | Execute(_));
    format!("{}{}", if is_argument { 'A' } else { 'X' }, register + 1)
}

/// The name and operands of the instruction at `at`. As in Aït-Kaci's book, `unify` after `put` is written `set`.
pub fn instruction(m: &Prolog, at: Label) -> (String, Vec<String>) {
    let x = |register: X| register_name(m, at, register);
    let y = |slot: u16| format!("Y{}", u32::from(slot) + 1);
    let word = |word| clipped(m.word_name(word), 16);
    let label = |to: Label| match m.code.unit(to) {
        _ if to == FAIL => "fail".into(),
        unit if unit.start == m.code.unit(at).start || unit.clause == 0 => format!("L{}", to - unit.start + 1),
        unit => format!("C{}", unit.clause),
    };
    let operand = |operand: Operand| match operand {
        Operand::X(register) => x(register),
        Operand::Y(slot) => y(slot),
        Operand::Int(value) => value.to_string(),
    };
    let test = |name: &'static str, text: String, to: Label| {
        (name, [text].into_iter().chain((to != FAIL).then(|| label(to))).collect())
    };
    let infix = |a: Operand, symbol: &str, b: Operand| format!("{} {symbol} {}", operand(a), operand(b));
    let (name, operands) = match m.code.instructions[at as usize] {
        GetVariableX(v, a) => ("get_variable", vec![x(v), x(a)]),
        GetVariableY(v, a) => ("get_variable", vec![y(v), x(a)]),
        GetValueX(v, a) => ("get_value", vec![x(v), x(a)]),
        GetValueY(v, a) => ("get_value", vec![y(v), x(a)]),
        GetConstant(c, a) => ("get_constant", vec![word(c), x(a)]),
        GetList(a) => ("get_list", vec![x(a)]),
        GetStructure(f, a) => ("get_structure", vec![word(f), x(a)]),
        UnifyVariableX(v) => ("unify_variable", vec![x(v)]),
        UnifyVariableY(v) => ("unify_variable", vec![y(v)]),
        UnifyValueX(v) => ("unify_value", vec![x(v)]),
        UnifyValueY(v) => ("unify_value", vec![y(v)]),
        UnifyConstant(c) => ("unify_constant", vec![word(c)]),
        UnifyVoid => ("unify_void", vec![]),
        PutVariableX(a) => ("put_variable", vec![x(a)]),
        PutVariableY(v, a) => ("put_variable", vec![y(v), x(a)]),
        PutValueX(v, a) => ("put_value", vec![x(v), x(a)]),
        PutValueY(v, a) => ("put_value", vec![y(v), x(a)]),
        PutConstant(c, a) => ("put_constant", vec![word(c), x(a)]),
        PutNumber(index, a) => {
            let [high, low] = m.code.constants[index as usize];
            ("put_number", vec![numbers::write(Number::unboxed(high, low)), x(a)])
        }
        PutList(a) => ("put_list", vec![x(a)]),
        PutStructure(f, a) => ("put_structure", vec![word(f), x(a)]),
        Allocate(size) => ("allocate", vec![size.to_string()]),
        Deallocate => ("deallocate", vec![]),
        Call(id) => ("call", vec![m.predicate_name(id)]),
        Execute(id) => ("execute", vec![m.predicate_name(id)]),
        Builtin(id, _) => ("builtin", vec![m.predicate_name(id)]),
        Proceed => ("proceed", vec![]),
        Jump(to) => ("jump", vec![label(to)]),
        Fail => ("fail", vec![]),
        TryMeElse(to, _) => ("try_me_else", vec![label(to)]),
        RetryMeElse(to) => ("retry_me_else", vec![label(to)]),
        TrustMe => ("trust_me", vec![]),
        Try(to, _) => ("try", vec![label(to)]),
        Retry(to) => ("retry", vec![label(to)]),
        Trust(to) => ("trust", vec![label(to)]),
        SwitchOnTerm(..) => ("switch_on_term", vec![x(0)]),
        SwitchOnConstant(..) => ("switch_on_constant", vec![x(0)]),
        SwitchOnStructure(..) => ("switch_on_structure", vec![x(0)]),
        NeckCut => ("neck_cut", vec![]),
        GetLevel(v) => ("get_level", vec![operand(v)]),
        GetChoice(v) => ("get_choice", vec![operand(v)]),
        Cut(v, _) => ("cut", vec![operand(v)]),
        SoftCut(v) => ("soft_cut", vec![operand(v)]),
        Add(to, a, b) => ("compute", vec![x(to), infix(a, "+", b)]),
        Subtract(to, a, b) => ("compute", vec![x(to), infix(a, "-", b)]),
        Binary(function, to, a, b) => ("compute", vec![x(to), infix(a, function.name(), b)]),
        Unary(function, to, a) => ("compute", vec![x(to), format!("{}({})", function.name(), operand(a))]),
        Compare(relation, a, b, to) => test("test", infix(a, Relation::ARITHMETIC[usize::from(relation.0 - 1)], b), to),
        Order(relation, a, b, to) => test("test", infix(a, Relation::STANDARD[usize::from(relation.0 - 1)], b), to),
        Is(kind, a, to) => test("test", format!("{}({})", TYPES[usize::from(kind)], operand(a)), to),
        RetryClause => ("retry_clause", vec![]),
        Exhausted => ("exhausted", vec![]),
        NextQuery => ("query", vec![]),
        Answer => ("answer", vec![]),
        GetPair(..) | Choose(..) | ChooseAgain(..) | PutValuesY(_) | GetVariablesY(_) | AllocateGet(..)
        | PutCall(..) | PutLastCall(..) | PutVariableCall(..) | DeallocateProceed | GetValueProceed(..)
        | CutProceed | EndGoals(_) => unreachable!("views show no fused code"),
    };
    let is_unify = |at: &usize| {
        matches!(
            m.code.instructions[*at],
            UnifyVariableX(_) | UnifyVariableY(_) | UnifyValueX(_) | UnifyValueY(_) | UnifyConstant(_) | UnifyVoid
        )
    };
    let opener = (0..=at as usize).rev().take(256).find(|at| !is_unify(at)).map(|at| m.code.instructions[at]);
    (
        if matches!(opener, Some(PutList(_) | PutStructure(..))) { name.replace("unify", "set") } else { name.into() },
        operands,
    )
}

pub fn text(m: &Prolog, at: Label) -> String {
    let (name, operands) = instruction(m, at);
    format!("{name} {}", operands.join(", ")).trim_end().into()
}

/// The running clause's instructions, a page at a time.
pub fn listing(m: &Prolog, step: Option<Step>) -> Panel {
    let first_query = m.query().or(m.code.queries.first().copied()).map(|query| query.entry);
    let at = first_query.filter(|_| m.p <= NEXT_QUERY).unwrap_or(m.p);
    let (unit, index) = (m.code.unit(at), m.code.site(at).unit as usize);
    let end = m.code.units.get(index + 1).map_or(m.code.here(), |next| next.start);
    let start = at - (at - unit.start) % LINES;
    let tone = if step == Some(Step::Fail) { Tone::Fault } else { Tone::Good };
    let line = |label: Label| Line {
        text: format!("{:>2} {}", label - unit.start + 1, text(m, label)).into(),
        tone: if label == m.p { tone } else { Tone::Plain },
        current: label == m.p,
    };
    let kind = unit.predicate.map_or("query", |_| if unit.clause == 0 { "index" } else { "clause" });
    let title =
        Message::new("listing").choice("kind", kind).text("predicate", m.owner_name(at)).number("clause", unit.clause);
    Panel::Listing(title, (start..end.min(start + LINES)).filter(|_| at > NEXT_QUERY).map(line).collect())
}
