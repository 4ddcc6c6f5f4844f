//! The tree-walking interpreter.
//!
//! All variables live on one stack. A function's frame starts at its arguments, and each `let`
//! pushes onto it. A `fn` runs in the enclosing function's frame, and so sees its variables.

mod comprehension;
mod result;
mod steps;

use std::iter;

use super::ast::{
    Binding, Binop, Call, Callee, Combinator, Expr, ExprKind, FunArg, FunArgKind, Function, If, Op,
    Traversal, Variable,
};
use super::check::Checked;
use super::edition::Edition;
use super::value::{Array, Value};
use super::{builtins, codes};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::memory::max_variables;
use crate::base::names::Names;
use crate::base::source::Span;
use crate::base::watcher::Watcher;

/// The most values that the stack may hold, which is 256 MiB.
const MAX_STACK: usize = 16 << 20;

/// Where the running function's variables start on the stack.
type Frame = usize;

/// How a function's body ends.
enum BodyResult<'a> {
    Value(Value),
    /// A call in tail position. The callee's arguments have replaced the caller's variables.
    TailCall(&'a Function, Span),
}

/// Rust compiles this for both values of `IS_WATCHED`, so a run with no trace pays nothing for it.
pub struct Interpreter<'a, 'h, const IS_WATCHED: bool = false> {
    watcher: Option<Watcher<'a>>,
    edition: Edition,
    functions: &'a [Function],
    names: &'a Names,
    pub stack: Vec<Value>,
    meter: Meter,
    host: &'a mut Host<'h>,
}

impl<'a, 'h> Interpreter<'a, 'h> {
    pub fn new(
        edition: Edition,
        checked: &Checked<'a>,
        names: &'a Names,
        stack: Vec<Value>,
        host: &'a mut Host<'h>,
    ) -> Self {
        Self {
            watcher: None,
            edition,
            functions: checked.functions(),
            names,
            stack,
            meter: host.start_meter(),
            host,
        }
    }

    pub fn watched_by(self, watcher: Watcher<'a>) -> Interpreter<'a, 'h, true> {
        let Self { edition, functions, names, stack, meter, host, .. } = self;
        Interpreter { watcher: Some(watcher), edition, functions, names, stack, meter, host }
    }
}

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    /// Runs a function whose arguments are on the stack from `frame` up, and then each function
    /// that takes its place by a tail call.
    #[inline(always)]
    pub fn run(
        &mut self,
        mut function: &'a Function,
        frame: Frame,
        mut site: Option<Span>,
    ) -> Result<Value, Fault> {
        loop {
            let scope = self.tell_of_call(function, frame, site)?;
            match self.eval_last(&function.body, frame) {
                Ok(BodyResult::Value(value)) => {
                    self.tell_of_result(function, &value)?;
                    self.close_block(scope);
                    self.stack.truncate(frame);
                    return Ok(value);
                }
                Ok(BodyResult::TailCall(next, span)) => {
                    self.close_block(scope);
                    (function, site) = (next, Some(span));
                }
                Err(fault) => {
                    return Err(
                        fault.leaving(self.names.shared_text(function.header.ident.name), site)
                    );
                }
            }
        }
    }

    /// Evaluates an expression in tail position. A call there is left for `run` to make.
    #[inline(always)]
    fn eval_last(&mut self, mut expr: &'a Expr, frame: Frame) -> Result<BodyResult<'a>, Fault> {
        loop {
            expr = match &expr.kind {
                ExprKind::If(branches) => self.choose(branches, frame)?,
                ExprKind::Let(bindings, body) => self.bind(bindings, frame).map(|_| body)?,
                ExprKind::Binop(binop) if matches!(binop.op, Op::And | Op::Or) => {
                    match self.basic(&binop.left, frame)? {
                        left if binop.op.is_decided_by(left) => {
                            return Ok(BodyResult::Value(Value::from(left)));
                        }
                        _ => &binop.right,
                    }
                }
                ExprKind::Call(call) if let Callee::Function(index) = call.callee => {
                    let arguments = self.push_arguments(call, frame)?;
                    self.stack.drain(frame..arguments);
                    self.meter.step(expr.span)?;
                    return Ok(BodyResult::TailCall(&self.functions[index], expr.span));
                }
                _ => return self.eval(expr, frame).map(BodyResult::Value),
            };
        }
    }

    #[inline(always)]
    pub fn eval(&mut self, expr: &'a Expr, frame: Frame) -> Result<Value, Fault> {
        match &expr.kind {
            ExprKind::Literal(_, bits) => Ok(Value::from(*bits)),
            ExprKind::Variable(variable) => Ok(self.variable(variable, frame).clone()),
            ExprKind::Binop(binop) => self.binop(binop, frame).map(Value::from),
            _ => self.compound(expr, frame),
        }
    }

    #[inline(never)]
    fn compound(&mut self, expr: &'a Expr, frame: Frame) -> Result<Value, Fault> {
        match &expr.kind {
            ExprKind::Index(array, index) => self.index(array, index, frame),
            ExprKind::Not(operand) => Ok(Value::from(1 - self.basic(operand, frame)?)),
            ExprKind::Negate(operand) => {
                Ok(Value::from(self.basic(operand, frame)?.wrapping_neg()))
            }
            ExprKind::Call(call) => {
                let arguments = self.push_arguments(call, frame)?;
                self.call(call.callee, arguments, expr.span)
            }
            ExprKind::If(branches) => {
                let branch = self.choose(branches, frame)?;
                self.eval(branch, frame)
            }
            ExprKind::Let(bindings, body) => {
                let height = self.stack.len();
                let scope = self.bind(bindings, frame)?;
                let value = self.eval(body, frame)?;
                self.stack.truncate(height);
                self.close_block(scope);
                Ok(value)
            }
            ExprKind::Traversal(traversal) => self.traverse(traversal, expr.span, frame),
            _ => self.array_or_io(expr, frame),
        }
    }

    /// Kept out of `compound`, so that these large locals do not deepen Rust's stack at every call.
    #[inline(never)]
    fn array_or_io(&mut self, expr: &'a Expr, frame: Frame) -> Result<Value, Fault> {
        let span = expr.span;
        self.meter.poll(span)?;
        match &expr.kind {
            ExprKind::String(text) => {
                let characters = text.chars().map(|it| Ok(Value::from(it as i32)));
                Array::collect(text.len(), span, characters)
            }
            ExprKind::Array(items) => {
                Array::collect(items.len(), span, items.iter().map(|item| self.eval(item, frame)))
            }
            ExprKind::Iota(size) => {
                let size = self.size(size, frame)?;
                Array::collect(size, span, (0..size as i32).map(|it| Ok(Value::from(it))))
            }
            ExprKind::Replicate(size, item) => {
                let (size, item) = (self.size(size, frame)?, self.eval(item, frame)?);
                Array::collect(size, span, iter::repeat_n(item, size).map(Ok))
            }
            ExprKind::Comprehension(it) => self.comprehension(it, span, frame),
            ExprKind::Read(typ) => builtins::read(typ.basic, self.edition, span, self.host),
            ExprKind::Write(value, typ) => {
                let value = self.eval(value, frame)?;
                let typ = typ.expect("`check` has found the type");
                builtins::write(&value, typ, self.edition, span, self.host).map(|()| value)
            }
            _ => unreachable!("`eval` and `compound` take the other kinds"),
        }
    }

    #[inline(always)]
    fn basic(&mut self, expr: &'a Expr, frame: Frame) -> Result<i32, Fault> {
        match &expr.kind {
            ExprKind::Literal(_, bits) => Ok(*bits),
            ExprKind::Variable(variable) => Ok(self.variable(variable, frame).basic()),
            ExprKind::Binop(binop) => self.binop(binop, frame),
            _ => Ok(self.compound(expr, frame)?.basic()),
        }
    }

    #[inline(always)]
    fn variable(&self, variable: &Variable, frame: Frame) -> &Value {
        &self.stack[frame + variable.place.index()]
    }

    #[inline(never)]
    fn binop(&mut self, binop: &'a Binop, frame: Frame) -> Result<i32, Fault> {
        let left = self.basic(&binop.left, frame)?;
        if binop.op.is_decided_by(left) {
            return Ok(left);
        }
        let result = binop.op.apply(left, self.basic(&binop.right, frame)?);
        result.ok_or_else(|| Fault::division_by_zero(binop.op_span, binop.right.span))
    }

    #[inline(always)]
    fn choose(&mut self, branches: &'a If, frame: Frame) -> Result<&'a Expr, Fault> {
        let holds = self.basic(&branches.condition, frame)? != 0;
        Ok(if holds { &branches.then } else { &branches.otherwise })
    }

    /// Pushes each binding's value. Gives the height that `close_block` takes to end their scope.
    pub fn bind(&mut self, bindings: &'a [Binding], frame: Frame) -> Result<usize, Fault> {
        let scope = self.open_block();
        for binding in bindings {
            let value = self.eval(&binding.value, frame)?;
            self.tell_of_binding(binding, &value)?;
            self.stack.push(value);
        }
        Ok(scope)
    }

    fn index(&mut self, array: &Variable, expr: &'a Expr, frame: Frame) -> Result<Value, Fault> {
        let index = self.basic(expr, frame)?;
        let items = self.variable(array, frame).array();
        let item = usize::try_from(index).ok().and_then(|index| items.get(index));
        item.ok_or_else(|| out_of_bounds(index, expr.span, items.len(), array.ident.span))
    }

    fn size(&mut self, expr: &'a Expr, frame: Frame) -> Result<usize, Fault> {
        let size = self.basic(expr, frame)?;
        usize::try_from(size).map_err(|_| {
            let message = format!("an array cannot have the negative size {size}");
            Diagnostic::error(codes::INVALID_SIZE, message).at(expr.span).into()
        })
    }

    /// Gives the first argument's position on the stack, which is where the callee's frame starts.
    #[inline(always)]
    fn push_arguments(&mut self, call: &'a Call, frame: Frame) -> Result<Frame, Fault> {
        let start = self.stack.len();
        for arg in &call.args {
            let value = self.eval(arg, frame)?;
            self.stack.push(value);
        }
        Ok(start)
    }

    #[inline(never)]
    fn call(&mut self, callee: Callee, arguments: Frame, span: Span) -> Result<Value, Fault> {
        match callee {
            Callee::Function(_) if self.stack.len() > max_variables(MAX_STACK) => {
                Err(self.meter.stack_full(span))
            }
            Callee::Function(index) => {
                self.meter.enter_call(span)?;
                let result = self.run(&self.functions[index], arguments, Some(span));
                self.meter.leave_call();
                result
            }
            Callee::Builtin(builtin) => builtin.call(self.stack.swap_remove(arguments), span),
            Callee::Unresolved => unreachable!("`check` refuses an undefined function"),
        }
    }

    #[inline(never)]
    fn traverse(&mut self, it: &'a Traversal, span: Span, frame: Frame) -> Result<Value, Fault> {
        let array = self.eval(&it.array, frame)?;
        let (length, mut items) = (array.array().len(), array.array().items());
        let Some(neutral) = &it.neutral else {
            let mut apply = |item| self.apply(it, [item], frame);
            if it.combinator == Combinator::Map {
                return Array::collect(length, span, items.map(apply));
            }
            let keep =
                |item: Value| apply(item.clone()).map(|it| (it.basic() != 0).then_some(item));
            return Array::collect(length, span, items.map(keep).filter_map(Result::transpose));
        };
        let mut total = self.eval(neutral, frame)?;
        let first = (self.edition == Edition::Of2014).then(|| Ok(total.clone()));
        let mut fold = |total, item| self.apply(it, [total, item], frame);
        if it.combinator == Combinator::Reduce {
            return items.try_fold(total, fold);
        }
        let totals =
            items.map(|item| fold(total.clone(), item).inspect(|next| total = next.clone()));
        Array::collect(length + usize::from(first.is_some()), span, first.into_iter().chain(totals))
    }

    /// Calls the traversal's function once, which counts as one step towards the step limit.
    #[inline(always)]
    fn apply<const N: usize>(
        &mut self,
        traversal: &'a Traversal,
        arguments: [Value; N],
        frame: Frame,
    ) -> Result<Value, Fault> {
        let (height, &FunArg { ref kind, span }) = (self.stack.len(), &traversal.function);
        let scope = self.tell_of_turn(traversal, &arguments)?;
        if !matches!(kind, FunArgKind::Named(_, Callee::Function(_))) {
            self.meter.step(span)?;
        }
        let value = match kind {
            FunArgKind::Operator(op) => {
                let result = op.apply(arguments[0].basic(), arguments[N - 1].basic());
                result.map(Value::from).ok_or_else(|| Fault::division_by_zero(span, span))
            }
            FunArgKind::Named(_, callee) => {
                self.stack.extend(arguments);
                self.call(*callee, height, span)
            }
            FunArgKind::Lambda(lambda) => {
                self.stack.extend(arguments);
                let value = self.eval(&lambda.body, frame);
                self.stack.truncate(height);
                value
            }
        }?;
        self.close_block(scope);
        Ok(value)
    }
}

impl Op {
    #[inline(always)]
    fn is_decided_by(self, left: i32) -> bool {
        matches!((self, left), (Op::And, 0) | (Op::Or, 1))
    }

    /// None for a division by zero.
    #[inline(always)]
    fn apply(self, a: i32, b: i32) -> Option<i32> {
        Some(match self {
            Op::Plus => a.wrapping_add(b),
            Op::Minus => a.wrapping_sub(b),
            Op::Times => a.wrapping_mul(b),
            Op::Divide => (b != 0).then(|| a.wrapping_div(b))?,
            Op::Equal => (a == b).into(),
            Op::Less => (a < b).into(),
            Op::Greater => (a > b).into(),
            Op::And => a & b,
            Op::Or => a | b,
        })
    }
}

#[cold]
fn out_of_bounds(index: i32, index_span: Span, length: usize, array_span: Span) -> Fault {
    let message = format!("index {index} is out of bounds for an array of length {length}");
    let indices = match length {
        0 => "this is empty".to_owned(),
        _ => format!("its indices run from 0 to {}", length - 1),
    };
    Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message)
        .label(index_span, format!("this is {index}"))
        .label(array_span, indices)
        .into()
}
