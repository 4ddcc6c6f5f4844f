//! Quicker ways into `eval`. Each means exactly `self.eval(expr, env)`.
//!
//! A shortcut is inlined where it is used. It deals with the kinds of expression that are
//! commonest there, without a function call or a jump table, and hands any other to `eval`.

use super::{Env, Walker};
use crate::base::fault::Fault;
use crate::lang::microc::ast::{Binop, Expr, ExprKind};
use crate::lang::microc::value::Word;

/// Evaluates an operand; `$binop` is the method for one that is itself an operation. As a function,
/// this would wrap each leaf in a `Result` that the compiler then takes apart at run time.
macro_rules! operand {
    ($self:ident.$binop:ident, $expr:expr, $env:ident) => {
        match &$expr.kind {
            ExprKind::Local(name) => $env.locals[*name],
            ExprKind::Literal(_, value) => *value,
            ExprKind::Binop(binop) => $self.$binop(binop, $env)?,
            _ => $self.rarer($expr, $env)?,
        }
    };
}

impl Walker<'_, '_> {
    /// For a condition, an argument, or what is assigned or returned.
    #[inline(always)]
    pub(super) fn eval_value(&mut self, expr: &Expr, env: &mut Env) -> Result<Word, Fault> {
        match &expr.kind {
            ExprKind::Local(name) => Ok(env.locals[*name]),
            ExprKind::Binop(binop) => self.one_level(binop, env),
            ExprKind::Call(call) => self.call(call, expr.span, env),
            _ => self.rarer(expr, env),
        }
    }

    /// For an expression statement, or the step of a `for`.
    #[inline(always)]
    pub(super) fn eval_effect(&mut self, expr: &Expr, env: &mut Env) -> Result<Word, Fault> {
        match &expr.kind {
            ExprKind::Assign(assign) => self.assign(assign, env),
            ExprKind::Call(call) => self.call(call, expr.span, env),
            _ => self.eval(expr, env),
        }
    }

    /// The less common kinds of expression. They are kept out of the callers, because the compiler
    /// turns a `match` of more than three cases into a jump table, which is slower than three tests.
    #[inline(never)]
    fn rarer(&mut self, expr: &Expr, env: &mut Env) -> Result<Word, Fault> {
        match &expr.kind {
            ExprKind::Global(name) => Ok(env.globals[*name]),
            ExprKind::Literal(_, value) => Ok(*value),
            ExprKind::Call(call) => self.call(call, expr.span, env),
            _ => self.eval(expr, env),
        }
    }

    #[inline(always)]
    fn one_level(&mut self, binop: &Binop, env: &mut Env) -> Result<Word, Fault> {
        let left = operand!(self.two_levels, &binop.left, env);
        let right = operand!(self.two_levels, &binop.right, env);
        self.integers.binary(binop, left, right)
    }

    /// A chain of operations costs one function call for every two levels.
    #[inline(never)]
    fn two_levels(&mut self, binop: &Binop, env: &mut Env) -> Result<Word, Fault> {
        let left = operand!(self.one_level, &binop.left, env);
        let right = operand!(self.one_level, &binop.right, env);
        self.integers.binary(binop, left, right)
    }
}
