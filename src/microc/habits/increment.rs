//! `i++` and `--i`.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::ast::{Expr, ExprKind, Increment, Op, Precedence, Uop};
use crate::microc::codes;
use crate::microc::features::{Extension, Feature};
use crate::microc::syntax::value::Type;

/// What is done with an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Discarded,
    Value,
}

pub fn check(finder: &mut Finder, expr: &Expr, usage: Usage) {
    if finder.features.has(Extension::Increment) {
        return;
    }
    let ExprKind::Increment(increment) = &expr.kind else {
        return double_negation(finder, expr, usage);
    };
    let Increment { ref target, op, sign, is_prefix } = **increment;
    let operator = format!("`{0}{0}` operator", op.symbol());
    let error = if op == Op::Sub && is_prefix && !finder.features.has(Feature::Prefix(Uop::Neg)) {
        finder.text.choice.lacks(&operator, sign)
    } else {
        Diagnostic::error(codes::INCREMENT, format!("MicroC has no {operator}")).at(sign)
    };
    // In a file that is not C, `--i` and `i-- - 1` would only negate.
    let may_be_signs = is_prefix
        || finder.text.token_after(sign.end).is_some_and(|it| finder.text.of(it.span) == "-");
    finder.has_silent_difference |= op == Op::Sub && may_be_signs;
    finder.supersede(sign);
    let gives_old_value = !is_prefix && usage == Usage::Value;
    let advice = as_assignment(finder, expr.span, target, op, gives_old_value);
    finder.report(finder.switched_off(Extension::Increment, error), advice);
}

fn as_assignment(
    finder: &Finder,
    whole: Span,
    target: &Expr,
    op: Op,
    gives_old_value: bool,
) -> Advice {
    let name = finder.text.whole(target);
    let one = match target.typ {
        Some(Type::Float) => "1.0",
        Some(Type::Int) | None => "1",
        Some(other) => {
            return Advice::help(format!(
                "a `{other}` cannot be counted up or down; assign the value that you mean"
            ));
        }
    };
    if target.variable().is_none() && !finder.can_repeat(target) {
        return Advice::help(
            "put the index in a variable, and then write `a[i] = a[i] + 1` or the like",
        );
    }
    let assignment = format!("{name} = {name} {} {one}", op.symbol());
    if !gives_old_value {
        return finder.rewrite(
            whole,
            &assignment,
            Precedence::Assignment,
            format!("write {}", quoted(&assignment)),
        );
    }
    // Undoing the step would not give a float's old value exactly.
    if target.typ == Some(Type::Float) {
        return Advice::help(format!(
            "use {} here, and then write {} as a statement",
            quoted(&name),
            quoted(&assignment)
        ));
    }
    let new = format!("({assignment}) {} 1", if op == Op::Add { '-' } else { '+' });
    finder.rewrite(
        whole,
        &new,
        Precedence::Sum,
        format!("write {}, which gives the old value", quoted(&new)),
    )
}

/// In MicroC `--i` is valid. As a statement it does nothing, so only C can be meant.
fn double_negation(finder: &mut Finder, expr: &Expr, usage: Usage) {
    let ExprKind::Unop(outer) = &expr.kind else { return };
    let ExprKind::Unop(inner) = &outer.operand.kind else { return };
    if !finder.text.of(expr.span).starts_with("--") {
        return;
    }
    let help = "`--x` negates twice; to count down, write `x = x - 1`";
    let is_variable = inner.operand.variable().is_some();
    if usage == Usage::Discarded {
        let warning =
            Diagnostic::warning(codes::NO_EFFECT, "this statement has no effect").at(expr.span);
        let advice = if is_variable {
            as_assignment(finder, expr.span, &inner.operand, Op::Sub, false)
        } else {
            Advice::help(help)
        };
        finder.warn(warning.note("`--x` negates twice"), advice);
    } else if is_variable {
        let warning = Diagnostic::warning(codes::INCREMENT, "this `--` does not count down");
        finder.warn(warning.at(expr.span), Advice::help(help));
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn the_old_value_is_kept_where_it_is_used() {
        assert_body_fixed(
            "int i; i++; print(2 * i--);",
            "int i; i = i + 1; print(2 * ((i = i - 1) + 1));",
        );
    }

    #[test]
    fn an_edit_joins_no_words() {
        assert_body_fixed("int n; if (true) {} else++n;", "int n; if (true) {} else n = n + 1;");
    }

    #[test]
    fn two_minus_signs_count_down_only_where_they_cannot_negate() {
        assert_body_fixed("int a; print(--a); // c\n", "int a; print(--a); /* c */\n");
        assert_fixed(&in_c("int a; print(--a);"), &main_with("int a; print(a = a - 1);"));
        assert_body_fixed("int a; --a; // c\n", "int a; a = a - 1; /* c */\n");
        assert_left(&main_with("int a; print(a--a);"), &[]);
    }

    #[test]
    fn classic_has_one_advice_for_both_places_and_keeps_its_codes() {
        let said = advice("main() { int i; i--; --i; }");
        assert_eq!(
            said,
            ["increment-operator: write `i = i - 1`", "not-in-classic: write `i = i - 1`"]
        );
    }

    #[test]
    fn a_bool_is_left() {
        assert_left(&main_with("bool b; b++;"), &["increment-operator"]);
    }
}
