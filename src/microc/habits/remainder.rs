//! `a % b`.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Edit;
use crate::microc::ast::{Expr, ExprKind, Op, Operation, Precedence};
use crate::microc::codes;
use crate::microc::features::{Extension, Feature};
use crate::microc::syntax::value::Type;

const MESSAGE: &str = "write `a % b` as `a - a / b * b`, and evaluate each only once";

pub fn check(finder: &mut Finder, expr: &Expr) {
    let ExprKind::Binop(binop) = &expr.kind else { return };
    if binop.op != Op::Rem || finder.features.has(Extension::Remainder) {
        return;
    }
    let advice = match in_other_words(finder, binop.operation()) {
        Ok((new, declarations)) => {
            finder.rewrite(expr.span, &new, Precedence::Sum, MESSAGE).also(declarations)
        }
        Err(help) => Advice::help(help),
    };
    let error = Diagnostic::error(codes::REMAINDER, "MicroC has no `%` operator");
    finder.report(finder.switched_off(Extension::Remainder, error.at(binop.sign)), advice);
}

/// Gives `a - a / b * b`, and the declarations of any variables that it needs, or else the help.
pub fn in_other_words(
    finder: &mut Finder,
    binop: Operation,
) -> Result<(String, Vec<Edit>), &'static str> {
    if binop.is_on_floats() {
        finder.supersede(binop.sign);
        return Err("C has no `%` on floats either; subtract in a loop");
    }
    if !finder.features.has(Feature::Operator(Op::Div)) {
        return Err("subtract in a loop");
    }
    let mut declarations = Vec::new();
    // An operand that cannot be written twice is kept in a variable at its first use.
    let mut both_uses = |operand: &Expr, least| {
        if finder.can_repeat(operand) {
            let text = finder.text.operand(operand, least);
            return Ok((text.clone(), text));
        }
        let (name, declaration) = finder.temporary(Type::Int).ok_or(MESSAGE)?;
        declarations.push(declaration);
        Ok((format!("({name} = {})", finder.text.whole(operand)), name))
    };
    let (left, dividend) = both_uses(binop.left, Precedence::Product)?;
    let (right, divisor) = both_uses(binop.right, Precedence::Prefix)?;
    Ok((format!("{left} - {dividend} / {right} * {divisor}"), declarations))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn it_gets_parentheses_only_where_it_needs_them() {
        assert_body_fixed("print(7 % 2);", "print(7 - 7 / 2 * 2);");
        assert_body_fixed("print(1-(3 + 4)%2);", "print(1-((3 + 4) - (3 + 4) / 2 * 2));");
    }

    #[test]
    fn an_operand_with_an_effect_is_evaluated_once() {
        let after = "int n; int tmp_1; print((tmp_1 = n = 7) - tmp_1 / 2 * 2);";
        assert_body_fixed("int n; print((n = 7) % 2);", after);
    }

    #[test]
    fn floats_have_only_advice() {
        assert_left(&main_with("printf(7.5 % 2.0);"), &["remainder-operator"]);
    }
}
