//! Variables, and where their values are kept.

use std::cell::Cell;

use super::env::Env;
use super::value::Value;
use crate::base::names::Name;
use crate::lang::microc::syntax::ast::{Bind, Expr};

pub struct Variable<'a> {
    pub declaration: &'a Bind,
    /// The function whose call holds it. A global has none.
    pub owner: Option<Name>,
    pub storage: Storage<'a>,
}

/// Ordinary MicroC has only `Own`. The others are formals under another `--pass`.
pub enum Storage<'a> {
    Own(Cell<Value>),
    /// By reference: another name for the caller's variable.
    Alias(&'a Variable<'a>),
    /// By value-result: a copy, and the variable that gets it back.
    Copy(Cell<Value>, &'a Variable<'a>),
    /// By name: the argument as it is written, and the environment that it is written in.
    Unevaluated(&'a Expr, &'a Env<'a>),
}

impl<'a> Variable<'a> {
    pub fn new(declaration: &'a Bind, owner: Option<Name>, value: Value) -> Self {
        Self { declaration, owner, storage: Storage::Own(Cell::new(value)) }
    }

    /// For a variable that keeps its own value.
    pub fn set(&self, value: Value) {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => cell.set(value),
            Storage::Alias(_) | Storage::Unevaluated(..) => unreachable!("only a home is assigned"),
        }
    }

    /// None for an argument that is passed by name, which has a value only while it is used.
    pub fn value(&self) -> Option<Value> {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Some(cell.get()),
            Storage::Alias(original) => original.value(),
            Storage::Unevaluated(..) => None,
        }
    }
}
