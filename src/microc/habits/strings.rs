//! `"text"`.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::microc::ast::{Expr, ExprKind};
use crate::microc::codes;
use crate::microc::features::{Edition, Extension};
use crate::microc::syntax::value::Type;

pub fn is_string(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Literal(Type::String, _))
}

pub fn check(finder: &mut Finder, expr: &Expr) {
    if finder.features.has(Extension::Strings) {
        return;
    }
    match &expr.kind {
        // That there is no `prints` is part of there being no strings.
        ExprKind::Call(call)
            if finder.text.of(call.function.span) == "prints"
                && call.actuals.iter().any(is_string) =>
        {
            finder.supersede(call.function.span);
        }
        _ if is_string(expr) && !finder.is_superseded(expr.span) => {
            let error = Diagnostic::error(codes::TEXT_LITERAL, "MicroC has no string literals");
            finder.report(
                finder.switched_off(Extension::Strings, error.at(expr.span)),
                Advice::help(what_can_be_printed(finder.features.edition)),
            );
        }
        _ => {}
    }
}

pub fn what_can_be_printed(edition: Edition) -> &'static str {
    match edition {
        Edition::Of2018 => {
            "print numbers with `print(42)` or `printf(1.5)`; `printbig(65)` draws an A"
        }
        _ => "a program can only print integers, as in `print(42)`",
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_string_is_one_error() {
        for call in ["print", "prints", "printf"] {
            assert_left(&main_with(&format!("{call}(\"hi\");")), &["text-literal"]);
        }
    }
}
