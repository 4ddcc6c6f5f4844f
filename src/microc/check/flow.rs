//! Control flow: which statements can be reached, and whether a body can run to its end.

use crate::microc::ast::{Expr, ExprKind, Op, Stmt, StmtKind, Uop};
use crate::microc::syntax::value::Type;

/// Whether running the statements can reach their end.
pub fn can_end(stmts: &[Stmt]) -> bool {
    visit_unreachable(stmts, &mut |_, _| {})
}

/// Returns the same as `can_end`. Also calls `found` with the first unreachable statement of each
/// block, and with the statement before it, which never completes.
pub fn visit_unreachable(stmts: &[Stmt], found: &mut dyn FnMut(&Stmt, &Stmt)) -> bool {
    for (index, stmt) in stmts.iter().enumerate() {
        let mut ends = |inner| visit_unreachable(std::slice::from_ref(inner), found);
        let goes_on = match &stmt.kind {
            StmtKind::Declare(_) | StmtKind::Expr(_) => true,
            StmtKind::Return(_) | StmtKind::Break | StmtKind::Continue => false,
            StmtKind::Block(stmts) => visit_unreachable(stmts, found),
            StmtKind::If(it) => ends(&it.then) | it.otherwise.as_ref().is_none_or(ends),
            StmtKind::For(it) | StmtKind::While(it) => {
                let ends_turn = ends(&it.body);
                let reaches_test =
                    it.tests_first() || ends_turn || leaves(&it.body, Exit::Continue);
                (reaches_test && !is_endless_loop(stmt)) || leaves(&it.body, Exit::Break)
            }
        };
        if !goes_on {
            if let Some(next) = stmts.get(index + 1) {
                found(next, stmt);
            }
            return false;
        }
    }
    true
}

/// Whether the statement is a loop whose condition is never false.
pub fn is_endless_loop(stmt: &Stmt) -> bool {
    let (StmtKind::For(parts) | StmtKind::While(parts)) = &stmt.kind else { return false };
    parts.condition.as_ref().is_none_or(is_always_true)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Break,
    Continue,
}

/// Whether a loop's body has a `break` or a `continue`, as `exit` says, outside any nested loop.
pub fn leaves(body: &Stmt, exit: Exit) -> bool {
    match body.kind {
        StmtKind::Break => exit == Exit::Break,
        StmtKind::Continue => exit == Exit::Continue,
        _ => !body.is_loop() && body.stmts().any(|inner| leaves(inner, exit)),
    }
}

/// Knows the usual ways to write an endless loop: `1`, `true`, `!false`, `1 == 1` and `0 < 1`.
fn is_always_true(condition: &Expr) -> bool {
    let literal = |expr: &Expr| match expr.kind {
        ExprKind::Literal(Type::Int | Type::Bool, value) => Some(value.0),
        _ => None,
    };
    match &condition.kind {
        ExprKind::Unop(it) => {
            literal(&it.operand).is_some_and(|value| (value == 0) == (it.op == Uop::Not))
        }
        ExprKind::Binop(it) => {
            literal(&it.left).zip(literal(&it.right)).is_some_and(|(a, b)| match it.op {
                Op::Equal => a == b,
                Op::Neq => a != b,
                Op::Less => a < b,
                Op::Greater => a > b,
                _ => false,
            })
        }
        _ => literal(condition).is_some_and(|value| value != 0),
    }
}
