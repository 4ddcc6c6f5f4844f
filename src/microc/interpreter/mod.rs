//! The plain interpreter: MicroC's definition, as a program.
//!
//! `eval` gives an expression's value, `exec` runs a statement, and `call` runs a function. Each is
//! handed an `Env`, which holds two maps: the locals of the current call, and the globals. In each
//! `match`, the course's own rules come first, and then those that `--extend` adds.
//!
//! Calls of `watch` tell a trace what is happening, and calls of `meter` enforce the limits on
//! steps, depth and time. Neither changes what a program means.

mod builtins;
mod env;
mod float_format;
mod globals;
pub mod glyphs;
mod input;
mod items;
mod narrator;
mod observer;
pub mod operators;
mod passing;
mod scoping;
mod stepper;
mod trace;
pub mod value;

pub use env::{Env, Home, Variable};
pub use float_format::FloatFormat;
pub use globals::Globals;
#[cfg(feature = "jit")]
pub use items::Cells;
pub use items::Items;
pub use narrator::Narrator;
pub use observer::{Event, Observer, Unobserved};
pub use stepper::Stepper;
pub use trace::Trace;
pub use value::Value;

use std::rc::Rc;

use self::env::{Owner, Storage};
use self::operators::Operators;
use super::ast::{
    Assign, Binop, Call, Callee, Declaration, Expr, ExprKind, Function, Init, Item, Loop, Op,
    Program, Stmt, StmtKind,
};
use super::check::{Checked, errors};
use super::features::Extension;
use super::syntax::builtins::Builtin;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::memory::max_variables;
use crate::base::options::{Options, Passing, Rules, Scoping};
use crate::base::source::Span;

/// Calls in progress may hold this many variables in all, which is over 1 GiB.
const MAX_VARIABLES: usize = 12_000_000;

/// Why a statement did not run to its end. Each travels as the `Err` side of a `Result`, so `?`
/// carries it out through every block. A `Return` stops at its call, and a jump at its loop.
enum Unwind {
    /// The value, and the `return` statement that gave it.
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
    rules: Rules,
    operators: Operators,
    /// The call that is running.
    running: Option<Owner>,
    /// How many variables the calls in progress can name.
    variable_count: usize,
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
    let mut interpreter = Interpreter {
        program,
        rules: options.rules,
        operators: Operators::new(program.dialect(), options.overflow),
        running: None,
        variable_count: 0,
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
            ExprKind::Variable(_) => {
                let variable = self.look_up(expr, env)?;
                match variable.value() {
                    Some(value) => value,
                    None => self.eval_by_name(variable, expr)?,
                }
            }
            // Left and then right. In the course's MicroC, `&&` and `||` never skip the right.
            ExprKind::Binop(binop) => {
                let left = self.eval(&binop.left, env)?;
                if self.short_circuits(binop, left) {
                    self.watch(Event::Skipped(binop))?;
                    left
                } else {
                    let right = self.eval(&binop.right, env)?;
                    self.operators.binary(binop.operation().into(), left, right)?
                }
            }
            ExprKind::Unop(unop) => {
                let operand = self.eval(&unop.operand, env)?;
                self.operators.unary(unop, operand, expr.span)?
            }
            // An assignment is worth the value assigned.
            ExprKind::Assign(_) if let Some(assign) = expr.plain_assignment() => {
                let value = self.eval(&assign.value, env)?;
                let home = self.home(&assign.target, env)?;
                self.store(&home, value, expr)?;
                value
            }
            ExprKind::Call(call) => self.call(call, expr, env)?,

            ExprKind::Item(item) => {
                let home = self.item(item, env)?;
                self.fetch(&home)?
            }
            ExprKind::Assign(assign) => self.assign_in_place(assign, expr, env)?,
            // `++x` is worth the new value, and `x++` the old one.
            ExprKind::Increment(increment) => {
                let home = self.home(&increment.target, env)?;
                let old = self.fetch(&home)?;
                let new = self.operators.binary(increment.as_ref().into(), old, Value::Int(1))?;
                self.store(&home, new, expr)?;
                if increment.is_prefix { new } else { old }
            }
            ExprKind::Conditional(choice) => {
                let holds = self.eval(&choice.condition, env)?.is_true();
                self.watch(Event::Chose(&choice.condition, holds))?;
                self.eval(if holds { &choice.then } else { &choice.otherwise }, env)?
            }
            ExprKind::List(_) => unreachable!("a declaration evaluates the values of its list"),
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        };
        self.watch(Event::Evaluated(expr, value))?;
        value.converted(expr.converted, expr.span)
    }

    fn exec<'e>(&mut self, stmt: &'e Stmt, env: &mut Env<'e>) -> Result<(), Unwind> {
        match &stmt.kind {
            StmtKind::Expr(expr) => {
                self.eval(expr, env)?;
            }
            // What a block declares is gone after it, however it ends.
            StmtKind::Block(stmts) => {
                let hidden = env.hidden_by(stmts.iter().filter_map(Stmt::declaration));
                let result = stmts.iter().try_for_each(|stmt| self.exec(stmt, env));
                env.restore(hidden);
                self.watch(Event::Left(stmt))?;
                result?;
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
                let hidden = env.hidden_by(parts.declaration());
                let result = self.exec_loop(stmt, parts, env);
                env.restore(hidden);
                self.watch(Event::Left(stmt))?;
                result?;
            }
            StmtKind::Return(expr) => {
                let value = match expr {
                    Some(expr) => self.eval(expr, env)?,
                    None => Value::Void,
                };
                return Err(Unwind::Return(value, stmt.span));
            }

            StmtKind::Declare(declaration) => self.declare(declaration, env)?,
            StmtKind::Break => {
                self.watch(Event::Jumped(stmt))?;
                return Err(Unwind::Break);
            }
            StmtKind::Continue => {
                self.watch(Event::Jumped(stmt))?;
                return Err(Unwind::Continue);
            }
        }
        Ok(())
    }

    /// A `while` is a `for` with only a condition.
    fn exec_loop<'e>(
        &mut self,
        stmt: &Stmt,
        parts: &'e Loop,
        env: &mut Env<'e>,
    ) -> Result<(), Unwind> {
        match &parts.init {
            Some(Init::Expr(start)) => {
                self.eval(start, env)?;
            }
            Some(Init::Declare(counter)) => self.declare(counter, env)?,
            None => {}
        }
        if !parts.tests_first() && !self.exec_turn(stmt, &parts.body, env)? {
            return Ok(());
        }
        while self.goes_round(stmt, env)? && self.exec_turn(stmt, &parts.body, env)? {
            if let Some(step) = &parts.step {
                self.eval(step, env)?;
            }
        }
        Ok(())
    }

    /// Tests a loop's condition. A missing one is true.
    fn goes_round(&mut self, repetition: &Stmt, env: &Env) -> Result<bool, Fault> {
        let holds = match repetition.condition() {
            Some(condition) => self.eval(condition, env)?.is_true(),
            None => true,
        };
        self.watch(Event::Looped(repetition, holds))?;
        Ok(holds)
    }

    /// Runs a loop's body once. False if a `break` has ended the loop.
    fn exec_turn<'e>(
        &mut self,
        repetition: &Stmt,
        body: &'e Stmt,
        env: &mut Env<'e>,
    ) -> Result<bool, Unwind> {
        self.meter.step(repetition.span)?;
        match self.exec(body, env) {
            Ok(()) | Err(Unwind::Continue) => Ok(true),
            Err(Unwind::Break) => Ok(false),
            Err(other) => Err(other),
        }
    }

    fn call(&mut self, call: &Call, expr: &Expr, env: &Env) -> Result<Value, Fault> {
        let (program, site) = (self.program, expr.span);
        let function = match call.callee {
            Callee::Function(index) => &program.functions[index],
            Callee::Builtin(builtin) => return self.call_builtin(builtin, call, site, env),
            Callee::Unresolved => return Err(errors::reached(program, expr)),
        };
        // Arguments are evaluated right to left, as in the course's tools, and passed by value.
        let mut arguments = Vec::new();
        for actual in program.in_order_of_passing(call.actuals.iter().collect()) {
            arguments.push(match self.rules.passing {
                // An array is always shared, as in C.
                _ if actual.is_array() => Storage::Alias(self.home(actual, env)?),
                Passing::Value => Storage::own(self.eval(actual, env)?),
                other => self.pass(other, actual, env)?,
            });
        }
        let arguments = program.in_order_of_passing(arguments);
        if arguments.len() != function.formals.len() {
            return Err(errors::reached(program, expr));
        }
        if self.variable_count > max_variables(MAX_VARIABLES) {
            return Err(self.meter.stack_full(site));
        }
        self.meter.enter_call(site)?;
        let caller = (self.running, self.variable_count);
        let result = self.run_body(function, arguments, site, env);
        (self.running, self.variable_count) = caller;
        self.meter.leave_call();
        // An error lists each call that it passes out of.
        result.map_err(|fault| program.leaving(fault, function, Some(site)))
    }

    fn call_builtin(
        &mut self,
        builtin: Builtin,
        call: &Call,
        site: Span,
        env: &Env,
    ) -> Result<Value, Fault> {
        let (mut value, mut array) = (Value::Void, None);
        for actual in &call.actuals {
            match actual.is_array() {
                true => array = Some(self.home(actual, env)?),
                false => value = self.eval(actual, env)?,
            }
        }
        self.watch(Event::Printing(builtin, value, site))?;
        let mut items = array.as_ref().and_then(Home::items);
        let cells = items.as_deref_mut().zip(array.as_ref().map(Home::cells));
        let result = builtin.call(value.bits(), cells, self.program, self.host, site)?;
        Ok(Value::from_bits(builtin.result(self.program.dialect()), result))
    }

    /// Runs the function's statements with a fresh map of locals, and catches its `return`.
    fn run_body<'e>(
        &mut self,
        function: &'e Function,
        arguments: Vec<Storage<'e>>,
        site: Span,
        caller: &Env<'e>,
    ) -> Result<Value, Fault> {
        let mut env = match self.rules.scoping {
            Scoping::Static => Env::new(caller.globals),
            // This line is all of dynamic scoping: a call sees what its caller saw.
            Scoping::Dynamic => caller.clone(),
        };
        let depth = self.running.map_or(0, |caller| caller.depth + 1);
        self.running = Some(Owner { function: function.name(), depth });
        self.variable_count += env.locals.len() + function.variables.len();

        // The formals hold the arguments, in order, and the locals start at zero.
        let mut variables = Vec::new();
        for (formal, argument) in function.formals.iter().zip(arguments) {
            variables.push(env.declare(formal, self.running, argument));
        }
        for local in function.locals() {
            variables.push(env.declare(&local.bind, self.running, Storage::zero(&local.bind)?));
        }
        self.watch(Event::Calling(function, &variables, site))?;
        let result = function.statements().iter().try_for_each(|stmt| self.exec(stmt, &mut env));
        let (value, place) = match result {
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

    /// The target is found first, and once, so `a[f()] += 1` calls `f` once.
    #[inline(never)]
    fn assign_in_place(&mut self, assign: &Assign, expr: &Expr, env: &Env) -> Result<Value, Fault> {
        let home = self.home(&assign.target, env)?;
        let mut value = self.eval(&assign.value, env)?;
        if let Some(operation) = expr.operation() {
            let old = self.fetch(&home)?.converted(assign.target.converted, expr.span)?;
            value = self.operators.binary(operation.into(), old, value)?;
            value = value.converted(assign.target.typ, expr.span)?;
        }
        self.store(&home, value, expr)?;
        Ok(value)
    }

    /// A local hides a global. Classic MicroC finds out that a name is neither only here, when the
    /// run reaches it.
    fn look_up<'v, 'e>(
        &self,
        expr: &Expr,
        env: &'v Env<'e>,
    ) -> Result<&'v Rc<Variable<'e>>, Fault> {
        let name = expr.variable().expect("only a variable is looked up").name;
        let Some(variable) = env.locals.get(&name).or_else(|| env.globals.get(&name)) else {
            return Err(errors::reached(self.program, expr));
        };
        if self.rules.scoping == Scoping::Dynamic {
            scoping::require_checked_type(self.program, expr, variable, env)?;
        }
        Ok(variable)
    }

    /// Where the value of a variable or an item is kept, and so what an assignment to it changes.
    fn home<'e>(&mut self, target: &Expr, env: &Env<'e>) -> Result<Home<'e>, Fault> {
        if let Some(item) = target.item() {
            return self.item(item, env);
        }
        let variable = self.look_up(target, env)?;
        match &variable.storage {
            Storage::Own(_) | Storage::Copy(..) | Storage::Items(_) => Ok(Home::of(variable)),
            Storage::Alias(original) => Ok(original.clone()),
            Storage::Unevaluated(actual, caller) => self.home_by_name(target, actual, caller),
        }
    }

    fn item<'e>(&mut self, item: &Item, env: &Env<'e>) -> Result<Home<'e>, Fault> {
        let (array, stride) = (self.home(&item.array, env)?, item.stride as usize);
        let (cells, index) = (array.cells(), self.eval(&item.index, env)?.bits().0);
        let length = cells.len() / stride;
        if !(0..length as i64).contains(&index) {
            return Err(errors::index_out_of_range(
                array.variable.declaration,
                length,
                index,
                item.index.span,
            ));
        }
        let index = Some(cells.start + index as usize * stride);
        Ok(Home { variable: array.variable, index, row_length: Some(stride) })
    }

    /// Each time that it is reached, a variable starts afresh: at zero, and then at its value.
    fn declare<'e>(
        &mut self,
        declaration: &'e Declaration,
        env: &mut Env<'e>,
    ) -> Result<(), Fault> {
        for local in &declaration.declarators {
            let variable = env.declare(&local.bind, self.running, Storage::zero(&local.bind)?);
            for (position, value) in local.values() {
                let index = local.bind.length.map(|_| position as usize);
                Home { index, ..Home::of(&variable) }.set(self.eval(value, env)?);
            }
            self.watch(Event::Declared(&variable))?;
        }
        Ok(())
    }

    /// Whether `short-circuit` is on, and the left operand has decided the result.
    fn short_circuits(&self, binop: &Binop, left: Value) -> bool {
        let is_decided =
            matches!((binop.op, left), (Op::And, Value::Bool(false)) | (Op::Or, Value::Bool(true)));
        is_decided && self.program.features.has(Extension::ShortCircuit)
    }

    fn fetch(&mut self, home: &Home) -> Result<Value, Fault> {
        self.watch(Event::Fetched(home))?;
        Ok(home.get())
    }

    fn store(&mut self, home: &Home, value: Value, assignment: &Expr) -> Result<(), Fault> {
        home.set(value);
        let is_own = home.variable.owner == self.running;
        self.watch(Event::Assigned { assignment, home, is_own })
    }

    fn watch(&mut self, event: Event) -> Result<(), Fault> {
        self.observer.observe(event, self.host)
    }
}
