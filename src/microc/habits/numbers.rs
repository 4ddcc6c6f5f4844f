//! Floats where there are none, `.5` and `1e3`, and the integers that mean something else in C: `010` and `3000000000`.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension, Feature};
use crate::microc::lexer::{Token, is_c_float};

pub fn check(finder: &mut Finder) {
    let spells_as_c = finder.features.has(Extension::CSpelling);
    for lexeme in &finder.text.code {
        match lexeme.token {
            Token::FLit if is_c_float(finder.text.of(lexeme.span)) && !spells_as_c => {
                float(finder, lexeme.span)
            }
            Token::FLit if !finder.features.has(Feature::FLOAT) => {
                let help = match finder.features.dialect() {
                    Dialect::Classic => {
                        "use integers, or make the file typed: start with `int main()`"
                    }
                    Dialect::Typed => "use integers",
                };
                let error = finder.text.choice.lacks("numbers with a decimal point", lexeme.span);
                finder.report(error, Advice::help(help));
            }
            Token::Literal => {
                if !spells_as_c {
                    octal(finder, lexeme.span);
                }
                if finder.text.is_c {
                    large_integer(finder, lexeme.span);
                }
            }
            _ => {}
        }
    }
}

fn float(finder: &mut Finder, span: Span) {
    let written = finder.text.of(span);
    let error = Diagnostic::error(
        codes::MALFORMED_NUMBER,
        format!("{} is not a MicroC number", quoted(written)),
    );
    let new = match written.find(['e', 'E']) {
        Some(exponent) if !written.starts_with('.') => {
            format!("{}.0{}", &written[..exponent], &written[exponent..])
        }
        _ => format!("0{written}"),
    };
    let advice = if finder.features.has(Feature::FLOAT) {
        let edit = finder.text.replace(span, &new);
        Advice::Fix(Fix::safe("a `float` starts with a digit and has a point", vec![edit]))
    } else {
        Advice::help("write a number with decimal digits only; a name starts with a letter")
    };
    finder.report(error.at(span), advice);
}

/// The value in C of a literal such as `010`, where MicroC reads another.
pub fn octal_value(literal: &str) -> Option<u64> {
    u64::from_str_radix(literal.strip_prefix('0')?, 8).ok().filter(|&number| number >= 8)
}

fn octal(finder: &mut Finder, span: Span) {
    let Some(number) = octal_value(finder.text.of(span)) else { return };
    if !finder.text.is_c {
        let warning = Diagnostic::warning(
            codes::LEADING_ZERO,
            format!("this is decimal here, but C would read it as {number}"),
        );
        return finder.found.warnings.push(warning.at(span));
    }
    let error = Diagnostic::error(
        codes::MALFORMED_NUMBER,
        "a leading 0 means octal in C, but not in MicroC",
    );
    let fix = Fix::safe(
        format!("write `{number}`"),
        vec![finder.text.replace(span, &number.to_string())],
    );
    finder.has_silent_difference = true;
    finder.report(error.at(span), Advice::Fix(fix));
}

fn large_integer(finder: &mut Finder, span: Span) {
    let (text, literal) = (finder.text, finder.text.of(span));
    let is_negated = text
        .token_before(span.start)
        .is_some_and(|it| it.token == Token::Minus && !text.follows_operand(it.span));
    let largest = i64::from(i32::MAX) + i64::from(is_negated);
    // The parser itself refuses a literal of over 62 bits.
    let is_long = literal.parse().is_ok_and(|number| (largest + 1..1 << 62).contains(&number));
    if is_long && octal_value(literal).is_none() && finder.program.dialect() == Dialect::Typed {
        let error = Diagnostic::error(
            codes::LITERAL_TOO_LARGE,
            format!("{literal} is a `long` in C, and MicroC has none"),
        );
        finder.has_silent_difference = true;
        finder.report(
            error.at(span),
            Advice::help("the largest `int` is 2147483647; beyond that, use a `float`"),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_float_gets_its_digit_and_its_point() {
        assert_body_fixed("printf(.5); printf(1e-3);", "printf(0.5); printf(1.0e-3);");
    }

    #[test]
    fn an_octal_number_is_one_only_in_c() {
        assert_fixed(&in_c("print(010);"), &main_with("print(8);"));
        assert_body_fixed("print(010); // c\n", "print(010); /* c */\n");
    }

    #[test]
    fn a_number_that_c_would_make_long_is_left_as_an_error() {
        assert_left(
            &in_c(r#"printf("%d\n", 3000000000 > 5);"#),
            &["literal-too-large", "preprocessor-line"],
        );
        assert_left(&in_c("print(-2147483648);"), &[]);
    }
}
