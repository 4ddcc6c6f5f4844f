//! The conversions that C makes silently. The checker has refused each, and here it gets a fix.

use super::finder::{Advice, Finder};
use super::missing_forms::compared_with_zero;
use super::numbers::octal_value;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;
use crate::microc::ast::{Binop, Expr, ExprKind, Op, Operation, Precedence, Uop};
use crate::microc::syntax::value::{Type, Word};

const TO_INT_BODY: &str = "(bool b)\n{\n  if (b) return 1;\n  else return 0;\n}";

pub fn check(finder: &mut Finder, expr: &Expr) {
    if let Some(wanted) = expr.wanted {
        let advice = mistaken_assignment(finder, expr)
            .or_else(|| convert(finder, expr, wanted).map(Advice::Fix));
        advice.into_iter().for_each(|advice| finder.advise(expr.span, advice));
    }
    match (&expr.kind, expr.operation()) {
        _ if expr.typ.is_some() => {}
        (ExprKind::Assign(assign), _) if assign.target.typ == Some(Type::Bool) => {}
        (_, Some(operation)) => operands(finder, operation),
        (ExprKind::Conditional(it), _) => {
            let advice = to_one_type(finder, [&it.then, &it.otherwise]);
            advice.into_iter().for_each(|advice| finder.advise(it.question_mark, advice));
        }
        (ExprKind::Unop(unop), _) => {
            let advice = match (unop.op, unop.operand.typ) {
                (Uop::Not, Some(Type::Int | Type::Float)) => {
                    Some(compared_with_zero(finder, expr.span, &unop.operand))
                }
                (Uop::Neg, Some(Type::Bool)) => {
                    convert(finder, &unop.operand, Type::Int).map(Advice::Fix)
                }
                _ => None,
            };
            let sign = Span::new(expr.span.start, expr.span.start + 1);
            advice.into_iter().for_each(|advice| finder.advise(sign, advice));
        }
        _ => {}
    }
}

/// In C `if (x = 1)` assigns. From someone who is writing MicroC, it is more likely a slip.
fn mistaken_assignment(finder: &Finder, condition: &Expr) -> Option<Advice> {
    let sign = condition.plain_assignment()?.sign;
    let fix = Fix::guess("`=` assigns; to compare, write `==`", Edit::replace(sign, "=="));
    (condition.wanted == Some(Type::Bool) && !finder.text.is_c).then_some(Advice::Fix(fix))
}

/// Brings both operands to one type.
fn operands(finder: &mut Finder, binop: Operation) {
    let sides = [binop.left, binop.right];
    let Some(types) = binop.left.typ.zip(binop.right.typ).map(<[Type; 2]>::from) else { return };
    if let Some(fix) = lacking_comparison(finder, binop) {
        return finder.advise(binop.sign, Advice::Fix(fix));
    }
    let is_zero_or_one =
        |side: &&Expr| matches!(side.kind, ExprKind::Literal(Type::Int, Word(0 | 1)));
    let common = match binop.op {
        Op::And | Op::Or => Type::Bool,
        _ if types.contains(&Type::Float) => Type::Float,
        Op::Equal | Op::Neq if sides.iter().any(is_zero_or_one) => Type::Bool,
        _ => Type::Int,
    };
    if let Some(advice) = convert_both(finder, sides, common) {
        finder.advise(binop.sign, advice);
    }
}

/// The fix that gives the branches of a `?:` the type that C would give them.
pub fn to_one_type(finder: &mut Finder, branches: [&Expr; 2]) -> Option<Advice> {
    let has_float = branches.iter().any(|branch| branch.typ == Some(Type::Float));
    convert_both(finder, branches, if has_float { Type::Float } else { Type::Int })
}

fn convert_both(finder: &mut Finder, sides: [&Expr; 2], common: Type) -> Option<Advice> {
    let wrong = sides.into_iter().filter(|side| side.typ != Some(common));
    let fixes: Vec<_> = wrong.map(|side| convert(finder, side, common)).collect::<Option<_>>()?;
    let fix = match &fixes[..] {
        [left, right] => {
            let mut edits = left.edits.clone();
            edits.extend(right.edits.iter().filter(|it| !left.edits.contains(it)).cloned());
            let message = format!("{}, and likewise on the right", left.message);
            Fix::safe(message, edits).within(left.region.to(right.region))
        }
        [only] => only.clone(),
        _ => return None,
    };
    Some(Advice::Fix(fix))
}

/// `x == 1 || 2` is always true in C, which nobody means.
fn lacking_comparison(finder: &Finder, binop: Operation) -> Option<Fix> {
    let mut last = binop.left;
    while let ExprKind::Binop(inner) = &last.kind
        && inner.op.is_logical()
    {
        last = &inner.right;
    }
    let ExprKind::Binop(comparison) = &last.kind else { return None };
    if !binop.op.is_logical()
        || comparison.op.is_arithmetic()
        || !binop.right.is_literal()
        || binop.right.wanted.is_none()
    {
        return None;
    }
    let (subject, value) =
        (finder.text.operand(&comparison.left, Precedence::Sum), finder.text.whole(binop.right));
    let edit = finder
        .text
        .replace(binop.right.span, &format!("{subject} {} {value}", comparison.op.symbol()));
    Some(Fix::new(Safety::Guess, "each side needs a whole comparison", vec![edit]))
}

fn convert(finder: &Finder, expr: &Expr, wanted: Type) -> Option<Fix> {
    let (text, span) = (finder.text, expr.span);
    let advice = match (expr.typ?, wanted) {
        (Type::Int, Type::Bool) if let ExprKind::Literal(_, number) = expr.kind => {
            let truth = number.is_true().to_string();
            finder.rewrite(span, &truth, Precedence::Atom, format!("write `{truth}`"))
        }
        (Type::Int, Type::Bool) => {
            let new = format!("{} != 0", text.operand(expr, Precedence::Sum));
            finder.rewrite(span, &new, Precedence::Equality, "compare it with `0`")
        }
        // A NaN is true in C, but MicroC's `!=` is false of it.
        (Type::Float, Type::Bool) => {
            let new = format!("!({} == 0.0)", text.operand(expr, Precedence::Sum));
            finder.rewrite(span, &new, Precedence::Prefix, "compare it with `0.0`")
        }
        (Type::Int, Type::Float) => {
            return Some(
                Fix::safe("give the number a point, as in `2.0`", as_floats(finder, expr)?)
                    .within(span),
            );
        }
        (Type::Bool, Type::Int) if text.is_c => bool_as_int(finder, expr),
        _ => return None,
    };
    if let Advice::Fix(fix) = advice { Some(fix) } else { None }
}

/// For sums of literals. `1 / 2` is 0 in C even where a float is wanted, so it must stay wrong.
fn as_floats(finder: &Finder, expr: &Expr) -> Option<Vec<Edit>> {
    let both = |binop: &Binop| {
        Some([as_floats(finder, &binop.left)?, as_floats(finder, &binop.right)?].concat())
    };
    match &expr.kind {
        ExprKind::Literal(..)
            if finder.text.is_c && octal_value(finder.text.of(expr.span)).is_some() =>
        {
            None
        }
        ExprKind::Literal(Type::Int, _) => Some(vec![Edit::insert(expr.span.end, ".0")]),
        ExprKind::Unop(unop) if unop.operand.is_nonzero_literal() => {
            as_floats(finder, &unop.operand)
        }
        // The integer -0 becomes 0.0, which does not print as -0.0 does.
        ExprKind::Unop(unop) if unop.operand.is_literal() => {
            Some(vec![finder.text.replace(expr.span, "0.0")])
        }
        ExprKind::Binop(binop) => match binop.op {
            Op::Add | Op::Sub => both(binop),
            Op::Mult if binop.left.is_nonzero_literal() && binop.right.is_nonzero_literal() => {
                both(binop)
            }
            _ => None,
        },
        _ => None,
    }
}

fn bool_as_int(finder: &Finder, expr: &Expr) -> Advice {
    let (program, text) = (finder.program, finder.text);
    let definition = |name: &str| format!("int {name}{TO_INT_BODY}");
    let is_ours = |name: &str| {
        let defined =
            program.functions.iter().rev().find(|it| program.names.text(it.name()) == name);
        defined.is_some_and(|it| text.of(it.span) == definition(name))
    };
    let mut name = "to_int".to_owned();
    while finder.is_taken(&name) && !is_ours(&name) {
        name.push('_');
    }
    let added = (!finder.is_taken(&name))
        .then(|| Edit::insert(text.source.span().end, format!("\n{}\n", definition(&name))));
    let call = format!("{name}({})", text.whole(expr));
    finder
        .rewrite(expr.span, &call, Precedence::Atom, "turn the `bool` into 1 or 0 with a function")
        .also(added.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;
    use crate::base::fix::Safety;

    #[test]
    fn a_number_as_a_condition_is_compared() {
        assert_body_fixed(
            "int n; if (n && !n) {} while (0) {}",
            "int n; if (n != 0 && n == 0) {} while (false) {}",
        );
    }

    #[test]
    fn only_literals_become_floats_and_a_division_never_does() {
        assert_body_fixed("float x; x = 2 * x + (1 - 3);", "float x; x = 2.0 * x + (1.0 - 3.0);");
        assert_left(&main_with("float x; x = 1 / 2;"), &["type-mismatch"]);
    }

    #[test]
    fn a_bool_becomes_an_int_through_a_function_with_a_name_of_its_own() {
        let text = format!(
            "{INCLUDE}int to_int; int even(int n) {{ return(n % 2 == 0); }} int main() {{ }}"
        );
        let (after, errors) = fixed(&text, Safety::Safe);
        assert!(
            after.contains("return(to_int_(n - n / 2 * 2 == 0));") && errors.is_empty(),
            "{after}"
        );
    }

    #[test]
    fn half_a_comparison_is_a_guess() {
        assert_guessed(
            &main_with("int x; if (x == 1 || 2) {}"),
            &main_with("int x; if (x == 1 || x == 2) {}"),
        );
    }
}
