//! Chooses the node for a binary operation, by its operator, its type and its kinds of operand.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::options::Overflow;
use crate::microc::ast::Op;
use crate::microc::lowered;
use crate::microc::lowered::{Expr, ExprKind, Place};
use crate::microc::syntax::value::{Type, Word};
use crate::microc::walker::cells::{Cell, Floats, Ints, Kind, Singles};
use crate::microc::walker::env::Variable;
use crate::microc::walker::expressions::{AnyExpr, Binary};
use crate::microc::walker::operators::*;

type Operation<'a> = &'a lowered::Binary<'a>;

/// The forms of operand that can be fused into (compiled as part of) an operation's node. `M` is
/// the multiplication operator for the operand's type, and `K` is the element kind of a `Cell`.
enum Operand<'a, M, K> {
    Variable(Variable),
    /// A product of two variables or constants, as in `2 * x + 1` or `d * d <= n`.
    Product(Binary<M, Variable, Variable>),
    Cell(Cell<'a, K>),
    Other(AnyExpr<'a>),
}

impl<'a> Specialiser<'a> {
    /// For `+`, `-`, `*`, `/` and `%`.
    pub(super) fn arithmetic<P: Parent<'a>>(&mut self, it: Operation<'a>, parent: P) -> P::Node {
        let (encoding, nodes, op) = (self.encoding, self.nodes, it.operator.op);
        if it.left.typ == Type::Float {
            let operands = self.operands::<_, Floats>(it, FloatMult);
            return match op {
                Op::Add => binary(FloatAdd, operands, parent, nodes),
                Op::Sub => binary(FloatSub, operands, parent, nodes),
                Op::Mult => binary(FloatMult, operands, parent, nodes),
                _ => binary(FloatDiv, operands, parent, nodes),
            };
        }
        if it.left.typ == Type::Single {
            let operands = self.operands::<_, Singles>(it, SingleMult);
            return match op {
                Op::Add => binary(SingleAdd, operands, parent, nodes),
                Op::Sub => binary(SingleSub, operands, parent, nodes),
                Op::Mult => binary(SingleMult, operands, parent, nodes),
                _ => binary(SingleDiv, operands, parent, nodes),
            };
        }
        if self.program.overflow == Overflow::Fail {
            return self.unfused(Exact(encoding, &it.operator), it, parent);
        }
        let (mult, div) = (Mult(encoding), Div(encoding, &it.operator));
        let by_constant = match it.right.constant() {
            Some(Word(divisor @ 1..)) => Some(DivByConstant::new(divisor.unsigned_abs(), encoding)),
            _ => None,
        };
        let operands = self.operands::<_, Ints>(it, mult);
        match (op, by_constant) {
            (Op::Add, _) => binary(Add, operands, parent, nodes),
            (Op::Sub, _) => binary(Sub, operands, parent, nodes),
            (Op::Mult, _) => binary(mult, operands, parent, nodes),
            (Op::Div, Some(div)) => binary(div, operands, parent, nodes),
            (Op::Div, None) => binary(div, operands, parent, nodes),
            (_, Some(div)) => binary(Rem(div, mult), operands, parent, nodes),
            (_, None) => binary(Rem(div, mult), operands, parent, nodes),
        }
    }

    /// For comparisons, `&&` and `||`.
    pub(super) fn test<P: Parent<'a>>(&mut self, it: Operation<'a>, parent: P) -> P::Node {
        let nodes = self.nodes;
        match (it.operator.op, it.left.typ) {
            (Op::And, _) => self.unfused(And, it, parent),
            (Op::Or, _) => self.unfused(Or, it, parent),
            (Op::Equal, Type::Float | Type::Single) => self.unfused(FloatEqual, it, parent),
            (Op::Neq, Type::Float) => self.unfused(FloatNeq, it, parent),
            (Op::Less, Type::Single) => self.unfused(FloatLess, it, parent),
            (Op::Leq, Type::Single) => self.unfused(FloatLeq, it, parent),
            (Op::Greater, Type::Single) => self.unfused(FloatGreater, it, parent),
            (_, Type::Single) => self.unfused(FloatGeq, it, parent),
            (op, Type::Float) => {
                let operands = self.operands::<_, Floats>(it, FloatMult);
                match op {
                    Op::Less => binary(FloatLess, operands, parent, nodes),
                    Op::Leq => binary(FloatLeq, operands, parent, nodes),
                    Op::Greater => binary(FloatGreater, operands, parent, nodes),
                    _ => binary(FloatGeq, operands, parent, nodes),
                }
            }
            (op, _) => {
                let operands = self.operands::<_, Ints>(it, Mult(self.encoding));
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

    /// Builds one node type for all forms of operand. Each specialised (fused) form makes the
    /// executable larger, so the rarer operators use this instead.
    pub(super) fn unfused<P: Parent<'a>>(
        &mut self,
        op: impl Operator + 'a,
        it: Operation<'a>,
        parent: P,
    ) -> P::Node {
        let (left, right) = (self.simple(&it.left), self.simple(&it.right));
        parent.holding(Binary { op, left, right }, self.nodes)
    }

    fn operands<M: Operator, K: Kind>(
        &mut self,
        it: Operation<'a>,
        mult: M,
    ) -> [Operand<'a, M, K>; 2] {
        [self.operand(&it.left, mult), self.operand(&it.right, mult)]
    }

    fn operand<M: Operator, K: Kind>(&mut self, expr: &'a Expr<'a>, mult: M) -> Operand<'a, M, K> {
        let product = expr.binary(Op::Mult).filter(|_| self.program.overflow == Overflow::Wrap);
        if let Some(variable) = self.variable(expr) {
            Operand::Variable(variable)
        } else if let Some((left, right)) = product.and_then(|it| self.two_variables(it)) {
            Operand::Product(Binary { op: mult, left, right })
        } else if let ExprKind::Read(Place::Cell(cell)) = &expr.kind
            && expr.typ == K::TYPE
            && cell.as_plain().is_some()
        {
            Operand::Cell(self.cell(cell))
        } else {
            Operand::Other(self.expr(expr))
        }
    }

    /// The expression, if it applies `op` to integers and overflow wraps round rather than failing.
    pub(super) fn as_wrapping(&self, expr: &'a Expr<'a>, op: Op) -> Option<Operation<'a>> {
        expr.binary(op).filter(|_| !expr.typ.is_float() && self.program.overflow == Overflow::Wrap)
    }

    /// The operands of a wrapping integer `op`, if both are variables or constants.
    pub(super) fn on_variables(
        &mut self,
        expr: &'a Expr<'a>,
        op: Op,
    ) -> Option<(Variable, Variable)> {
        self.two_variables(self.as_wrapping(expr, op)?)
    }

    /// The expression as a sum of two variables or constants. `i - 1` is taken as `i + -1`.
    pub(super) fn as_sum(&mut self, expr: &'a Expr<'a>) -> Option<(Variable, Variable)> {
        let Some(it) = self.as_wrapping(expr, Op::Sub) else {
            return self.on_variables(expr, Op::Add);
        };
        let taken = self.encoding.encode(expr.typ, it.right.constant()?);
        Some((self.variable(&it.left)?, self.layout.constant(taken.wrapping_neg())?))
    }

    pub(super) fn two_variables(&mut self, it: Operation) -> Option<(Variable, Variable)> {
        Some((self.variable(&it.left)?, self.variable(&it.right)?))
    }
}

/// The arms look alike, but each makes a node of another type.
fn binary<'a, P: Parent<'a>>(
    op: impl Operator + 'a,
    operands: [Operand<'a, impl Operator + 'a, impl Kind>; 2],
    parent: P,
    nodes: &'a Bump,
) -> P::Node {
    use Operand::{Cell, Other, Product, Variable};
    match operands {
        [Variable(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Variable(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Variable(left), Cell(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Variable(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Cell(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Product(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Cell(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Cell(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Cell(left), Cell(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Cell(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Variable(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Product(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Cell(right)] => parent.holding(Binary { op, left, right }, nodes),
        [Other(left), Other(right)] => parent.holding(Binary { op, left, right }, nodes),
    }
}
