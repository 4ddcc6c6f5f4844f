//! Advice for where the parser stops in a declaration or a function's header.

use super::Stop;
use crate::base::diagnostic::Diagnostic;
use crate::base::suggestion::nearest;
use crate::base::syntax::{Diagnosis, Lexeme, Role, Token as _, keywords};
use crate::base::text::quoted;
use crate::microc::codes;
use crate::microc::features::Dialect;
use crate::microc::lexer::Token;
use crate::microc::syntax::choice::FUNCTION_KEYWORDS;

fn is_type(token: Option<Token>) -> bool {
    token.is_some_and(|token| token.role() == Role::TypeName)
}

impl Stop<'_> {
    pub(super) fn declaration_habit(&self) -> Option<Diagnosis<Token>> {
        (self.lacking_type()).or_else(|| self.unknown_type()).or_else(|| self.function_in_block())
    }

    /// `bool b;` in classic, where `bool` is only a name.
    fn lacking_type(&self) -> Option<Diagnosis<Token>> {
        let is_lacking = |it: &Lexeme<Token>| {
            it.token == Token::Id && matches!(self.word(*it), "bool" | "float" | "void")
        };
        let word = self.before(1).filter(|it| is_lacking(it) && self.found.token == Token::Id)?;
        let choice = self.text.choice;
        let lacks = || choice.lacks(&format!("`{}` type", self.word(word)), word.span);
        let error = if choice.features.edition.is_reduced() {
            lacks().help(format!("use {}", choice.features.edition.variable_types()))
        } else if self.token_after(1) == Some(Token::LParen) {
            choice.mixed_header(word.span.to(self.found.span))
        } else {
            lacks().help("use `int`, or make the file typed: give every function a result type")
        };
        Some(Diagnosis::new(error).deleting_previous(1).inserting(&[Token::Int]))
    }

    /// An unknown type, as in `matrix m;`: two names in a row where a variable can be declared.
    fn unknown_type(&self) -> Option<Diagnosis<Token>> {
        let word =
            self.before(1).filter(|it| it.token == Token::Id && self.found.token == Token::Id)?;
        let text = self.word(word);
        let is_formal = self.site.open_blocks == 0
            && self.site.open_brackets == 1
            && self.text.choice.dialect() == Dialect::Typed;
        let declares = match self.token_after(1)? {
            Token::RParen => is_formal,
            Token::Comma => is_formal || self.site.statement.len() == 1,
            Token::LParen => self.site.open_blocks == 0 && self.site.statement.len() == 1,
            Token::Semi | Token::Assign => self.site.statement.len() == 1,
            _ => false,
        };
        let is_other_word = text.starts_with("print")
            || FUNCTION_KEYWORDS.contains(&text)
            || matches!(text, "not" | "goto")
            || (nearest(text, keywords::<Token>()).is_some() && text != "var");
        if !declares || is_other_word || !self.site.source.on_same_line(word.span, self.found.span)
        {
            return None;
        }
        let error =
            Diagnostic::error(codes::UNKNOWN_TYPE, format!("unknown type {}", quoted(text)))
                .at(word.span)
                .help(format!("use {}", self.edition().variable_types()));
        Some(Diagnosis::new(error).deleting_previous(1).inserting(&[Token::Int]))
    }

    /// A function header inside a block: an earlier `}` is missing, or functions are nested.
    fn function_in_block(&self) -> Option<Diagnosis<Token>> {
        let statement = self.site.statement;
        let is_typed_header = statement.len() == 2
            && is_type(self.token_before(2))
            && self.found.token == Token::LParen;
        let is_classic_header = self.found.token == Token::LBrace
            && statement.len() > 2
            && [statement[0].token, statement[1].token] == [Token::Id, Token::LParen]
            && statement[2..]
                .iter()
                .all(|it| matches!(it.token, Token::Id | Token::Comma | Token::RParen));
        if self.site.open_blocks == 0 || !(is_typed_header || is_classic_header) {
            return None;
        }
        let name = if is_typed_header { statement[1] } else { statement[0] };
        let header = statement[0].span.to(name.span);
        if self.site.unclosed_blocks > 0 {
            let error = self.site.unclosed_block().label(header, "the next function starts here");
            return Some(
                Diagnosis::new(error)
                    .stepping_back(statement.len())
                    .inserting(&vec![Token::RBrace; self.site.open_blocks]),
            );
        }
        let message = "a function cannot be declared inside another";
        let error = Diagnostic::error(codes::NESTED_FUNCTION, message)
            .at(header)
            .help("move it out, before or after this function");
        let end = self.find_ahead(|it| matches!(it.token, Token::RBrace | Token::Semi));
        Some(
            Diagnosis::new(error)
                .deleting_previous(statement.len())
                .deleting_ahead(end.filter(|_| is_typed_header)? + 1),
        )
    }
}
