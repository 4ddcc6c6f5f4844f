//! The four ways of passing a parameter: what a formal holds, and what using it then means.

use std::cell::Cell;

use super::env::{Home, Storage, Variable};
use super::{Env, Event, Interpreter, Value};
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::lang::Passing;
use crate::lang::microc::check::errors;
use crate::lang::microc::syntax::ast::Expr;
use crate::lang::microc::syntax::value::Type;

impl Interpreter<'_, '_> {
    /// What the formal will hold for this argument.
    pub(super) fn pass<'e>(
        &mut self,
        actual: &'e Expr,
        env: &'e Env<'e>,
    ) -> Result<Storage<'e>, Fault> {
        let is_array = matches!(actual.typ, Some(Type::Array(_)));
        Ok(match self.rules.passing {
            // An array is always shared, as in C.
            _ if is_array => Storage::Alias(self.home(actual, env)?),
            Passing::Name => Storage::Unevaluated(actual, env),
            Passing::Reference if actual.is_assignable() => Storage::Alias(self.home(actual, env)?),
            Passing::ValueResult if actual.is_assignable() => {
                let original = self.home(actual, env)?;
                Storage::Copy(Cell::new(original.get()), original)
            }
            _ => Storage::Own(Cell::new(self.eval(actual, env)?)),
        })
    }

    /// `expr` is a variable.
    pub(super) fn read(&mut self, expr: &Expr, env: &Env) -> Result<Value, Fault> {
        let mention @ (ident, _) = expr.mention().expect("only a variable is read");
        match &self.variable(mention, env)?.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Ok(cell.get()),
            Storage::Alias(original) => Ok(original.get()),
            // An array is only ever passed on, or named in a statement that does nothing.
            Storage::Items(_) => Ok(Value::Void),
            Storage::Unevaluated(actual, caller) => {
                // The argument may use the caller's own formals, and so on down a long chain.
                self.meter.step_deeper(ident.span)?;
                let value = self.eval(actual, caller)?;
                self.watch(Event::UsedByName(ident, actual, value))?;
                Ok(value)
            }
        }
    }

    /// Where the value of a variable or an item is kept, and so what an assignment to it changes.
    pub(super) fn home<'e>(&mut self, target: &Expr, env: &Env<'e>) -> Result<Home<'e>, Fault> {
        if let Some((array, index)) = target.item() {
            return self.item(array, index, env);
        }
        let mention @ (ident, _) = target.mention().expect("only a variable or an item has a home");
        let mut variable = self.variable(mention, env)?;
        loop {
            let (actual, caller) = match variable.storage {
                Storage::Alias(original) => return Ok(original),
                Storage::Unevaluated(actual, caller) => (actual, caller),
                _ => return Ok(Home::of(variable)),
            };
            // By name, an item's index is evaluated anew at each use.
            if let Some((array, index)) = actual.item() {
                self.meter.step_deeper(ident.span)?;
                return self.item(array, index, caller);
            }
            let Some(passed) = actual.mention().filter(|_| actual.is_assignable()) else {
                return Err(errors::not_assignable(self.program, ident, actual).into());
            };
            self.meter.step(ident.span)?;
            variable = self.variable(passed, caller)?;
        }
    }

    /// Ends a call by value-result. It goes left to right, so of two copies the later one stays.
    pub(super) fn copy_back(&mut self, formals: &[Variable], site: Span) -> Result<(), Fault> {
        for formal in formals {
            if let Storage::Copy(copy, original) = &formal.storage {
                original.set(copy.get());
                self.watch(Event::CopiedBack(formal, *original, site))?;
            }
        }
        Ok(())
    }
}
