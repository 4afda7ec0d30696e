//! Saving a machine's large vectors as pages, of which checkpoints share all that did not change.
//!
//! Changes are found by comparing, not by tracking writes, so a running machine works on plain vectors.

use std::any::Any;
use std::cell::Cell;
use std::ops::Range;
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

struct Page {
    /// A vector of the store's own type.
    items: Box<dyn Any>,
    _charge: Charge,
}

/// The contents of one store at one checkpoint.
pub struct Saved {
    pages: Vec<Rc<Page>>,
    length: usize,
    _charge: Charge,
}

/// All that paging needs to know of an element type. The rest is compiled once, which keeps the download small.
trait Items {
    fn equals(&self, range: Range<usize>, page: &dyn Any) -> bool;
    fn copy(&self, range: Range<usize>) -> Box<dyn Any>;
}

impl<T: Copy + Eq + 'static> Items for Vec<T> {
    fn equals(&self, range: Range<usize>, page: &dyn Any) -> bool {
        let (Some(items), Some(page)) = (self.get(range), page.downcast_ref::<Self>()) else { return false };
        if cfg!(target_arch = "wasm32") {
            // There, `==` on slices of integers goes a byte at a time.
            items.len() == page.len() && items.iter().zip(page).all(|(item, saved)| item == saved)
        } else {
            items == page
        }
    }

    fn copy(&self, range: Range<usize>) -> Box<dyn Any> {
        Box::new(self[range].to_vec())
    }
}

#[inline(never)]
fn save(items: &dyn Items, length: usize, item_bytes: usize, earlier: Option<&Saved>, meter: &Meter) -> Saved {
    let (earlier, per_page) = (earlier.map_or(&[][..], |saved| &saved.pages), PAGE_BYTES.div_ceil(item_bytes.max(1)));
    let page = |number: usize| {
        let range = number * per_page..length.min((number + 1) * per_page);
        match earlier.get(number) {
            Some(page) if items.equals(range.clone(), &*page.items) => Rc::clone(page),
            _ => Rc::new(Page { _charge: meter.charge(range.len() * item_bytes), items: items.copy(range) }),
        }
    };
    let pages: Vec<_> = (0..length.div_ceil(per_page)).map(page).collect();
    Saved { _charge: meter.charge(size_of_val(&pages[..])), pages, length }
}

#[cold]
fn out_of_order() -> ! {
    panic!("a machine lists its stores in a fixed order")
}

impl<T: Copy + Eq + 'static> Store for Vec<T> {
    fn save(&self, earlier: Option<&Saved>, meter: &Meter) -> Saved {
        save(self, self.len(), size_of::<T>(), earlier, meter)
    }

    fn restore(&mut self, saved: &Saved) {
        self.clear();
        self.reserve_exact(saved.length);
        for page in &saved.pages {
            self.extend_from_slice(page.items.downcast_ref::<Self>().unwrap_or_else(|| out_of_order()));
        }
    }

    fn detach(&mut self) -> Box<dyn Any> {
        Box::new(std::mem::take(self))
    }

    fn attach(&mut self, mut contents: Box<dyn Any>) {
        std::mem::swap(self, contents.downcast_mut().unwrap_or_else(|| out_of_order()));
    }

    fn bytes(&self) -> usize {
        size_of_val(&self[..])
    }
}
