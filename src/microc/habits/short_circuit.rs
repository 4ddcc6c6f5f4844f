//! C's `&&` and `||` skip their right side, and MicroC's do not. Where that could be seen, the
//! expression is turned into `if` statements before any other habit in it is touched.

use super::finder::{Advice, Finder};

use super::temporaries::Site;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::microc::ast::{Expr, ExprKind, Op, Operation, Uop};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension, Feature};
use crate::microc::syntax::value::Type;

const ADVICE: &str = "test the right side inside an `if`";
const UNLIKE_C: &str = "unlike in C, this evaluates both sides";

#[derive(PartialEq)]
pub enum Guarding {
    Settled,
    /// It has C's meaning, and no fix.
    Stuck,
}

/// Takes a whole chain of `&&` and `||` at once.
pub fn check(finder: &mut Finder, expr: &Expr, site: Site) -> Guarding {
    if expr.logical().is_none()
        || finder.features.has(Extension::ShortCircuit)
        || finder.program.dialect() == Dialect::Classic
    {
        return Guarding::Settled;
    }
    let mut skippable = Vec::new();
    list_skippable(expr, None, &mut skippable);
    let noticed = skippable.iter().find(|(operand, _)| finder.effect_of(operand).is_noticeable());
    if let Some(&(operand, operator)) = noticed
        && (finder.text.is_c || expr.any(&|part| is_only_c(finder, part)))
    {
        let error =
            Diagnostic::error(codes::NO_SHORT_CIRCUIT, "C may skip this, and MicroC does not");
        let advice = as_ifs(finder, expr, site);
        let outcome =
            if matches!(advice, Advice::Fix(_)) { Guarding::Settled } else { Guarding::Stuck };
        finder.has_silent_difference = true;
        let error = error.at(operand.span).label(operator, UNLIKE_C);
        let error = finder.switched_off(Extension::ShortCircuit, error);
        finder.found.meanings.push(finder.as_it_stands(advice).given_with(error));
        return outcome;
    }
    // Guarding what can only fail turns a failure into a result, so that is right in any file.
    let can_only_fail =
        noticed.is_some() && !skippable.iter().any(|(it, _)| finder.effect_of(it).has_writes());
    let mut guard = can_only_fail.then(|| as_ifs(finder, expr, site));
    for (operand, operator) in skippable {
        warn(finder, operand, operator, &mut guard);
    }
    Guarding::Settled
}

/// Lists the operands that C may skip, each with the operator that would skip it.
fn list_skippable<'a>(expr: &'a Expr, operator: Option<Span>, list: &mut Vec<(&'a Expr, Span)>) {
    match expr.logical() {
        Some(binop) => {
            list_skippable(&binop.left, operator, list);
            list_skippable(&binop.right, Some(binop.sign), list);
        }
        None => list.extend(operator.map(|operator| (expr, operator))),
    }
}

/// Whether this part is not MicroC, so that the writer must have had C in mind.
fn is_only_c(finder: &Finder, part: &Expr) -> bool {
    let extension = match &part.kind {
        ExprKind::Binop(binop) if binop.op == Op::Rem => Extension::Remainder,
        ExprKind::Increment(_) => Extension::Increment,
        ExprKind::Assign(assign) if assign.op.is_some() => Extension::CompoundAssignment,
        ExprKind::Conditional(_) => Extension::Conditional,
        ExprKind::Unop(unop) => {
            return unop.op == Uop::Not && unop.operand.typ == Some(Type::Int);
        }
        _ => return part.wanted == Some(Type::Bool),
    };
    !finder.features.has(extension)
}

/// Warns of each call and division that C would skip. The first division gets the `guard`.
fn warn(finder: &mut Finder, expr: &Expr, operator: Span, guard: &mut Option<Advice>) {
    let (noun, advice) = match &expr.kind {
        ExprKind::Call(_) => ("call", Advice::help("to skip the call, put it inside an `if`")),
        _ if expr.operation().is_some_and(Operation::may_divide_by_zero) => (
            "division",
            guard
                .take()
                .unwrap_or(Advice::help("if the divisor can be zero, divide inside an `if`")),
        ),
        // An `&&` further in has warnings of its own for its right side.
        _ => {
            let count = if expr.logical().is_some() { 1 } else { usize::MAX };
            return expr.operands().take(count).for_each(|it| warn(finder, it, operator, guard));
        }
    };
    let warning = Diagnostic::warning(
        codes::NO_SHORT_CIRCUIT,
        format!("this {noun} is made whatever the left side gives"),
    );
    finder.warn(warning.at(expr.span).label(operator, UNLIKE_C), advice);
}

fn as_ifs(finder: &mut Finder, expr: &Expr, site: Site) -> Advice {
    if !finder.features.has(Feature::Prefix(Uop::Not)) {
        return Advice::help(ADVICE);
    }
    finder.compute_first((expr, Type::Bool), site, ADVICE, |finder, name| {
        assigning(finder, expr, name)
    })
}

/// The statements that leave the value of `expr` in the variable `name`.
fn assigning(finder: &Finder, expr: &Expr, name: &str) -> Vec<String> {
    let Some(binop) = expr.logical().filter(|_| finder.effect_of(expr).is_noticeable()) else {
        return vec![format!("{name} = {};", finder.text.whole(expr))];
    };
    let not = if binop.op == Op::Or { "!" } else { "" };
    let right = match &assigning(finder, &binop.right, name)[..] {
        [only] => only.clone(),
        several => format!("{{ {} }}", several.join(" ")),
    };
    let mut statements = assigning(finder, &binop.left, name);
    statements.push(format!("if ({not}{name}) {right}"));
    statements
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    const NEXT: &str = "int n; int next() { n = n + 1; return 1; }";

    #[test]
    fn a_division_is_guarded_in_any_file_that_is_being_fixed() {
        let after =
            "int n; bool tmp_1; tmp_1 = n != 0; if (tmp_1) tmp_1 = 10 / n > 1; if (tmp_1) {}";
        assert_fixed("int main(void) { int n; if (n != 0 && 10 / n > 1) {} }", &main_with(after));
    }

    #[test]
    fn a_call_is_skipped_only_in_c_and_no_name_of_the_writers_is_met() {
        let body = "bool tmp_1; printb(tmp_1 && next() > 0);";
        let after =
            "bool tmp_1; bool tmp_2; tmp_2 = tmp_1; if (tmp_2) tmp_2 = next() > 0; printb(tmp_2);";
        assert_fixed(
            &format!("{INCLUDE}{NEXT} {}", main_with(body)),
            &format!("{NEXT} {}", main_with(after)),
        );
        assert_fixed(
            &format!("{NEXT} int main(void) {{ {body} }}"),
            &format!("{NEXT} {}", main_with(body)),
        );
    }

    #[test]
    fn a_global_of_a_foreign_type_is_still_a_global() {
        let text = format!(
            "{INCLUDE}long n; int next() {{ n++; return 1; }} int main() {{ printb(n > 0 && next() > 0); }}"
        );
        assert!(advice(&text).iter().any(|it| it.starts_with("no-short-circuit")));
    }

    #[test]
    fn the_condition_of_a_for_moves_into_its_body() {
        let after = "int i; bool tmp_1; i = 2; tmp_1 = true; while (tmp_1) { tmp_1 = i != 0; \
            if (tmp_1) tmp_1 = 6 / i > 0; if (tmp_1) { print(i); i = i - 1; } }";
        assert_fixed(
            &in_c("int i; for (i = 2; i != 0 && 6 / i > 0; i--) print(i);"),
            &main_with(after),
        );
    }
}
