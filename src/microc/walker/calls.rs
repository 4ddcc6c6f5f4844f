//! The nodes for calls.
//!
//! All calls share one map of variables. A call saves the first entries, uses them for its own
//! locals, and restores them when it ends, so it needs no map of its own.

use std::cell::OnceCell;

use super::env::{Bits, Env, Variable};
use super::expressions::{Binary, Simple};
use super::operators::Add;
use super::statements::{Block, exec_all};
use super::{Eval, Unwind};
use crate::base::fault::Fault;
use crate::base::memory::max_variables;
use crate::base::source::Span;
use crate::microc::ast::Program;
use crate::microc::lowered::Function;

/// The most values that `Env::saved` may hold: 512 MiB.
const MAX_SAVED: usize = 64 << 20;

pub struct Callee<'a> {
    pub program: &'a Program,
    pub function: &'a Function<'a>,
    /// Set later, since a body may hold a call of its own function.
    pub body: OnceCell<Body<'a>>,
}

pub struct Body<'a> {
    pub base_cases: &'a [BaseCase<'a>],
    pub stmts: Block<'a>,
    /// The value of the final `return`, as a sum (`x` is `x + 0`) that the call node evaluates
    /// inline. Each level of `return n + f(n - 1);` then takes one native frame, not two. That
    /// halves the cost of deep recursion: a processor predicts only the last few dozen returns.
    pub result: Binary<Add, Simple<'a>, Simple<'a>>,
}

/// An `if (a < b) return value;` at the start of a function. The call makes the test itself.
pub struct BaseCase<'a> {
    pub left: Variable,
    pub right: Variable,
    /// Whether the test holds where `left` is less than, equal to, and greater than `right`.
    pub holds_where: [bool; 3],
    pub value: Simple<'a>,
}

impl BaseCase<'_> {
    #[inline(always)]
    fn applies(&self, env: &Env) -> bool {
        let order = env.get(self.left).cmp(&env.get(self.right));
        // As a number, an `Ordering` is -1, 0 or 1.
        self.holds_where[(order as isize + 1) as usize]
    }
}

impl Callee<'_> {
    /// Runs the statements, and catches their `return`.
    #[inline(always)]
    pub fn run(&self, env: &mut Env) -> Result<Bits, Fault> {
        let body = self.body.get().expect("every body is set before the run");
        for case in body.base_cases {
            if case.applies(env) {
                return case.value.eval(env);
            }
        }
        match exec_all(body.stmts, env) {
            Ok(()) => body.result.eval(env),
            Err(Unwind::Return(value)) => Ok(value),
            Err(Unwind::Fault(fault)) => Err(fault),
            Err(Unwind::Break | Unwind::Continue) => unreachable!("these stand only in loops"),
        }
    }

    #[inline(always)]
    fn call(&self, site: Span, env: &mut Env) -> Result<Bits, Fault> {
        env.meter.enter_call(site)?;
        let result = self.run(env);
        env.meter.leave_call();
        result.map_err(|fault| self.program.leaving(fault, self.function.source, Some(site)))
    }
}

/// A call of a function with `COUNT` parameters and locals. During the call, the caller's values of
/// the first `COUNT` map entries are saved on the native stack.
pub struct Call<'a, const COUNT: usize> {
    pub callee: &'a Callee<'a>,
    /// The initial value of each variable: the arguments, then zeros for the locals.
    pub arguments: [Simple<'a>; COUNT],
    pub site: Span,
}

impl<const COUNT: usize> Eval for Call<'_, COUNT> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let mut values = [0; COUNT];
        // Right to left, as in the course's interpreter.
        for (value, argument) in values.iter_mut().zip(&self.arguments).rev() {
            *value = argument.eval(env)?;
        }
        env.swap_locals(&mut values);
        let result = self.callee.call(self.site, env)?;
        env.restore_locals(&values);
        Ok(result)
    }
}

/// A call of a function with any number of formals and locals.
pub struct WideCall<'a> {
    pub callee: &'a Callee<'a>,
    pub actuals: &'a [Simple<'a>],
    pub site: Span,
}

impl Eval for WideCall<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let (earlier, count) = (env.saved.len(), self.callee.function.slots.len());
        env.saved.resize(earlier + count - self.actuals.len(), 0);
        for actual in self.actuals.iter().rev() {
            let value = actual.eval(env)?;
            env.saved.push(value);
        }
        if env.saved.len() > max_variables(MAX_SAVED) {
            return Err(env.meter.stack_full(self.site));
        }

        env.swap_saved(count);
        let result = self.callee.call(self.site, env)?;
        env.swap_saved(count);
        env.saved.truncate(earlier);
        Ok(result)
    }
}
