//! Divides a function's body into its base cases, its statements and its last `return`.

use super::Specialiser;
use crate::microc::ast::Op;
use crate::microc::lowered::{ExprKind, Stmt};
use crate::microc::walker::calls::{BaseCase, Body};
use crate::microc::walker::expressions::Binary;
use crate::microc::walker::operators::Add;

impl<'a> Specialiser<'a> {
    pub(super) fn body(&mut self, stmts: &'a [Stmt<'a>]) -> Body<'a> {
        let base_cases: Vec<_> = stmts.iter().map_while(|stmt| self.base_case(stmt)).collect();
        let (stmts, last_value) = match &stmts[base_cases.len()..] {
            [others @ .., Stmt::Return(value)] => (others, Some(value)),
            stmts => (stmts, None),
        };
        let [left, right] = match last_value {
            Some(value) if let Some(sum) = self.as_wrapping(value, Op::Add) => {
                [self.simple(&sum.left), self.simple(&sum.right)]
            }
            Some(value) => [self.simple(value), self.zero()],
            None => [self.zero(); 2],
        };
        Body {
            base_cases: self.nodes.alloc_slice_fill_iter(base_cases),
            stmts: self.block(stmts),
            result: Binary { op: Add, left, right },
        }
    }

    /// Recognises `if (a < b) return value;`, comparing non-float variables or literals.
    fn base_case(&mut self, stmt: &'a Stmt<'a>) -> Option<BaseCase<'a>> {
        let (condition, value) = stmt.as_base_case()?;
        let ExprKind::Binary(test) = &condition.kind else { return None };
        let holds_where = match test.operator.op {
            _ if test.left.typ.is_float() => return None,
            Op::Less => [true, false, false],
            Op::Leq => [true, true, false],
            Op::Equal => [false, true, false],
            Op::Neq => [true, false, true],
            Op::Geq => [false, true, true],
            Op::Greater => [false, false, true],
            _ => return None,
        };
        let (left, right) = self.two_variables(test)?;
        Some(BaseCase { left, right, holds_where, value: self.simple(value) })
    }
}
