//! TIL's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;
