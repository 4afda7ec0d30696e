//! Evaluating an expression that is a term on the heap.

use super::arithmetic::{Binary, Fault, Unary, Value};
use crate::machine::{Attempt, Prolog, Stop};
use crate::term::{Number, Tag, Word};
use std::f64::consts;

/// What a run pretends that an inference takes, since it has no clock.
const SECONDS_PER_INFERENCE: f64 = 1e-7;
/// The most subterms that one expression may have. Sharing can make that far more than its size.
const MOST_TASKS: usize = 1 << 27;

enum Task {
    Evaluate(Word),
    Unary(Unary),
    Binary(Binary),
    Random,
}

impl Prolog {
    #[inline]
    pub fn evaluate(&mut self, term: Word) -> Attempt<Number> {
        self.memory().number(term).map_or_else(|| self.evaluate_expression(term), Ok)
    }

    fn evaluate_expression(&mut self, term: Word) -> Attempt<Number> {
        let (mut tasks, mut values) = (vec![Task::Evaluate(term)], Vec::new());
        for _ in 0..MOST_TASKS {
            let mut pop = || values.pop().unwrap_or(Number::Int(0));
            let value = match tasks.pop() {
                None => return Ok(pop()),
                Some(_) if tasks.len() > 2 * self.heap.words.len() => return Err(self.type_error("expression", term)),
                Some(Task::Evaluate(term)) => match self.expand(term, &mut tasks)? {
                    Some(value) => Ok(value),
                    None => continue,
                },
                Some(Task::Unary(function)) => function.apply(pop()),
                Some(Task::Binary(function)) => {
                    let right = pop();
                    function.apply(pop(), right)
                }
                Some(Task::Random) => match pop() {
                    Number::Int(bound @ 1..) => Ok(Number::Int((self.random() % bound as u64) as i64)),
                    bound => Err(Fault::Type("positive_integer", bound)),
                },
            };
            values.push(self.checked(value)?);
        }
        Err(self.error("resource_error", &["expression_size"], &[]))
    }

    /// The value of a leaf, or else the tasks that will find the term's value.
    fn expand(&mut self, term: Word, tasks: &mut Vec<Task>) -> Attempt<Option<Number>> {
        let memory = self.memory();
        if let Some(number) = memory.number(term) {
            return Ok(Some(number));
        }
        let Some(functor) = memory.functor(term) else {
            let letters: Vec<char> = if term.is_string() {
                self.lexicon.atoms.text(term.name()).chars().take(2).collect()
            } else {
                Vec::new()
            };
            return if let [letter] = letters[..] {
                Ok(Some(Number::Int(letter as i64)))
            } else {
                Err(self.type_error("evaluable", term))
            };
        };
        let (name, mut slots) = (self.lexicon.atoms.bytes(functor.name()), memory.slots(term));
        let task = match slots.len() {
            0 => return self.constant(functor).map(Some),
            1 if name == b"random" => Some(Task::Random),
            1 => Unary::named(name).map(Task::Unary),
            2 if term.tag() == Tag::List && memory.argument(term, 1) == Word::NIL => {
                slots.next_back().and(Some(Task::Unary(Unary::IDENTITY)))
            }
            2 => Binary::named(name).map(Task::Binary),
            _ => None,
        };
        let Some(task) = task else { return Err(self.not_evaluable(functor)) };
        tasks.push(task);
        tasks.extend(slots.rev().map(|slot| Task::Evaluate(memory.at(slot))));
        Ok(None)
    }

    fn constant(&mut self, functor: Word) -> Attempt<Number> {
        Ok(Number::Float(match self.lexicon.atoms.text(functor.name()) {
            "pi" => consts::PI,
            "e" => consts::E,
            "inf" | "infinite" => f64::INFINITY,
            "nan" => f64::NAN,
            "epsilon" => f64::EPSILON,
            "cputime" => self.counts.inferences as f64 * SECONDS_PER_INFERENCE,
            "random_float" => (self.random() >> 11) as f64 / (1u64 << 53) as f64,
            "max_integer" => return Ok(Number::Int(i64::MAX)),
            "min_integer" => return Ok(Number::Int(i64::MIN)),
            "max_tagged_integer" => return Ok(Number::Int(i64::MAX >> 3)),
            "min_tagged_integer" => return Ok(Number::Int(i64::MIN >> 3)),
            _ => return Err(self.not_evaluable(functor)),
        }))
    }

    fn not_evaluable(&mut self, functor: Word) -> Stop {
        let culprit = self.indicator(functor);
        self.type_error("evaluable", culprit)
    }

    /// Marsaglia's xorshift.
    fn random(&mut self) -> u64 {
        let state = &mut self.session.random;
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        state.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
    }

    pub fn checked(&mut self, value: Value) -> Attempt<Number> {
        value.map_err(|fault| match fault {
            Fault::Evaluation(cause) => self.error("evaluation_error", &[cause], &[]),
            Fault::Type(expected, found) => {
                let culprit = self.number(found);
                self.type_error(expected, culprit)
            }
        })
    }
}
