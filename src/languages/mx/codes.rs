//! Mx's diagnostic codes: the shared ones, and its own.

pub use crate::base::codes::*;

pub const INVALID_TARGET: Code = Code("invalid-assignment");
pub const UNUSED_VALUE: Code = Code("unused-value");
pub const SHAPE_MISMATCH: Code = Code("shape-mismatch");
pub const SINGULAR_MATRIX: Code = Code("singular-matrix");
pub const SIGN_IN_MATRIX: Code = Code("sign-in-matrix");
pub const INVALID_ARGUMENT: Code = Code("invalid-argument");
