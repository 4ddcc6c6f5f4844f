//! Which operands a language writes in parentheses.

use crate::microc::ast::{Expr, ExprKind, Op, Precedence, Uop};
use crate::microc::features::Dialect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Binary(Op),
    Prefix(Uop),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Grouping {
    /// Loosest first.
    Levels(Vec<Vec<Operator>>),
    /// Every compound operand is in parentheses.
    #[default]
    Explicit,
}

/// Whether languages disagree on this operand without parentheses, even with equal precedences.
/// Python takes `a < b == c` as a chain, and its conditional starts with the `then` part.
pub fn is_disputed(expr: &Expr, operand: &Expr) -> bool {
    let compares =
        |it: &Expr| matches!(it.precedence(), Precedence::Equality | Precedence::Comparison);
    let chooses = |it: &Expr| it.precedence() == Precedence::Conditional;
    (compares(expr) && compares(operand)) || (chooses(expr) && chooses(operand))
}

impl Grouping {
    /// Whether the operand of `expr` at `position` needs parentheses.
    pub fn needs_parentheses(&self, expr: &Expr, position: usize, dialect: Dialect) -> bool {
        let Some(operand) = expr.operands().nth(position) else { return false };
        let is_conditional = |it: &Expr| it.precedence() == Precedence::Conditional;
        let is_operation = matches!(expr.kind, ExprKind::Binop(_) | ExprKind::Unop(_));
        match (&expr.kind, &operand.kind) {
            _ if expr.plain_assignment().and(operand.plain_assignment()).is_some() => {
                dialect == Dialect::Typed
            }
            _ if operand.precedence() == Precedence::Assignment => true,
            _ if *self == Grouping::Explicit => {
                (is_operation || is_conditional(expr)) && operand.precedence() != Precedence::Atom
            }
            _ if is_conditional(operand) => is_operation || (is_conditional(expr) && position == 0),
            // `--x` would be a decrement in C.
            (ExprKind::Unop(_), ExprKind::Unop(_) | ExprKind::Binop(_)) => true,
            (ExprKind::Unop(_), ExprKind::Increment(increment)) => increment.is_prefix,
            (ExprKind::Binop(outer), ExprKind::Binop(inner)) => {
                match [outer.op, inner.op].map(|op| self.level(Operator::Binary(op))) {
                    // Operators group to the left: `a - b - c` needs none, but `a - (b - c)` does.
                    [Some(outer), Some(inner)] => inner < outer || (inner == outer && position > 0),
                    _ => true,
                }
            }
            // A prefix operator that has no level binds tightest.
            (ExprKind::Binop(outer), ExprKind::Unop(inner)) => {
                let outer = self.level(Operator::Binary(outer.op));
                let inner = self.level(Operator::Prefix(inner.op));
                inner.is_some_and(|inner| outer.is_none_or(|outer| inner <= outer))
            }
            _ => false,
        }
    }

    fn level(&self, operator: Operator) -> Option<usize> {
        let Grouping::Levels(levels) = self else { return None };
        levels.iter().position(|level| level.contains(&operator))
    }
}
