//! `double`, `const`, `static`, `long` and the other words of C's and Java's types.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::codes;
use crate::microc::features::Extension;
use crate::microc::lexer::Token;
use crate::microc::syntax::context::C_TYPES;

pub fn check(finder: &mut Finder) {
    let types = finder.text.code.iter().filter(|it| it.token.role() == Role::TypeName);
    for &Lexeme { token, span } in types {
        let written = finder.text.of(span);
        let is_own = |word: &str| word == "string" && finder.features.has(Extension::Strings);
        let Some(word) = written.split_whitespace().find(|it| C_TYPES.contains(it) && !is_own(it))
        else {
            continue;
        };
        let start = span.start + written.find(word).unwrap_or_default() as u32;
        let error =
            Diagnostic::error(codes::UNKNOWN_TYPE, format!("MicroC has no `{word}` in its types"));
        let error =
            if word == "string" { finder.switched_off(Extension::Strings, error) } else { error };
        let advice = advice(finder, token, span);
        finder.report(error.at(Span::new(start, start + word.len() as u32)), advice);
    }
}

/// Whether the variable keeps its value between calls.
pub fn is_static_local(finder: &Finder, typ: Span) -> bool {
    finder.text.of(typ).split_whitespace().any(|word| word == "static")
        && finder.program.is_inside_function(typ)
}

fn advice(finder: &Finder, token: Token, span: Span) -> Advice {
    if is_static_local(finder, span) {
        return Advice::help("to keep a value between calls, make it a global, without `static`");
    }
    let changes_nothing =
        ["const", "final", "register", "inline", "signed", "static", "public", "private"];
    let words: Vec<_> = finder
        .text
        .of(span)
        .split_whitespace()
        .filter(|it| !changes_nothing.contains(it))
        .collect();
    let same = match (&words[..], token) {
        (["int"], _) => "int",
        (["void"], _) => "void",
        (["float" | "double"], Token::Float) => "float",
        (["bool" | "boolean"], Token::Bool) => "bool",
        (["string" | "String"], _) if finder.features.has(Extension::Strings) => "string",
        (["unsigned" | "long" | "short", ..], Token::Int) if !words.contains(&"char") => {
            return Advice::help(
                "write `int`, if every value fits in one and no sum is meant to wrap round",
            );
        }
        _ => return Advice::help(format!("use {}", finder.features.edition.variable_types())),
    };
    Advice::Fix(Fix::safe(format!("write `{same}`"), vec![finder.text.replace(span, same)]))
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_type_that_microc_has_by_another_name_is_renamed() {
        assert_fixed("static const double g; int main() { }", "float g; int main() { }");
    }

    #[test]
    fn any_other_type_is_left_even_where_its_declaration_moves() {
        assert_left(&main_with("print(1); long n = 5; print(n);"), &["unknown-type"]);
    }

    #[test]
    fn a_static_local_has_one_help() {
        let said = advice(&main_with("static int n = 0; print(n);"));
        assert!(matches!(&said[..], [only] if only.contains("make it a global")), "{said:?}");
    }

    #[test]
    fn the_words_are_still_names() {
        assert_left(&main_with("int long; int string; long = string;"), &[]);
    }
}
