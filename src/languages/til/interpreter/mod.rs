//! The tree-walking interpreter. Its environment is a stack of the variables in scope: a
//! declaration pushes a variable, and the end of a block pops the block's variables.

mod shortcuts;
mod steps;

use super::ast::{Binop, Call, Declaration, Expr, ExprKind, For, Op, Stat, StatKind, Variable};
use super::builtins::{self, Builtin};
use super::check::Checked;
use super::edition::Edition;
use super::value::{Type, Value};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::names::Names;
use crate::base::operators::{Arithmetic, Rounding};
use crate::base::source::Span;
use crate::base::watcher::Watcher;
use crate::base::{controls, errors};

// `repr(C)` keeps the fields in this order. In the order that Rust would choose, a new binding is
// copied in overlapping pieces, which stalls the processor.
#[repr(C)]
pub struct Binding {
    pub declaration: Declaration,
    pub value: Option<Value>,
}

/// Rust compiles this for both values of `IS_WATCHED`, so a run with no trace pays nothing for it.
pub struct Interpreter<'a, 'h, const IS_WATCHED: bool = false> {
    watcher: Option<Watcher<'a>>,
    edition: Edition,
    names: &'a Names,
    env: &'a mut Vec<Binding>,
    meter: Meter,
    host: &'a mut Host<'h>,
}

impl<'a, 'h> Interpreter<'a, 'h> {
    pub fn new(
        edition: Edition,
        names: &'a Names,
        env: &'a mut Vec<Binding>,
        host: &'a mut Host<'h>,
    ) -> Self {
        Self { watcher: None, edition, names, env, meter: host.start_meter(), host }
    }

    pub fn watched_by(self, watcher: Watcher<'a>) -> Interpreter<'a, 'h, true> {
        let Self { edition, names, env, meter, host, .. } = self;
        Interpreter { watcher: Some(watcher), edition, names, env, meter, host }
    }
}

impl<'a, const IS_WATCHED: bool> Interpreter<'a, '_, IS_WATCHED> {
    /// Gives the value of the expression that ends a REPL entry, if there is such a value.
    pub fn run(&mut self, checked: Checked) -> Result<Option<Value>, Fault> {
        let program = checked.program();
        for stat in &program.stats {
            let height = self.env.len();
            // The REPL goes on after an error, so drop the variables of the interrupted blocks.
            self.exec(stat).inspect_err(|_| self.env.truncate(height))?;
        }
        match &program.shown {
            Some(Expr { kind: ExprKind::Call(call), span }) => self.call(call, *span),
            Some(expr) => self.eval(expr).map(Some),
            None => Ok(None),
        }
    }

    #[inline(always)]
    fn block(&mut self, stats: &[Stat]) -> Result<(), Fault> {
        let (height, scope) = (self.env.len(), self.open_block());
        for stat in stats {
            self.exec(stat)?;
        }
        self.env.truncate(height);
        self.close_block(scope);
        Ok(())
    }

    /// Inlined into each loop, so that the commonest statements cost no Rust call.
    #[inline(always)]
    fn exec(&mut self, stat: &Stat) -> Result<(), Fault> {
        match &stat.kind {
            &StatKind::Declare(declaration) => self.declare(declaration)?,
            StatKind::Assign { target, value } => self.assignment(target, value)?,
            StatKind::Read(target) => self.read_into(target, stat.span)?,
            StatKind::Call(call) => {
                self.tell_of_call(stat.span)?;
                self.call(call, stat.span)?;
            }
            StatKind::Block(stats) => self.inner_block(stats)?,
            StatKind::If { condition, then, otherwise } => {
                if self.holds(condition)? {
                    self.branch(then)?;
                } else if let Some(otherwise) = otherwise {
                    self.branch(otherwise)?;
                }
            }
            StatKind::While { condition, body } => self.repeat(condition, body, stat.span)?,
            StatKind::For(parts) => self.count(parts, stat.span)?,
        }
        Ok(())
    }

    /// Most branches are a single assignment, so that case is inlined.
    #[inline(always)]
    fn branch(&mut self, stats: &[Stat]) -> Result<(), Fault> {
        match stats {
            [Stat { kind: StatKind::Assign { target, value }, .. }] => {
                self.assignment(target, value)
            }
            _ => self.inner_block(stats),
        }
    }

    #[inline(never)]
    fn inner_block(&mut self, stats: &[Stat]) -> Result<(), Fault> {
        self.block(stats)
    }

    #[inline(always)]
    fn declare(&mut self, declaration: Declaration) -> Result<(), Fault> {
        self.env.push(Binding { declaration, value: None });
        self.tell_of_declaration(declaration)
    }

    #[inline(always)]
    fn assignment(&mut self, target: &Variable, expr: &Expr) -> Result<(), Fault> {
        if self.quick_assign(target, expr).is_none() {
            self.evaluate_into(target, expr)?;
        }
        self.tell_of_assignment(target)
    }

    #[inline(never)]
    fn evaluate_into(&mut self, target: &Variable, expr: &Expr) -> Result<(), Fault> {
        let value = self.eval(expr)?;
        self.assign(target, value, expr.span)
    }

    #[inline(never)]
    fn read_into(&mut self, target: &Variable, span: Span) -> Result<(), Fault> {
        let declared = self.env[target.place.index()].declaration.typ;
        let value = builtins::read_value(declared, span, self.host)?;
        self.assign(target, value, span)?;
        self.tell_of_assignment(target)
    }

    #[inline(never)]
    fn repeat(&mut self, condition: &Expr, body: &[Stat], span: Span) -> Result<(), Fault> {
        while self.holds(condition)? {
            self.meter.step(span)?;
            self.block(body)?;
        }
        Ok(())
    }

    /// Runs as `x := start; while x <= bound do body x := x + 1; end`, evaluating `bound` once.
    #[inline(never)]
    fn count(&mut self, parts: &For, span: Span) -> Result<(), Fault> {
        let For { counter, start, bound, body } = parts;
        let mut current = integer(self.eval(start)?, start.span)?;
        let (height, scope) = (self.env.len(), self.open_block());
        if counter.place.index() == height {
            self.declare(Declaration { ident: counter.ident, typ: None })?;
        }
        self.assign(counter, Value::Int(current), start.span)?;
        let last = integer(self.eval(bound)?, bound.span)?;
        while current <= last {
            self.meter.step(span)?;
            self.tell_of_assignment(counter)?;
            self.block(body)?;
            let Some(Value::Int(number)) = &mut self.env[counter.place.index()].value else {
                return Err(not_countable(self.read(counter)?.typ(), counter.ident.span));
            };
            let Some(next) = number.checked_add(1) else { break };
            (*number, current) = (next, next);
        }
        self.tell_of_assignment(counter)?;
        self.env.truncate(height);
        self.close_block(scope);
        Ok(())
    }

    #[inline(always)]
    fn holds(&mut self, condition: &Expr) -> Result<bool, Fault> {
        let holds = self.quick_condition(condition).map_or_else(|| self.truth(condition), Ok)?;
        self.tell_of_branch(condition, holds)?;
        Ok(holds)
    }

    #[inline(never)]
    fn truth(&mut self, condition: &Expr) -> Result<bool, Fault> {
        match self.eval(condition)? {
            Value::True => Ok(true),
            Value::False => Ok(false),
            Value::Int(number) if self.edition == Edition::Txl => Ok(number != 0),
            other => Err(not_a_condition(other.typ(), condition.span)),
        }
    }

    #[inline(always)]
    fn eval(&mut self, expr: &Expr) -> Result<Value, Fault> {
        match &expr.kind {
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
            ExprKind::Bool(truth) => Ok(Value::from(*truth)),
            ExprKind::Int(number) => Ok(Value::Int(*number)),
            ExprKind::String(text) => Value::string(&[text], expr.span),
            ExprKind::Variable(variable) => self.read(variable),
            ExprKind::Binop(binop) => self.binop(binop),
            ExprKind::Call(call) => {
                Ok(self.call(call, expr.span)?.expect("`check` refuses a call with no value"))
            }
        }
    }

    /// Both operands are always evaluated, even those of `&` and `|`.
    #[inline(never)]
    fn binop(&mut self, binop: &Binop) -> Result<Value, Fault> {
        use Value::{False, Int, String, True};
        let (left, right) = (self.eval(&binop.left)?, self.eval(&binop.right)?);
        Ok(match (binop.op, &left, &right) {
            (Op::Arithmetic(op), &Int(a), &Int(b)) => match op.checked(a, b, Rounding::Truncate) {
                Some(result) => Int(result),
                None => return Err(op.fault(a, b, binop.op_span, binop.right.span)),
            },
            (Op::Arithmetic(Arithmetic::Add), String(a), String(b)) => {
                self.meter.poll(binop.op_span)?;
                Value::string(&[&a.text, &b.text], binop.op_span)?
            }
            (Op::Compare(op), Int(a), Int(b)) => op.holds(a, b).into(),
            (Op::Compare(op), False | True, False | True) if op.is_equality() => {
                op.holds(left.is_true(), right.is_true()).into()
            }
            (Op::Compare(op), String(a), String(b)) if op.is_equality() => {
                op.holds(&a.text, &b.text).into()
            }
            (Op::And, False | True, False | True) => (left.is_true() & right.is_true()).into(),
            (Op::Or, False | True, False | True) => (left.is_true() | right.is_true()).into(),
            _ => return Err(invalid_operands(binop, left.typ(), right.typ())),
        })
    }

    #[inline(never)]
    fn call(&mut self, call: &Call, span: Span) -> Result<Option<Value>, Fault> {
        let argument = call.args.first().map(|arg| self.eval(arg)).transpose()?;
        let builtin = call.builtin.expect("`check` refuses an undefined function");
        let argument_span = call.args.first().map_or(span, |arg| arg.span);
        let result = builtin.call(argument, argument_span, span, self.host)?;
        if builtin == Builtin::Write && self.edition == Edition::Txl {
            self.host.write_line("", span)?;
        }
        Ok(result)
    }

    #[inline(always)]
    fn read(&self, variable: &Variable) -> Result<Value, Fault> {
        self.env[variable.place.index()].value.clone().ok_or_else(|| self.undefined(variable))
    }

    #[inline(always)]
    fn assign(&mut self, target: &Variable, value: Value, span: Span) -> Result<(), Fault> {
        let binding = &mut self.env[target.place.index()];
        if let Some(typ) = binding.declaration.typ.filter(|&typ| typ != value.typ()) {
            return Err(self.mismatch(target, typ, value.typ(), span));
        }
        binding.value = Some(value);
        Ok(())
    }

    #[cold]
    fn undefined(&self, Variable { ident, place }: &Variable) -> Fault {
        errors::used_before_defined(self.names.text(ident.name), ident.span)
            .label(self.env[place.index()].declaration.ident.span, "declared here, with no value")
            .help("assign to it with `:=` first")
            .into()
    }

    #[cold]
    fn mismatch(&self, target: &Variable, wanted: Type, found: Type, span: Span) -> Fault {
        let (name, wanted, found) =
            (self.names.quoted(target.ident.name), wanted.name(), found.noun());
        let message = format!("cannot assign {found} to {name}, which is `{wanted}`");
        Diagnostic::error(codes::TYPE_MISMATCH, message)
            .label(span, format!("this is {found}"))
            .label(
                self.env[target.place.index()].declaration.ident.span,
                format!("declared `{wanted}` here"),
            )
            .into()
    }
}

#[inline]
fn integer(value: Value, span: Span) -> Result<i64, Fault> {
    if let Value::Int(number) = value { Ok(number) } else { Err(not_countable(value.typ(), span)) }
}

#[cold]
fn not_a_condition(found: Type, span: Span) -> Fault {
    let error = errors::invalid_condition(span, found.noun());
    match found {
        Type::Int => error
            .note(format!(
                "with {}, an integer is a condition, true unless 0",
                controls::edition("txl")
            ))
            .help("compare it with something, as in `x != 0`"),
        _ => error.help("compare it with something, as in `s != \"\"`"),
    }
    .into()
}

#[cold]
fn not_countable(found: Type, span: Span) -> Fault {
    let message = format!("`for` counts in integers, but this is {}", found.noun());
    Diagnostic::error(codes::TYPE_MISMATCH, message).at(span).into()
}

#[cold]
fn invalid_operands(binop: &Binop, left: Type, right: Type) -> Fault {
    let operands = [(binop.left.span, left), (binop.right.span, right)];
    let operands = operands.map(|(span, typ)| (span, typ.noun().to_owned()));
    let mixes = [left, right].contains(&Type::Int) && [left, right].contains(&Type::String);
    errors::invalid_operands(binop.op.symbol(), binop.op_span, &operands)
        .maybe_help(mixes.then_some("convert one of them with `int2string` or `string2int`"))
        .into()
}
