//! The tree-walking interpreter: MicroC's definition, as a program.
//!
//! `eval` gives an expression's value and `exec` runs a statement. Both are handed the `Env`, which
//! holds the locals and the globals. A `return` leaves `exec` as an `Err`, so that `?` carries it
//! out through blocks and loops until `call` catches it.
//!
//! The `inline` attributes are all that is there for speed. They fold the small cases into their
//! callers, so that a variable or a literal costs no function call.

mod env;
mod observer;
mod operators;
mod trace;

pub use env::Env;
pub use observer::{Observer, Unobserved};
#[cfg(feature = "jit")]
pub use operators::{negation_overflow, operator_fault};
pub use trace::Trace;

use self::operators::Integers;
use super::ast::{
    Assign, Binop, Call, Callee, Expr, ExprKind, Function, If, Loop, Program, Scope, Stmt,
    StmtKind, Unop,
};
use super::errors::{self, Detail};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::lang::Overflow;

/// Why a statement did not run to its end.
enum Unwind {
    Return(Value),
    Fault(Fault),
}

impl From<Fault> for Unwind {
    fn from(fault: Fault) -> Self {
        Unwind::Fault(fault)
    }
}

pub struct Interpreter<'a, 'h, O> {
    program: &'a Program,
    integers: Integers,
    meter: Meter,
    host: &'a mut Host<'h>,
    observer: O,
}

impl<'a, 'h, O: Observer> Interpreter<'a, 'h, O> {
    /// `program` has been through `check`.
    pub fn new(
        program: &'a Program,
        overflow: Overflow,
        host: &'a mut Host<'h>,
        observer: O,
    ) -> Self {
        let integers = Integers::new(program.dialect, overflow);
        Self { program, integers, meter: host.start_meter(), host, observer }
    }

    /// Runs a function that takes no arguments, such as `main`.
    pub fn run(&mut self, function: &Function, env: &mut Env) -> Result<Value, Fault> {
        self.run_body(function, function.header.span, env)
    }

    #[inline(always)]
    fn eval(&mut self, expr: &Expr, env: &mut Env) -> Result<Value, Fault> {
        let value = match &expr.kind {
            ExprKind::Literal(_, value) => Ok(*value),
            ExprKind::Local(name) => Ok(env.locals[*name]),
            ExprKind::Global(name) => Ok(env.globals[*name]),
            ExprKind::Id(name) => Err(self.undeclared(Ident { name: *name, span: expr.span })),
            ExprKind::Binop(binop) => self.binop(binop, env),
            ExprKind::Unop(unop) => self.unop(unop, expr.span, env),
            ExprKind::Assign(assign) => self.assign(assign, env),
            ExprKind::Call(call) => self.call(call, expr.span, env),
        }?;
        self.observer.evaluated(expr, value);
        Ok(value)
    }

    /// Both operands are always evaluated, even those of `&&` and `||`.
    #[inline(never)]
    fn binop(&mut self, binop: &Binop, env: &mut Env) -> Result<Value, Fault> {
        let left = self.eval(&binop.left, env)?;
        let right = self.eval(&binop.right, env)?;
        self.integers.binary(binop, left, right)
    }

    #[inline(never)]
    fn unop(&mut self, unop: &Unop, span: Span, env: &mut Env) -> Result<Value, Fault> {
        let operand = self.eval(&unop.operand, env)?;
        self.integers.unary(unop, span, operand)
    }

    #[inline(never)]
    fn assign(&mut self, assign: &Assign, env: &mut Env) -> Result<Value, Fault> {
        let value = self.eval(&assign.value, env)?;
        match assign.scope {
            Scope::Local => env.locals[assign.target.name] = value,
            Scope::Global => env.globals[assign.target.name] = value,
            Scope::Undeclared => return Err(self.undeclared(assign.target)),
        }
        self.observer.assigned(self.host, assign, value)?;
        Ok(value)
    }

    #[inline(never)]
    fn call(&mut self, call: &Call, span: Span, env: &mut Env) -> Result<Value, Fault> {
        let function = match call.callee {
            Callee::Function(index) => &self.program.functions[index],
            Callee::Builtin(builtin) => {
                let value = self.eval(&call.actuals[0], env)?;
                self.observer.printing(self.host, builtin, value, span)?;
                return builtin.call(value, self.host, span).map(|()| Value::ZERO);
            }
            Callee::Undefined => {
                return Err(errors::undefined_function(self.program, call, Detail::Full).into());
            }
        };
        // Right to left, as in the course's interpreter.
        for actual in call.actuals.iter().rev() {
            let value = self.eval(actual, env)?;
            env.push_argument(value);
        }
        if call.actuals.len() != function.formals.len() {
            return Err(errors::argument_count(self.program, call, function).into());
        }
        if env.is_full() {
            return Err(self.meter.stack_full(span));
        }
        self.meter.enter_call(span)?;
        let result = self.run_body(function, span, env);
        self.meter.leave_call();
        result.map_err(|fault| self.program.leaving(fault, function, Some(span)))
    }

    #[inline(always)]
    fn run_body(&mut self, function: &Function, site: Span, env: &mut Env) -> Result<Value, Fault> {
        self.observer.calling(self.host, function, env.arguments(function), site)?;
        env.enter(function);
        let value = match self.exec_all(&function.body, env) {
            Ok(()) => Value::ZERO,
            Err(Unwind::Return(value)) => value,
            Err(Unwind::Fault(fault)) => return Err(fault),
        };
        env.leave(function);
        self.observer.returned(self.host, function, value)?;
        Ok(value)
    }

    #[inline(always)]
    fn exec(&mut self, stmt: &Stmt, env: &mut Env) -> Result<(), Unwind> {
        match &stmt.kind {
            StmtKind::Expr(expr) => Ok(self.eval(expr, env).map(drop)?),
            StmtKind::Block(stmts) => self.block(stmts, env),
            StmtKind::If(branches) => self.branch(branches, env),
            StmtKind::For(parts) | StmtKind::While(parts) => self.repeat(parts, stmt.span, env),
            StmtKind::Return(value) => {
                let value = match value {
                    Some(value) => self.eval(value, env)?,
                    None => Value::ZERO,
                };
                self.observer.returning(stmt.span);
                Err(Unwind::Return(value))
            }
        }
    }

    #[inline(always)]
    fn exec_all(&mut self, stmts: &[Stmt], env: &mut Env) -> Result<(), Unwind> {
        for stmt in stmts {
            self.exec(stmt, env)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn block(&mut self, stmts: &[Stmt], env: &mut Env) -> Result<(), Unwind> {
        self.exec_all(stmts, env)
    }

    #[inline(never)]
    fn branch(&mut self, branches: &If, env: &mut Env) -> Result<(), Unwind> {
        let holds = self.eval(&branches.condition, env)?.is_true();
        self.observer.branched(self.host, branches, holds)?;
        match (holds, &branches.otherwise) {
            (true, _) => self.exec(&branches.then, env),
            (false, Some(otherwise)) => self.exec(otherwise, env),
            (false, None) => Ok(()),
        }
    }

    /// A `while` is a `for` with only a condition.
    #[inline(never)]
    fn repeat(&mut self, parts: &Loop, span: Span, env: &mut Env) -> Result<(), Unwind> {
        if let Some(init) = &parts.init {
            self.eval(init, env)?;
        }
        loop {
            let holds = match &parts.condition {
                Some(condition) => self.eval(condition, env)?.is_true(),
                None => true,
            };
            self.observer.looped(self.host, parts, span, holds)?;
            if !holds {
                return Ok(());
            }
            self.meter.step(span)?;
            self.exec(&parts.body, env)?;
            if let Some(step) = &parts.step {
                self.eval(step, env)?;
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn undeclared(&self, variable: Ident) -> Fault {
        errors::undeclared_variable(self.program, variable, Detail::Full).into()
    }
}
