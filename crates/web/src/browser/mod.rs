//! The page's dealings with the browser.

pub mod drafts;
pub mod history;
pub mod host;
pub mod keys;
