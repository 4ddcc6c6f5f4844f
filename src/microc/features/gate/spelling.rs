//! The checks that need only tokens: comments, numbers, names, type words and `#` lines.

use super::{Gate, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Edition, Extension, Feature};
use crate::microc::lexer::{Token, is_c_float};
use crate::microc::syntax::context::C_TYPES;
use crate::microc::syntax::text::{changes_text, directive_name};
use crate::microc::syntax::value::Type;

/// Modifiers of C and Java that a fix may drop without changing what the program does.
const IDLE_WORDS: [&str; 7] =
    ["final", "register", "inline", "signed", "static", "public", "private"];

impl Gate<'_> {
    pub(super) fn spelling(&mut self) {
        let text = self.text;
        text.comments.iter().for_each(|&comment| self.comment(comment));
        text.directives.iter().for_each(|&line| self.directive(line));
        for (index, &Lexeme { token, span }) in text.code.iter().enumerate() {
            let previous = text.code[..index].last();
            match token {
                Token::Literal => self.integer(span),
                Token::FLit => self.float(span),
                Token::Id => {
                    self.name(span, previous.is_some_and(|it| it.token.role() == Role::TypeName))
                }
                Token::Minus
                    if previous
                        .is_some_and(|it| it.token == token && it.span.end == span.start) =>
                {
                    self.two_minus_signs(Span::new(span.start - 1, span.end));
                }
                Token::Divide if text.comments_in(Span::new(span.end, span.end + 1)).len() == 1 => {
                    self.division_before_comment(span);
                }
                _ if token.role() == Role::TypeName => self.type_words(token, span),
                _ => {}
            }
        }
    }

    fn comment(&mut self, comment: Span) {
        let written = self.text.of(comment);
        let words = written.strip_prefix("//");
        let is_refused = words.is_some() && self.lacks(Extension::LineComments);
        if (self.is_c || is_refused) && ends_elsewhere_in_c(written) {
            let message = "in C, a `\\` joins two lines, and so moves the end of this comment";
            let error = Diagnostic::error(codes::LINE_COMMENT, message).at(comment);
            let help = "remove the `\\`, and see that the comment ends where you meant it to";
            self.report(error.help(help), Subject::Form, Remedy::Unfixable);
        } else if let Some(words) = words.filter(|_| is_refused) {
            // In other encodings, a byte that looks like a blank here may be part of a letter.
            let words = words.trim_end_matches([' ', '\t']).replace("*/", "* /");
            let space = if words.is_empty() || words.starts_with([' ', '\t']) { "" } else { " " };
            let edit = Edit::replace(comment, format!("/*{space}{words} */"));
            let error = self
                .error_for(Extension::LineComments, Span::new(comment.start, comment.start + 2));
            self.refuse(
                error.fixed_by(Fix::safe("write `/* ... */`", vec![edit])),
                Extension::LineComments,
            );
        } else if let Some(index) =
            written[2..].find("*/").filter(|it| words.is_none() && it + 4 < written.len())
        {
            let first_end =
                Span::new(comment.start + index as u32 + 2, comment.start + index as u32 + 4);
            let error = Diagnostic::error(codes::SYNTAX_ERROR, "comments do not nest")
                .label(first_end, "this ends the whole comment")
                .label(Span::new(comment.end - 2, comment.end), "so this has nothing to end")
                .fixed_by(Fix::guess("remove the inner `*/`", Edit::delete(first_end)));
            self.report(error, Subject::Form, Remedy::Rewrite);
        }
    }

    /// `a//*c*/b` divides in MicroC, and has a line comment in C.
    fn division_before_comment(&mut self, slash: Span) {
        if !self.is_c {
            self.would_reinterpret = self.would_reinterpret.with(Extension::LineComments);
            return;
        }
        let error = self.error_for(Extension::LineComments, Span::new(slash.start, slash.end + 1));
        self.report(error, Subject::Form, Remedy::MeaningOfC(Extension::LineComments.into()));
    }

    /// `increment` would change the meaning of a `--`, unless it starts a statement such as `--x;`.
    fn two_minus_signs(&mut self, signs: Span) {
        let starts_statement = self.text.token_before(signs.start).is_none_or(|it| {
            matches!(it.token, Token::Semi | Token::LBrace | Token::RBrace | Token::Else)
        });
        if self.is_c {
            self.two_signs_in_c(signs);
        } else if !starts_statement {
            self.would_reinterpret = self.would_reinterpret.with(Extension::Increment);
        }
    }

    fn directive(&mut self, span: Span) {
        let line = self.text.of(span);
        let first_word = line.split([' ', '<', '"']).next().unwrap_or(line);
        let language = self.program.features.edition.language();
        let message = format!("{language} has no preprocessor, so no {}", quoted(first_word));
        let error = Diagnostic::error(codes::PREPROCESSOR, message).at(span);
        let help = match directive_name(line) {
            "include"
                if self.program.features.edition == Edition::SysY && line.contains("sylib.h") =>
            {
                return;
            }
            "include" => {
                let length = [line.find("//"), line.find("/*")]
                    .into_iter()
                    .flatten()
                    .min()
                    .unwrap_or(line.len());
                let edit = self.text.erase(Span::new(span.start, span.start + length as u32));
                return self.sign_of_c(
                    error,
                    Some(Fix::safe(
                        format!(
                            "remove the line; `{}` is built in",
                            self.program.features.edition.integer_printer()
                        ),
                        vec![edit],
                    )),
                );
            }
            "define" if !self.lacks(Extension::Constants) => {
                "write a constant, as in `const int N = 10;`"
            }
            "define" => "use a global variable, and assign to it in `main`",
            _ => "remove it, or write a comment as `/* ... */`",
        };
        let remedy = if changes_text(line) { Remedy::Unfixable } else { Remedy::Rewrite };
        self.report(error.help(help), Subject::Form, remedy);
    }

    fn name(&mut self, span: Span, is_declared: bool) {
        let name = self.text.of(span);
        if name.starts_with('_') && self.lacks(Extension::CSpelling) {
            let error = self.error_naming("names that start with `_`", Extension::CSpelling, span);
            let error =
                error.with_code(codes::UNEXPECTED_CHARACTER).help("start the name with a letter");
            self.refuse(error, Extension::CSpelling);
        } else if is_declared && let Some(extension) = Extension::with_keyword(name) {
            self.would_reinterpret = self.would_reinterpret.with(extension);
        }
    }

    fn float(&mut self, span: Span) {
        let written = self.text.of(span);
        if self.lacks(Feature::FLOAT) {
            let help = match self.program.dialect() {
                Dialect::Classic => "use integers, or make the file typed: start with `int main()`",
                Dialect::Typed => "use integers",
            };
            let error = self.text.choice.lacks("numbers with a decimal point", span);
            self.report(error.help(help), Subject::Form, Remedy::Rewrite);
        } else if is_c_float(written) && self.lacks(Extension::CSpelling) {
            let new = match written.find(['e', 'E']) {
                Some(at) if !written.starts_with('.') => {
                    format!("{}.0{}", &written[..at], &written[at..])
                }
                _ => format!("0{written}"),
            };
            let fix = Fix::safe(
                "a `float` starts with a digit and has a point",
                vec![self.text.replace(span, &new)],
            );
            self.refuse(self.malformed_number(span).fixed_by(fix), Extension::CSpelling);
        }
    }

    fn integer(&mut self, span: Span) {
        let (text, written) = (self.text, self.text.of(span));
        let hexadecimal = written.strip_prefix("0x").or(written.strip_prefix("0X"));
        let is_refused = hexadecimal.is_some() && self.lacks(Extension::CSpelling);
        let (digits, radix) = hexadecimal
            .map_or((written, if written.starts_with('0') { 8 } else { 10 }), |it| (it, 16));
        let Ok(in_c) = u64::from_str_radix(digits, radix) else { return };
        let is_negated = || {
            text.token_before(span.start)
                .is_some_and(|it| it.token == Token::Minus && !text.follows_operand(it.span))
        };
        // The parser itself refuses a literal of over 62 bits.
        let is_no_int =
            (1 << 31..1 << 62).contains(&in_c) && !(written == "2147483648" && is_negated());
        if is_no_int && (self.is_c || is_refused) && self.program.dialect() == Dialect::Typed {
            let message = format!("{written} is `unsigned` or `long` in C, and MicroC has neither");
            let error = Diagnostic::error(codes::LITERAL_TOO_LARGE, message).at(span);
            let help = "the largest `int` is 2147483647; beyond that, use a `float`";
            self.report(error.help(help), Subject::Form, Remedy::Unfixable);
        } else if is_refused {
            self.refuse(self.malformed_number(span), Extension::CSpelling);
        } else if radix == 8 && in_c >= 8 && self.lacks(Extension::CSpelling) {
            self.octal(span, in_c);
        }
    }

    fn octal(&mut self, span: Span, in_c: u64) {
        if !self.is_c {
            self.would_reinterpret = self.would_reinterpret.with(Extension::CSpelling);
            let message = format!("this is decimal here, but C would read it as {in_c}");
            return self.report(
                Diagnostic::warning(codes::LEADING_ZERO, message).at(span),
                Subject::Meaning,
                Remedy::Rewrite,
            );
        }
        let error = Diagnostic::error(
            codes::MALFORMED_NUMBER,
            "a leading 0 means octal in C, but not in MicroC",
        );
        let fix =
            Fix::safe(format!("write `{in_c}`"), vec![self.text.replace(span, &in_c.to_string())]);
        self.report(
            error.at(span).fixed_by(fix),
            Subject::Form,
            Remedy::MeaningOfC(Extension::CSpelling.into()),
        );
    }

    fn malformed_number(&self, span: Span) -> Diagnostic {
        let message = format!(
            "{} is not a {} number",
            quoted(self.text.of(span)),
            self.program.features.edition.language()
        );
        self.naming_option(
            Diagnostic::error(codes::MALFORMED_NUMBER, message).at(span),
            Extension::CSpelling,
        )
    }

    /// All the words of a type such as `static const double` are one token.
    fn type_words(&mut self, token: Token, span: Span) {
        let written = self.text.of(span);
        let place_of = |word: &str| {
            let start = span.start + written.find(word).unwrap_or_default() as u32;
            Span::new(start, start + word.len() as u32)
        };
        if self.is_c && written.split_whitespace().any(|word| word == "float") {
            let error = Diagnostic::error(
                codes::UNKNOWN_TYPE,
                "a `float` has 32 bits in C, and 64 in MicroC",
            );
            let fix = Fix::guess(
                "write `double`, if 64 bits will do",
                Edit::replace(place_of("float"), "double"),
            );
            return self.report(
                error.at(place_of("float")).fixed_by(fix),
                Subject::Form,
                Remedy::Unfixable,
            );
        }
        let mut words = written.split_whitespace().filter(|word| C_TYPES.contains(word));
        if let Some(word) = words.clone().find(|word| Extension::with_keyword(word).is_none()) {
            let message = format!(
                "{} has no `{word}` in its types",
                self.program.features.edition.language()
            );
            let error = self.with_own_type(
                Diagnostic::error(codes::UNKNOWN_TYPE, message).at(place_of(word)),
                token,
                span,
            );
            self.report(error, Subject::Form, Remedy::Rewrite);
        } else if let Some((word, extension)) = words
            .find_map(|it| Some(it).zip(Extension::with_keyword(it).filter(|&it| self.lacks(it))))
        {
            let error =
                self.error_naming(&format!("`{word}` in its types"), extension, place_of(word));
            let help = format!("use a plain {}", self.program.features.edition.variable_types());
            self.refuse(error.with_code(codes::UNKNOWN_TYPE).help(help), extension);
        }
    }

    /// Adds the fix or the help that puts a type of MicroC's in the place of a foreign one.
    fn with_own_type(&self, error: Diagnostic, token: Token, span: Span) -> Diagnostic {
        let mut words: Vec<_> = self.text.of(span).split_whitespace().collect();
        if words.contains(&"static") && self.program.is_inside_function(span) {
            return error.help("to keep a value between calls, make it a global, without `static`");
        }
        let constant = if words.contains(&"const") { "const " } else { "" };
        words.retain(|word| !IDLE_WORDS.contains(word) && *word != "const");
        let same = match (&words[..], token) {
            // While the file still counts as C, `float` would mean C's 32-bit type.
            (["double"], Token::Float) if self.is_c => {
                return error.help("write `float`, once the `#include` and the formats are gone");
            }
            (["double"], Token::Float)
                if self.program.features.edition.float_type() == Type::Single =>
            {
                return error.help("write `float`, if 32 bits will do");
            }
            (["float" | "double"], Token::Float) => "float",
            (["bool" | "boolean"], Token::Bool) => "bool",
            (["string" | "String"], _) if self.program.features.edition.is_open_to_extensions() => {
                "string"
            }
            ([word @ ("int" | "void")], _) => word,
            (["unsigned" | "long" | "short", ..], Token::Int) if !words.contains(&"char") => {
                return error.help(
                    "write `int`, if every value fits in one and no sum is meant to wrap round",
                );
            }
            _ => {
                return error
                    .help(format!("use {}", self.program.features.edition.variable_types()));
            }
        };
        let new = format!("{constant}{same}");
        error.fixed_by(Fix::safe(format!("write `{new}`"), vec![self.text.replace(span, &new)]))
    }
}

/// C joins a line that ends in `\` to the next one, and only then looks for a comment's end.
fn ends_elsewhere_in_c(comment: &str) -> bool {
    if comment.starts_with("//") {
        return comment.trim_end().ends_with('\\');
    }
    let ends = |text: &str| text.matches("*/").count();
    ends(&comment.replace('\r', "").replace("\\\n", "")) > ends(comment)
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_line_comment_becomes_a_block_comment_and_keeps_every_byte() {
        assert_fixed("main() { } //a */ b ", "main() { } /* a * / b */");
        assert_fixed("main() { } // \u{e4}\u{a0}", "main() { } /* \u{e4}\u{a0} */");
        assert_eq!(advice("int main() { int x; x = 1.5; // c\n}").len(), 2);
    }

    #[test]
    fn two_slashes_and_a_star_divide_in_microc_and_start_a_comment_in_c() {
        assert_left("main() { print(6//*c*/2); }", &[]);
        let body = "print(6//*c*/2\n);";
        assert_fixed(&in_c(body), &extended("line-comments", &main_with(body)));
    }

    #[test]
    fn a_nested_comment_is_one_error() {
        assert_guessed("main() { /* a /* b */ it's */ }", "main() { /* a /* b  it's */ }");
    }

    #[test]
    fn an_include_goes_and_its_comment_stays() {
        assert_fixed("#include <a.h> /* b */\nmain() { }", "/* b */\nmain() { }");
    }

    #[test]
    fn numbers_get_the_spelling_of_microc_or_that_of_c_is_switched_on() {
        assert_body_fixed("printf(.5); printf(1e-3);", "printf(0.5); printf(1.0e-3);");
        assert_body_fixed("print(010); // c\n", "print(010); /* c */\n");
        assert_fixed(&format!("{INCLUDE}main() {{ print(010); }}"), "main() { print(8); }");
        assert_switched_on("c-spelling", "int _a; _a = 0x1F;");
        assert_left(&in_c("print(-2147483648);"), &[]);
    }

    #[test]
    fn only_a_type_that_microc_has_by_another_name_is_renamed() {
        assert_fixed("static double g; int main() { }", "float g; int main() { }");
        assert_left(&main_with("print(1); long n = 5; print(n);"), &["unknown-type"]);
        assert_left(&main_with("static int n = 0; print(n);"), &["unknown-type"]);
        assert_left(&main_with("int long; int string; long = string;"), &[]);
        assert_switched_on("constants", "const int n = 2; print(n);");
    }
}
