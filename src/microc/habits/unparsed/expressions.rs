//! Stop in expressions.

use super::Stop;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Edit, Fix};
use crate::base::syntax::{Diagnosis, Role, Token as _, describe_invalid_text};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Edition, Extension};
use crate::microc::habits::strings::what_can_be_printed;
use crate::microc::lexer::{Token, is_unclosed_quote};

impl Stop<'_> {
    pub(super) fn expression_habit(&self) -> Option<Diagnosis<Token>> {
        (self.malformed_number())
            .or_else(|| self.thousands())
            .or_else(|| self.larger_array())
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
                let error = error(codes::UNKNOWN_OPERATOR, "MicroC has no `&` operator");
                Some(
                    Diagnosis::new(error.help("MicroC has no pointers, and reads no input"))
                        .deleting_found(),
                )
            }
            "&" | "|" | "^" | "~" => {
                let help = match (text, self.text.choice.dialect()) {
                    ("&" | "|", Dialect::Typed) => {
                        format!(
                            "MicroC has no operators on bits; to join two conditions, write `{text}{text}`"
                        )
                    }
                    _ => "MicroC has no operators on bits".to_owned(),
                };
                Some(Diagnosis::new(
                    error(codes::UNKNOWN_OPERATOR, &format!("MicroC has no `{text}` operator"))
                        .help(help),
                ))
            }
            "++" | "--" if self.token_before(1) == Some(Token::RParen) => {
                let error = error(
                    codes::INCREMENT,
                    &format!("`{text}` needs a variable, with no parentheses"),
                );
                Some(Diagnosis::new(error).deleting_found())
            }
            _ if is_unclosed_quote(text)
                && text.starts_with('"')
                && self.text.choice.features.has(Extension::Strings) =>
            {
                None
            }
            _ if self.found.token == Token::Foreign && text.starts_with(['"', '\'']) => {
                let kind = if text.starts_with('"') { "string" } else { "character" };
                let message = format!("MicroC has no {kind} literals");
                let error = error(codes::TEXT_LITERAL, &message)
                    .help(what_can_be_printed(self.text.choice.features.edition));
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

    /// `1,000`.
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

    /// `a[i][j]`, `int[] a` and `int a[] = {1, 2}`.
    fn larger_array(&self) -> Option<Diagnosis<Token>> {
        let follows_brackets =
            [2, 1].map(|it| self.token_before(it)) == [Some(Token::RBracket), Some(Token::Assign)];
        let (message, help, closer, instead): (_, _, _, &[_]) =
            match (self.found.token, self.token_before(1)?) {
                (Token::LBrace, _) if follows_brackets => (
                    "an array cannot be given a list of values",
                    "assign its items one by one",
                    Token::RBrace,
                    &[Token::Literal],
                ),
                (Token::LBracket, Token::RBracket) => (
                    "an array has only one index",
                    "number the cells in one row, as `a[i * width + j]`",
                    Token::RBracket,
                    &[],
                ),
                (Token::LBracket, _) => (
                    "brackets follow the name of an array",
                    "write `int a[10];` and `a[i]`",
                    Token::RBracket,
                    &[],
                ),
                _ => return None,
            };
        let error = if self.text.choice.features.has(Extension::Arrays) {
            Diagnostic::error(codes::ARRAY, message).help(help)
        } else {
            Diagnostic::error(codes::ARRAY, "MicroC has no arrays")
                .help("use a separate variable for each element")
        };
        let end = self.find_ahead(|it| it.token == closer)?;
        Some(Diagnosis::new(error.at(self.found.span)).deleting_ahead(end + 1).inserting(instead))
    }

    /// `for (i = 0, j = 9; ...; i++, j--)`.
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
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "MicroC has no `,` operator")
            .at(self.found.span);
        let help =
            "keep one; put other starts before the loop, and other steps at the end of its body";
        Some(Diagnosis::new(error.help(help)).deleting_ahead(end + 1))
    }

    /// In `if (a > b) t = a, a = b;`, a `;` for the comma would end the `if`.
    fn comma_in_body(&self) -> Option<Diagnosis<Token>> {
        let is_body = matches!(
            self.site.statement.first()?.token,
            Token::If | Token::Else | Token::While | Token::For
        );
        let goes_on = self.site.source.on_same_line(self.found.span, self.site.rest.get(1)?.span);
        let error = Diagnostic::error(codes::SYNTAX_ERROR, "MicroC has no `,` operator")
            .at(self.found.span);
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
        let help = match self.text.choice.features.edition {
            Edition::Of2018 => {
                "write an `int` with digits only, and a `float` as in `0.5` or `1.0e3`"
            }
            _ => "write a number with decimal digits only; a name starts with a letter",
        };
        let message = format!("{} is not a MicroC number", quoted(self.site.source.slice(span)));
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
