//! The builtin functions: their names, and what they do to integers.

use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Builtin {
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    Subtract,
    Add,
    Multiply,
    Divide,
    Mod,
    Not,
    List,
    Car,
    Cdr,
    Cons,
    Null,
    Append,
    Print,
}

impl Builtin {
    /// In order of declaration, each with its name, its least number of arguments, and whether it takes more.
    pub const ALL: [(Self, &str, usize, bool); 19] = [
        (Self::Less, "<", 2, false),
        (Self::Greater, ">", 2, false),
        (Self::AtMost, "<=", 2, false),
        (Self::AtLeast, ">=", 2, false),
        (Self::Equal, "=", 2, false),
        (Self::Unequal, "!=", 2, false),
        (Self::Subtract, "-", 1, true),
        (Self::Add, "+", 0, true),
        (Self::Multiply, "*", 0, true),
        (Self::Divide, "/", 2, true),
        (Self::Mod, "mod", 2, false),
        (Self::Not, "not", 1, false),
        (Self::List, "list", 0, true),
        (Self::Car, "car", 1, false),
        (Self::Cdr, "cdr", 1, false),
        (Self::Cons, "cons", 2, false),
        (Self::Null, "null?", 1, false),
        (Self::Append, "++", 2, false),
        (Self::Print, "print", 1, false),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Its least number of arguments, and whether it takes more.
    pub fn arity(self) -> (usize, bool) {
        let (_, _, least, takes_more) = Self::ALL[self as usize];
        (least, takes_more)
    }

    pub fn takes(self, count: usize) -> bool {
        let (least, takes_more) = self.arity();
        count == least || (takes_more && count > least)
    }

    /// Whether the author's DLisp lacks it. A variable can hide such a builtin, as his programs may use the name.
    pub fn is_added(self) -> bool {
        matches!(self, Self::Divide | Self::Mod | Self::Not | Self::List)
    }

    /// The author's interpreter has this order for comparisons and subtraction, and `print` can show it.
    pub fn runs_first_operand_last(self) -> bool {
        self <= Self::Subtract
    }

    pub fn is_operator(self) -> bool {
        self <= Self::Mod
    }

    /// An operator's result for two integers, unless that is a division by zero.
    #[inline(always)]
    pub fn operate(self, left: i64, right: i64) -> Option<Value> {
        Some(match self {
            Self::Less => Value::boolean(left < right),
            Self::Greater => Value::boolean(left > right),
            Self::AtMost => Value::boolean(left <= right),
            Self::AtLeast => Value::boolean(left >= right),
            Self::Equal => Value::boolean(left == right),
            Self::Unequal => Value::boolean(left != right),
            Self::Subtract => Value::integer(left - right),
            Self::Add => Value::integer(left + right),
            Self::Multiply => Value::integer(left.wrapping_mul(right)),
            Self::Divide => Value::integer(left.checked_div(right)?),
            Self::Mod => {
                let rest = left.checked_rem(right)?;
                Value::integer(if rest != 0 && (rest < 0) != (right < 0) { rest + right } else { rest })
            }
            _ => return None,
        })
    }
}
