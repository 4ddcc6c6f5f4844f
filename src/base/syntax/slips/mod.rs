//! Explains a syntax error by trying the slips (typing mistakes) that could have been made near it.
//!
//! The best evidence for a slip is that undoing it makes the whole text parse. That costs a parse
//! for each candidate, so it is tried only at the first error. Otherwise the best slip is the one
//! whose repair lets the parser get furthest.

mod balance;
mod candidates;
mod search;
mod slip;
mod window;

pub(super) use candidates::is_punctuation;
pub(super) use search::SlipSearch;
pub(super) use slip::{Slip, SlipKind};
