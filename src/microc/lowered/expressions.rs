//! Lowers expressions.

use std::collections::VecDeque;

use super::lowering::Lowering;
use super::tree::{Binary, Cell, Conditional, Expr, ExprKind, Place, Slot, Step, UnaryOp};
use crate::base::options::Overflow;
use crate::base::source::Span;
use crate::microc::ast;
use crate::microc::ast::{Callee, Op, Uop};
use crate::microc::check::errors::OperatorSite;
use crate::microc::features::Extension;
use crate::microc::syntax::builtins::{Builtin, Piece};
use crate::microc::syntax::value::{Type, Word};

pub fn constant<'a>(typ: Type, value: Word) -> Expr<'a> {
    Expr { kind: ExprKind::Constant(value), typ, is_harmless: true }
}

pub fn assign<'a>(place: Place<'a>, value: Expr<'a>) -> Expr<'a> {
    acting(value.typ, ExprKind::Assign(place, Box::new(value)))
}

/// Builds an expression that is not harmless: it has a side effect, or may fail.
fn acting(typ: Type, kind: ExprKind) -> Expr {
    Expr { kind, typ, is_harmless: false }
}

fn read(typ: Type, place: Place) -> Expr {
    Expr { is_harmless: matches!(place, Place::Variable(_)), kind: ExprKind::Read(place), typ }
}

fn binary<'a>(left: Expr<'a>, operator: OperatorSite, right: Expr<'a>) -> ExprKind<'a> {
    ExprKind::Binary(Box::new(Binary { left, operator, right }))
}

fn conditional<'a>(condition: Expr<'a>, then: Expr<'a>, otherwise: Expr<'a>) -> ExprKind<'a> {
    ExprKind::Conditional(Box::new(Conditional { condition, then, otherwise }))
}

fn local<'a>(slot: u32) -> Place<'a> {
    Place::Variable(Slot::Local(slot))
}

fn type_of(expr: &ast::Expr) -> Type {
    expr.typ.expect("every expression of a checked tree has a type")
}

/// Converts `value` to `typ` by C's rules. If `typ` is None, the value is unchanged.
fn converted(value: Expr, typ: Option<Type>, place: Span) -> Expr {
    let Some(typ) = typ.filter(|&it| it != value.typ) else { return value };
    if let Some(bits) = value.constant().and_then(|it| it.converted(value.typ, typ)) {
        return constant(typ, bits);
    }
    let (from, is_harmless) = (value.typ, value.is_harmless);
    let compared = |op, value| {
        binary(value, OperatorSite { op, sign: place, right: place }, constant(from, Word::ZERO))
    };
    let kind = match (from, typ) {
        (Type::Int, Type::Bool) => compared(Op::Neq, value),
        // Use `!(x == 0)`: a NaN must convert to true, but MicroC's `NaN != 0` is false.
        (_, Type::Bool) => {
            let is_zero = Expr { kind: compared(Op::Equal, value), typ, is_harmless };
            ExprKind::Unary(UnaryOp::Not, Box::new(is_zero))
        }
        (Type::Bool, Type::Int) => ExprKind::Unary(UnaryOp::BoolToInt, Box::new(value)),
        (_, Type::Float | Type::Single) => {
            let op = if typ == Type::Float { UnaryOp::IntToFloat } else { UnaryOp::IntToSingle };
            ExprKind::Unary(op, Box::new(converted(value, Some(Type::Int), place)))
        }
        _ => return acting(typ, ExprKind::Unary(UnaryOp::FloatToInt(place), Box::new(value))),
    };
    Expr { kind, typ, is_harmless }
}

/// Builds code that evaluates `first`, then fails with the run-time error for `expr`.
fn mistake<'a>(first: Vec<Expr<'a>>, expr: &'a ast::Expr) -> Expr<'a> {
    let failure = acting(Type::Int, ExprKind::Mistake(expr));
    acting(Type::Int, ExprKind::Sequence(first, Box::new(failure)))
}

impl<'a> Lowering<'a> {
    /// Lowers an expression whose value is not used, so that `x++` can be treated as `++x`.
    pub fn effect(&mut self, expr: &'a ast::Expr) -> Expr<'a> {
        let ast::ExprKind::Increment(increment) = &expr.kind else { return self.expr(expr) };
        self.update(&increment.target, increment.as_ref().into(), None, expr.span)
    }

    pub fn expr(&mut self, expr: &'a ast::Expr) -> Expr<'a> {
        converted(self.unconverted(expr), expr.converted, expr.span)
    }

    fn unconverted(&mut self, expr: &'a ast::Expr) -> Expr<'a> {
        let typ = type_of(expr);
        let is_harmless = self.effects.own(expr).is_harmless(self.overflow);
        let with_operands =
            |are_harmless, kind| Expr { kind, typ, is_harmless: is_harmless && are_harmless };
        match &expr.kind {
            ast::ExprKind::Literal(_, value) => constant(typ, *value),
            ast::ExprKind::Variable(_)
                if let Some(value) = self.slot_of(expr).and_then(|it| self.constant_in(it)) =>
            {
                constant(typ, value)
            }
            ast::ExprKind::Item(_) if expr.is_array() => {
                acting(typ, ExprKind::Row(self.cell(expr, &mut |this, index| this.expr(index))))
            }
            ast::ExprKind::Variable(_) | ast::ExprKind::Item(_) => match self.place(expr) {
                Some(place) => read(typ, place),
                None => mistake(Vec::new(), expr),
            },
            ast::ExprKind::Unop(_) if let Some(value) = expr.constant() => constant(typ, value),
            ast::ExprKind::Unop(unop) => {
                let op = match (unop.op, typ, self.overflow) {
                    (Uop::Plus | Uop::Cast(_), ..) => return self.expr(&unop.operand),
                    (Uop::Not, ..) => UnaryOp::Not,
                    (Uop::Neg, Type::Float | Type::Single, _) => UnaryOp::FloatNeg,
                    (Uop::Neg, _, Overflow::Wrap) => UnaryOp::Neg,
                    (Uop::Neg, _, Overflow::Fail) => UnaryOp::ExactNeg(expr.span),
                };
                let operand = Box::new(self.expr(&unop.operand));
                with_operands(operand.is_harmless, ExprKind::Unary(op, operand))
            }
            ast::ExprKind::Binop(binop) if let Some(division) = self.as_remainder(binop) => {
                let remainder = self.unconverted(division);
                let ExprKind::Binary(mut parts) = remainder.kind else {
                    unreachable!("it divides")
                };
                parts.operator.op = Op::Rem;
                Expr { kind: ExprKind::Binary(parts), ..remainder }
            }
            ast::ExprKind::Binop(binop) => {
                let (left, right) = (self.expr(&binop.left), self.expr(&binop.right));
                let are_harmless = left.is_harmless && right.is_harmless;
                let must_skip = binop.op.is_logical()
                    && !right.is_harmless
                    && self.program.features.has(Extension::ShortCircuit);
                let kind = match (must_skip, binop.op) {
                    (true, Op::And) => conditional(left, right, constant(typ, false.into())),
                    (true, _) => conditional(left, constant(typ, true.into()), right),
                    // In SysY `!=` is true for a NaN, so it becomes `!(a == b)`.
                    (false, Op::Neq) if left.typ == Type::Single => {
                        let equals = OperatorSite { op: Op::Equal, ..binop.operation().into() };
                        let is_equal = with_operands(are_harmless, binary(left, equals, right));
                        ExprKind::Unary(UnaryOp::Not, Box::new(is_equal))
                    }
                    (false, _) => binary(left, binop.operation().into(), right),
                };
                with_operands(are_harmless, kind)
            }
            ast::ExprKind::Assign(it) if let Some(operation) = expr.operation() => {
                self.update(&it.target, operation.into(), Some(&it.value), expr.span)
            }
            ast::ExprKind::Assign(it) => match self.place(&it.target) {
                Some(place) => assign(place, self.expr(&it.value)),
                None => mistake(vec![self.expr(&it.value)], &it.target),
            },
            ast::ExprKind::Increment(increment) if increment.is_prefix => self.effect(expr),
            // `x++` is `++x - 1`. If `++x` did not overflow, subtracting 1 cannot either.
            ast::ExprKind::Increment(increment) => {
                let op = if increment.op == Op::Add { Op::Sub } else { Op::Add };
                let back = OperatorSite { op, ..increment.as_ref().into() };
                acting(typ, binary(self.effect(expr), back, constant(typ, Word(1))))
            }
            ast::ExprKind::Conditional(it) => {
                let parts = [&it.condition, &it.then, &it.otherwise].map(|part| self.expr(part));
                let are_harmless = parts.iter().all(|part| part.is_harmless);
                let [condition, then, otherwise] = parts;
                with_operands(are_harmless, conditional(condition, then, otherwise))
            }
            ast::ExprKind::Call(call) => self.call(call, expr),
            ast::ExprKind::List(_) => unreachable!("a declaration lowers the values of its list"),
            ast::ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        }
    }

    /// The variable or cell that `target` names. None for an undeclared variable.
    fn place(&mut self, target: &'a ast::Expr) -> Option<Place<'a>> {
        match target.item() {
            Some(_) => Some(Place::Cell(self.cell(target, &mut |this, index| this.expr(index)))),
            None => self.slot_of(target).map(Place::Variable),
        }
    }

    /// Lowers `m[i][j]`, calling `lower` on each index from first to last.
    fn cell(
        &mut self,
        target: &'a ast::Expr,
        lower: &mut dyn FnMut(&mut Self, &'a ast::Expr) -> Expr<'a>,
    ) -> Box<Cell<'a>> {
        let array =
            self.slot_of(target.root()).expect("only classic MicroC has undeclared variables");
        let step = |item: &'a ast::Item| Step {
            index: lower(self, &item.index),
            stride: item.stride,
            span: item.index.span,
        };
        let steps = target.indices().into_iter().map(step).collect();
        Box::new(Cell { array, steps, may_be_in_row: self.may_hold_row(array) })
    }

    /// Lowers a compound assignment. `a[i] += x` finds the cell, evaluates `x`, and only then reads
    /// the cell. With no `operand`, as for `++` and `--`, it adds or subtracts 1.
    fn update(
        &mut self,
        target: &'a ast::Expr,
        operator: OperatorSite,
        operand: Option<&'a ast::Expr>,
        span: Span,
    ) -> Expr<'a> {
        let (typ, mut temporaries) = (type_of(target), Vec::new());
        let of_operand = operand.map(|it| self.effect_of(it)).unwrap_or_default();
        let (written, again) = if target.item().is_some() {
            // Each index must be evaluated only once, so it is saved in a temporary, unless it is
            // a literal or a variable that this update cannot change.
            let (effect, mut repeats) = (of_operand | self.effect_of(target), VecDeque::new());
            let written = self.cell(target, &mut |this, index| {
                let is_plain = index.is_literal() || index.variable().is_some();
                if is_plain && !effect.disturbs(this.effects.own(index)) {
                    repeats.push_back(this.expr(index));
                    return this.expr(index);
                }
                let kept = *temporaries.push_mut(this.borrow_temporary(Type::Int));
                repeats.push_back(read(Type::Int, local(kept)));
                assign(local(kept), this.expr(index))
            });
            let again =
                self.cell(target, &mut |_, _| repeats.pop_front().expect("each index has one"));
            (Place::Cell(written), Place::Cell(again))
        } else {
            let slot = self.slot_of(target).expect("it has been declared");
            (Place::Variable(slot), Place::Variable(slot))
        };
        let new = |right: Expr<'a>| {
            let old = converted(read(typ, again), target.converted, span);
            converted(acting(right.typ, binary(old, operator, right)), Some(typ), span)
        };
        let value = match operand {
            None => new(constant(typ, Word(1))),
            Some(operand) if !of_operand.disturbs(self.effects.own(target)) => {
                new(self.expr(operand))
            }
            // The target is read after the operand, which may change it.
            Some(operand) => {
                let kept_type = target.used_type().unwrap_or(typ);
                let kept = *temporaries.push_mut(self.borrow_temporary(kept_type));
                let first = vec![assign(local(kept), self.expr(operand))];
                acting(typ, ExprKind::Sequence(first, Box::new(new(read(kept_type, local(kept))))))
            }
        };
        self.give_back(temporaries);
        assign(written, value)
    }

    fn call(&mut self, call: &'a ast::Call, expr: &'a ast::Expr) -> Expr<'a> {
        let kind = match call.callee {
            Callee::Builtin(Builtin::PutF) => self.putf(call, expr.span),
            Callee::Builtin(builtin) => {
                let mut argument = |is_array| {
                    Some(Box::new(
                        self.expr(call.actuals.iter().find(|it| it.is_array() == is_array)?),
                    ))
                };
                let value = argument(false).unwrap_or(Box::new(constant(Type::Int, Word::ZERO)));
                ExprKind::Builtin(builtin, value, argument(true), expr.span)
            }
            Callee::Function(index) => {
                let mut actuals: Vec<_> = call.actuals.iter().map(|it| self.expr(it)).collect();
                if actuals.len() != self.program.functions[index].formals.len() {
                    actuals.reverse();
                    return mistake(actuals, expr);
                }
                if self.program.features.edition.passes_left_to_right() {
                    actuals.reverse();
                }
                ExprKind::Call(self.reach(index), actuals, expr.span)
            }
            Callee::Unresolved => return mistake(Vec::new(), expr),
        };
        acting(type_of(expr), kind)
    }

    /// Keeps each argument in a temporary, and then writes each piece of the format.
    fn putf(&mut self, call: &'a ast::Call, span: Span) -> ExprKind<'a> {
        let (mut steps, mut temporaries) = (Vec::new(), Vec::new());
        for actual in &call.actuals[1..] {
            let value = self.expr(actual);
            let kept = *temporaries.push_mut(self.borrow_temporary(value.typ));
            steps.push(assign(local(kept), value));
        }
        let mut arguments = temporaries.iter().copied();
        for piece in self.program.format_of(call).into_iter().flatten() {
            let (writer, value) = match piece {
                Piece::Byte(byte) => (Builtin::PutCh, constant(Type::Int, Word(byte.into()))),
                Piece::Argument(writer) => (
                    writer,
                    read(
                        writer.formal(),
                        local(arguments.next().expect("the checker has counted them")),
                    ),
                ),
            };
            steps.push(acting(Type::Void, ExprKind::Builtin(writer, Box::new(value), None, span)));
        }
        self.give_back(temporaries);
        ExprKind::Sequence(steps, Box::new(constant(Type::Void, Word::ZERO)))
    }

    /// The course's MicroC has no `%`, so programs write `a - a / b * b` or `a - b * (a / b)`. If
    /// `difference` has either form, with `a` and `b` variables or literals, gives its `a / b`.
    fn as_remainder(&self, difference: &'a ast::Binop) -> Option<&'a ast::Expr> {
        let with = |op: Op, expr: &'a ast::Expr| {
            expr.operation().filter(|it| it.op == op && !expr.is_assignment())
        };
        let is_same = |a: &ast::Expr, b: &ast::Expr| {
            (self.slot_of(a).is_some() && self.slot_of(a) == self.slot_of(b))
                || (a.is_literal() && a.constant() == b.constant())
        };
        let has_float = |expr: &ast::Expr| expr.any(&ast::Expr::is_float);
        let product = with(Op::Mult, &difference.right)?;
        let is_remainder = |&(quotient, factor): &(&'a ast::Expr, &ast::Expr)| {
            with(Op::Div, quotient)
                .is_some_and(|it| is_same(it.left, &difference.left) && is_same(it.right, factor))
        };
        let (quotient, _) = [(product.left, product.right), (product.right, product.left)]
            .into_iter()
            .find(is_remainder)?;
        // `/` can overflow and `%` cannot, so under `--check-overflow` the division must stay.
        let is_on_integers = !has_float(&difference.left) && !has_float(&difference.right);
        (difference.op == Op::Sub && is_on_integers && self.overflow == Overflow::Wrap)
            .then_some(quotient)
    }
}
