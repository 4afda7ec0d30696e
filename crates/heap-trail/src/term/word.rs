//! The 64-bit word, whose low three bits are its tag.

use super::Atom;

/// The index of a word in the heap.
pub type Address = usize;

/// The number that a choice point gives to the slots made under it. Generation 0 is older than every choice point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Generation(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// Points at a slot.
    Ref,
    /// The paper's UNDF(n). It is only ever in a slot: reading one gives a `Ref` to the slot.
    Unbound,
    /// Points at a functor, which its arguments follow.
    Structure,
    /// Points at a car, which its cdr follows.
    List,
    /// An atom or a string.
    Atom,
    /// An integer of 61 bits.
    Int,
    /// Points at two `Int` words that hold the halves of a float or a larger integer.
    Boxed,
    Functor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Float(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Word(pub u64);

const SERIAL_SHIFT: u32 = 35;
const STRING_BIT: u64 = 8;

impl Word {
    /// What a slot of a new cell is drawn as until it is filled.
    pub const BLANK: Word = Word(u64::MAX);
    pub const NIL: Word = Word::atom(Atom::NIL);
    pub const UNBOUND: Word = Word(Tag::Unbound as u64);

    #[inline(always)]
    pub const fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Ref,
            1 => Tag::Unbound,
            2 => Tag::Structure,
            3 => Tag::List,
            4 => Tag::Atom,
            5 => Tag::Int,
            6 => Tag::Boxed,
            _ => Tag::Functor,
        }
    }

    #[inline(always)]
    pub const fn has(self, tag: Tag) -> bool {
        self.0 & 7 == tag as u64
    }

    #[inline(always)]
    pub const fn pointer(tag: Tag, address: Address) -> Self {
        Self((address as u64) << 3 | tag as u64)
    }

    #[inline(always)]
    pub const fn reference(slot: Address) -> Self {
        Self::pointer(Tag::Ref, slot)
    }

    #[inline(always)]
    pub const fn address(self) -> Address {
        (self.0 >> 3) as Address
    }

    #[inline(always)]
    pub fn is_pointer(self) -> bool {
        matches!(self.tag(), Tag::Ref | Tag::Structure | Tag::List | Tag::Boxed)
    }

    #[inline(always)]
    pub fn is_variable(self) -> bool {
        self.has(Tag::Ref)
    }

    #[inline(always)]
    pub fn is_compound(self) -> bool {
        matches!(self.tag(), Tag::Structure | Tag::List)
    }

    /// Whether this and `other` point at cells of one kind.
    #[inline(always)]
    pub fn is_a_cell_like(self, other: Self) -> bool {
        (self.0 ^ other.0) & 7 == 0 && matches!(self.tag(), Tag::Structure | Tag::List | Tag::Boxed)
    }

    pub const fn atom(atom: Atom) -> Self {
        Self((atom.0 as u64) << 32 | Tag::Atom as u64)
    }

    /// A string, which shares its text with `atom`.
    pub const fn string(atom: Atom) -> Self {
        Self(Self::atom(atom).0 | STRING_BIT)
    }

    pub fn is_atom(self) -> bool {
        self.0 & 15 == Tag::Atom as u64
    }

    pub fn is_string(self) -> bool {
        self.0 & 15 == Tag::Atom as u64 | STRING_BIT
    }

    /// The name of an atom, string or functor.
    pub const fn name(self) -> Atom {
        Atom((self.0 >> 32) as u32)
    }

    pub const fn functor(name: Atom, arity: usize) -> Self {
        Self((name.0 as u64) << 32 | (arity as u64) << 3 | Tag::Functor as u64)
    }

    #[inline(always)]
    pub const fn arity(self) -> usize {
        (self.0 as u32 >> 3) as usize
    }

    /// An integer that is known to fit.
    #[inline(always)]
    pub const fn int(value: i64) -> Self {
        Self((value << 3) as u64 | Tag::Int as u64)
    }

    #[inline(always)]
    pub const fn count(count: usize) -> Self {
        Self::int(count as i64)
    }

    #[inline(always)]
    pub fn small(value: i64) -> Option<Self> {
        Some(Self::int(value)).filter(|word| word.value() == value)
    }

    #[inline(always)]
    pub const fn value(self) -> i64 {
        self.0 as i64 >> 3
    }

    /// The sum of two small integers, if it is small.
    #[inline(always)]
    pub fn plus(self, other: Self) -> Option<Self> {
        (self.0 as i64).checked_add(other.0 as i64 - Tag::Int as i64).map(|sum| Self(sum as u64))
    }

    /// The difference of two small integers, if it is small.
    #[inline(always)]
    pub fn minus(self, other: Self) -> Option<Self> {
        (self.0 as i64).checked_sub(other.0 as i64 - Tag::Int as i64).map(|difference| Self(difference as u64))
    }

    /// The generation of an unbound slot.
    #[inline(always)]
    pub const fn generation(self) -> Generation {
        Generation((self.0 >> 3) as u32)
    }

    #[inline(always)]
    pub const fn with_generation(self, generation: Generation) -> Self {
        Self(self.0 >> SERIAL_SHIFT << SERIAL_SHIFT | (generation.0 as u64) << 3 | Tag::Unbound as u64)
    }

    /// An unbound slot also has a serial number, which names and orders it alike under every strategy.
    #[inline(always)]
    pub const fn serial(self) -> u32 {
        (self.0 >> SERIAL_SHIFT) as u32
    }

    #[inline(always)]
    pub const fn next_serial(self) -> Self {
        Self(self.0.wrapping_add(1 << SERIAL_SHIFT))
    }
}

impl Number {
    /// The word for this number, or else the two words of its box.
    pub fn words(self) -> Result<Word, [Word; 2]> {
        let boxed = |bits: u64, is_float: u64| {
            [bits >> 32 | is_float << 32, bits & 0xffff_ffff].map(|half| Word::int(half as i64))
        };
        match self {
            Self::Int(value) => Word::small(value).ok_or_else(|| boxed(value as u64, 0)),
            Self::Float(value) => Err(boxed(value.to_bits(), 1)),
        }
    }

    pub fn unboxed(high: Word, low: Word) -> Self {
        let bits = (high.value() as u64) << 32 | low.value() as u64;
        if high.value() >> 32 == 1 { Self::Float(f64::from_bits(bits)) } else { Self::Int(bits as i64) }
    }

    pub fn float(self) -> f64 {
        match self {
            Self::Int(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    /// Compares by value, or gives `None` for a NaN.
    pub fn compare(self, other: Self) -> Option<std::cmp::Ordering> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Some(a.cmp(&b)),
            _ => self.float().partial_cmp(&other.float()),
        }
    }
}
