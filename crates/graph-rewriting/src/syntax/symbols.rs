//! Functors: a name with a number of ports.

use rustc_hash::FxHashMap;

/// All integers share a functor, and so do all floats. Their atoms hold the value.
pub const INT: u32 = 0;
pub const FLOAT: u32 = 1;
/// The functor of the atoms that hold a context's links during a rewrite. They are in no membrane.
pub const CLAMP: u32 = 2;
pub const CONS: u32 = 3;
pub const NIL: u32 = 4;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Functor {
    pub name: String,
    pub arity: u32,
    pub is_string: bool,
}

pub struct Symbols {
    pub functors: Vec<Functor>,
    numbers: FxHashMap<Functor, u32>,
    /// For the view, by functor: whether it is written as a bare argument anywhere.
    are_arguments: Vec<bool>,
}

impl Symbols {
    pub fn new() -> Self {
        let functors = ["int", "float", ""].map(|name| Functor { name: name.into(), arity: 1, is_string: false });
        let mut symbols = Self { functors: functors.into(), numbers: FxHashMap::default(), are_arguments: Vec::new() };
        symbols.intern(".", 3, false);
        symbols.intern("[]", 1, false);
        symbols
    }

    pub fn intern(&mut self, name: &str, arity: usize, is_string: bool) -> u32 {
        let functor = Functor { name: name.into(), arity: arity as u32, is_string };
        *self.numbers.entry(functor).or_insert_with_key(|functor| {
            self.functors.push(functor.clone());
            self.functors.len() as u32 - 1
        })
    }

    pub fn has(&self, name: &str, arity: u32) -> bool {
        self.numbers.contains_key(&Functor { name: name.into(), arity, is_string: false })
    }

    pub fn get(&self, functor: u32) -> &Functor {
        &self.functors[functor as usize]
    }

    /// Whether it is a number or a string.
    pub fn is_data(&self, functor: u32) -> bool {
        functor <= FLOAT || (self.get(functor).is_string && self.get(functor).arity == 1)
    }

    pub fn note_argument(&mut self, functor: u32) {
        self.are_arguments.resize(self.functors.len(), false);
        self.are_arguments[functor as usize] = true;
    }

    /// Whether it is data, or a symbol that is used as a value, such as `[]` or `red` but not `result`.
    pub fn is_constant(&self, functor: u32) -> bool {
        self.is_data(functor) || self.are_arguments.get(functor as usize) == Some(&true)
    }

    /// An atom's name as it is shown, with no quotes but those of a string.
    pub fn label(&self, functor: u32, value: i64) -> String {
        let Functor { name, is_string, .. } = self.get(functor);
        match functor {
            INT => value.to_string(),
            FLOAT => format!("{:?}", f64::from_bits(value as u64)),
            _ if *is_string => {
                let escapes = [('\\', "\\\\"), ('"', "\\\""), ('\n', "\\n"), ('\t', "\\t"), ('\r', "\\r")];
                format!("\"{}\"", escapes.iter().fold(name.clone(), |text, (from, to)| text.replace(*from, to)))
            }
            _ => name.clone(),
        }
    }

    /// An atom's name as it is written in source.
    pub fn spelling(&self, functor: u32, value: i64) -> String {
        let label = self.label(functor, value);
        let is_word = label.starts_with(|c: char| c.is_ascii_lowercase())
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        match is_word || functor <= FLOAT || self.get(functor).is_string {
            true => label,
            false => format!("'{}'", label.replace('\'', "''")),
        }
    }

    /// The name of an atom list, such as `a/2`.
    pub fn signature(&self, functor: u32) -> String {
        match functor {
            INT | FLOAT => self.get(functor).name.clone(),
            NIL => "[]/1".into(),
            _ => format!("{}/{}", self.spelling(functor, 0), self.get(functor).arity),
        }
    }
}
