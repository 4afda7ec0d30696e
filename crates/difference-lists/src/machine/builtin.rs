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

    /// [`Builtin::operate`], if both values are integers.
    #[inline(always)]
    pub fn on_integers(self, left: Value, right: Value) -> Option<Value> {
        self.operate(left.as_integer()?, right.as_integer()?)
    }

    /// An operator's result for two integers, unless that is a division by zero.
    #[inline(always)]
    pub fn operate(self, left: i64, right: i64) -> Option<Value> {
        // A `match` on every operator would be a second indirect jump, which costs more than all the rest.
        if self <= Self::Unequal {
            // For each comparison, whether it holds of less, equal and greater, from the low bit up.
            const HOLDS: [u8; 6] = [0b001, 0b100, 0b011, 0b110, 0b010, 0b101];
            return Some(Value::boolean(HOLDS[self as usize] >> (left.cmp(&right) as i8 + 1) & 1 == 1));
        } else if self <= Self::Add {
            return Some(Value::integer(if self == Self::Add { left + right } else { left - right }));
        }
        Some(match self {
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
