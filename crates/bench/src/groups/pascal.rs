//! Pascal beside CPython.

use super::beside_python;
use crate::Fallible;
use crate::table::{Table, Target};

pub fn rows(table: &mut Table) -> Fallible {
    for file in ["sieve.pas", "matrix.pas", "queens.pas"] {
        beside_python(table, "extendible-arrays", file, Target::AsFast(3.0))?;
    }
    Ok(())
}
