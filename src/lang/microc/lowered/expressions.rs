//! Lowers expressions.

use super::lowering::Lowering;
use super::tree::{Binary, Cell, Conditional, Expr, ExprKind, Place, Slot, UnaryOp};
use crate::lang::Overflow;
use crate::lang::microc::check::errors::OperatorSite;
use crate::lang::microc::features::Extension;
use crate::lang::microc::syntax::ast::{self, Callee, Op, Scope, Uop};
use crate::lang::microc::syntax::value::{Type, Word};

pub fn constant<'a>(typ: Type, value: Word) -> Expr<'a> {
    Expr { kind: ExprKind::Constant(value), typ, is_harmless: true }
}

pub fn assign<'a>(place: Place<'a>, value: Expr<'a>) -> Expr<'a> {
    acting(value.typ, ExprKind::Assign(place, Box::new(value)))
}

/// For an expression that has an effect, or may fail.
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

/// None for an undeclared variable.
fn slot_of(variable: &ast::Expr) -> Option<Slot> {
    let variable = variable.variable()?;
    match variable.scope {
        Scope::Local(index) => Some(Slot::Local(index)),
        Scope::Global => Some(Slot::Global(variable.name)),
        Scope::Unresolved => None,
    }
}

fn cell<'a>(item: &ast::Item, index: Expr<'a>) -> Place<'a> {
    let array = slot_of(&item.array).expect("only classic MicroC has undeclared variables");
    Place::Cell(Box::new(Cell { array, index, index_span: item.index.span }))
}

/// The mistake shows once `first` has been evaluated.
fn mistake<'a>(first: Vec<Expr<'a>>, expr: &'a ast::Expr) -> Expr<'a> {
    let failure = acting(Type::Int, ExprKind::Mistake(expr));
    acting(Type::Int, ExprKind::Sequence(first, Box::new(failure)))
}

impl<'a> Lowering<'a> {
    /// For an expression whose value is not used.
    pub fn effect(&mut self, expr: &'a ast::Expr) -> Expr<'a> {
        let ast::ExprKind::Increment(increment) = &expr.kind else { return self.expr(expr) };
        self.update(&increment.target, increment.as_ref().into(), None)
    }

    pub fn expr(&mut self, expr: &'a ast::Expr) -> Expr<'a> {
        let typ = type_of(expr);
        let is_harmless = self.effects.own(expr).is_harmless(self.overflow);
        let with_operands =
            |are_harmless, kind| Expr { kind, typ, is_harmless: is_harmless && are_harmless };
        match &expr.kind {
            ast::ExprKind::Literal(_, value) => constant(typ, *value),
            ast::ExprKind::Variable(_) | ast::ExprKind::Item(_) => match self.place(expr) {
                Some(place) => read(typ, place),
                None => mistake(Vec::new(), expr),
            },
            ast::ExprKind::Unop(_) if let Some(value) = expr.constant() => constant(typ, value),
            ast::ExprKind::Unop(unop) => {
                let op = match (unop.op, typ, self.overflow) {
                    (Uop::Not, ..) => UnaryOp::Not,
                    (Uop::Neg, Type::Float, _) => UnaryOp::FloatNeg,
                    (Uop::Neg, _, Overflow::Wrap) => UnaryOp::Neg,
                    (Uop::Neg, _, Overflow::Fail) => UnaryOp::ExactNeg(expr.span),
                };
                let operand = Box::new(self.expr(&unop.operand));
                with_operands(operand.is_harmless, ExprKind::Unary(op, operand))
            }
            ast::ExprKind::Binop(binop) if let Some(division) = self.as_remainder(binop) => {
                let remainder = self.expr(division);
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
                    (false, _) => binary(left, binop.operation().into(), right),
                };
                with_operands(are_harmless, kind)
            }
            ast::ExprKind::Assign(it) if let Some(operation) = expr.operation() => {
                self.update(&it.target, operation.into(), Some(&it.value))
            }
            ast::ExprKind::Assign(it) => match self.place(&it.target) {
                Some(place) => assign(place, self.expr(&it.value)),
                None => mistake(vec![self.expr(&it.value)], &it.target),
            },
            ast::ExprKind::Increment(increment) if increment.is_prefix => self.effect(expr),
            // `x++` is `++x - 1`. Once the first step has been taken, the second cannot overflow.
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
            ast::ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        }
    }

    /// None for an undeclared variable.
    fn place(&mut self, target: &'a ast::Expr) -> Option<Place<'a>> {
        match target.item() {
            Some(item) => Some(cell(item, self.expr(&item.index))),
            None => slot_of(target).map(Place::Variable),
        }
    }

    /// `a[i] += x` finds the cell, evaluates `x`, and only then reads the cell. With no `operand`, it adds or takes 1.
    fn update(
        &mut self,
        target: &'a ast::Expr,
        operator: OperatorSite,
        operand: Option<&'a ast::Expr>,
    ) -> Expr<'a> {
        let typ = type_of(target);
        let effect = operand.map(|it| self.effects.of(it)).unwrap_or_default();
        let finish = |this: &mut Self, written: Place<'a>, again: Place<'a>| {
            let new = |right| acting(typ, binary(read(typ, again), operator, right));
            let Some(operand) = operand else {
                return assign(written, new(constant(typ, Word(1))));
            };
            if !effect.disturbs(this.effects.own(target)) {
                return assign(written, new(this.expr(operand)));
            }
            // The target is read after the operand, which may change it.
            this.with_temporary(typ, |this, kept| {
                let first = vec![assign(local(kept), this.expr(operand))];
                let value = ExprKind::Sequence(first, Box::new(new(read(typ, local(kept)))));
                assign(written, acting(typ, value))
            })
        };
        // The index is evaluated once. Unless it is a plain one that stays as it is, it is kept.
        let is_steady = |index: &ast::Expr| {
            let is_plain = index.is_literal() || index.variable().is_some();
            is_plain && !effect.disturbs(self.effects.own(index))
        };
        if let Some(item) = target.item().filter(|item| !is_steady(&item.index)) {
            return self.with_temporary(Type::Int, |this, kept| {
                let written = cell(item, assign(local(kept), this.expr(&item.index)));
                finish(this, written, cell(item, read(Type::Int, local(kept))))
            });
        }
        let [written, again] = [(); 2].map(|()| self.place(target).expect("it has been declared"));
        finish(self, written, again)
    }

    fn call(&mut self, call: &'a ast::Call, expr: &'a ast::Expr) -> Expr<'a> {
        let kind = match call.callee {
            Callee::Builtin(builtin) => {
                ExprKind::Builtin(builtin, Box::new(self.expr(&call.actuals[0])), expr.span)
            }
            Callee::Function(index) => {
                let mut actuals: Vec<_> = call.actuals.iter().map(|it| self.expr(it)).collect();
                if actuals.len() != self.program.functions[index].formals.len() {
                    actuals.reverse();
                    return mistake(actuals, expr);
                }
                ExprKind::Call(self.reach(index), actuals, expr.span)
            }
            Callee::Unresolved => return mistake(Vec::new(), expr),
        };
        acting(type_of(expr), kind)
    }

    /// The course's MicroC has no `%`, so its programs are full of `a - a / b * b` and
    /// `a - b * (a / b)`. Gives the `a / b` of those, where `a` and `b` are variables or literals.
    fn as_remainder(&self, difference: &'a ast::Binop) -> Option<&'a ast::Expr> {
        let with = |op: Op, expr: &'a ast::Expr| {
            expr.operation().filter(|it| it.op == op && !expr.is_assignment())
        };
        let is_same = |a: &ast::Expr, b: &ast::Expr| {
            (slot_of(a).is_some() && slot_of(a) == slot_of(b))
                || (a.is_literal() && a.constant() == b.constant())
        };
        let product = with(Op::Mult, &difference.right).filter(|it| !it.is_on_floats())?;
        let is_remainder = |&(quotient, factor): &(&'a ast::Expr, &ast::Expr)| {
            with(Op::Div, quotient)
                .is_some_and(|it| is_same(it.left, &difference.left) && is_same(it.right, factor))
        };
        let (quotient, _) = [(product.left, product.right), (product.right, product.left)]
            .into_iter()
            .find(is_remainder)?;
        // `%` cannot overflow, and `/` can.
        (difference.op == Op::Sub && self.overflow == Overflow::Wrap).then_some(quotient)
    }
}
