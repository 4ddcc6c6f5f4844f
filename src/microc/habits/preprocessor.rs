//! `#include`, and macros.

use super::finder::{Advice, Finder};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Turn};
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::syntax::text::{Text, directive_name};

/// Whether a line could change what the rest of the text means. A `#` before any other word is
/// more likely a comment from Python.
pub fn has_macros(text: &Text) -> bool {
    let changes_text = ["define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"];
    text.directives.iter().any(|&it| changes_text.contains(&directive_name(text.of(it))))
}

pub fn check(finder: &mut Finder) {
    finder.has_silent_difference |= has_macros(finder.text);
    for &span in &finder.text.directives {
        let line = finder.text.of(span);
        let first_word = line.split([' ', '<', '"']).next().unwrap_or(line);
        let message = format!("MicroC has no preprocessor, so no {}", quoted(first_word));
        let error = Diagnostic::error(codes::PREPROCESSOR, message).at(span);
        let help = match directive_name(line) {
            "include" => {
                let advice = without_include(finder.text, span);
                finder.marks_of_c.push((error, advice));
                continue;
            }
            "define" => "use a global variable, and assign to it in `main`",
            _ => "remove it, or write a comment as `/* ... */`",
        };
        finder.report(error, Advice::help(help));
    }
}

fn without_include(text: &Text, span: Span) -> Advice {
    let line = text.of(span);
    let length =
        [line.find("//"), line.find("/*")].into_iter().flatten().min().unwrap_or(line.len());
    let edit = text.erase(Span::new(span.start, span.start + length as u32));
    Advice::Fix(Fix::safe("remove the line; `print` is built in", vec![edit]))
}

/// Without its `#include`, or else its formats, a file would pass for MicroC, and an `&&` in it would
/// silently lose C's meaning. So those go last.
pub fn report_marks_of_c(finder: &mut Finder) {
    let marks = std::mem::take(&mut finder.marks_of_c);
    let has_include = marks.iter().any(|(error, _)| error.code == codes::PREPROCESSOR);
    for (error, advice) in marks {
        let advice = match advice {
            _ if has_include && error.code != codes::PREPROCESSOR => advice,
            _ if finder.has_silent_difference => Advice::help(
                "leave this for last: it shows that the rest of the file has C's meaning",
            ),
            Advice::Fix(fix) => Advice::Fix(Fix { turn: Turn::Last, ..fix }),
            help => help,
        };
        finder.found.errors.push(advice.given_with(error));
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;
    use crate::base::fix::Safety;

    #[test]
    fn an_include_goes_and_its_comment_stays() {
        assert_fixed("#include <a.h> /* b */\nmain() { }", "/* b */\nmain() { }");
    }

    #[test]
    fn the_include_stays_while_anything_has_a_meaning_that_only_c_gives_it() {
        for body in [
            "int i; for (i = 9; i > 0; i > 1 && 6 / i > 0) i = 0;",
            "printb(3000000000 > 5);",
            "switch (1) { }",
        ] {
            assert!(fixed(&in_c(body), Safety::Guess).0.starts_with(INCLUDE), "{body}");
        }
    }

    #[test]
    fn no_statement_is_rewritten_beside_a_macro() {
        for text in [
            "#ifndef BIG\nint n = 10;\n#else\nint n = 1000;\n#endif\nint main() { print(n); }",
            "#define N 2+3\nint main() { int x; x *= N; }",
        ] {
            assert_eq!(fixed(text, Safety::Guess).0, text);
            assert!(
                advice(text)
                    .iter()
                    .all(|it| !it.contains("x * N") && !it.starts_with("undeclared"))
            );
        }
    }
}
