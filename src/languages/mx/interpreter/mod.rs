//! The tree-walking interpreter.
//!
//! Matrices are copied on write: values share them, and an indexed assignment first copies a shared
//! matrix. So assigning or passing a matrix acts as a copy, but costs nothing.

mod append;
mod calls;
mod faults;
mod index;
mod join;
mod operators;
mod shortcuts;
mod steps;

use self::faults::not_a_condition;
use self::index::{Pick, Picks};
use self::operators::Site;
use super::ast::{
    Assign, Binop, Expr, ExprKind, For, Op, Scope, Stmt, StmtKind, Subscript, Subscripts, Variable,
};
use super::builtins::{self, BuiltinState};
use super::check::{Checked, Use};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::names::{NameMap, Names};
use crate::base::source::Span;
use crate::base::watcher::Watcher;

/// In bytes, the longest `v[...]` to try a shortcut on. A failed try repeats at each nested `v[`.
const LONGEST_SHORTCUT: u32 = 200;

/// What lasts from one REPL entry to the next.
pub struct State {
    pub globals: NameMap<Option<Value>>,
    tools: BuiltinState,
}

impl State {
    pub fn new(seed: Option<u64>) -> Self {
        Self { globals: NameMap::default(), tools: BuiltinState::new(seed) }
    }
}

/// How a statement ends.
enum Flow {
    Next,
    Break,
    Continue,
    /// The value waits in `Interpreter::returned`.
    Return(Span),
}

/// Rust compiles this for both values of `IS_WATCHED`, so a run with no trace pays nothing for it.
pub struct Interpreter<'a, 'h, const IS_WATCHED: bool = false> {
    watcher: Option<Watcher<'a>>,
    names: &'a Names,
    state: &'a mut State,
    /// The locals of all calls in progress. The innermost call's locals start at `frame`.
    stack: Vec<Option<Value>>,
    frame: usize,
    returned: Option<Value>,
    meter: Meter,
    host: &'a mut Host<'h>,
}

impl<'a, 'h> Interpreter<'a, 'h> {
    pub fn new(names: &'a Names, state: &'a mut State, host: &'a mut Host<'h>) -> Self {
        state.globals.cover(names);
        for (name, value) in builtins::predefined() {
            if let Some(name) = names.find(name) {
                state.globals[name].get_or_insert(value);
            }
        }
        let meter = host.start_meter();
        Self {
            watcher: None,
            names,
            state,
            stack: Vec::new(),
            frame: 0,
            returned: None,
            meter,
            host,
        }
    }

    pub fn watched_by(self, watcher: Watcher<'a>) -> Interpreter<'a, 'h, true> {
        let Self { names, state, stack, frame, returned, meter, host, .. } = self;
        Interpreter { watcher: Some(watcher), names, state, stack, frame, returned, meter, host }
    }
}

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    /// Gives the exit status, if the program returns.
    pub fn run(&mut self, checked: Checked) -> Result<Option<u8>, Fault> {
        let program = checked.program();
        if let Flow::Return(span) = self.inner_block(&program.stmts)? {
            let status = self.returned.take().unwrap_or(Value::Int(0));
            let not_integer = || status.is_not("an integer", "the exit status", span);
            return Ok(Some(status.integer().ok_or_else(not_integer)? as u8));
        }
        if let Some(expr) = &program.shown
            && let Some(value) = self.eval_or_nothing(expr)?
        {
            builtins::print(&value, expr.span, self.host, &self.meter)?;
        }
        Ok(None)
    }

    /// Inlined into each loop, as `exec` is, so that the commonest statements cost no Rust call.
    #[inline(always)]
    fn block(&mut self, stmts: &[Stmt]) -> Result<Flow, Fault> {
        for stmt in stmts {
            match self.exec(stmt)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn inner_block(&mut self, stmts: &[Stmt]) -> Result<Flow, Fault> {
        self.block(stmts)
    }

    #[inline(always)]
    fn exec(&mut self, stmt: &Stmt) -> Result<Flow, Fault> {
        match &stmt.kind {
            StmtKind::Assign(assign) => {
                if self.quick_assign(assign).is_none() {
                    self.assign(assign)?;
                }
                self.tell_of_assignment(&assign.target, stmt.span)?;
            }
            StmtKind::Expr(expr) => {
                self.eval_or_nothing(expr)?;
                self.tell_of_statement(expr.span)?;
            }
            StmtKind::Func(name, function) => {
                *self.slot(name) = Some(Value::Function(function.clone()));
                self.tell_of_assignment(name, name.ident.span)?;
            }
            StmtKind::Block(stmts) => return self.inner_block(stmts),
            StmtKind::If(it) => {
                let branch =
                    if self.holds(&it.condition)? { Some(&it.then) } else { it.otherwise.as_ref() };
                return branch.map_or(Ok(Flow::Next), |branch| self.inner_block(branch.as_list()));
            }
            StmtKind::For(it) => return self.count(it, stmt.span),
            StmtKind::Loop(body) => return self.repeat(body, stmt.span),
            StmtKind::Break => return self.tell_of_statement(stmt.span).map(|()| Flow::Break),
            StmtKind::Continue => {
                return self.tell_of_statement(stmt.span).map(|()| Flow::Continue);
            }
            StmtKind::Return(value) => {
                self.returned = value.as_ref().map_or(Ok(None), |it| self.eval_or_nothing(it))?;
                return Ok(Flow::Return(value.as_ref().map_or(stmt.span, |value| value.span)));
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn repeat(&mut self, body: &Stmt, span: Span) -> Result<Flow, Fault> {
        loop {
            if let Some(flow) = self.iterate(body, span)? {
                return Ok(flow);
            }
        }
    }

    #[inline(never)]
    fn count(&mut self, For { counter, range, body }: &For, span: Span) -> Result<Flow, Fault> {
        let numbers = match self.eval(range)? {
            Value::Range(numbers) => numbers,
            other => {
                return Err(other.is_not(
                    "a range, such as `1:10`",
                    "what `for` runs over",
                    range.span,
                ));
            }
        };
        for number in numbers.first..=numbers.last {
            *self.slot(counter) = Some(Value::Int(number));
            self.tell_of_assignment(counter, counter.ident.span)?;
            if let Some(flow) = self.iterate(body, span)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Runs a loop's body once. Gives how the loop ends, if it does.
    #[inline(always)]
    fn iterate(&mut self, body: &Stmt, span: Span) -> Result<Option<Flow>, Fault> {
        self.meter.step(span)?;
        Ok(match self.block(body.as_list())? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            flow @ Flow::Return(_) => Some(flow),
        })
    }

    #[inline(always)]
    fn holds(&mut self, condition: &Expr) -> Result<bool, Fault> {
        let holds = self.quick_condition(condition).map_or_else(|| self.truth(condition), Ok)?;
        self.tell_of_branch(condition, holds)?;
        Ok(holds)
    }

    #[inline(never)]
    fn truth(&mut self, condition: &Expr) -> Result<bool, Fault> {
        let value = self.eval(condition)?;
        value.truth().ok_or_else(|| not_a_condition(&value, condition.span))
    }

    #[inline(never)]
    fn assign(&mut self, assign: &Assign) -> Result<(), Fault> {
        let Assign { target, target_span, op_span, .. } = assign;
        if let ExprKind::Matrix(rows) = &assign.value.kind
            && assign.op.is_none()
            && assign.subscripts.is_none()
            && append::extends(rows, target)
        {
            let values = self.items(rows, assign.value.span)?;
            return append::assign(self.slot(target), rows, values, assign.value.span);
        }
        let picks = assign.subscripts.as_ref().map(|it| self.picks(it)).transpose()?;
        let mut value = self.eval(&assign.value)?;
        if let Some(op) = assign.op {
            let mut old = self.read(target, Use::Read)?;
            if let Some(picks) = &picks {
                old = index::select(&old, target.ident.span, picks)?;
            }
            let site = Site { left: *target_span, operator: *op_span, right: assign.value.span };
            value = operators::binary(Op::Arithmetic(op), &old, &value, site, &self.meter)?;
        }
        match (picks, self.slot(target)) {
            (None, slot) => *slot = Some(value),
            (Some(picks), Some(grid)) => index::store(grid, &picks, &value, assign)?,
            (Some(_), None) => return Err(self.no_value(target, Use::Read)),
        }
        Ok(())
    }

    #[inline]
    fn eval(&mut self, expr: &Expr) -> Result<Value, Fault> {
        match &expr.kind {
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
            ExprKind::Int(number) => Ok(Value::Int(*number)),
            ExprKind::Double(number) => Ok(Value::Double(*number)),
            ExprKind::Bool(truth) => Ok(Value::Bool(*truth)),
            ExprKind::String(text) => Ok(Value::String(text.clone())),
            ExprKind::Variable(variable) => self.read(variable, Use::Read),
            ExprKind::Binop(binop) => self.binop(binop),
            ExprKind::Unop(op, operand) => {
                operators::unary(*op, &self.eval(operand)?, operand.span, expr.span)
            }
            ExprKind::Index(indexed, subscripts) => self.index(indexed, subscripts, expr.span),
            ExprKind::Matrix(rows) => self.matrix(rows, expr.span),
            ExprKind::Call(function, args) => self
                .call(function, args, expr.span)?
                .ok_or_else(|| self.gave_nothing(function, expr.span)),
        }
    }

    /// Like `eval`, but a call may give no value, as in the statement `print(x);`.
    #[inline(never)]
    fn eval_or_nothing(&mut self, expr: &Expr) -> Result<Option<Value>, Fault> {
        match &expr.kind {
            ExprKind::Call(function, args) => self.call(function, args, expr.span),
            _ => self.eval(expr).map(Some),
        }
    }

    #[inline(never)]
    fn binop(&mut self, Binop { left, op, op_span, right }: &Binop) -> Result<Value, Fault> {
        let first = self.eval(left)?;
        if let (Op::And, Value::Bool(false)) | (Op::Or, Value::Bool(true)) = (op, &first) {
            return Ok(first);
        }
        let site = Site { left: left.span, operator: *op_span, right: right.span };
        operators::binary(*op, &first, &self.eval(right)?, site, &self.meter)
    }

    #[inline(never)]
    fn index(
        &mut self,
        indexed: &Expr,
        subscripts: &Subscripts,
        span: Span,
    ) -> Result<Value, Fault> {
        if span.end - span.start <= LONGEST_SHORTCUT
            && let Some(cell) = self.quick_cell(indexed, subscripts)
        {
            return Ok(Value::Double(cell));
        }
        index::select(&self.eval(indexed)?, indexed.span, &self.picks(subscripts)?)
    }

    fn picks(&mut self, Subscripts { first, second }: &Subscripts) -> Result<Picks, Fault> {
        let mut pick = |subscript: &Subscript| match subscript {
            Subscript::All(span) => Ok(Pick::all(*span)),
            Subscript::Expr(expr) => Pick::of(self.eval(expr)?, expr.span),
        };
        Ok(Picks { first: pick(first)?, second: second.as_ref().map(pick).transpose()? })
    }

    #[inline(never)]
    fn matrix(&mut self, rows: &[Vec<Expr>], span: Span) -> Result<Value, Fault> {
        join::join(rows, &self.items(rows, span)?, span)
    }

    fn items(&mut self, rows: &[Vec<Expr>], span: Span) -> Result<Vec<Value>, Fault> {
        self.meter.poll(span)?;
        rows.iter().flatten().map(|item| self.eval(item)).collect()
    }

    #[inline(always)]
    fn slot(&mut self, variable: &Variable) -> &mut Option<Value> {
        match variable.scope {
            Scope::Unresolved => unreachable!("`check` resolves every variable"),
            Scope::Global => &mut self.state.globals[variable.ident.name],
            Scope::Local(place) => &mut self.stack[self.frame + place as usize],
        }
    }

    #[inline(always)]
    fn value_of(&self, variable: &Variable) -> Option<&Value> {
        match variable.scope {
            Scope::Local(place) => self.stack[self.frame + place as usize].as_ref(),
            Scope::Global | Scope::Unresolved => self.state.globals[variable.ident.name].as_ref(),
        }
    }

    #[inline(always)]
    fn read(&self, variable: &Variable, how: Use) -> Result<Value, Fault> {
        self.value_of(variable).cloned().ok_or_else(|| self.no_value(variable, how))
    }
}
