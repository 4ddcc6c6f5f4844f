//! The default engine: the plain interpreter's `eval`, `exec` and `call`, tuned for speed.
//!
//! It differs from `interpreter/` in three ways. Values are bare bits, since the checker has written
//! each operator's type into the tree. A call allocates nothing. And the commonest expressions take
//! shortcuts: `eval_value` and `eval_effect` can both be read as `eval`.

mod env;
mod operators;
mod shortcuts;

use self::env::Env;
use self::operators::Integers;
use super::ast::{
    Assign, Binop, Call, Callee, Expr, ExprKind, Function, Loop, Program, Scope, Stmt, StmtKind,
    Unop,
};
use super::check::Checked;
use super::errors;
use super::value::Word;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::names::{Ident, NameMap};
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::lang::Overflow;

/// Why a statement did not run to its end.
enum Unwind {
    Return(Word),
    Fault(Fault),
}

impl From<Fault> for Unwind {
    fn from(fault: Fault) -> Self {
        Unwind::Fault(fault)
    }
}

struct Walker<'a, 'h> {
    program: &'a Program,
    integers: Integers,
    meter: Meter,
    host: &'a mut Host<'h>,
}

/// Calls the entry function. `globals` has an entry for every name, and keeps their last values.
pub fn run(
    checked: Checked,
    globals: &mut NameMap<Word>,
    overflow: Overflow,
    host: &mut Host,
) -> Result<Word, Fault> {
    let program = checked.program();
    let integers = Integers::new(program.dialect(), overflow);
    let mut walker = Walker { program, integers, meter: host.start_meter(), host };
    let mut env = Env::new(&program.names, std::mem::take(globals));
    let result = walker.run_body(checked.entry(), &mut env);
    *globals = env.globals;
    result
}

impl Walker<'_, '_> {
    #[inline(never)]
    fn eval(&mut self, expr: &Expr, env: &mut Env) -> Result<Word, Fault> {
        match &expr.kind {
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
            ExprKind::Literal(_, value) => Ok(*value),
            ExprKind::Local(name) => Ok(env.locals[*name]),
            ExprKind::Global(name) => Ok(env.globals[*name]),
            ExprKind::Id(name) => Err(self.undeclared(Ident { name: *name, span: expr.span })),
            ExprKind::Binop(binop) => self.binop(binop, env),
            ExprKind::Unop(unop) => self.unop(unop, expr.span, env),
            ExprKind::Assign(assign) => self.assign(assign, env),
            ExprKind::Call(call) => self.call(call, expr.span, env),
        }
    }

    /// Both operands are always evaluated, even those of `&&` and `||`.
    #[inline(never)]
    fn binop(&mut self, binop: &Binop, env: &mut Env) -> Result<Word, Fault> {
        let left = self.eval(&binop.left, env)?;
        let right = self.eval(&binop.right, env)?;
        self.integers.binary(binop, left, right)
    }

    #[inline(never)]
    fn unop(&mut self, unop: &Unop, span: Span, env: &mut Env) -> Result<Word, Fault> {
        let operand = self.eval_value(&unop.operand, env)?;
        self.integers.unary(unop, span, operand)
    }

    #[inline(always)]
    fn assign(&mut self, assign: &Assign, env: &mut Env) -> Result<Word, Fault> {
        let value = self.eval_value(&assign.value, env)?;
        match assign.scope {
            Scope::Local => env.locals[assign.target.name] = value,
            Scope::Global => env.globals[assign.target.name] = value,
            Scope::Unresolved => return Err(self.undeclared(assign.target)),
        }
        Ok(value)
    }

    #[inline(never)]
    fn call(&mut self, call: &Call, span: Span, env: &mut Env) -> Result<Word, Fault> {
        let function = match call.callee {
            Callee::Function(index) => &self.program.functions[index],
            Callee::Builtin(builtin) => {
                let value = self.eval(&call.actuals[0], env)?;
                return builtin.call(value, self.host, span);
            }
            Callee::Unresolved => {
                return Err(errors::undefined_function(
                    self.program,
                    call,
                    &mut Suggester::default(),
                )
                .into());
            }
        };
        // Right to left, as in the course's interpreter.
        for actual in call.actuals.iter().rev() {
            let value = self.eval_value(actual, env)?;
            env.push_argument(value);
        }
        if call.actuals.len() != function.formals.len() {
            return Err(errors::argument_count(self.program, call, function).into());
        }
        if env.is_full() {
            return Err(self.meter.stack_full(span));
        }
        self.meter.enter_call(span)?;
        let result = self.run_body(function, env);
        self.meter.leave_call();
        result.map_err(|fault| self.program.leaving(fault, function, Some(span)))
    }

    #[inline(always)]
    fn run_body(&mut self, function: &Function, env: &mut Env) -> Result<Word, Fault> {
        env.enter(function);
        let value = match self.exec_all(&function.body, env) {
            Ok(()) => Word::ZERO,
            Err(Unwind::Return(value)) => value,
            Err(Unwind::Fault(fault)) => return Err(fault),
        };
        env.leave(function);
        Ok(value)
    }

    #[inline(always)]
    fn exec(&mut self, mut stmt: &Stmt, env: &mut Env) -> Result<(), Unwind> {
        // An `if` only chooses which statement to run.
        while let StmtKind::If(branches) = &stmt.kind {
            let holds = self.eval_value(&branches.condition, env)?.is_true();
            stmt = match (holds, &branches.otherwise) {
                (true, _) => &branches.then,
                (false, Some(otherwise)) => otherwise,
                (false, None) => return Ok(()),
            };
        }
        match &stmt.kind {
            StmtKind::Expr(expr) => Ok(self.eval_effect(expr, env).map(drop)?),
            StmtKind::Return(value) => {
                let value = match value {
                    Some(value) => self.eval_value(value, env)?,
                    None => Word::ZERO,
                };
                Err(Unwind::Return(value))
            }
            _ => self.block_or_loop(stmt, env),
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
    fn block_or_loop(&mut self, stmt: &Stmt, env: &mut Env) -> Result<(), Unwind> {
        match &stmt.kind {
            StmtKind::For(parts) | StmtKind::While(parts) => self.repeat(parts, stmt.span, env),
            _ => self.exec_all(stmt.as_list(), env),
        }
    }

    /// A `while` is a `for` with only a condition.
    #[inline(never)]
    fn repeat(&mut self, parts: &Loop, span: Span, env: &mut Env) -> Result<(), Unwind> {
        if let Some(init) = &parts.init {
            self.eval(init, env)?;
        }
        let body = parts.body.as_list();
        loop {
            let holds = match &parts.condition {
                Some(condition) => self.eval_value(condition, env)?.is_true(),
                None => true,
            };
            if !holds {
                return Ok(());
            }
            self.meter.step(span)?;
            self.exec_all(body, env)?;
            if let Some(step) = &parts.step {
                self.eval_effect(step, env)?;
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn undeclared(&self, variable: Ident) -> Fault {
        errors::undeclared_variable(self.program, variable, &mut Suggester::default()).into()
    }
}
