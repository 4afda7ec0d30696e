//! The page's dealings with the browser.

pub mod history;
pub mod host;
pub mod keys;
pub mod storage;
