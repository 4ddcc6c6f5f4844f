//! `// ...`, and a comment inside a comment.

use super::finder::{Advice, Finder};
use super::unread::ends_elsewhere_in_c;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix, Safety};
use crate::base::source::Span;
use crate::microc::codes;
use crate::microc::features::Extension;

pub fn check(finder: &mut Finder) {
    for &comment in &finder.text.comments {
        match finder.text.of(comment).strip_prefix("//") {
            Some(words) if !finder.features.has(Extension::LineComments) => {
                line_comment(finder, comment, words)
            }
            _ if finder.text.is_c && ends_elsewhere_in_c(finder.text.of(comment)) => {
                let error = Diagnostic::error(
                    codes::LINE_COMMENT,
                    "in C, a `\\` joins two lines, and so moves the end of this comment",
                );
                finder.report(
                    error.at(comment),
                    Advice::help(
                        "remove the `\\`, and see that the comment ends where you meant it to",
                    ),
                );
            }
            Some(_) => {}
            None => nested_comment(finder, comment),
        }
    }
}

fn line_comment(finder: &mut Finder, comment: Span, words: &str) {
    // In other encodings, a byte that looks like a blank here may be part of a letter.
    let words = words.trim_end_matches([' ', '\t']).replace("*/", "* /");
    let space = if words.is_empty() || words.starts_with([' ', '\t']) { "" } else { " " };
    let safety =
        if ends_elsewhere_in_c(finder.text.of(comment)) { Safety::Guess } else { Safety::Safe };
    let edit = Edit::replace(comment, format!("/*{space}{words} */"));
    let error = Diagnostic::error(codes::LINE_COMMENT, "MicroC has no `//` comments");
    let error = error.at(Span::new(comment.start, comment.start + 2));
    let error = finder.switched_off(Extension::LineComments, error);
    finder.report(error, Advice::Fix(Fix::new(safety, "write `/* ... */`", vec![edit])));
}

fn nested_comment(finder: &mut Finder, comment: Span) {
    let Some(index) = finder.text.of(comment)[2..].find("*/") else { return };
    let first_end = Span::new(comment.start + index as u32 + 2, comment.start + index as u32 + 4);
    if first_end.end < comment.end {
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "comments do not nest")
            .label(first_end, "this ends the whole comment")
            .label(Span::new(comment.end - 2, comment.end), "so this has nothing to end");
        finder.report(
            error,
            Advice::Fix(Fix::guess("remove the inner `*/`", Edit::delete(first_end))),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_line_comment_becomes_a_block_comment_and_keeps_every_byte() {
        assert_fixed("main() { } //a */ b ", "main() { } /* a * / b */");
        assert_fixed("main() { } // \u{e4}\u{a0}", "main() { } /* \u{e4}\u{a0} */");
    }

    #[test]
    fn it_hides_no_other_error() {
        assert_eq!(advice("int main() { int x; x = 1.5; // c\n}").len(), 2);
    }

    #[test]
    fn two_slashes_and_a_star_divide_in_microc_and_start_a_comment_in_c() {
        assert_left("main() { print(6//*c*/2); }", &[]);
        assert_fixed(&in_c("print(6//*c*/2\n);"), &main_with("print(6/* *c* /2 */\n);"));
    }

    #[test]
    fn a_nested_comment_is_one_error() {
        assert_guessed("main() { /* a /* b */ it's */ }", "main() { /* a /* b  it's */ }");
    }
}
