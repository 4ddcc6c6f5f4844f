//! Where control can go.

use crate::lang::microc::ast::{Expr, ExprKind, Stmt, StmtKind};

/// Whether running the statements can reach their end.
pub fn can_end(stmts: &[Stmt]) -> bool {
    visit_unreachable(stmts, &mut |_, _| {})
}

/// As `can_end`. Calls `found` with the first unreachable statement of each block, and with the
/// statement that cuts it off.
pub fn visit_unreachable(stmts: &[Stmt], found: &mut dyn FnMut(&Stmt, &Stmt)) -> bool {
    for (index, stmt) in stmts.iter().enumerate() {
        let mut ends = |inner| visit_unreachable(std::slice::from_ref(inner), found);
        let goes_on = match &stmt.kind {
            StmtKind::Expr(_) => true,
            StmtKind::Return(_) => false,
            StmtKind::Block(stmts) => visit_unreachable(stmts, found),
            StmtKind::If(it) => ends(&it.then) | it.otherwise.as_ref().is_none_or(ends),
            StmtKind::For(it) | StmtKind::While(it) => {
                ends(&it.body);
                !it.condition.as_ref().is_none_or(is_always_true)
            }
        };
        if !goes_on {
            stmts.get(index + 1).into_iter().for_each(|next| found(next, stmt));
            return false;
        }
    }
    true
}

fn is_always_true(condition: &Expr) -> bool {
    matches!(condition.kind, ExprKind::Literal(_, value) if value.is_true())
}
