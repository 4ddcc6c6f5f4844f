//! The plain interpreter: MicroC's definition, as a program.
//!
//! `eval` gives an expression's value, `exec` runs a statement, and `call` runs a function. Each is
//! handed an `Env`, which holds two maps: the locals of the current call, and the globals.
//!
//! MicroC passes arguments by value. `passing.rs` has that rule, and the three others of `--pass`.
//!
//! What `--extend` adds, such as arrays and `break`, is in `extensions.rs`.
//!
//! Calls of `watch` tell a trace what is happening, and calls of `meter` enforce the limits on
//! steps, depth and time. Neither changes what a program means.

mod builtins;
mod env;
mod extensions;
mod float_format;
mod globals;
pub mod glyphs;
mod items;
mod narrator;
mod observer;
mod operators;
mod passing;
mod scoping;
mod stepper;
mod trace;
mod value;

pub use env::{Env, Home, Storage, Variable, by_name};
pub use float_format::FloatFormat;
pub use globals::Globals;
pub use narrator::Narrator;
pub use observer::{Event, Observer, Unobserved};
pub use stepper::Stepper;
pub use trace::Trace;
pub use value::Value;

use self::operators::Operators;
use super::check::{Checked, errors};
use super::syntax::ast::{Call, Callee, Expr, ExprKind, Function, Program, Scope, Stmt, StmtKind};
use super::syntax::builtins::Builtin;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::lang::{Options, Rules, Scoping};

/// Why a statement did not run to its end. Each travels as the `Err` side of a `Result`, so `?`
/// carries it out through every block and loop. `run_body` is where a `Return` stops.
enum Unwind {
    /// The value, and the `return` statement that gave it.
    Return(Value, Span),
    /// A run-time error, which ends the program.
    Fault(Fault),
    // These two are extensions, and stop at the nearest loop.
    Break,
    Continue,
}

impl From<Fault> for Unwind {
    fn from(fault: Fault) -> Self {
        Unwind::Fault(fault)
    }
}

struct Interpreter<'a, 'h> {
    program: &'a Program,
    rules: Rules,
    operators: Operators,
    meter: Meter,
    host: &'a mut Host<'h>,
    observer: &'a mut dyn Observer,
}

/// Calls the program's entry function, which is `main` except at the prompt.
pub fn run(
    checked: Checked,
    env: &Env,
    options: &Options,
    host: &mut Host,
    observer: &mut dyn Observer,
) -> Result<Value, Fault> {
    let (program, entry) = (checked.program(), checked.entry());
    let operators = Operators::new(program.dialect(), options.overflow);
    let mut interpreter = Interpreter {
        program,
        rules: options.rules,
        operators,
        meter: host.start_meter(),
        host,
        observer,
    };
    interpreter.run_body(entry, Vec::new(), entry.header.span, env)
}

impl Interpreter<'_, '_> {
    fn eval(&mut self, expr: &Expr, env: &Env) -> Result<Value, Fault> {
        let value = match &expr.kind {
            ExprKind::Literal(typ, bits) => Value::from_bits(*typ, *bits),
            // The checker's hints, `Local` and `Global`, are for faster engines. Here a name is
            // simply looked up, in the locals first.
            ExprKind::Id(_) | ExprKind::Local(_) | ExprKind::Global(_) => self.read(expr, env)?,
            // Left and then right. In the course's MicroC, `&&` and `||` never skip the right.
            ExprKind::Binop(binop) => {
                let left = self.eval(&binop.left, env)?;
                if self.skips_right(binop, left)? {
                    left
                } else {
                    let right = self.eval(&binop.right, env)?;
                    self.operators.binary(binop, left, right)?
                }
            }
            ExprKind::Unop(unop) => {
                let operand = self.eval(&unop.operand, env)?;
                self.operators.unary(unop, operand, expr.span)?
            }
            // An assignment is worth the value assigned.
            ExprKind::Assign(assign) => {
                let value = self.eval(&assign.value, env)?;
                let home = self.home(expr, env)?;
                self.store(home, value, expr, env)?
            }
            ExprKind::Call(call) => self.call(call, expr.span, env)?,
            ExprKind::BlockLocal(..) => self.read(expr, env)?,
            ExprKind::Extended(extended) => self.eval_extended(extended, expr, env)?,
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        };
        self.watch(Event::Evaluated(expr, value))?;
        Ok(value)
    }

    fn exec(&mut self, stmt: &Stmt, env: &Env) -> Result<(), Unwind> {
        match &stmt.kind {
            StmtKind::Expr(expr) => {
                self.eval(expr, env)?;
            }
            StmtKind::Block(stmts) => self.exec_all(stmts, env)?,
            StmtKind::If(branches) => {
                let holds = self.eval(&branches.condition, env)?.is_true();
                self.watch(Event::Branched(branches, holds))?;
                if holds {
                    self.exec(&branches.then, env)?;
                } else if let Some(otherwise) = &branches.otherwise {
                    self.exec(otherwise, env)?;
                }
            }
            // A `while` is a `for` with only a condition, and a missing condition is true.
            StmtKind::For(parts) | StmtKind::While(parts) => {
                self.eval_optional(&parts.init, env)?;
                loop {
                    let holds =
                        self.eval_optional(&parts.condition, env)?.is_none_or(Value::is_true);
                    self.watch(Event::Looped(stmt, holds))?;
                    if !holds {
                        break;
                    }
                    self.meter.step(stmt.span)?;
                    if !self.turn(&parts.body, env)? {
                        break;
                    }
                    self.eval_optional(&parts.step, env)?;
                }
            }
            StmtKind::Return(expr) => {
                let value = self.eval_optional(expr, env)?.unwrap_or(Value::Void);
                return Err(Unwind::Return(value, stmt.span));
            }
            StmtKind::Extended(extended) => self.exec_extended(extended, stmt, env)?,
        }
        Ok(())
    }

    fn call(&mut self, call: &Call, site: Span, env: &Env) -> Result<Value, Fault> {
        let function = match call.callee {
            Callee::Function(index) => &self.program.functions[index],
            Callee::Builtin(builtin) => {
                return self.call_builtin(builtin, &call.actuals[0], site, env);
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
        // Arguments are evaluated right to left, as in the course's tools.
        let mut arguments = Vec::new();
        for actual in call.actuals.iter().rev() {
            arguments.push(self.pass(actual, env)?);
        }
        arguments.reverse();
        if arguments.len() != function.formals.len() {
            return Err(errors::argument_count(self.program, call, function).into());
        }
        if env.is_full() {
            return Err(self.meter.stack_full(site));
        }
        self.meter.enter_call(site)?;
        let result = self.run_body(function, arguments, site, env);
        self.meter.leave_call();
        // An error lists each call that it passes out of.
        result.map_err(|fault| self.program.leaving(fault, function, Some(site)))
    }

    /// Runs the function's statements with a fresh map of locals, and catches its `return`.
    fn run_body(
        &mut self,
        function: &Function,
        arguments: Vec<Storage>,
        site: Span,
        caller: &Env,
    ) -> Result<Value, Fault> {
        // The formals hold the arguments, in order, and the locals start at zero.
        let owner = Some(function.name());
        let mut variables = Vec::with_capacity(function.formals.len() + function.locals.len());
        for (declaration, storage) in function.formals.iter().zip(arguments) {
            variables.push(Variable { declaration, owner, storage });
        }
        for local in &function.locals {
            variables.push(Variable::new(local, owner, Value::zero(local.typ)));
        }
        for local in &function.block_locals {
            variables.push(extensions::block_local(&local.bind, owner)?);
        }
        self.watch(Event::Calling(function, &variables, site))?;
        let env = caller.for_call(function, &variables, site, self.rules.scoping);
        let (value, place) = match self.exec_all(&function.body, &env) {
            Err(Unwind::Return(value, statement)) => (value, statement),
            Err(Unwind::Fault(fault)) => return Err(fault),
            Err(Unwind::Break | Unwind::Continue) => unreachable!("these stand only in loops"),
            // A function that reaches its `}` gives 0, `false` or 0.0.
            Ok(()) => (Value::zero(function.header.typ), function.closing_brace()),
        };
        self.copy_back(&variables, place)?;
        self.watch(Event::Returned(function, value, place))?;
        Ok(value)
    }

    fn call_builtin(
        &mut self,
        builtin: Builtin,
        actual: &Expr,
        site: Span,
        env: &Env,
    ) -> Result<Value, Fault> {
        let argument = self.eval(actual, env)?;
        self.watch(Event::Printing(builtin, argument, site))?;
        if let Value::String(bits) = argument {
            self.host.write_line(self.program.string(bits), site)?;
            return Ok(Value::Void);
        }
        let result = builtin.call(argument.bits(), self.host, site)?;
        Ok(Value::from_bits(builtin.result(self.program.dialect()), result))
    }

    /// Gives the value back.
    fn store(
        &mut self,
        home: Home,
        value: Value,
        assignment: &Expr,
        env: &Env,
    ) -> Result<Value, Fault> {
        home.set(value);
        self.watch(Event::Assigned { assignment, home, is_own: env.owns(home.variable) })?;
        Ok(value)
    }

    fn exec_all(&mut self, stmts: &[Stmt], env: &Env) -> Result<(), Unwind> {
        for stmt in stmts {
            self.exec(stmt, env)?;
        }
        Ok(())
    }

    fn eval_optional(&mut self, expr: &Option<Expr>, env: &Env) -> Result<Option<Value>, Fault> {
        match expr {
            Some(expr) => Ok(Some(self.eval(expr, env)?)),
            None => Ok(None),
        }
    }

    /// Classic MicroC finds out that a variable is undeclared only here, when the run reaches it.
    fn variable<'e>(
        &self,
        (ident, scope): (Ident, Scope),
        env: &Env<'e>,
    ) -> Result<&'e Variable<'e>, Fault> {
        if let Scope::Block(index) = scope {
            return Ok(env.block_local(index));
        }
        let Some(variable) = env.variable(ident.name) else {
            let suggester = &mut Suggester::default();
            return Err(errors::undeclared_variable(self.program, ident, suggester).into());
        };
        if self.rules.scoping == Scoping::Dynamic {
            scoping::require_checked_type(self.program, ident, variable, env)?;
        }
        Ok(variable)
    }

    fn watch(&mut self, event: Event) -> Result<(), Fault> {
        self.observer.observe(event, self.host)
    }
}
