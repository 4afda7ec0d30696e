//! The atom table.

use super::table::Table;

/// An index into [`Atoms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Atom(pub u32);

macro_rules! known_atoms {
    ($($name:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($name),* }
        impl Atom { $(pub const $name: Atom = Atom(Known::$name as u32);)* }
        const KNOWN: &[&str] = &[$($text),*];
    };
}

known_atoms! {
    NIL "[]" CONS "[|]" CURLY "{}" COMMA "," OR ";" BAR "|" ARROW "->" SOFT_ARROW "*->" NOT "\\+" CUT "!" NECK ":-"
    TRUE "true" FAIL "fail" EQUALS "=" MINUS "-" PLUS "+" SLASH "/" COLON ":" CALL "call" VAR "$VAR" ERROR "error"
}

/// The text of every atom and string.
#[derive(Clone, Default)]
pub struct Atoms {
    pub text: Vec<u8>,
    pub ends: Vec<u32>,
    pub table: Table,
}

impl Atoms {
    pub fn new() -> Self {
        let mut atoms = Self::default();
        for text in KNOWN {
            atoms.intern(text);
        }
        atoms
    }

    pub fn intern(&mut self, text: &str) -> Atom {
        let hash = text
            .bytes()
            .fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        Atom(self.table.find(hash, |atom| self.bytes(Atom(atom)) == text.as_bytes()).unwrap_or_else(|| {
            let atom = self.ends.len() as u32;
            self.text.extend_from_slice(text.as_bytes());
            self.ends.push(self.text.len() as u32);
            self.table.add(hash, atom);
            atom
        }))
    }

    pub fn bytes(&self, atom: Atom) -> &[u8] {
        let start = atom.0.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[atom.0 as usize] as usize]
    }

    pub fn text(&self, atom: Atom) -> &str {
        std::str::from_utf8(self.bytes(atom)).unwrap_or_default()
    }
}
