//! The four ways of passing a parameter: what a formal holds, and what using it then means.

use std::cell::Cell;

use super::env::{Storage, Variable};
use super::{Env, Event, Interpreter, Value};
use crate::base::fault::Fault;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::lang::Passing;
use crate::lang::microc::check::errors;
use crate::lang::microc::syntax::ast::Expr;

impl Interpreter<'_, '_> {
    /// What the formal will hold for this argument.
    pub(super) fn pass<'e>(
        &mut self,
        actual: &'e Expr,
        env: &'e Env<'e>,
    ) -> Result<Storage<'e>, Fault> {
        Ok(match (self.rules.passing, actual.bare_variable()) {
            (Passing::Name, _) => Storage::Unevaluated(actual, env),
            (Passing::Reference, Some(ident)) => Storage::Alias(self.home(ident, env)?),
            (Passing::ValueResult, Some(ident)) => {
                Storage::Copy(Cell::new(self.eval(actual, env)?), self.home(ident, env)?)
            }
            _ => Storage::Own(Cell::new(self.eval(actual, env)?)),
        })
    }

    pub(super) fn read(&mut self, ident: Ident, env: &Env) -> Result<Value, Fault> {
        let variable = self.variable(ident, env)?;
        match &variable.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Ok(cell.get()),
            Storage::Alias(original) => Ok(original.value().expect("an alias is of a home")),
            Storage::Unevaluated(actual, caller) => {
                // The argument may use the caller's own formals, and so on down a long chain.
                self.meter.step_deeper(ident.span)?;
                let value = self.eval(actual, caller)?;
                self.watch(Event::UsedByName(ident, actual, value))?;
                Ok(value)
            }
        }
    }

    /// The variable that holds the value of this name, and that an assignment to it changes.
    pub(super) fn home<'e>(
        &mut self,
        ident: Ident,
        env: &Env<'e>,
    ) -> Result<&'e Variable<'e>, Fault> {
        let mut variable = self.variable(ident, env)?;
        loop {
            variable = match variable.storage {
                Storage::Own(_) | Storage::Copy(..) => return Ok(variable),
                Storage::Alias(original) => original,
                Storage::Unevaluated(actual, caller) => {
                    let Some(passed) = actual.bare_variable() else {
                        return Err(errors::not_assignable(self.program, ident, actual).into());
                    };
                    self.meter.step(ident.span)?;
                    self.variable(passed, caller)?
                }
            };
        }
    }

    /// Ends a call by value-result. It goes left to right, so of two copies the later one stays.
    pub(super) fn copy_back(&mut self, formals: &[Variable], site: Span) -> Result<(), Fault> {
        for formal in formals {
            if let Storage::Copy(copy, original) = &formal.storage {
                original.set(copy.get());
                self.watch(Event::CopiedBack(formal, original, site))?;
            }
        }
        Ok(())
    }
}
