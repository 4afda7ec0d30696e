//! Types, and the rules that relate them.

use super::scope::Cell;
use crate::syntax::Name;
use cellstep_machine::Span;
use std::ops::Index;

/// A set holds 0..255, in this many cells.
pub const SET_CELLS: usize = 4;
/// Sizes saturate here, which is past the memory limit.
pub const TOO_LARGE: i64 = 1 << 27;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ty(pub u32);

impl Ty {
    pub const INTEGER: Ty = Ty(0);
    pub const BOOLEAN: Ty = Ty(1);
    pub const CHAR: Ty = Ty(2);
    /// Free Pascal gives a real expression one of three precisions, which decides how it is written.
    pub const SINGLE: Ty = Ty(3);
    pub const REAL: Ty = Ty(4);
    pub const EXTENDED: Ty = Ty(5);
    pub const TEXT: Ty = Ty(6);
    pub const NIL: Ty = Ty(7);
    pub const EMPTY_SET: Ty = Ty(8);

    pub fn is_real(self) -> bool {
        (Self::SINGLE.0..=Self::EXTENDED.0).contains(&self.0)
    }
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    pub text: String,
    pub ty: Ty,
    pub offset: i64,
    /// The variants that it is in, as far as they have tag fields.
    pub variants: Vec<Variant>,
}

/// The values of a tag that select a variant.
#[derive(Clone)]
pub struct Variant {
    /// The offset of the tag.
    pub tag: i64,
    pub labels: std::rc::Rc<[(i64, i64)]>,
}

/// One dimension of a conformant array.
#[derive(Clone, Copy)]
pub struct Schema {
    pub index: Ty,
    pub element: Ty,
    /// The names of its bounds, and the cell of the lower.
    pub names: [(Name, Span); 2],
    pub cell: Cell,
}

#[derive(Clone)]
pub enum Form {
    /// An ordinal type of its own, with the names of its values if it is an enumeration.
    Ordinal(Vec<String>),
    Subrange {
        host: Ty,
        extendible: bool,
    },
    Real,
    Pointer(Ty),
    Set(Ty),
    Array {
        index: Ty,
        element: Ty,
    },
    Extendible {
        indices: Vec<Ty>,
        element: Ty,
    },
    Conformant(Schema),
    Record(Vec<Field>),
    File(Ty),
}

pub struct Type {
    pub form: Form,
    pub name: String,
    pub size: i64,
    pub range: (i64, i64),
    pub holds_file: bool,
    /// Whether the program takes a component of it anywhere.
    pub is_subscripted: bool,
}

pub struct Types(pub Vec<Type>);

impl Index<Ty> for Types {
    type Output = Type;

    fn index(&self, ty: Ty) -> &Type {
        &self.0[ty.0 as usize]
    }
}

impl Types {
    pub fn standard() -> Self {
        let mut types = Self(Vec::new());
        types.add(Form::Ordinal(Vec::new()), "integer", 1, (i32::MIN.into(), i32::MAX.into()));
        types.add(Form::Ordinal(vec!["false".into(), "true".into()]), "boolean", 1, (0, 1));
        types.add(Form::Ordinal(Vec::new()), "char", 1, (0, 255));
        for _ in 0..3 {
            types.add(Form::Real, "real", 1, (0, 0));
        }
        types.add(Form::File(Ty::CHAR), "text", 2, (0, 0));
        types.add(Form::Pointer(Ty::NIL), "nil", 1, (0, 0));
        types.add(Form::Set(Ty::NIL), "[]", SET_CELLS as i64, (0, 0));
        types
    }

    #[inline(never)]
    pub fn add(&mut self, form: Form, name: &str, size: i64, range: (i64, i64)) -> Ty {
        let holds_file = match &form {
            Form::File(_) => true,
            Form::Array { element, .. } | Form::Extendible { element, .. } => self[*element].holds_file,
            Form::Conformant(schema) => self[schema.element].holds_file,
            Form::Record(fields) => fields.iter().any(|field| self[field.ty].holds_file),
            _ => false,
        };
        let (name, size) = (crate::syntax::clip(name, 40), size.min(TOO_LARGE));
        self.0.push(Type { form, name, size, range, holds_file, is_subscripted: false });
        Ty(self.0.len() as u32 - 1)
    }

    /// The type of which `ty` is a subrange, or else `ty`.
    pub fn host(&self, ty: Ty) -> Ty {
        if let Form::Subrange { host, .. } = self[ty].form { host } else { ty }
    }

    pub fn is_ordinal(&self, ty: Ty) -> bool {
        matches!(self[ty].form, Form::Ordinal(_) | Form::Subrange { .. })
    }

    /// Whether `ty` is a range written `a<<b`.
    pub fn can_extend(&self, ty: Ty) -> bool {
        matches!(self[ty].form, Form::Subrange { extendible: true, .. })
    }

    /// How many values an ordinal type has.
    pub fn count(&self, ty: Ty) -> i64 {
        self[ty].range.1 - self[ty].range.0 + 1
    }

    pub fn is_string(&self, ty: Ty) -> bool {
        matches!(self[ty].form, Form::Array { index, element: Ty::CHAR } if self.host(index) == Ty::INTEGER)
    }

    /// Whether the stage draws it element by element: a fixed or conformant array, but for a string used only whole.
    pub fn is_grid(&self, ty: Ty) -> bool {
        self.array(ty).is_some() && (self[ty].is_subscripted || !self.is_string(ty))
    }

    /// `ty`, and then its components for as long as they are those of a grid.
    fn levels(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        std::iter::successors(Some(ty), |ty| self.array(*ty).filter(|_| self.is_grid(*ty)).map(|it| it.1))
    }

    /// How many dimensions it has as a grid.
    pub fn rank(&self, ty: Ty) -> usize {
        self.levels(ty).count() - 1
    }

    /// The type of the elements of a grid, or else `ty`.
    pub fn innermost(&self, ty: Ty) -> Ty {
        self.levels(ty).last().unwrap_or(ty)
    }

    /// The suffix that P4 gives to instructions on this type. A value of kind `m` is handled through its address.
    pub fn letter(&self, ty: Ty) -> u8 {
        match (self.host(ty), &self[ty].form) {
            (Ty::BOOLEAN, _) => b'b',
            (Ty::CHAR, _) => b'c',
            (_, Form::Ordinal(_) | Form::Subrange { .. }) => b'i',
            (_, Form::Real) => b'r',
            (_, Form::Pointer(_)) => b'a',
            (_, Form::Set(_)) => b's',
            _ => b'm',
        }
    }

    #[inline(never)]
    pub fn compatible(&self, a: Ty, b: Ty) -> bool {
        self.host(a) == self.host(b)
            || match (&self[a].form, &self[b].form) {
                (Form::Real, Form::Real) => true,
                (Form::Pointer(x), Form::Pointer(y)) | (Form::Set(x), Form::Set(y))
                    if *x == Ty::NIL || *y == Ty::NIL =>
                {
                    true
                }
                (Form::Pointer(x), Form::Pointer(y)) => x == y,
                (Form::Set(x), Form::Set(y)) => self.host(*x) == self.host(*y),
                _ => self.is_string(a) && self.is_string(b) && self[a].size == self[b].size || self.same_shape(a, b),
            }
    }

    /// Whether two array types have the same indices and elements, which is all that section 5 asks of an argument.
    pub fn same_shape(&self, mut a: Ty, mut b: Ty) -> bool {
        let same = |x: Ty, y: Ty| {
            x == y
                || self.is_ordinal(x)
                    && (self.host(x), self[x].range, self.can_extend(x))
                        == (self.host(y), self[y].range, self.can_extend(y))
        };
        while !same(a, b) {
            (a, b) = match (&self[a].form, &self[b].form) {
                (Form::Array { index: i, element: x }, Form::Array { index: j, element: y }) if same(*i, *j) => {
                    (*x, *y)
                }
                (Form::Extendible { indices: i, element: x }, Form::Extendible { indices: j, element: y })
                    if i.len() == j.len() && i.iter().zip(j).all(|(i, j)| same(*i, *j)) =>
                {
                    (*x, *y)
                }
                _ => return false,
            };
        }
        true
    }

    #[inline(never)]
    pub fn schema(&self, ty: Ty) -> Option<Schema> {
        if let Form::Conformant(schema) = self[ty].form { Some(schema) } else { None }
    }

    /// The index type and the component type of an array that is fixed or conformant.
    #[inline(never)]
    pub fn array(&self, ty: Ty) -> Option<(Ty, Ty)> {
        match self[ty].form {
            Form::Array { index, element } | Form::Conformant(Schema { index, element, .. }) => Some((index, element)),
            _ => None,
        }
    }

    /// The index types and the element type of an extendible array.
    pub fn extendible(&self, ty: Ty) -> Option<(&[Ty], Ty)> {
        if let Form::Extendible { indices, element } = &self[ty].form { Some((indices, *element)) } else { None }
    }

    /// An ordinal value as a program would write it.
    #[inline(never)]
    pub fn spell(&self, ty: Ty, value: i64) -> String {
        match (self.host(ty), &self[self.host(ty)].form) {
            (Ty::CHAR, _) if (32..127).contains(&value) => format!("'{}'", value as u8 as char),
            (Ty::CHAR, _) => format!("#{value}"),
            (_, Form::Ordinal(names)) if (0..names.len() as i64).contains(&value) => names[value as usize].clone(),
            _ => value.to_string(),
        }
    }

    #[inline(never)]
    pub fn spell_range(&self, ty: Ty, (low, high): (i64, i64)) -> String {
        format!("{}..{}", self.spell(ty, low), self.spell(ty, high))
    }
}
