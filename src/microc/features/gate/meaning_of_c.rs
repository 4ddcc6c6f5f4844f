//! Code that is valid in both MicroC and C but means something else in C, such as `--x`.
//!
//! The code keeps MicroC's meaning, unless the file shows that it was written as C. Then the code
//! is an error, until an extension gives it C's meaning.

use rustc_hash::FxHashSet;

use super::{Gate, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, FixOrder};
use crate::base::names::Name;
use crate::base::source::Span;
use crate::base::syntax::Lexeme;
use crate::microc::ast::{Expr, ExprKind, Operation};
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension};
use crate::microc::lexer::Token;
use crate::microc::syntax::text::{Text, directive_name};
use crate::microc::syntax::value::Type;

pub const KEEP_THE_SIGN: &str =
    "leave this for last: it shows that the rest of the file has C's meaning";
const UNLIKE_C: &str = "unlike in C, this evaluates both sides";

/// Whether the file is evidently C: it has an `#include`, or passes a string to `printf`.
pub fn has_sign_of_c(text: &Text) -> bool {
    let is_format =
        |call: &[Lexeme<Token>]| call[2].token == Token::SLit && text.of(call[0].span) == "printf";
    text.directives.iter().any(|&it| directive_name(text.of(it)) == "include")
        || text.code.windows(3).any(is_format)
}

impl Gate<'_> {
    /// Reports an `#include` or a format. It is fixed last: it tells other fixes the file is C.
    pub(super) fn sign_of_c(&mut self, error: Diagnostic, fix: Option<Fix>) {
        let error = match fix {
            Some(_) if self.is_damaged => error.help(KEEP_THE_SIGN),
            fix => error.maybe_fixed_by(fix.map(|fix| Fix { turn: FixOrder::Last, ..fix })),
        };
        self.report(error, Subject::Form, Remedy::Rewrite);
    }

    /// In a C file, reports the `--` of `--x` or `x-- - 1`, which MicroC reads as two minus signs.
    pub(super) fn two_signs_in_c(&mut self, signs: Span) {
        let error = self.error_naming("`--` operator", Extension::Increment, signs);
        let error =
            error.note("C counts down here, and MicroC negates twice").help("write `x = x - 1`");
        self.report(error, Subject::Form, Remedy::MeaningOfC(Extension::Increment.into()));
    }

    /// Checks a whole chain of `&&` and `||`. The reports from `first_report` on concern its parts.
    pub(super) fn short_circuit(&mut self, chain: &Expr, first_report: usize) {
        if !self.lacks(Extension::ShortCircuit) || self.program.dialect() == Dialect::Classic {
            return;
        }
        let mut operands = Vec::new();
        list_operands(chain, None, &mut operands);
        let counts_down = |part: &Expr| self.twice_negated(part).is_some();
        let noticed = operands.iter().find_map(|&(operand, operator)| {
            let is_noticeable =
                self.effect_of(operand).is_noticeable() || operand.any(&counts_down);
            Some((operand, operator.filter(|_| is_noticeable)?))
        });
        // A chain with an `int` or a `++` in it is not valid MicroC, so C's meaning is intended.
        let is_foreign = self.reports[first_report..]
            .iter()
            .any(|it| it.diagnostic.is_error() && it.remedy != Remedy::Rewrite)
            || operands.iter().any(|(operand, _)| {
                operand.wanted == Some(Type::Bool) && operand.last_assignment().is_none()
            });
        let Some((operand, operator)) = noticed.filter(|_| self.is_c || is_foreign) else {
            return self.warn_of_both_sides(&operands);
        };
        let error =
            Diagnostic::error(codes::NO_SHORT_CIRCUIT, "C may skip this, and MicroC does not");
        let error = self.naming_option(
            error.at(operand.span).label(operator, UNLIKE_C),
            Extension::ShortCircuit,
        );
        self.report(error, Subject::Meaning, Remedy::MeaningOfC(Extension::ShortCircuit.into()));
    }

    fn warn_of_both_sides(&mut self, operands: &[(&Expr, Option<Span>)]) {
        let mut tested = FxHashSet::default();
        for &(operand, operator) in operands {
            if let Some(operator) = operator {
                self.warn_of_part(operand, operator, &tested);
            }
            operand.walk(&mut |part| tested.extend(part.variable().map(|it| it.name)));
        }
    }

    /// Warns of each call, division or index that C may skip. `tested` has the names to its left.
    fn warn_of_part(&mut self, expr: &Expr, operator: Span, tested: &FxHashSet<Name>) {
        let is_tested = |expr: &Expr| {
            expr.any(&|part| part.variable().is_some_and(|it| tested.contains(&it.name)))
        };
        let division = expr.operation().filter(|&it| Operation::may_divide_by_zero(it));
        let (noun, help, is_guarded) = match (&expr.kind, division) {
            (ExprKind::Call(_), _) => ("call", "to skip the call, put it inside an `if`", false),
            (_, Some(it)) => (
                "division",
                "if the divisor can be zero, divide inside an `if`",
                is_tested(it.right),
            ),
            (ExprKind::Item(it), _) if is_tested(&it.index) => {
                ("access", "read the item inside an `if`", true)
            }
            // The right side of a nested `&&` or `||` gets its own warnings, so it is skipped.
            _ => {
                let count = if expr.logical().is_some() { 1 } else { usize::MAX };
                return expr
                    .operands()
                    .take(count)
                    .for_each(|it| self.warn_of_part(it, operator, tested));
            }
        };
        let message = format!("this {noun} is made whatever the left side gives");
        let warning = Diagnostic::warning(codes::NO_SHORT_CIRCUIT, message).at(expr.span);
        // A guard such as `d != 0 && 9 / d > 1` works only with short-circuiting.
        let remedy = if is_guarded {
            Remedy::RewriteOrSwitch(Extension::ShortCircuit.into())
        } else {
            Remedy::Rewrite
        };
        self.report(warning.label(operator, UNLIKE_C).help(help), Subject::Meaning, remedy);
    }
}

/// Lists a chain's operands, each with the operator that may skip it in C. The first has none.
fn list_operands<'a>(
    expr: &'a Expr,
    operator: Option<Span>,
    list: &mut Vec<(&'a Expr, Option<Span>)>,
) {
    match expr.logical() {
        Some(binop) => {
            list_operands(&binop.left, operator, list);
            list_operands(&binop.right, Some(binop.sign), list);
        }
        None => list.push((expr, operator)),
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    const NOISY: &str = "bool f() { print(1); return true; } ";

    #[test]
    fn a_call_is_skipped_only_in_c() {
        let program = |body| format!("{NOISY}{}", main_with(body));
        assert_fixed(&program("false && f(); // c\n"), &program("false && f(); /* c */\n"));
        let plain = program("false && f();");
        assert_fixed(&format!("{INCLUDE}{plain}"), &extended("short-circuit", &plain));
        assert_fixed(
            &program("int n; n && f();"),
            &extended("short-circuit", &program("int n; n != 0 && f();")),
        );
    }

    #[test]
    fn a_guard_gets_the_meaning_that_it_was_written_for() {
        let body = "{ int n; if (n != 0 && 10 / n > 1) {} }";
        assert_fixed(
            &format!("int main(void) {body}"),
            &extended("short-circuit", &format!("int main() {body}")),
        );
    }

    #[test]
    fn the_fix_for_an_include_keeps_the_meaning_when_it_is_made_alone() {
        let body = "int a; a = 010; print(--a);";
        assert_eq!(
            after_one_fix(&in_c(body), "preprocessor-line"),
            extended("increment,c-spelling", &main_with(body))
        );
    }

    #[test]
    fn no_fix_is_safe_where_we_cannot_give_the_meaning_of_c() {
        for body in [
            "float x = 0.1; if (x == 0.1) print(1);",
            "int i; i++; print(0xFFFFFFFF / 2);",
            "int i; i++; printb(3000000000 > 5);",
            "int i; // C:\\\n i++;",
            "int i; i++; switch (i) { }",
            "int i; i *= N;\n#define N 2+3\n",
        ] {
            assert_unchanged(&in_c(body));
        }
        assert_unchanged(&main_with("print(0xFFFFFFFF / 2);"));
    }

    #[test]
    fn a_double_is_a_float_once_the_file_is_no_longer_c() {
        assert_fixed(&in_c("double x; printb(x != x);"), &main_with("float x; printb(!(x == x));"));
    }

    #[test]
    fn nothing_is_switched_on_that_would_change_the_rest() {
        assert_body_fixed(
            "int i; print(i++); print(--i);",
            "int i; print((i = i + 1) - 1); print(--i);",
        );
        assert_unchanged(&main_with("print(0x10 + 010);"));
        assert_unchanged(&main_with("int continue; while (true) break;"));
    }
}
