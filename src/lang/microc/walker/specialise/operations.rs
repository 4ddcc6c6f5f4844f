//! Chooses the node for a binary operation: by its operator, its type, and the kinds of its operands.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::{Binop, Expr, ExprKind, Op};
use crate::lang::microc::syntax::value::{Type, Word};
use crate::lang::microc::walker::env::Variable;
use crate::lang::microc::walker::expressions::{AnyExpr, Binary};
use crate::lang::microc::walker::operators::*;

/// `M` is the multiplication of the operand's type.
enum Operand<'a, M> {
    Variable(Variable),
    /// Of two variables, as in `2 * x + 1` or `d * d <= n`.
    Product(Binary<M, Variable, Variable>),
    Other(AnyExpr<'a>),
}

impl<'a> Specialiser<'a> {
    /// For `+`, `-`, `*` and `/`.
    pub(super) fn arithmetic<P: Parent<'a>>(&mut self, binop: &'a Binop, parent: P) -> P::Node {
        let (encoding, nodes) = (self.encoding, self.nodes);
        if binop.left.typ == Some(Type::Float) {
            let operands = self.operands(binop, FloatMult);
            return match binop.op {
                Op::Add => binary(FloatAdd, operands, parent, nodes),
                Op::Sub => binary(FloatSub, operands, parent, nodes),
                Op::Mult => binary(FloatMult, operands, parent, nodes),
                _ => binary(FloatDiv, operands, parent, nodes),
            };
        }
        if self.overflow == Overflow::Fail {
            return self.unfused(Exact(encoding, binop), binop, parent);
        }
        let mult = Mult(encoding);
        if let Some((division, left, right)) = self.as_remainder(binop) {
            return match self.constant_division(division) {
                Some(by) => parent.holding(Binary { op: Remainder(by, mult), left, right }, nodes),
                None => {
                    let op = Remainder(Div(encoding, division), mult);
                    parent.holding(Binary { op, left, right }, nodes)
                }
            };
        }
        let operands = self.operands(binop, mult);
        match (binop.op, self.constant_division(binop)) {
            (Op::Add, _) => binary(Add, operands, parent, nodes),
            (Op::Sub, _) => binary(Sub, operands, parent, nodes),
            (Op::Mult, _) => binary(mult, operands, parent, nodes),
            (_, Some(division)) => binary(division, operands, parent, nodes),
            (_, None) => binary(Div(encoding, binop), operands, parent, nodes),
        }
    }

    /// For comparisons, `&&` and `||`.
    pub(super) fn test<P: Parent<'a>>(&mut self, binop: &'a Binop, parent: P) -> P::Node {
        let nodes = self.nodes;
        match (binop.op, binop.left.typ) {
            (Op::And, _) => self.unfused(And, binop, parent),
            (Op::Or, _) => self.unfused(Or, binop, parent),
            (Op::Equal, Some(Type::Float)) => self.unfused(FloatEqual, binop, parent),
            (Op::Neq, Some(Type::Float)) => self.unfused(FloatNeq, binop, parent),
            (op, Some(Type::Float)) => {
                let operands = self.operands(binop, FloatMult);
                match op {
                    Op::Less => binary(FloatLess, operands, parent, nodes),
                    Op::Leq => binary(FloatLeq, operands, parent, nodes),
                    Op::Greater => binary(FloatGreater, operands, parent, nodes),
                    _ => binary(FloatGeq, operands, parent, nodes),
                }
            }
            (op, _) => {
                let operands = self.operands(binop, Mult(self.encoding));
                match op {
                    Op::Equal => binary(Equal, operands, parent, nodes),
                    Op::Neq => binary(Neq, operands, parent, nodes),
                    Op::Less => binary(Less, operands, parent, nodes),
                    Op::Leq => binary(Leq, operands, parent, nodes),
                    Op::Greater => binary(Greater, operands, parent, nodes),
                    _ => binary(Geq, operands, parent, nodes),
                }
            }
        }
    }

    /// Each fused form adds to the size of the binary, so rarer operators do without.
    pub(super) fn unfused<P: Parent<'a>>(
        &mut self,
        op: impl Operator + 'a,
        binop: &'a Binop,
        parent: P,
    ) -> P::Node {
        let (left, right) = (self.simple(&binop.left), self.simple(&binop.right));
        parent.holding(Binary { op, left, right }, self.nodes)
    }

    fn operands<M: Operator>(&mut self, binop: &'a Binop, mult: M) -> [Operand<'a, M>; 2] {
        [self.operand(&binop.left, mult), self.operand(&binop.right, mult)]
    }

    fn operand<M: Operator>(&mut self, expr: &'a Expr, mult: M) -> Operand<'a, M> {
        if let Some(variable) = self.variable(expr) {
            return Operand::Variable(variable);
        }
        let product = as_operation(expr, Op::Mult).filter(|_| self.overflow == Overflow::Wrap);
        match product.and_then(|it| self.two_variables(it)) {
            Some((left, right)) => Operand::Product(Binary { op: mult, left, right }),
            None => Operand::Other(self.expr(expr)),
        }
    }

    /// The expression as `op` on integers that wrap round, which cannot fail.
    pub(super) fn as_wrapping(&self, expr: &'a Expr, op: Op) -> Option<&'a Binop> {
        let binop = as_operation(expr, op)?;
        (binop.left.typ != Some(Type::Float) && self.overflow == Overflow::Wrap).then_some(binop)
    }

    /// The operands of such an operation, where both are variables or literals.
    pub(super) fn on_variables(&mut self, expr: &'a Expr, op: Op) -> Option<(Variable, Variable)> {
        self.two_variables(self.as_wrapping(expr, op)?)
    }

    pub(super) fn two_variables(&mut self, binop: &Binop) -> Option<(Variable, Variable)> {
        Some((self.variable(&binop.left)?, self.variable(&binop.right)?))
    }

    fn constant_division(&self, division: &Binop) -> Option<DivByConstant> {
        match (division.op, &division.right.kind) {
            (Op::Div, &ExprKind::Literal(_, Word(divisor @ 1..))) => {
                Some(DivByConstant::new(divisor.unsigned_abs(), self.encoding))
            }
            _ => None,
        }
    }

    /// Finds the division, `a` and `b` in `a - a / b * b` or `a - b * (a / b)`.
    fn as_remainder(&mut self, difference: &'a Binop) -> Option<(&'a Binop, Variable, Variable)> {
        let product =
            as_operation(&difference.right, Op::Mult).filter(|_| difference.op == Op::Sub)?;
        let (division, factor) = match as_operation(&product.left, Op::Div) {
            Some(division) => (division, &product.right),
            None => (as_operation(&product.right, Op::Div)?, &product.left),
        };
        let (a, b) = self.two_variables(division)?;
        let is_remainder = self.variable(&difference.left)? == a && self.variable(factor)? == b;
        is_remainder.then_some((division, a, b))
    }
}

fn as_operation(expr: &Expr, op: Op) -> Option<&Binop> {
    match &expr.kind {
        ExprKind::Binop(binop) if binop.op == op => Some(binop),
        _ => None,
    }
}

/// The arms look alike, but each makes a node of another type.
fn binary<'a, P: Parent<'a>>(
    op: impl Operator + 'a,
    operands: [Operand<'a, impl Operator + 'a>; 2],
    parent: P,
    nodes: &'a Bump,
) -> P::Node {
    use Operand::{Other, Product, Variable};
    match operands {
        [Variable(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Variable(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Variable(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
    }
}
