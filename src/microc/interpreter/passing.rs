//! The other ways of passing a parameter: what a formal holds, and what using it then means.

use std::cell::Cell;
use std::rc::Rc;

use super::Interpreter;
use super::env::{Env, Home, Storage, Variable};
use super::observer::Event;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::options::Passing;
use crate::base::source::Span;
use crate::microc::ast::Expr;
use crate::microc::check::errors;

impl Interpreter<'_, '_> {
    /// What the formal will hold for this argument.
    pub(super) fn pass<'e>(
        &mut self,
        passing: Passing,
        actual: &'e Expr,
        env: &'e Env<'e>,
    ) -> Result<Storage<'e>, Fault> {
        Ok(match passing {
            Passing::Name => Storage::Unevaluated(actual, env),
            Passing::Reference if actual.is_assignable() => Storage::Alias(self.home(actual, env)?),
            Passing::ValueResult | Passing::ValueResultReversed if actual.is_assignable() => {
                let original = self.home(actual, env)?;
                Storage::Copy(Cell::new(original.get()), Box::new(original))
            }
            // An argument such as `n + 1` has no home to share, so it goes by value.
            _ => Storage::own(self.eval(actual, env)?),
        })
    }

    /// By name, each use of a formal evaluates its argument anew, in the caller's environment.
    pub(super) fn eval_by_name(&mut self, formal: &Variable, usage: &Expr) -> Result<Value, Fault> {
        let Storage::Unevaluated(actual, caller) = formal.storage else {
            unreachable!("every other variable has a value")
        };
        // The argument may use the caller's own formals, and so on down a long chain.
        self.meter.step_deeper(usage.span)?;
        let value = self.eval(actual, caller)?;
        self.watch(Event::UsedByName(usage, actual, value))?;
        Ok(value)
    }

    /// By name, an assignment to a formal is one to its argument, whose index is evaluated anew.
    pub(super) fn home_by_name<'e>(
        &mut self,
        formal: &Expr,
        mut actual: &'e Expr,
        mut caller: &'e Env<'e>,
    ) -> Result<Home<'e>, Fault> {
        loop {
            if !actual.is_assignable() {
                return Err(errors::not_assignable(self.program, formal, actual).into());
            }
            self.meter.step_deeper(formal.span)?;
            if actual.item().is_some() {
                return self.home(actual, caller);
            }
            match self.look_up(actual, caller)?.storage {
                Storage::Unevaluated(further, its_caller) => {
                    (actual, caller) = (further, its_caller)
                }
                _ => return self.home(actual, caller),
            }
        }
    }

    /// Ends a call by value-result. Of two copies of one variable, the one that goes back last stays.
    #[inline(never)]
    pub(super) fn copy_back(&mut self, formals: &[Rc<Variable>], site: Span) -> Result<(), Fault> {
        let mut formals: Vec<_> = formals.iter().collect();
        if self.rules.passing == Passing::ValueResultReversed {
            formals.reverse();
        }
        for formal in formals {
            if let Storage::Copy(copy, original) = &formal.storage {
                original.set(copy.get());
                self.watch(Event::CopiedBack(formal, original, site))?;
            }
        }
        Ok(())
    }
}
