//! TIL's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;
use crate::base::diagnostic::Code;

pub const CHAINED_COMPARISON: Code = Code("chained-comparison");
