//! The plain interpreter: MicroC's definition, as a program.
//!
//! `eval` gives an expression's value, `exec` runs a statement, and `call` runs a function. Each is
//! handed an `Env`, whose two maps give the address of each local and each global. In each `match`,
//! the course's own rules come first, and then the rules that `--extend` adds.
//!
//! `watch` reports to a trace, `ledger` records which variable owns each cell, and `meter` and
//! `enter_call` limit steps, depth and time. An interpreter of your own needs none of these.

mod arrays;
mod builtins;
mod env;
mod extensions;
pub mod float_format;
mod globals;
pub mod glyphs;
mod input;
pub mod items;
mod ledger;
mod narrator;
mod observer;
mod operands;
pub mod operators;
mod passing;
mod start;
pub mod stepper;
pub mod trace;
pub mod value;

pub use env::Address;
pub use globals::Globals;
pub use observer::{Event, Memory, Observer, Unobserved};
pub use start::run;
pub use value::Value;

use self::env::{Env, Store};
use self::ledger::Ledger;
use self::operators::Operators;
use super::ast::{Bind, Call, Callee, Expr, ExprKind, Function, Loop, Program, Stmt, StmtKind};
use super::check::errors;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::options::{Passing, Rules, Scoping};
use crate::base::source::Span;

/// Why a statement ended early. An `Unwind` travels as the `Err` side of a `Result`, so `?` carries
/// it out through every block. `Return` stops at its call, and `Break` at its loop.
enum Unwind {
    /// The value, and the place of the `return` statement that gave it.
    Return(Value, Span),
    /// A run-time error, which ends the program.
    Fault(Fault),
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
    store: Store,
    /// The arithmetic and the comparisons, on integers of the dialect's width.
    operators: Operators,
    /// `--pass` and `--scope`. The defaults are the course's: `Passing::Value` and `Scoping::Static`.
    rules: Rules,
    ledger: Ledger<'a>,
    meter: Meter,
    host: &'a mut Host<'h>,
    observer: &'a mut dyn Observer,
}

impl<'a> Interpreter<'a, '_> {
    fn eval(&mut self, expr: &'a Expr, env: &Env<'a>) -> Result<Value, Fault> {
        let value = match &expr.kind {
            ExprKind::Literal(typ, bits) => Value::from_bits(*typ, *bits),
            ExprKind::Variable(_) if self.is_passed_by_name(expr, env) => {
                self.eval_by_name(expr, env)?
            }
            ExprKind::Variable(_) => {
                let address = self.address_of(expr, env)?;
                self.store.get(address)
            }
            // Left operand first. In the course's MicroC, `&&` and `||` evaluate both operands.
            ExprKind::Binop(binop) if !self.may_short_circuit(binop) => {
                let left = self.eval(&binop.left, env)?;
                let right = self.eval(&binop.right, env)?;
                self.operators.binary(binop.operation().into(), left, right)?
            }
            ExprKind::Unop(unop) => {
                let operand = self.eval(&unop.operand, env)?;
                self.operators.unary(unop, operand, expr.span)?
            }
            // `x = e` evaluates to the value of `e`.
            ExprKind::Assign(assign)
                if assign.op.is_none() && assign.target.variable().is_some() =>
            {
                let value = self.eval(&assign.value, env)?;
                let address = self.address_of(&assign.target, env)?;
                self.assign(address, value, expr)?;
                value
            }
            ExprKind::Call(call) => self.call(call, expr, env)?,

            ExprKind::Binop(binop) => self.short_circuit(binop, env)?,
            ExprKind::Item(item) => self.eval_item(item, expr, env)?,
            ExprKind::Assign(assign) => self.assign_in_place(assign, expr, env)?,
            ExprKind::Increment(increment) => self.increment(increment, expr, env)?,
            ExprKind::Conditional(choice) => self.conditional(choice, env)?,
            ExprKind::List(_) => unreachable!("a declaration evaluates the values of its list"),
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        };
        self.watch(Event::Evaluated(expr, value))?;
        // This changes the value only where the extension `conversions` has asked for another type.
        value.converted(expr.converted, expr.span)
    }

    /// The address that a variable's name means. Classic MicroC finds out that a name is undeclared
    /// only here, when the run reaches it.
    fn address_of(&mut self, target: &'a Expr, env: &Env<'a>) -> Result<Address, Fault> {
        match &target.kind {
            ExprKind::Variable(_) if self.rules != Rules::default() => {
                self.address_by_other_rules(target, env)
            }
            ExprKind::Variable(variable) => {
                env.look_up(variable.name).ok_or_else(|| errors::reached(self.program, target))
            }
            _ => self.address_of_item(target, env),
        }
    }

    fn assign(&mut self, address: Address, value: Value, assignment: &Expr) -> Result<(), Fault> {
        self.ledger.refuse_constant(address, assignment.span)?;
        let old = self.store.get(address);
        self.store.set(address, value);
        self.watch(Event::Assigned { assignment, address, old })
    }

    fn exec(&mut self, stmt: &'a Stmt, env: &mut Env<'a>) -> Result<(), Unwind> {
        match &stmt.kind {
            StmtKind::Expr(expr) => {
                self.eval(expr, env)?;
            }
            // `scoped` runs the closure, and then forgets any variables that the block declared.
            StmtKind::Block(stmts) => {
                self.scoped(stmt, env, |this, env| this.exec_all(stmts, env))?
            }
            StmtKind::If(branches) => {
                let holds = self.eval(&branches.condition, env)?.is_true();
                self.watch(Event::Branched(branches, holds))?;
                if holds {
                    self.exec(&branches.then, env)?;
                } else if let Some(otherwise) = &branches.otherwise {
                    self.exec(otherwise, env)?;
                }
            }
            StmtKind::For(parts) | StmtKind::While(parts) => {
                self.scoped(stmt, env, |this, env| this.exec_loop(stmt, parts, env))?;
            }
            StmtKind::Return(Some(expr)) => {
                return Err(Unwind::Return(self.eval(expr, env)?, stmt.span));
            }
            StmtKind::Return(None) => return Err(Unwind::Return(Value::Void, stmt.span)),

            StmtKind::Declare(declaration) => self.exec_declaration(declaration, env)?,
            StmtKind::Break => return self.jump(stmt, Unwind::Break),
            StmtKind::Continue => return self.jump(stmt, Unwind::Continue),
        }
        Ok(())
    }

    fn exec_all(&mut self, stmts: &'a [Stmt], env: &mut Env<'a>) -> Result<(), Unwind> {
        stmts.iter().try_for_each(|stmt| self.exec(stmt, env))
    }

    /// A `while` is a `for` with only a condition.
    fn exec_loop(&mut self, stmt: &Stmt, parts: &'a Loop, env: &mut Env<'a>) -> Result<(), Unwind> {
        if let Some(start) = parts.start() {
            self.eval(start, env)?;
        } else if let Some(counter) = parts.declaration() {
            self.exec_declaration(counter, env)?;
        }
        let mut goes_round = !parts.tests_first() || self.test(stmt, parts, env)?;
        while goes_round {
            self.meter.step(stmt.span)?;
            match self.exec(&parts.body, env) {
                Ok(()) | Err(Unwind::Continue) => {}
                Err(Unwind::Break) => break,
                Err(other) => return Err(other),
            }
            if let Some(step) = &parts.step {
                self.eval(step, env)?;
            }
            goes_round = self.test(stmt, parts, env)?;
        }
        Ok(())
    }

    /// Evaluates a loop's condition. A missing condition, as in `for (;;)`, is true.
    fn test(&mut self, stmt: &Stmt, parts: &'a Loop, env: &Env<'a>) -> Result<bool, Fault> {
        let holds = match &parts.condition {
            Some(condition) => self.eval(condition, env)?.is_true(),
            None => true,
        };
        self.watch(Event::Looped(stmt, holds))?;
        Ok(holds)
    }

    fn call(&mut self, call: &'a Call, expr: &'a Expr, env: &Env<'a>) -> Result<Value, Fault> {
        let (program, site) = (self.program, expr.span);
        let function = match call.callee {
            Callee::Function(index) => &program.functions[index],
            Callee::Builtin(builtin) => return self.call_builtin(builtin, call, site, env),
            Callee::Unresolved => return Err(errors::reached(program, expr)),
        };
        let size_before = self.store.size();

        // The arguments are evaluated right to left, except in the related language SysY.
        let mut order: Vec<usize> = (0..call.actuals.len()).rev().collect();
        if program.features.edition.passes_left_to_right() {
            order.reverse();
        }
        // By default arguments are passed by value: each parameter gets a new cell with a copy.
        let mut arguments = vec![Address::Cell(0); order.len()];
        for position in order {
            let actual = &call.actuals[position];
            arguments[position] = match self.rules.passing {
                Passing::Value => self.pass_by_value(actual, env)?,
                other => self.pass_otherwise(other, actual, env)?,
            };
        }
        if arguments.len() != function.formals.len() {
            return Err(errors::reached(program, expr));
        }

        self.enter_call(site)?;
        let result = self.run_body(function, &arguments, site, env);
        self.meter.leave_call();
        // A run-time error adds this call to its stack trace.
        let value = result.map_err(|fault| program.leaving(fault, function, Some(site)))?;
        self.store.shrink_to(size_before);
        self.ledger.shrink_to(size_before);
        Ok(value)
    }

    fn pass_by_value(&mut self, actual: &'a Expr, env: &Env<'a>) -> Result<Address, Fault> {
        let value = self.eval(actual, env)?;
        Ok(self.store.allocate(value))
    }

    /// Runs the function's statements with a fresh map of locals, and catches its `return`.
    fn run_body(
        &mut self,
        function: &'a Function,
        arguments: &[Address],
        site: Span,
        caller: &Env<'a>,
    ) -> Result<Value, Fault> {
        let mut env = match self.rules.scoping {
            Scoping::Static => Env::new(caller.globals),
            // This line is all of dynamic scoping: a call sees what its caller saw.
            Scoping::Dynamic => caller.clone(),
        };
        self.ledger.enter(function, env.locals.len());

        // Each parameter names its argument's address, and the locals start at zero.
        for (formal, &argument) in function.formals.iter().zip(arguments) {
            self.declare(formal, argument, &mut env);
        }
        for local in function.locals() {
            let address = self.store.allocate(Value::zero(local.bind.typ));
            self.declare(&local.bind, address, &mut env);
        }
        self.watch(Event::Calling(function, site))?;

        let (value, place) = match self.exec_all(function.statements(), &mut env) {
            Err(Unwind::Return(value, place)) => (value, place),
            Err(Unwind::Fault(fault)) => return Err(fault),
            Err(Unwind::Break | Unwind::Continue) => unreachable!("these stand only in loops"),
            // A function that reaches its `}` gives 0, `false` or 0.0.
            Ok(()) => (Value::zero(function.header.typ), function.closing_brace()),
        };
        if let Passing::ValueResult | Passing::ValueResultReversed = self.rules.passing {
            self.copy_back(place)?;
        }
        self.watch(Event::Returned(function, value, place))?;
        self.ledger.leave();
        Ok(value)
    }

    /// Binds the variable's name to `address` in the environment.
    fn declare(&mut self, variable: &'a Bind, address: Address, env: &mut Env<'a>) {
        env.locals.insert(variable.name(), address);
        self.ledger.declare(variable, address);
    }
}
