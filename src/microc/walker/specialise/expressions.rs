//! Chooses the node for an expression.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::source::Span;
use crate::microc::ast::Op;
use crate::microc::lowered;
use crate::microc::lowered::{Expr, ExprKind, Place};
use crate::microc::walker::Eval;
use crate::microc::walker::calls::{Call, WideCall};
use crate::microc::walker::env::Variable;
use crate::microc::walker::expressions::{
    AnyExpr, Assign, BuiltinCall, Conditional, Literal, Mistake, Sequence, Simple, Unary,
};
use crate::microc::walker::rows::{Row, WithRows};

/// The `Parent` that adds nothing, for an expression that is a node by itself.
struct Alone;

impl<'a> Parent<'a> for Alone {
    type Node = AnyExpr<'a>;

    fn holding(self, child: impl Eval + 'a, nodes: &'a Bump) -> AnyExpr<'a> {
        nodes.alloc(child)
    }
}

impl<'a> Specialiser<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr<'a>) -> AnyExpr<'a> {
        let nodes = self.nodes;
        match &expr.kind {
            ExprKind::Constant(value) => {
                nodes.alloc(Literal(self.encoding.encode(expr.typ, *value)))
            }
            ExprKind::Read(Place::Variable(slot)) => nodes.alloc(self.layout.variable(*slot)),
            ExprKind::Read(Place::Cell(cell)) => self.read(cell, expr.typ, Alone),
            ExprKind::Assign(Place::Variable(slot), value) => nodes
                .alloc(Assign { target: self.layout.variable(*slot), value: self.simple(value) }),
            ExprKind::Assign(Place::Cell(cell), value) => self.store(cell, value, Alone),
            ExprKind::Unary(op, operand) => nodes.alloc(Unary(*op, self.simple(operand))),
            ExprKind::Binary(it) if it.operator.op.is_arithmetic() => self.arithmetic(it, Alone),
            ExprKind::Binary(it) => self.test(it, Alone),
            ExprKind::Conditional(choice) => self.conditional(choice, Alone),
            ExprKind::Sequence(first, last) => {
                let first: Vec<_> = first.iter().map(|it| self.expr(it)).collect();
                nodes.alloc(Sequence(nodes.alloc_slice_copy(&first), self.expr(last)))
            }
            ExprKind::Call(index, actuals, site) => self.call(*index, actuals, *site, Alone),
            ExprKind::Row(row) => {
                let may_overrun = self.program.source.features.edition.lets_rows_overrun();
                nodes.alloc(Row { path: self.path(row), may_overrun })
            }
            &ExprKind::Builtin(builtin, ref argument, ref array, site) => {
                let (program, typ, argument) =
                    (self.program.source, argument.typ, self.expr(argument));
                let array = array.as_ref().map(|it| self.expr(it));
                nodes.alloc(BuiltinCall {
                    builtin,
                    program,
                    encoding: self.encoding,
                    typ,
                    result_shift: if expr.typ.is_float() { 0 } else { self.encoding.spare_bits },
                    argument,
                    array,
                    site,
                })
            }
            ExprKind::Mistake(expr) => nodes.alloc(Mistake(self.program.source, expr)),
        }
    }

    /// Where the environment holds the value of a variable or a constant.
    pub(super) fn variable(&mut self, expr: &Expr) -> Option<Variable> {
        match expr.constant() {
            Some(value) => self.layout.constant(self.encoding.encode(expr.typ, value)),
            None => Some(self.layout.variable(expr.variable()?)),
        }
    }

    pub(super) fn conditional<P: Parent<'a>>(
        &mut self,
        choice: &'a lowered::Conditional<'a>,
        parent: P,
    ) -> P::Node {
        let (then, otherwise) = (self.simple(&choice.then), self.simple(&choice.otherwise));
        parent.holding(
            Conditional { condition: self.expr(&choice.condition), then, otherwise },
            self.nodes,
        )
    }

    pub(super) fn call<P: Parent<'a>>(
        &mut self,
        index: usize,
        actuals: &'a [Expr<'a>],
        site: Span,
        parent: P,
    ) -> P::Node {
        if actuals.iter().any(|it| matches!(it.kind, ExprKind::Row(_))) {
            let call = self.call_itself(index, actuals, site, Alone);
            return parent.holding(self.nodes.alloc(WithRows(call)) as AnyExpr, self.nodes);
        }
        self.call_itself(index, actuals, site, parent)
    }

    fn call_itself<P: Parent<'a>>(
        &mut self,
        index: usize,
        actuals: &'a [Expr<'a>],
        site: Span,
        parent: P,
    ) -> P::Node {
        let (callee, nodes) = (&self.callees[index], self.nodes);
        let actuals: Vec<_> = actuals.iter().map(|it| self.simple(it)).collect();
        let zero = self.zero();
        let argument = |position: usize| actuals.get(position).copied().unwrap_or(zero);
        macro_rules! by_count_of_variables {
            ($($count:literal)*) => {
                match callee.function.slots.len() {
                    $($count => {
                        let arguments = std::array::from_fn(argument);
                        parent.holding(Call::<$count> { callee, arguments, site }, nodes)
                    })*
                    _ => {
                        let actuals = nodes.alloc_slice_copy(&actuals);
                        parent.holding(WideCall { callee, actuals, site }, nodes)
                    }
                }
            };
        }
        by_count_of_variables!(0 1 2 3 4 5 6 7 8)
    }

    pub(super) fn simple(&mut self, expr: &'a Expr<'a>) -> Simple<'a> {
        if let Some(variable) = self.variable(expr) {
            Simple::Variable(variable)
        } else if let Some((left, right)) = self.on_variables(expr, Op::Add) {
            Simple::Sum { left, sign: 1, right }
        } else if let Some((left, right)) = self.on_variables(expr, Op::Sub) {
            Simple::Sum { left, sign: -1, right }
        } else {
            Simple::Other(self.expr(expr))
        }
    }

    pub(super) fn zero(&mut self) -> Simple<'a> {
        self.layout.constant(0).map_or(Simple::Other(&Literal(0)), Simple::Variable)
    }
}
