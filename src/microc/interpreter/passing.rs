//! Passing by reference, by value-result and by name, and the type check of dynamic scoping.
//!
//! `#[inline(never)]` keeps the recursive `eval` and `exec` small, since a browser's stack is short.

use std::rc::Rc;

use super::Interpreter;
use super::env::{Address, Env};
use super::ledger::Passed;
use super::observer::Event;
use super::value::Value;
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::options::Passing;
use crate::base::source::Span;
use crate::microc::ast::{Expr, Scope};
use crate::microc::check::errors;
use crate::microc::codes;

impl<'a> Interpreter<'a, '_> {
    /// Passes an argument as `--pass` says, and gives the address that the parameter will name.
    #[inline(never)]
    pub(super) fn pass_otherwise(
        &mut self,
        passing: Passing,
        actual: &'a Expr,
        env: &Env<'a>,
    ) -> Result<Address, Fault> {
        let (value, passed) = match passing {
            // An array's value only points to its items, so the items are always shared, as in C.
            _ if actual.is_array() => return self.pass_by_value(actual, env),
            Passing::Name => {
                self.ledger.copied_names += env.locals.len();
                (Value::Void, Passed::Unevaluated(actual, Rc::new(env.clone())))
            }
            // Neither `n + 1` nor an argument converted to another type has an address to share.
            _ if !actual.is_assignable() || actual.converted.is_some() => {
                return self.pass_by_value(actual, env);
            }
            Passing::Value => return self.pass_by_value(actual, env),
            Passing::Reference => return self.address_of(actual, env),
            Passing::ValueResult | Passing::ValueResultReversed => {
                let original = self.address_of(actual, env)?;
                (self.store.get(original), Passed::CopyOf(original))
            }
        };
        self.ledger.passed.insert(self.store.size(), passed);
        Ok(self.store.allocate(value))
    }

    /// Copies value-result parameters back. In `f(x, x)`, `x` keeps the value that is copied last.
    #[inline(never)]
    pub(super) fn copy_back(&mut self, place: Span) -> Result<(), Fault> {
        let mut variables = self.ledger.variables().to_vec();
        if self.rules.passing == Passing::ValueResultReversed {
            variables.reverse();
        }
        for formal in variables {
            let Some(&Passed::CopyOf(original)) = self.ledger.passed.get(&formal.address.cell())
            else {
                continue;
            };
            let (old, new) = (self.store.get(original), self.store.get(formal.address));
            if new.bits() != old.bits() {
                self.ledger.refuse_constant(original, place)?;
            }
            self.store.set(original, new);
            self.watch(Event::CopiedBack { formal: formal.declaration, original, place })?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn is_passed_by_name(&self, variable: &Expr, env: &Env) -> bool {
        self.rules.passing == Passing::Name && self.unevaluated(variable, env).is_some()
    }

    /// If `variable` is a by-name parameter, its argument and the caller's environment.
    fn unevaluated(&self, variable: &Expr, env: &Env) -> Option<(&'a Expr, Rc<Env<'a>>)> {
        match self.ledger.passed.get(&env.look_up(variable.variable()?.name)?.cell())? {
            Passed::Unevaluated(actual, caller) => Some((actual, caller.clone())),
            Passed::CopyOf(_) => None,
        }
    }

    /// Each use of a by-name parameter evaluates its argument again, in the caller's environment.
    #[inline(never)]
    pub(super) fn eval_by_name(&mut self, formal: &'a Expr, env: &Env<'a>) -> Result<Value, Fault> {
        self.look_up(formal, env)?;
        let (actual, caller) = self.unevaluated(formal, env).expect("it is passed by name");
        // The argument may use the caller's by-name parameters, and so on, so check the stack.
        self.meter.step_deeper(formal.span)?;
        let value = self.eval(actual, &caller)?;
        self.watch(Event::UsedByName(formal, actual, value))?;
        Ok(value)
    }

    /// A variable's address. A by-name parameter gives its argument's, with any index re-evaluated.
    #[inline(never)]
    pub(super) fn address_by_other_rules(
        &mut self,
        variable: &'a Expr,
        env: &Env<'a>,
    ) -> Result<Address, Fault> {
        let mut address = self.look_up(variable, env)?;
        while let Some(Passed::Unevaluated(actual, caller)) =
            self.ledger.passed.get(&address.cell()).cloned()
        {
            if !actual.is_assignable() || actual.converted.is_some() {
                return Err(errors::not_assignable(self.program, variable, actual).into());
            }
            self.meter.step_deeper(variable.span)?;
            address = match actual.item() {
                Some(_) => self.address_of_item(actual, &caller)?,
                None => self.look_up(actual, &caller)?,
            };
        }
        Ok(address)
    }

    /// Finds a variable's address. The type checker assumed that a non-local name means the global.
    /// Under dynamic scoping it may mean a caller's variable, which must have the global's type.
    fn look_up(&self, usage: &Expr, env: &Env) -> Result<Address, Fault> {
        let variable = usage.variable().expect("only a variable is looked up");
        let address =
            env.look_up(variable.name).ok_or_else(|| errors::reached(self.program, usage))?;
        let global = env
            .globals
            .get(&variable.name)
            .filter(|&&it| variable.scope == Scope::Global && it != address);
        let Some(&global) = global else { return Ok(address) };
        let (found, global) =
            (self.ledger.owner(address).declaration, self.ledger.owner(global).declaration);
        let found_type =
            if let Address::Item(..) = address { self.store.get(address).typ() } else { found.typ };
        if found_type == global.typ {
            return Ok(address);
        }
        let name = self.program.names.quoted(global.name());
        let message = format!(
            "dynamic scoping finds {name} as `{found_type}`, where `{}` is needed",
            global.typ
        );
        Err(Diagnostic::error(codes::TYPE_MISMATCH, message)
            .at(usage.span)
            .label(found.span, "an unfinished call has this variable")
            .label(global.span, "the type checker went by this global")
            .into())
    }
}
