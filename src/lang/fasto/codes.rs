//! Fasto's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;
use crate::base::diagnostic::Code;

pub const INVALID_CHARACTER: Code = Code("invalid-character");
