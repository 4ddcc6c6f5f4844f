//! The parts of MicroC that an edition may lack.

use super::ast::{Op, Uop};
use super::builtins::Builtin;
use super::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Type(Type),
    Operator(Op),
    Prefix(Uop),
    Builtin(Builtin),
    For,
    IfWithoutElse,
    /// `return;`
    BareReturn,
}
