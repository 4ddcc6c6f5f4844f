//! Habits in expressions.

use super::{Habits, MAX_LOOKAHEAD};
use crate::base::diagnostic::Diagnostic;
use crate::base::syntax::{Diagnosis, Role, Token as _};
use crate::base::text::quoted;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::edition::Edition;
use crate::lang::microc::syntax::lexer::{Token, is_unclosed_quote};

impl Habits<'_> {
    pub(super) fn expression_habit(&self) -> Option<Diagnosis<Token>> {
        (self.decrement())
            .or_else(|| self.malformed_number())
            .or_else(|| self.foreign_token())
            .or_else(|| self.assignment_to_expression())
    }

    fn foreign_token(&self) -> Option<Diagnosis<Token>> {
        let (text, span) = (self.text(self.found), self.found.span);
        let error = |code, message: &str| Diagnostic::error(code, message).at(span);
        let no_operator = |code| error(code, &format!("MicroC has no `{text}` operator"));
        let name = self.variable_before(1);
        match text {
            "%" => Some(
                Diagnosis::new(
                    no_operator(codes::REMAINDER).help("write `a % b` as `(a - a / b * b)`"),
                )
                .replacing_found(&[Token::Times]),
            ),
            "++" => {
                let next = self.site.rest.get(1).filter(|next| next.token == Token::Id);
                let is_prefix = self.token_before(1) != Some(Token::Id);
                let name = next.filter(|_| is_prefix).map_or(name, |next| self.text(*next));
                let help = step_help(name, '+', is_prefix);
                Some(Diagnosis::new(no_operator(codes::INCREMENT).help(help)).deleting_found())
            }
            "+=" | "-=" | "*=" | "/=" | "%=" => {
                let help = match &text[..1] {
                    "%" => format!("write `{name} = {name} - {name} / (...) * (...)`"),
                    op => format!("write `{name} = {name} {op} (...)`"),
                };
                Some(
                    Diagnosis::new(no_operator(codes::COMPOUND_ASSIGNMENT).help(help))
                        .replacing_found(&[Token::Assign]),
                )
            }
            "[" | "[]" => {
                let error = error(codes::ARRAY, "MicroC has no arrays")
                    .help("use a separate variable for each element");
                if self.site.statement.first().is_some_and(|it| it.token.role() == Role::TypeName)
                    && self.site.open_brackets == 0
                {
                    let end = self.find_ahead(|it| it.token == Token::Semi)?;
                    return Some(Diagnosis::new(error).deleting_ahead(end));
                }
                if text == "[]" {
                    return Some(Diagnosis::new(error).deleting_found());
                }
                let is_inside = |text: &str| !matches!(text, "]" | ";");
                let mut inside = self.site.rest.iter().take(MAX_LOOKAHEAD).map(|it| self.text(*it));
                match inside.position(|text| !is_inside(text)) {
                    Some(end) if self.token_after(end) != Some(Token::Semi) => {
                        Some(Diagnosis::new(error).deleting_ahead(end + 1))
                    }
                    _ => Some(Diagnosis::new(error)),
                }
            }
            "&" | "|" | "^" | "~" | "?" => {
                let help = match (text, self.choice.dialect()) {
                    ("?", _) => "write an `if` with an `else`".to_owned(),
                    ("&", _) if self.site.expects(Token::Literal) => {
                        "MicroC has no pointers, and reads no input".to_owned()
                    }
                    ("&" | "|", Dialect::Typed) => {
                        format!(
                            "MicroC has no operators on bits; to join two conditions, write `{text}{text}`"
                        )
                    }
                    _ => "MicroC has no operators on bits".to_owned(),
                };
                Some(Diagnosis::new(no_operator(codes::UNKNOWN_OPERATOR).help(help)))
            }
            _ if text.starts_with(['"', '\'']) => {
                let kind = if text.starts_with('"') { "string" } else { "character" };
                let help = match self.choice.edition {
                    Edition::Of2018 => {
                        "print numbers with `print(42)` or `printf(1.5)`; `printbig(65)` draws an A"
                    }
                    _ => "a program can only print integers, as in `print(42)`",
                };
                let message = format!("MicroC has no {kind} literals");
                let error = error(codes::TEXT_LITERAL, &message).help(help);
                let is_closed = !is_unclosed_quote(text);
                Some(Diagnosis::new(error).replacing_found(if is_closed {
                    &[Token::Literal]
                } else {
                    &[Token::Literal, Token::Semi]
                }))
            }
            _ => None,
        }
    }

    /// `i--` gets as far as `i - -`.
    fn decrement(&self) -> Option<Diagnosis<Token>> {
        let (first, second) = (self.before(2)?, self.before(1)?);
        let is_decrement =
            [first.token, second.token] == [Token::Minus; 2] && first.span.end == second.span.start;
        let name = Some(self.variable_before(3)).filter(|_| is_decrement)?;
        let error = Diagnostic::error(codes::INCREMENT, "MicroC has no `--` operator")
            .at(first.span.to(second.span))
            .help(step_help(name, '-', false));
        Some(Diagnosis::new(error).deleting_previous(2))
    }

    /// `1e3`, `0x1F`, `2.5f` and `.5`.
    fn malformed_number(&self) -> Option<Diagnosis<Token>> {
        let follows_number = matches!(self.token_before(1), Some(Token::Literal | Token::FLit));
        let next = self.site.rest.get(1).filter(|next| next.token == Token::Literal);
        let span = match (self.text(self.found), next) {
            (".", Some(digits)) if !follows_number => self.found.span.to(digits.span),
            _ if follows_number && self.found.token == Token::Id && self.touches_previous() => {
                self.before(1)?.span.to(self.found.span)
            }
            _ => return None,
        };
        let help = match self.choice.edition {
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

fn step_help(name: &str, sign: char, is_prefix: bool) -> String {
    let assignment = format!("`{name} = {name} {sign} 1`");
    if is_prefix {
        format!("write {assignment}, in parentheses if its value is used")
    } else {
        format!("write {assignment}; if the old value is needed, use it first")
    }
}
