//! Splits the base cases off the front of a function.
//!
//! About half the calls in a recursion end at once, at an `if (n < 2) return n;`. The caller can
//! make that test itself, and then only the others cost a native call.

use super::plan::{cannot_fail, size_of};
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::{Expr, Function, Stmt, StmtKind};

/// In nodes. The base cases are copied to every call.
const LARGEST_BASE_CASES: usize = 30;

pub struct Split<'p> {
    /// Each condition, with the value to return where it holds. Neither has any effect.
    pub base_cases: Vec<(&'p Expr, &'p Expr)>,
    pub rest: Vec<&'p Stmt>,
}

pub fn split(function: &Function, overflow: Overflow) -> Split<'_> {
    let (mut base_cases, mut size) = (Vec::new(), 0);
    // The next statement is the last one here.
    let mut rest: Vec<_> = function.statements().iter().rev().collect();
    while let Some(StmtKind::If(branches)) = rest.last().map(|stmt| &stmt.kind)
        && let [Stmt { kind: StmtKind::Return(Some(value)), .. }] = branches.then.as_list()
        && overflow == Overflow::Wrap
        && cannot_fail(&branches.condition)
        && cannot_fail(value)
    {
        size += size_of(&branches.then);
        branches.condition.walk(&mut |_| size += 1);
        if size > LARGEST_BASE_CASES {
            break;
        }
        base_cases.push((&branches.condition, value));
        rest.pop();
        rest.extend(branches.otherwise.iter().flat_map(Stmt::as_list).rev());
    }
    rest.reverse();
    Split { base_cases, rest }
}
