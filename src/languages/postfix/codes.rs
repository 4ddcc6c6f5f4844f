//! PostFix's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;

pub const UNKNOWN_COMMAND: Code = Code("unknown-command");
pub const STACK_UNDERFLOW: Code = Code("stack-underflow");
