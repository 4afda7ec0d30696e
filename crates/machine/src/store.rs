//! Saving a machine's large vectors as pages, of which checkpoints share all that did not change.
//!
//! Changes are found by comparing, not by tracking writes, so a running machine works on plain vectors.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

const PAGE_BYTES: usize = 8 << 10;

/// A vector that checkpoints save in pages. Any `Vec` of `Copy + Eq` values is one.
pub trait Store {
    /// Saves the contents, sharing the pages that equal those of `earlier`.
    fn save(&self, earlier: Option<&Saved>, meter: &Meter) -> Saved;
    /// Replaces the contents with what was saved.
    fn restore(&mut self, saved: &Saved);
    /// Takes the contents out, leaving the vector empty.
    fn detach(&mut self) -> Box<dyn Any>;
    /// Puts back what [`Store::detach`] took.
    fn attach(&mut self, contents: Box<dyn Any>);
    /// The size of the contents.
    fn bytes(&self) -> usize;
}

/// Adds up the bytes that checkpoints hold.
#[derive(Clone, Default)]
pub struct Meter(Rc<Cell<usize>>);

/// Bytes that count on a [`Meter`] until this is dropped.
pub(crate) struct Charge(Meter, usize);

impl Meter {
    pub(crate) fn bytes(&self) -> usize {
        self.0.get()
    }

    pub(crate) fn charge(&self, bytes: usize) -> Charge {
        self.0.set(self.bytes() + bytes);
        Charge(self.clone(), bytes)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.0.0.set(self.0.bytes() - self.1);
    }
}

struct Page<T> {
    items: Box<[T]>,
    _charge: Charge,
}

/// The contents of one store at one checkpoint.
pub struct Saved {
    pages: Box<dyn Any>,
    _charge: Charge,
}

impl Saved {
    fn pages<T: 'static>(&self) -> &[Rc<Page<T>>] {
        self.pages.downcast_ref::<Vec<Rc<Page<T>>>>().expect("a machine lists its stores in a fixed order")
    }
}

impl<T: Copy + Eq + 'static> Store for Vec<T> {
    fn save(&self, earlier: Option<&Saved>, meter: &Meter) -> Saved {
        let earlier = earlier.map_or(&[][..], Saved::pages::<T>);
        let page = |(number, items): (usize, &[T])| match earlier.get(number) {
            Some(page) if *page.items == *items => Rc::clone(page),
            _ => Rc::new(Page { items: items.into(), _charge: meter.charge(size_of_val(items)) }),
        };
        let pages: Vec<_> = self.chunks(PAGE_BYTES.div_ceil(size_of::<T>().max(1))).enumerate().map(page).collect();
        Saved { _charge: meter.charge(size_of_val(&pages[..])), pages: Box::new(pages) }
    }

    fn restore(&mut self, saved: &Saved) {
        let pages = saved.pages::<T>();
        self.clear();
        self.reserve_exact(pages.iter().map(|page| page.items.len()).sum());
        for page in pages {
            self.extend_from_slice(&page.items);
        }
    }

    fn detach(&mut self) -> Box<dyn Any> {
        Box::new(std::mem::take(self))
    }

    fn attach(&mut self, contents: Box<dyn Any>) {
        *self = *contents.downcast().expect("a machine lists its stores in a fixed order");
    }

    fn bytes(&self) -> usize {
        size_of_val(&self[..])
    }
}
