//! Advice for where the parser stops in an expression.

use super::Stop;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::syntax::{Diagnosis, Role, Token as _, describe_invalid_text};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Edition, Extension};
use crate::microc::lexer::{Token, is_unclosed_quote};

impl Stop<'_> {
    pub(super) fn expression_habit(&self) -> Option<Diagnosis<Token>> {
        (self.malformed_number())
            .or_else(|| self.thousands())
            .or_else(|| self.misplaced_brackets())
            .or_else(|| self.comma_operator())
            .or_else(|| self.comma_in_body())
            .or_else(|| self.foreign_token())
            .or_else(|| self.assignment_to_expression())
    }

    fn foreign_token(&self) -> Option<Diagnosis<Token>> {
        let (text, span) = (self.word(self.found), self.found.span);
        let error = |code, message: &str| Diagnostic::error(code, message).at(span);
        match text {
            "&" if self.site.expects(Token::Literal) => {
                let error = error(codes::UNKNOWN_OPERATOR, &self.has_no("`&` operator"));
                Some(
                    Diagnosis::new(error.help(self.has_no(
                        if self.text.choice.features.has(Extension::InputOutput) {
                            "pointers; read a number with `getint()`"
                        } else {
                            "pointers, and reads no input"
                        },
                    )))
                    .deleting_found(),
                )
            }
            "&" | "|" | "^" | "~" => {
                let help = match (text, self.text.choice.dialect()) {
                    ("&" | "|", Dialect::Typed) => self.has_no(&format!(
                        "operators on bits; to join two conditions, write `{text}{text}`"
                    )),
                    _ => self.has_no("operators on bits"),
                };
                Some(Diagnosis::new(
                    error(codes::UNKNOWN_OPERATOR, &self.has_no(&format!("`{text}` operator")))
                        .help(help),
                ))
            }
            _ if is_unclosed_quote(text)
                && text.starts_with('"')
                && self.text.choice.features.has(Extension::Strings) =>
            {
                None
            }
            _ if self.found.token == Token::Foreign && text.starts_with(['"', '\'']) => {
                let kind = if text.starts_with('"') { "string" } else { "character" };
                let message = self.has_no(&format!("{kind} literals"));
                let error =
                    error(codes::TEXT_LITERAL, &message).help(self.edition().what_can_be_printed());
                let is_closed = !is_unclosed_quote(text);
                let closing = describe_invalid_text(self.site.source, span).fix.clone();
                let error = error.maybe_fix(closing.filter(|_| !is_closed));
                Some(Diagnosis::new(error).replacing_found(if is_closed {
                    &[Token::Literal]
                } else {
                    &[Token::Literal, Token::Semi]
                }))
            }
            _ => None,
        }
    }

    /// A number with a thousands separator, such as `1,000`.
    fn thousands(&self) -> Option<Diagnosis<Token>> {
        // In a declaration, the parser takes the comma and stops at the digits.
        let taken = usize::from(self.found.token == Token::Literal);
        let comma = if taken == 1 { self.before(1)? } else { self.found };
        let (first, digits) = (self.before(1 + taken)?, *self.site.rest.get(1 - taken)?);
        let is_number = [first.token, comma.token, digits.token]
            == [Token::Literal, Token::Comma, Token::Literal]
            && self.word(digits).len() == 3
            && first.span.end + 1 == digits.span.start;
        let error = Diagnostic::error(codes::MALFORMED_NUMBER, "a number has no commas in it")
            .at(comma.span);
        let error = error.fixed_by(Fix::guess("remove the `,`", Edit::delete(comma.span)));
        is_number.then(|| Diagnosis::new(error).deleting_previous(taken).deleting_ahead(2 - taken))
    }

    /// Java's array declaration, `int[] a`.
    fn misplaced_brackets(&self) -> Option<Diagnosis<Token>> {
        let follows_type = self.token_before(1)?.role() == Role::TypeName;
        let end = self.find_ahead(|it| it.token == Token::RBracket)?;
        let error = Diagnostic::error(codes::ARRAY, "brackets follow the name of an array");
        let error = error.at(self.found.span).help("write `int a[10];` and `a[i]`");
        (follows_type && self.found.token == Token::LBracket)
            .then(|| Diagnosis::new(error).deleting_ahead(end + 1))
    }

    /// C's comma operator in a loop's header, as in `for (i = 0, j = 9; ...; i++, j--)`.
    fn comma_operator(&self) -> Option<Diagnosis<Token>> {
        let is_in_for = self.site.open_brackets == 1
            && self.site.statement.iter().any(|it| it.token == Token::For);
        let semicolons = self
            .site
            .statement
            .iter()
            .chain(self.site.ahead_until(|_| false)?)
            .filter(|it| it.token == Token::Semi);
        if self.found.token != Token::Comma || !is_in_for || semicolons.count() != 2 {
            return None;
        }
        let end = self.site.ahead_until(|token| token == Token::Semi)?.len();
        let error =
            Diagnostic::error(codes::SYNTAX_ERROR, self.has_no("`,` operator")).at(self.found.span);
        let help =
            "keep one; put other starts before the loop, and other steps at the end of its body";
        Some(Diagnosis::new(error.help(help)).deleting_ahead(end + 1))
    }

    /// The comma operator in `if (a > b) t = a, a = b;`. Writing `;` instead would end the `if`.
    fn comma_in_body(&self) -> Option<Diagnosis<Token>> {
        let is_body = matches!(
            self.site.statement.first()?.token,
            Token::If | Token::Else | Token::While | Token::For
        );
        let goes_on = self.site.source.on_same_line(self.found.span, self.site.rest.get(1)?.span);
        let error =
            Diagnostic::error(codes::SYNTAX_ERROR, self.has_no("`,` operator")).at(self.found.span);
        let error = error.help("make each part a statement, and put `{ }` around them all");
        let is_operator =
            self.found.token == Token::Comma && self.site.open_brackets == 0 && is_body && goes_on;
        is_operator.then(|| Diagnosis::new(error))
    }

    /// `0x1F`, `2.5f`, `10L` and `1.5.5`.
    fn malformed_number(&self) -> Option<Diagnosis<Token>> {
        let number =
            self.before(1).filter(|it| matches!(it.token, Token::Literal | Token::FLit))?;
        let span = (matches!(self.found.token, Token::Id | Token::CFloat)
            && self.touches_previous())
        .then(|| number.span.to(self.found.span))?;
        let help = match self.edition() {
            Edition::Of2018 | Edition::SysY => {
                "write an `int` with digits only, and a `float` as in `0.5` or `1.0e3`"
            }
            _ => "write a number with decimal digits only; a name starts with a letter",
        };
        let message = format!(
            "{} is not a {} number",
            quoted(self.site.source.slice(span)),
            self.edition().language()
        );
        let error = Diagnostic::error(codes::MALFORMED_NUMBER, message).at(span).help(help);
        Some(Diagnosis::new(error).deleting_found())
    }

    fn assignment_to_expression(&self) -> Option<Diagnosis<Token>> {
        let ends_operand = |token: Token| matches!(token.role(), Role::Literal | Role::Close);
        let is_operand =
            self.site.open_blocks > 0 && self.token_before(1).is_some_and(ends_operand);
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "only a variable can be assigned to")
            .at(self.found.span)
            .help("to compare two values, write `==`");
        Some(Diagnosis::new(error).replacing_found(&[Token::Eq]))
            .filter(|_| is_operand && self.found.token == Token::Assign)
    }
}
