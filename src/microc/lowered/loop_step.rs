//! Finds the step of a `while` loop, such as a last statement `i = i + 1;`.
//!
//! The engines run a loop faster if they know its step. SysY has no `for`, so its programs write
//! the step at the end of the body, and again before each `continue`.

use super::tree::{Expr, ExprKind, Stmt};

/// Removes the body's last statement, and its copy before each `continue`, and returns it as the
/// step. None if that statement is not an expression, or if some `continue` lacks the copy.
pub fn take_step<'a>(body: &mut Vec<Stmt<'a>>) -> Option<Stmt<'a>> {
    let Some(Stmt::Eval(step)) = body.last() else { return None };
    if !precedes_each_continue(step, body) {
        return None;
    }
    remove_before_each_continue(body);
    body.pop()
}

fn precedes_each_continue(step: &Expr, block: &[Stmt]) -> bool {
    // Copies are merged only if they cannot fail, since an error must point at the copy that ran.
    let cannot_fail = matches!(&step.kind, ExprKind::Assign(_, value) if value.is_harmless);
    block.iter().enumerate().all(|(index, stmt)| match stmt {
        Stmt::Continue => {
            cannot_fail && matches!(block[..index].last(), Some(Stmt::Eval(it)) if it.is_like(step))
        }
        Stmt::If(it) => [&it.then, &it.otherwise].iter().all(|it| precedes_each_continue(step, it)),
        Stmt::Scope(stmts) => precedes_each_continue(step, stmts),
        // A `continue` in an inner loop belongs to that loop.
        Stmt::Loop(_) | Stmt::Eval(_) | Stmt::Break | Stmt::Return(_) | Stmt::Allocate(..) => true,
    })
}

fn remove_before_each_continue(block: &mut Vec<Stmt>) {
    for mut stmt in std::mem::take(block) {
        match &mut stmt {
            Stmt::Continue => drop(block.pop()),
            Stmt::If(it) => {
                remove_before_each_continue(&mut it.then);
                remove_before_each_continue(&mut it.otherwise);
            }
            Stmt::Scope(stmts) => remove_before_each_continue(stmts),
            Stmt::Loop(_) | Stmt::Eval(_) | Stmt::Break | Stmt::Return(_) | Stmt::Allocate(..) => {}
        }
        block.push(stmt);
    }
}
