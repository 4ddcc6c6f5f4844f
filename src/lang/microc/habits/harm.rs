//! What evaluating an expression can do besides giving its value.

use crate::lang::microc::syntax::ast::{Callee, Expr, ExprKind, ExtendedExpr, Op, Program, Scope};
use crate::lang::microc::syntax::value::Type;

/// Whether evaluating it, where C would not, can change anything, fail, or never end.
pub fn can_be_noticed(expr: &Expr, harmless: &[bool]) -> bool {
    has_effect(expr, harmless) || expr.any(&can_fail)
}

pub fn has_effect(expr: &Expr, harmless: &[bool]) -> bool {
    has_harmful_call(expr, harmless) || expr.any(&Expr::is_assignment)
}

fn can_fail(part: &Expr) -> bool {
    may_divide_by_zero(part) || matches!(part.extended(), Some(ExtendedExpr::Item { .. }))
}

pub fn may_divide_by_zero(part: &Expr) -> bool {
    let binop = match (&part.kind, part.extended()) {
        (ExprKind::Binop(binop), _) => binop,
        (_, Some(ExtendedExpr::Compound(binop))) => binop,
        _ => return false,
    };
    let is_float = [binop.left.typ, binop.right.typ].contains(&Some(Type::Float));
    matches!(binop.op, Op::Div | Op::Rem) && !is_float && !binop.right.is_nonzero_literal()
}

pub fn has_harmful_call(expr: &Expr, harmless: &[bool]) -> bool {
    expr.any(&|part| match &part.kind {
        ExprKind::Call(call) => {
            !matches!(call.callee, Callee::Function(index) if harmless.get(index) == Some(&true))
        }
        _ => false,
    })
}

/// For each function, whether it always ends, cannot fail, and changes nothing. One that calls
/// itself or a later one does not count.
pub fn harmless_functions(program: &Program) -> Vec<bool> {
    let mut harmless = Vec::new();
    for function in &program.functions {
        let is_local =
            |target: &Expr| matches!(target.mention(), Some((_, Scope::Local | Scope::Block(_))));
        let does_harm = |part: &Expr| {
            can_fail(part) || (part.is_assignment() && !is_local(part.target().unwrap_or(part)))
        };
        let is_harmful = function.body.iter().any(|stmt| {
            stmt.any(&|stmt| {
                stmt.is_loop()
                    || stmt.exprs().any(|it| it.any(&does_harm) || has_harmful_call(it, &harmless))
            })
        });
        harmless.push(!is_harmful);
    }
    harmless
}
