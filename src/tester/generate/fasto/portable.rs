//! What a program must avoid, because correct compilers differ on it or the hand-out itself fails.

use super::library::RECURSIVE;
use super::uses::{any, callee, has_effect};
use crate::base::names::Names;
use crate::languages::fasto::ast::{Expr, ExprKind, Op};

/// The largest array size, which keeps arrays far below the simulator's 100,000 bytes.
const LARGEST_SIZE: i32 = 9;

pub fn is_portable(body: &Expr, names: &Names) -> bool {
    let has_effect = |expr: &Expr| has_effect(expr, names);
    let is_size = |expr: &Expr| match &expr.kind {
        ExprKind::Literal(_, size) => *size <= LARGEST_SIZE,
        _ => false,
    };
    let is_disputed = |expr: &Expr| match &expr.kind {
        ExprKind::Iota(size) => !is_size(size),
        ExprKind::Replicate(size, _) => !is_size(size),
        // The course's manual does not say which of these operands is evaluated first.
        ExprKind::Binop(it) if it.op == Op::Divide => has_effect(&it.left) && has_effect(&it.right),
        ExprKind::Traversal(it) => {
            let has_two_effects =
                it.neutral.as_ref().is_some_and(has_effect) && has_effect(&it.array);
            // The hand-out's inliner never ends if a function argument calls a recursive function.
            let recurs = |part: &Expr| callee(part, names) == Some(RECURSIVE);
            has_two_effects || it.lambda().is_some_and(|lambda| any(&lambda.body, recurs))
        }
        // Compiled code keeps only the low byte of a character's code.
        ExprKind::Call(call) if callee(expr, names) == Some("chr") => {
            let code = &call.args[0];
            !matches!(code.kind, ExprKind::Literal(_, 97..123))
                && callee(code, names) != Some("ord")
        }
        _ => false,
    };
    !any(body, is_disputed)
}
