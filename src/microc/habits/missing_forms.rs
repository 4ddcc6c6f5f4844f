//! What only some editions lack: `*`, `&&`, `-x`, `!x`, `return;`, `for (;;)` and the like.

use super::finder::{Advice, Finder};
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::microc::ast::{Expr, ExprKind, Loop, Op, Operation, Precedence, Stmt, StmtKind, Uop};
use crate::microc::features::{Dialect, Extension, Feature};
use crate::microc::lexer::Token;
use crate::microc::syntax::value::{Type, Word};

pub fn check_operator(finder: &mut Finder, expr: &Expr) {
    let Some(Operation { op, sign, .. }) = expr.operation() else { return };
    // `%`, and `*=` while it is switched off, have errors of their own. Recovery may have put the sign in.
    let is_habit = op == Op::Rem
        || (expr.is_assignment() && !finder.features.has(Extension::CompoundAssignment));
    if finder.features.has(Feature::Operator(op)) || is_habit || sign.is_empty() {
        return;
    }
    let help = match op {
        Op::And => "nest two `if`s, or multiply comparisons: `(a < b) * (c < d)`",
        Op::Or => "use `else if`, or add comparisons: `(a < b) + (c < d)`",
        Op::Greater => "write `b < a` for `a > b`",
        Op::Leq => "write `(b < a) == false` for `a <= b`",
        Op::Geq => "write `(a < b) == false` for `a >= b`",
        Op::Mult => "add in a loop",
        _ => "subtract in a loop, and count the rounds",
    };
    let error = finder.text.choice.lacks(&format!("`{}` operator", op.symbol()), sign);
    finder.report(error, Advice::help(help));
}

pub fn check_prefix(finder: &mut Finder, expr: &Expr) {
    let ExprKind::Unop(unop) = &expr.kind else { return };
    let sign = Span::new(expr.span.start, expr.span.start + 1);
    // Recovery may have put the sign in.
    if finder.features.has(Feature::Prefix(unop.op))
        || finder.text.token_after(sign.start).is_none_or(|it| it.span != sign)
    {
        return;
    }
    let (what, advice) = match unop.op {
        Uop::Neg => {
            let new = format!("0 - {}", finder.text.operand(&unop.operand, Precedence::Product));
            ("prefix `-`", finder.rewrite(expr.span, &new, Precedence::Sum, "subtract from zero"))
        }
        Uop::Plus | Uop::Cast(_) => return,
        Uop::Not => ("`!` operator", compared_with_zero(finder, expr.span, &unop.operand)),
    };
    finder.supersede(sign);
    finder.report(finder.text.choice.lacks(what, sign), advice);
}

pub fn check_used_value(finder: &mut Finder, expr: &Expr) {
    if expr.is_assignment() && !finder.features.has(Feature::AssignmentAsValue) {
        let error = finder.text.choice.lacks("assignment as a value", expr.span);
        finder.found.errors.push(error);
    }
}

/// The fix for `!operand`.
pub fn compared_with_zero(finder: &Finder, whole: Span, operand: &Expr) -> Advice {
    let zero = Word::ZERO.show(operand.typ.unwrap_or(Type::Bool));
    let new = format!("{} == {zero}", finder.text.operand(operand, Precedence::Sum));
    finder.rewrite(whole, &new, Precedence::Equality, format!("compare with `{zero}` instead"))
}

pub fn check_stmt(finder: &mut Finder, stmt: &Stmt) {
    match &stmt.kind {
        StmtKind::Return(None) if !finder.features.has(Feature::BareReturn) => {
            let fix =
                Fix::safe("write `return 0;`", vec![finder.text.replace(stmt.span, "return 0;")]);
            finder.supersede(stmt.span);
            finder.report_doubtful(
                finder.text.choice.lacks("`return` without a value", stmt.span),
                Advice::Fix(fix),
            );
        }
        StmtKind::If(it)
            if it.otherwise.is_none() && !finder.features.has(Feature::IfWithoutElse) =>
        {
            // Recovery may have put the keyword in.
            if let Some(keyword) =
                finder.text.token_after(stmt.span.start).filter(|it| it.token == Token::If)
            {
                let error = finder.text.choice.lacks("`if` without `else`", keyword.span);
                finder.report(error, Advice::help("end it with `else {}`"));
            }
        }
        StmtKind::For(parts)
            if parts.condition.is_none()
                && finder.program.dialect() == Dialect::Typed
                && !finder.features.has(Extension::CSpelling) =>
        {
            endless_for(finder, stmt.span, parts);
        }
        _ => {}
    }
}

fn endless_for(finder: &mut Finder, span: Span, parts: &Loop) {
    let text = finder.text;
    let tokens =
        std::iter::successors(text.token_after(span.start), |it| text.token_after(it.span.end));
    let mut semicolons = tokens
        .take_while(|it| it.span.start < parts.body.span.start)
        .filter(|it| it.token == Token::Semi);
    let Some((first, second)) = semicolons.next().zip(semicolons.next()) else { return };
    let fix =
        Fix::safe("write `true` as the condition", vec![text.insert(first.span.end, " true")]);
    finder.report_doubtful(
        text.choice.lacks("`for` without a condition", first.span.to(second.span)),
        Advice::Fix(fix),
    );
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn classic_gets_the_long_forms() {
        assert_fixed(
            "f() { return-1; } main() { print(2 * -3); print(!5); return; }",
            "f() { return 0 - 1; } main() { print(2 * (0 - 3)); print(5 == 0); return 0; }",
        );
    }

    #[test]
    fn a_typed_for_gets_a_condition() {
        assert_body_fixed("for (;;) return 0;", "for (; true;) return 0;");
    }
}
