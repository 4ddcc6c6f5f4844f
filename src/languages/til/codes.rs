//! TIL's diagnostic codes, which are all shared with other languages.

pub use crate::base::codes::*;
