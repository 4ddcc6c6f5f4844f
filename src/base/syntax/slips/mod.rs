//! Works out what a mistake was, by trying the slips that could have been made near it.
//!
//! The best evidence for a slip is that undoing it mends the whole text. That takes a parse for
//! each candidate, so it is sought only at the first mistake. Failing that, the best slip is the
//! one that lets the parser get furthest from where it stopped.

mod balance;
mod candidates;
mod search;
mod slip;
mod window;

pub(super) use candidates::is_punctuation;
pub(super) use search::SlipSearch;
pub(super) use slip::{Slip, SlipKind};
