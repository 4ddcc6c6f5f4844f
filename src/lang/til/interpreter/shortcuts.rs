//! A quicker way through expressions of nothing but integers, which most are.
//!
//! A shortcut has no effects. It gives None at anything else, errors included, and `eval` then
//! takes the whole expression.

use super::Interpreter;
use crate::base::operators::Rounding;
use crate::lang::til::ast::{Binop, Expr, ExprKind, Op};
use crate::lang::til::value::Value;

impl Interpreter<'_, '_> {
    #[inline(always)]
    pub(super) fn quick_integer(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Int(number) => Some(*number),
            ExprKind::Variable(variable) => match self.env[variable.place.index()].value {
                Some(Value::Int(number)) => Some(number),
                _ => None,
            },
            ExprKind::Binop(binop) => self.quick_arithmetic(binop),
            _ => None,
        }
    }

    pub(super) fn quick_condition(&self, expr: &Expr) -> Option<bool> {
        let ExprKind::Binop(binop) = &expr.kind else { return None };
        let Binop { left, op, right, .. } = &**binop;
        match op {
            Op::Compare(op) => {
                Some(op.holds(self.quick_integer(left)?, self.quick_integer(right)?))
            }
            Op::And => Some(self.quick_condition(left)? & self.quick_condition(right)?),
            Op::Or => Some(self.quick_condition(left)? | self.quick_condition(right)?),
            Op::Arithmetic(_) => None,
        }
    }

    #[inline(never)]
    fn quick_arithmetic(&self, Binop { left, op, right, .. }: &Binop) -> Option<i64> {
        let Op::Arithmetic(op) = op else { return None };
        op.checked(self.quick_integer(left)?, self.quick_integer(right)?, Rounding::Truncate)
    }
}
