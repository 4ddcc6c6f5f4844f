//! Fast paths for expressions that use only integers, as most expressions do.
//!
//! On any other expression, or on an error, a fast path changes nothing and gives None. The general
//! evaluator then starts again from the beginning.

use super::Interpreter;
use crate::base::operators::Rounding;
use crate::languages::til::ast::{Binop, Expr, ExprKind, Op, Variable};
use crate::languages::til::value::{Type, Value};

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    #[inline(always)]
    pub(super) fn quick_assign(&mut self, target: &Variable, expr: &Expr) -> Option<()> {
        let number = self.quick_integer(expr)?;
        let binding = &mut self.env[target.place.index()];
        match &mut binding.value {
            Some(Value::Int(old)) => *old = number,
            empty @ None if binding.declaration.typ.is_none_or(|typ| typ == Type::Int) => {
                *empty = Some(Value::Int(number));
            }
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    pub(super) fn quick_condition(&self, expr: &Expr) -> Option<bool> {
        let ExprKind::Binop(binop) = &expr.kind else { return None };
        let Op::Compare(op) = binop.op else { return self.quick_logic(binop) };
        Some(op.holds(self.quick_integer(&binop.left)?, self.quick_integer(&binop.right)?))
    }

    #[inline(never)]
    fn quick_logic(&self, Binop { left, op, right, .. }: &Binop) -> Option<bool> {
        match op {
            Op::And => Some(self.quick_condition(left)? & self.quick_condition(right)?),
            Op::Or => Some(self.quick_condition(left)? | self.quick_condition(right)?),
            Op::Compare(_) | Op::Arithmetic(_) => None,
        }
    }

    /// The outermost operator is inlined into the statement. Only nested operators cost a call.
    #[inline(always)]
    fn quick_integer(&self, expr: &Expr) -> Option<i64> {
        let ExprKind::Binop(binop) = &expr.kind else { return self.quick_leaf(expr) };
        let Op::Arithmetic(op) = binop.op else { return None };
        let (left, right) = (self.quick_operand(&binop.left)?, self.quick_operand(&binop.right)?);
        op.checked(left, right, Rounding::Truncate)
    }

    #[inline(always)]
    fn quick_operand(&self, expr: &Expr) -> Option<i64> {
        self.quick_leaf(expr).or_else(|| self.quick_nested(expr))
    }

    #[inline(never)]
    fn quick_nested(&self, expr: &Expr) -> Option<i64> {
        self.quick_integer(expr)
    }

    #[inline(always)]
    fn quick_leaf(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Variable(variable) => match self.env[variable.place.index()].value {
                Some(Value::Int(number)) => Some(number),
                _ => None,
            },
            ExprKind::Int(number) => Some(*number),
            _ => None,
        }
    }
}
