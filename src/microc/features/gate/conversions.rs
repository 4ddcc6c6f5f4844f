//! Adds fixes to the type errors that C would avoid by an implicit conversion.

use super::{Gate, Position, Remedy, Subject};
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;
use crate::microc::ast::{Expr, ExprKind, Op, Operation, Precedence, Uop};
use crate::microc::features::Extension;
use crate::microc::syntax::value::{Type, Word};

impl Gate<'_> {
    pub(super) fn conversions(&mut self, expr: &Expr, position: Position) {
        if self.checkers_errors.is_empty() {
            return;
        }
        match &expr.kind {
            // C refuses a `float` index too, so no conversion is offered.
            ExprKind::Item(item) if item.index.is_float() => self.advise(item.index.span, None),
            ExprKind::Conditional(it) => {
                let common = it.then.typ.zip(it.otherwise.typ).and_then(|(a, b)| a.common(b));
                common.into_iter().for_each(|typ| {
                    self.convert(it.question_mark, &[&it.then, &it.otherwise], typ)
                });
            }
            ExprKind::Unop(unop) => {
                let sign = Span::new(expr.span.start, expr.span.start + 1);
                if unop.op != Uop::Not {
                    self.convert(sign, &[&unop.operand], Type::Int);
                } else if unop.operand.typ.is_some_and(Type::is_scalar)
                    && let Some(error) = self.take_error(sign)
                {
                    let new = self.compared_with_zero(&unop.operand);
                    let error = self.rewritten(error, expr, position, &new, Precedence::Equality);
                    self.report(
                        error,
                        Subject::Meaning,
                        Remedy::RewriteOrSwitch(Extension::Conversions.into()),
                    );
                }
            }
            _ => expr.operation().into_iter().for_each(|it| self.operands(expr, it)),
        }
        match expr.wanted {
            Some(Type::Bool) if let Some(fix) = self.mistaken_assignment(expr) => {
                self.advise(expr.span, Some(fix))
            }
            Some(wanted) => self.convert(expr.span, &[expr], wanted),
            None => {}
        }
    }

    /// Reports the checker's error at `place` with `fix`, so that no conversion is offered for it.
    pub(super) fn advise(&mut self, place: Span, fix: Option<Fix>) {
        if let Some(error) = self.take_error(place) {
            self.report(error.maybe_fixed_by(fix), Subject::Meaning, Remedy::Rewrite);
        }
    }

    /// Guesses that `=` means `==`, unless a C file has a valid assignment such as `if (x = 1)`.
    fn mistaken_assignment(&self, condition: &Expr) -> Option<Fix> {
        let sign = condition.last_assignment()?.sign;
        let fix = Fix::guess("`=` assigns; to compare, write `==`", Edit::replace(sign, "=="));
        (!self.is_c || !condition.is_assignment()).then_some(fix)
    }

    fn operands(&mut self, expr: &Expr, operation: Operation) {
        let Operation { left, op, sign, right } = operation;
        let Some(common) = left.typ.zip(right.typ).and_then(|(a, b)| a.common(b)) else { return };
        let is_zero_or_one =
            |side: &Expr| matches!(side.kind, ExprKind::Literal(Type::Int, Word(0 | 1)));
        match op {
            Op::And | Op::Or => {
                match self.mistaken_assignment(expr).or_else(|| self.lacking_comparison(operation))
                {
                    Some(guess) => self.advise(sign, Some(guess)),
                    None => self.convert(sign, &[left, right], Type::Bool),
                }
            }
            Op::Rem if common.is_float() => {}
            Op::Equal | Op::Neq
                if common == Type::Int && (is_zero_or_one(left) || is_zero_or_one(right)) =>
            {
                self.convert(sign, &[left, right], Type::Bool);
            }
            // The result of `n += 0.5` goes back into the `int`.
            _ if expr.is_assignment() && left.typ != Some(common) => {
                let remedy = self.switch_if_c(Extension::Conversions);
                self.take_error(sign)
                    .into_iter()
                    .for_each(|it| self.report(it, Subject::Meaning, remedy));
            }
            _ => self.convert(sign, &[left, right], common),
        }
    }

    /// Guesses that `x == 1 || 2`, which is always true in C, means `x == 1 || x == 2`.
    fn lacking_comparison(&self, Operation { left, right, .. }: Operation) -> Option<Fix> {
        let last = std::iter::successors(Some(left), |it| Some(&it.logical()?.right)).last()?;
        let comparison = last.operation().filter(|it| !it.op.is_arithmetic())?;
        let subject = self.text.operand(comparison.left, Precedence::Sum);
        let new = format!("{subject} {} {}", comparison.op.symbol(), self.text.whole(right));
        let fix = Fix::new(
            Safety::Guess,
            "each side needs a whole comparison",
            vec![self.text.replace(right.span, &new)],
        );
        (!self.is_c && right.is_literal() && right.wanted.is_some()).then_some(fix)
    }

    /// Takes over the checker's error at `place`, if converting these values would mend it.
    fn convert(&mut self, place: Span, values: &[&Expr], wanted: Type) {
        let wrong: Vec<_> = values.iter().filter(|it| it.typ != Some(wanted)).collect();
        let converts = self.lacks(Extension::Conversions)
            && !wrong.is_empty()
            && wanted.is_scalar()
            && values.iter().all(|it| it.typ.is_some_and(Type::is_scalar));
        let Some(error) = converts.then(|| self.take_error(place)).flatten() else { return };
        let rewrites: Option<Vec<_>> = wrong.iter().map(|it| self.conversion(it, wanted)).collect();
        let fix = rewrites.and_then(|rewrites| {
            let (messages, edits): (Vec<_>, _) = rewrites.into_iter().unzip();
            let others = if messages.len() > 1 { ", and likewise on the right" } else { "" };
            Some(Fix::safe(format!("{}{others}", messages.first()?), edits))
        });
        // Truncating a `float`, or using a `bool` as a number, may well be a mistake.
        let is_plain = wanted == Type::Bool || wrong.iter().all(|it| it.typ == Some(Type::Int));
        let remedy = if is_plain {
            Remedy::RewriteOrSwitch(Extension::Conversions.into())
        } else {
            self.switch_if_c(Extension::Conversions)
        };
        self.report(error.maybe_fixed_by(fix), Subject::Meaning, remedy);
    }

    /// The message and the edit of a fix that gives `value` the wanted type.
    fn conversion(&self, value: &Expr, wanted: Type) -> Option<(&'static str, Edit)> {
        let compared = self.text.operand(value, Precedence::Sum);
        let is_decimal = |text: &str| text.parse::<i32>().is_ok_and(|it| it.to_string() == text);
        let (message, new) = match (value.typ?, wanted, value.constant()) {
            (Type::Int, Type::Bool, Some(Word(0))) => ("write `false`", "false".to_owned()),
            (Type::Int, Type::Bool, Some(_)) => ("write `true`", "true".to_owned()),
            (Type::Int, Type::Bool, None) => ("compare it with `0`", format!("{compared} != 0")),
            // A NaN counts as true in C, but `x != 0.0` is false for a NaN in MicroC.
            (Type::Float, Type::Bool, _) => {
                ("compare it with `0.0`", format!("!({compared} == 0.0)"))
            }
            (Type::Int, Type::Float, _) if is_decimal(&compared) => {
                ("give the number a point, as in `2.0`", format!("{compared}.0"))
            }
            _ => return None,
        };
        Some((message, self.text.rewrite(value.span, &new)?))
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_number_as_a_condition_is_compared() {
        assert_body_fixed(
            "int n; if (n && !n) {} while (0) {}",
            "int n; if (n != 0 && n == 0) {} while (false) {}",
        );
    }

    #[test]
    fn only_a_literal_becomes_a_float_and_a_division_never_does() {
        assert_body_fixed("float x; x = 2 * x + -1;", "float x; x = 2.0 * x + -1.0;");
        assert_switched_on("conversions", "float x; x = 1 / 2;");
    }

    #[test]
    fn a_value_is_cut_short_only_in_c() {
        let body = "int n; n = 2.5; n = n < 3;";
        assert_unchanged(&main_with(body));
        assert_fixed(&in_c(body), &extended("conversions", &main_with(body)));
    }

    #[test]
    fn another_error_at_an_operator_is_no_conversion() {
        assert_unchanged(&extended("constants,remainder", "const int r = 7 % 0; int main() { }"));
    }

    #[test]
    fn half_a_comparison_and_an_assignment_for_one_are_guesses() {
        for (slip, meant) in [
            ("x == 1 || 2", "x == 1 || x == 2"),
            ("x - x / 2 * x = 0", "x - x / 2 * x == 0"),
            ("x > 0 && x = 1", "x > 0 && x == 1"),
        ] {
            let program = |condition| main_with(&format!("int x; if ({condition}) {{}}"));
            assert_guessed(&program(slip), &program(meant));
        }
    }
}
