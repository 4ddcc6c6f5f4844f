//! Divides a function's body into its base cases, its statements and its last `return`.

use super::Specialiser;
use crate::lang::microc::syntax::ast::{ExprKind, Op, Stmt, StmtKind};
use crate::lang::microc::syntax::value::Type;
use crate::lang::microc::walker::calls::{BaseCase, Body};
use crate::lang::microc::walker::expressions::Binary;
use crate::lang::microc::walker::operators::Add;

impl<'a> Specialiser<'a> {
    pub(super) fn body(&mut self, mut stmts: &'a [Stmt]) -> Body<'a> {
        let mut base_cases = Vec::new();
        while let Some((case, rest)) = self.base_case(stmts) {
            base_cases.push(case);
            stmts = rest;
        }
        let mut block = Vec::new();
        let last_value = loop {
            let Some((last, others)) = stmts.split_last() else { break None };
            others.iter().for_each(|stmt| self.add(stmt, &mut block));
            match &last.kind {
                StmtKind::Return(value) => break value.as_ref(),
                // After `if (c) return x;`, the `else` may as well follow the `if`.
                StmtKind::If(branches) if ends_in_return(&branches.then) => {
                    block.push(self.branch(branches, &[]));
                    stmts = branches.otherwise.as_ref().map_or(&[], Stmt::as_list);
                }
                _ => {
                    self.add(last, &mut block);
                    break None;
                }
            }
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
            stmts: self.nodes.alloc_slice_copy(&block),
            result: Binary { op: Add, left, right },
        }
    }

    /// The base case that the statements start with, and what runs where it does not apply.
    fn base_case(&mut self, stmts: &'a [Stmt]) -> Option<(BaseCase<'a>, &'a [Stmt])> {
        let [Stmt { kind: StmtKind::If(branches), .. }, later @ ..] = stmts else { return None };
        let [Stmt { kind: StmtKind::Return(Some(value)), .. }] = branches.then.as_list() else {
            return None;
        };
        let rest = match (&branches.otherwise, later) {
            (None, _) => later,
            (Some(otherwise), []) => otherwise.as_list(),
            (Some(_), _) => return None,
        };
        let ExprKind::Binop(test) = &branches.condition.kind else { return None };
        let holds_where = match test.op {
            _ if test.left.typ == Some(Type::Float) => return None,
            Op::Less => [true, false, false],
            Op::Leq => [true, true, false],
            Op::Equal => [false, true, false],
            Op::Neq => [true, false, true],
            Op::Geq => [false, true, true],
            Op::Greater => [false, false, true],
            _ => return None,
        };
        let (left, right) = self.two_variables(test)?;
        Some((BaseCase { left, right, holds_where, value: self.simple(value) }, rest))
    }
}

fn ends_in_return(stmt: &Stmt) -> bool {
    matches!(stmt.as_list(), [.., Stmt { kind: StmtKind::Return(_), .. }])
}
