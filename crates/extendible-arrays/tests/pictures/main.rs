//! What the pictures of ordinary programs show.

mod generator;
