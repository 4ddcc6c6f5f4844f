//! Fasto's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;

pub const INVALID_CHARACTER: Code = Code("invalid-character");
