//! Other languages' spellings of things that MicroC does have, and operators that only look like
//! its own. Dropping a token would repair most of these, into a different program.

use super::{C_TYPES, Habits};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, Role, Token as _};
use crate::base::text::quoted;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::dialect::{Dialect, FUNCTION_KEYWORDS};
use crate::lang::microc::syntax::lexer::Token;

impl Habits<'_> {
    pub(super) fn spelling_habit(&self) -> Option<Diagnosis<Token>> {
        (self.doubled_operator())
            .or_else(|| self.logical_word())
            .or_else(|| self.else_if())
            .or_else(|| self.call_without_parentheses())
            .or_else(|| self.function_keyword())
            .or_else(|| self.cast())
            .or_else(|| self.cast_to_foreign_type())
    }

    /// An operator that the lexer reads as two.
    fn doubled_operator(&self) -> Option<Diagnosis<Token>> {
        let span = self.before(1).filter(|_| self.touches_previous())?.span.to(self.found.span);
        let text = self.site.source.slice(span);
        let help = match text {
            "**" => "multiply in a loop",
            "<<" | "<<=" => "multiply by a power of two",
            ">>" | ">>=" => "divide by a power of two",
            "->" => "use a separate variable for each field",
            "<>" | "=!" | "!==" => "write `!=`",
            "=<" => "write `<=`",
            "=>" => "write `>=`",
            "===" => "write `==`",
            _ => return None,
        };
        let message = format!("MicroC has no `{text}` operator");
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span).help(help);
        Some(Diagnosis::new(error).deleting_previous(1).deleting_found().inserting(&[Token::Eq]))
    }

    /// They are ordinary names, so `not x` stops at the `x`.
    fn logical_word(&self) -> Option<Diagnosis<Token>> {
        let not = self.before(1).filter(|it| self.text(*it) == "not" && self.starts_operand());
        let word = not.unwrap_or(self.found);
        let help = match (self.text(word), self.choice.dialect()) {
            _ if not.is_none() && !self.site.expects(Token::Times) => return None,
            ("not", Dialect::Typed) if not.is_some() => "write `!(...)` around the whole condition",
            ("not", Dialect::Classic) if not.is_some() => {
                "write `(...) == 0` around the whole condition"
            }
            ("and", Dialect::Typed) => "write `&&`",
            ("or", Dialect::Typed) => "write `||`",
            ("and", Dialect::Classic) => "put one `if` inside another",
            ("or", Dialect::Classic) => "test the second condition in an `else if`",
            _ => return None,
        };
        let message = format!("MicroC has no `{}` operator", self.text(word));
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(word.span).help(help);
        if not.is_some() {
            Some(Diagnosis::new(error).deleting_previous(1))
        } else {
            Some(Diagnosis::new(error).replacing_found(&[Token::Eq]))
        }
    }

    /// `elif (x) ...` gets as far as a call would.
    fn else_if(&self) -> Option<Diagnosis<Token>> {
        let [word, open, ..] = *self.site.statement else { return None };
        let is_elif = matches!(self.text(word), "elif" | "elsif" | "elseif");
        if !is_elif || open.token != Token::LParen || self.site.open_brackets > 0 {
            return None;
        }
        let message = format!("MicroC has no `{}`", self.text(word));
        let error = Diagnostic::error(codes::MISSPELT_KEYWORD, message).at(word.span);
        Some(
            Diagnosis::new(error.help("write `else if`"))
                .stepping_back(self.site.statement.len() - 1)
                .deleting_previous(1)
                .inserting(&[Token::If]),
        )
    }

    fn call_without_parentheses(&self) -> Option<Diagnosis<Token>> {
        let word =
            self.before(1).filter(|it| matches!(self.text(*it), "print" | "printb" | "printf"))?;
        if !self.starts_operand() || !self.site.source.on_same_line(word.span, self.found.span) {
            return None;
        }
        let message = "a call needs parentheses around its arguments";
        let error = Diagnostic::error(codes::SYNTAX_ERROR, message).at(word.span);
        Some(Diagnosis::new(error.help(format!("write `{}(...)`", self.text(word)))))
    }

    fn function_keyword(&self) -> Option<Diagnosis<Token>> {
        let [word] = *self.site.statement else { return None };
        let is_keyword = FUNCTION_KEYWORDS.contains(&self.text(word));
        let has_type = self.found.token.role() == Role::TypeName;
        if !is_keyword || !(has_type || self.found.token == Token::Id) || self.site.open_blocks > 0
        {
            return None;
        }
        let message = format!("a MicroC function does not start with `{}`", self.text(word));
        let name = self.text(self.found);
        let help = match self.choice.dialect() {
            _ if has_type => {
                "remove it: a header is the result type, the name and the formals".to_owned()
            }
            Dialect::Classic => format!(
                "remove it: a function looks like {}",
                quoted(&format!("{name}(n) {{ ... }}"))
            ),
            Dialect::Typed => format!(
                "write the result type instead, as in {}",
                quoted(&format!("int {name}(int n) {{ ... }}"))
            ),
        };
        let error = Diagnostic::error(codes::SYNTAX_ERROR, message).at(word.span);
        Some(Diagnosis::new(error.help(help)).deleting_previous(1))
    }

    /// `(float) n` and `float(n)`.
    fn cast(&self) -> Option<Diagnosis<Token>> {
        if self.found.token.role() != Role::TypeName
            || self.site.statement.is_empty()
            || !self.site.expects(Token::Literal)
        {
            return None;
        }
        let error = no_casts(self.found.span);
        match (self.token_before(1), self.token_after(1)?) {
            (Some(Token::LParen), Token::RParen) => {
                Some(Diagnosis::new(error).deleting_previous(1).deleting_ahead(2))
            }
            (_, Token::LParen) => Some(Diagnosis::new(error).deleting_found()),
            _ => None,
        }
    }

    /// `(double) n`, which up to the `n` looks like a variable in parentheses.
    fn cast_to_foreign_type(&self) -> Option<Diagnosis<Token>> {
        let word = self.before(2).filter(|it| C_TYPES.contains(&self.text(*it)))?;
        let brackets = [3, 1].map(|distance| self.token_before(distance));
        let has_operand = self.starts_operand() || self.found.token == Token::LParen;
        let is_cast = brackets == [Some(Token::LParen), Some(Token::RParen)]
            && has_operand
            && self.site.source.on_same_line(word.span, self.found.span);
        is_cast.then(|| Diagnosis::new(no_casts(word.span)).deleting_previous(3))
    }

    fn starts_operand(&self) -> bool {
        matches!(self.found.token.role(), Role::Name | Role::Literal)
    }
}

fn no_casts(type_name: Span) -> Diagnostic {
    Diagnostic::error(codes::SYNTAX_ERROR, "MicroC has no casts")
        .at(type_name)
        .help("nothing converts between types; keep a second variable of the other type")
}
