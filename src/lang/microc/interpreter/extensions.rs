//! What the extensions of `--extend` mean. Each means what it does in C.

use super::env::{Home, Storage, Variable};
use super::items::Items;
use super::{Env, Event, Interpreter, Unwind, Value};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::names::Name;
use crate::base::text::count;
use crate::lang::microc::codes;
use crate::lang::microc::features::Extension;
use crate::lang::microc::syntax::ast::{
    Bind, Binop, Declarator, Expr, ExtendedExpr, ExtendedStmt, Op, Scope, Stmt,
};

impl Interpreter<'_, '_> {
    pub(super) fn eval_extended(
        &mut self,
        extended: &ExtendedExpr,
        expr: &Expr,
        env: &Env,
    ) -> Result<Value, Fault> {
        match extended {
            ExtendedExpr::Item { array, index } => {
                let home = self.item(array, index, env)?;
                self.fetch(home)
            }
            ExtendedExpr::AssignItem { target, value } => {
                let home = self.home(target, env)?;
                let value = self.eval(value, env)?;
                self.store(home, value, expr, env)
            }
            // The target is found once, so `a[f()] += 1` calls `f` once.
            ExtendedExpr::Compound(binop) => {
                let home = self.home(&binop.left, env)?;
                let right = self.eval(&binop.right, env)?;
                let old = self.fetch(home)?;
                let value = self.operators.binary(binop, old, right)?;
                self.store(home, value, expr, env)
            }
            // `++x` is worth the new value, and `x++` the old one.
            ExtendedExpr::Step { target, op, sign } => {
                let home = self.home(target, env)?;
                let old = self.fetch(home)?;
                let new = self.store(home, self.operators.step(*op, old, *sign)?, expr, env)?;
                Ok(if expr.is_prefix_step() { new } else { old })
            }
            ExtendedExpr::Conditional { condition, then, otherwise, .. } => {
                let holds = self.eval(condition, env)?.is_true();
                self.watch(Event::Chose(condition, holds))?;
                self.eval(if holds { then } else { otherwise }, env)
            }
        }
    }

    pub(super) fn exec_extended(
        &mut self,
        extended: &ExtendedStmt,
        stmt: &Stmt,
        env: &Env,
    ) -> Result<(), Unwind> {
        match extended {
            ExtendedStmt::Declare(declaration) => {
                for declarator in &declaration.declarators {
                    self.declare(declarator, env)?;
                }
            }
            ExtendedStmt::DeclaringFor { declaration, repetition } => {
                self.exec(declaration, env)?;
                self.exec(repetition, env)?;
            }
            ExtendedStmt::DoWhile { body, condition } => loop {
                self.meter.step(stmt.span)?;
                if !self.turn(body, env)? {
                    break;
                }
                let holds = self.eval(condition, env)?.is_true();
                self.watch(Event::Looped(stmt, holds))?;
                if !holds {
                    break;
                }
            },
            ExtendedStmt::Break => {
                self.watch(Event::Jumped(stmt))?;
                return Err(Unwind::Break);
            }
            ExtendedStmt::Continue => {
                self.watch(Event::Jumped(stmt))?;
                return Err(Unwind::Continue);
            }
        }
        Ok(())
    }

    /// Runs a loop's body once. False if a `break` has ended the loop.
    pub(super) fn turn(&mut self, body: &Stmt, env: &Env) -> Result<bool, Unwind> {
        match self.exec(body, env) {
            Ok(()) | Err(Unwind::Continue) => Ok(true),
            Err(Unwind::Break) => Ok(false),
            Err(other) => Err(other),
        }
    }

    /// Whether `short-circuit` is on, and the left operand has decided the result.
    pub(super) fn skips_right(&mut self, binop: &Binop, left: Value) -> Result<bool, Fault> {
        let is_decided =
            matches!((binop.op, left), (Op::And, Value::Bool(false)) | (Op::Or, Value::Bool(true)));
        if !is_decided || !self.program.features.has(Extension::ShortCircuit) {
            return Ok(false);
        }
        self.watch(Event::Skipped(binop))?;
        Ok(true)
    }

    pub(super) fn item<'e>(
        &mut self,
        array: &Expr,
        index: &Expr,
        env: &Env<'e>,
    ) -> Result<Home<'e>, Fault> {
        let variable = self.home(array, env)?.variable;
        let (number, length) = (self.eval(index, env)?.bits().0, variable.length());
        if !(0..length as i64).contains(&number) {
            let message =
                format!("index {number} is out of range for an array of {}", count(length, "item"));
            return Err(Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message)
                .label(index.span, format!("this is {number}"))
                .label(variable.declaration.span, format!("its indices are 0 to {}", length - 1))
                .into());
        }
        Ok(Home { variable, index: Some(number as usize) })
    }

    fn fetch(&mut self, home: Home) -> Result<Value, Fault> {
        self.watch(Event::Fetched(home))?;
        Ok(home.get())
    }

    /// Each time that it is reached, a variable starts afresh: at zero, and then at its value.
    fn declare(&mut self, declarator: &Declarator, env: &Env) -> Result<(), Fault> {
        let Scope::Block(index) = declarator.scope else { return Ok(()) };
        let variable = env.block_local(index);
        match &variable.storage {
            Storage::Items(items) => items.clear(),
            _ => Home::of(variable).set(Value::zero(declarator.bind.typ)),
        }
        if let Some(value) = &declarator.value {
            Home::of(variable).set(self.eval(value, env)?);
        }
        self.watch(Event::Declared(declarator, variable))
    }
}

/// A call makes room for all the variables that its blocks declare, as a compiler's stack frame does.
pub fn block_local(declaration: &Bind, owner: Option<Name>) -> Result<Variable<'_>, Fault> {
    if declaration.length.is_none() {
        return Ok(Variable::new(declaration, owner, Value::zero(declaration.typ)));
    }
    Ok(Variable { declaration, owner, storage: Storage::Items(Items::new(declaration)?) })
}
