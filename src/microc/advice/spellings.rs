//! Advice for other languages' spellings, such as `elif`, `and` and `**`. General recovery would
//! repair most of them by dropping a token, which gives a different program.

use super::Stop;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Safety};
use crate::base::source::Span;
use crate::base::syntax::{Diagnosis, Role, Token as _};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::{Dialect, Extension};
use crate::microc::lexer::Token;
use crate::microc::syntax::choice::FUNCTION_KEYWORDS;
use crate::microc::syntax::context::C_TYPES;

impl Stop<'_> {
    pub(super) fn spelling_habit(&self) -> Option<Diagnosis<Token>> {
        (self.doubled_operator())
            .or_else(|| self.logical_word())
            .or_else(|| self.else_if())
            .or_else(|| self.call_without_parentheses())
            .or_else(|| self.function_keyword())
            .or_else(|| self.cast())
            .or_else(|| self.cast_to_foreign_type())
    }

    /// An operator such as `**` or `<<`, which the lexer reads as two tokens.
    fn doubled_operator(&self) -> Option<Diagnosis<Token>> {
        let span = self.before(1).filter(|_| self.touches_previous())?.span.to(self.found.span);
        let text = self.site.source.slice(span);
        let help = match text {
            "**" => "multiply in a loop",
            "<<" | "<<=" => "multiply by a power of two",
            ">>" | ">>=" => "divide by a power of two, if the number is not negative",
            "->" => "use a separate variable for each field",
            "<>" | "=!" | "!==" => "write `!=`",
            "=<" => "write `<=`",
            "=>" => "write `>=`",
            "===" => "write `==`",
            _ => return None,
        };
        let message = self.has_no(&format!("`{text}` operator"));
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(span).help(help);
        let instead = if matches!(text, "**" | "<<" | ">>") { Token::Times } else { Token::Eq };
        Some(Diagnosis::new(error).deleting_previous(1).deleting_found().inserting(&[instead]))
    }

    /// `and`, `or` and `not` are ordinary names, so in `not x` the parser stops at the `x`.
    fn logical_word(&self) -> Option<Diagnosis<Token>> {
        let not = self.before(1).filter(|it| self.word(*it) == "not" && self.starts_operand());
        let word = not.or(self.site.expects(Token::Times).then_some(self.found))?;
        let message = self.has_no(&format!("`{}` operator", self.word(word)));
        let error = Diagnostic::error(codes::UNKNOWN_OPERATOR, message).at(word.span);
        let respelt =
            |symbol| Fix::guess(format!("write `{symbol}`"), self.text.replace(word.span, symbol));
        let (error, instead) = match (self.word(word), self.text.choice.dialect()) {
            ("not", Dialect::Typed) if not.is_some() => {
                (error.fixed_by(self.negation(word.span)?), None)
            }
            ("not", Dialect::Classic) if not.is_some() => {
                (error.help("write `(...) == 0` around its operand"), None)
            }
            ("and", Dialect::Typed) => (error.fixed_by(respelt("&&")), Some(Token::And)),
            ("or", Dialect::Typed) => (error.fixed_by(respelt("||")), Some(Token::Or)),
            ("and", Dialect::Classic) => {
                (error.help("put one `if` inside another"), Some(Token::Eq))
            }
            ("or", Dialect::Classic) => {
                (error.help("test the second condition in an `else if`"), Some(Token::Eq))
            }
            _ => return None,
        };
        Some(match instead {
            Some(operator) => Diagnosis::new(error).replacing_found(&[operator]),
            None => Diagnosis::new(error).deleting_previous(1),
        })
    }

    /// Rewrites Python's `not a < b` as `!(a < b)`. The operand ends at the next `and` or `or`.
    fn negation(&self, not: Span) -> Option<Fix> {
        let ahead = self
            .site
            .ahead_until(|it| matches!(it, Token::And | Token::Or | Token::Semi | Token::Comma))?;
        let operand: Vec<_> =
            ahead.iter().take_while(|it| !matches!(self.word(**it), "and" | "or")).collect();
        let has_operator = operand.iter().any(|it| it.token.role() == Role::Operator);
        let (open, close) = if has_operator { ("!(", ")") } else { ("!", "") };
        let span = self.found.span.to(operand.last().map_or(self.found.span, |it| it.span));
        let new = format!("{open}{}{close}", self.text.of(span));
        Some(Fix::new(
            Safety::Guess,
            format!("write {}", quoted(&new)),
            vec![self.text.replace(not.to(span), &new)],
        ))
    }

    /// The parser reads `elif (x) ...` as a call, and so stops after the `)`.
    fn else_if(&self) -> Option<Diagnosis<Token>> {
        let [word, open, ..] = *self.site.statement else { return None };
        let is_elif = matches!(self.word(word), "elif" | "elsif" | "elseif");
        if !is_elif || open.token != Token::LParen || self.site.open_brackets > 0 {
            return None;
        }
        let message = self.has_no(&format!("`{}`", self.word(word)));
        let error = Diagnostic::error(codes::MISSPELT_KEYWORD, message).at(word.span);
        Some(
            Diagnosis::new(error.help("write `else if`"))
                .stepping_back(self.site.statement.len() - 1)
                .deleting_previous(1)
                .inserting(&[Token::If]),
        )
    }

    fn call_without_parentheses(&self) -> Option<Diagnosis<Token>> {
        let word = self
            .before(1)
            .filter(|it| self.text.choice.features.builtin(self.word(*it)).is_some())?;
        if !self.starts_operand() || !self.site.source.on_same_line(word.span, self.found.span) {
            return None;
        }
        let message = "a call needs parentheses around its arguments";
        let error = Diagnostic::error(codes::SYNTAX_ERROR, message).at(word.span);
        Some(Diagnosis::new(error.help(format!("write `{}(...)`", self.word(word)))))
    }

    fn function_keyword(&self) -> Option<Diagnosis<Token>> {
        let [word] = *self.site.statement else { return None };
        let is_keyword = FUNCTION_KEYWORDS.contains(&self.word(word));
        let has_type = self.found.token.role() == Role::TypeName;
        if !is_keyword || !(has_type || self.found.token == Token::Id) || self.site.open_blocks > 0
        {
            return None;
        }
        let message = format!(
            "a {} function does not start with `{}`",
            self.edition().language(),
            self.word(word)
        );
        let name = self.word(self.found);
        let help = match self.text.choice.dialect() {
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

    /// A cast that is written as a call, such as `float(n)`.
    fn cast(&self) -> Option<Diagnosis<Token>> {
        let is_cast = self.found.token.role() == Role::TypeName
            && self.token_after(1) == Some(Token::LParen)
            && !self.site.statement.is_empty()
            && self.site.expects(Token::Literal);
        is_cast.then(|| Diagnosis::new(self.no_casts(self.found.span)).deleting_found())
    }

    /// `(double) n`, which up to the `n` looks like a variable in parentheses.
    fn cast_to_foreign_type(&self) -> Option<Diagnosis<Token>> {
        let word = self.before(2).filter(|it| C_TYPES.contains(&self.word(*it)))?;
        let brackets = [3, 1].map(|distance| self.token_before(distance));
        let has_operand = self.starts_operand() || self.found.token == Token::LParen;
        let is_cast = brackets == [Some(Token::LParen), Some(Token::RParen)]
            && has_operand
            && self.site.source.on_same_line(word.span, self.found.span);
        is_cast.then(|| Diagnosis::new(self.no_casts(word.span)).deleting_previous(3))
    }

    fn starts_operand(&self) -> bool {
        matches!(self.found.token.role(), Role::Name | Role::Literal)
    }

    fn no_casts(&self, type_name: Span) -> Diagnostic {
        Diagnostic::error(codes::SYNTAX_ERROR, self.has_no("casts"))
            .at(type_name)
            .help(self.text.choice.features.help_for(Extension::Conversions))
    }
}
