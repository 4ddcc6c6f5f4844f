//! Habits in declarations and function headers.

use super::{Habits, MAX_LOOKAHEAD};
use crate::base::diagnostic::Diagnostic;
use crate::base::suggestion::nearest;
use crate::base::syntax::{Diagnosis, Lexeme, Role, Token as _, keywords};
use crate::base::text::quoted;
use crate::lang::microc::check::errors;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::dialect::{Dialect, FUNCTION_KEYWORDS};
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::lexer::Token;
use crate::lang::microc::syntax::value::Type;

pub const C_TYPES: [&str; 15] = [
    "char", "short", "long", "double", "unsigned", "signed", "string", "String", "boolean", "var",
    "const", "static", "public", "private", "final",
];

fn is_type(token: Option<Token>) -> bool {
    token.is_some_and(|token| token.role() == Role::TypeName)
}

impl Habits<'_> {
    pub(super) fn declaration_habit(&self) -> Option<Diagnosis<Token>> {
        (self.foreign_type())
            .or_else(|| self.unknown_type())
            .or_else(|| self.extended_declaration())
            .or_else(|| self.declaration_in_for())
            .or_else(|| self.prototype())
            .or_else(|| self.void_formals())
            .or_else(|| self.function_in_block())
    }

    /// `char c;`, or `bool b;` in classic.
    fn foreign_type(&self) -> Option<Diagnosis<Token>> {
        let names_a_type = |it: &Lexeme<Token>| {
            let text = self.text(*it);
            it.token == Token::Id
                && (C_TYPES.contains(&text) || matches!(text, "bool" | "float" | "void"))
        };
        // In `double f(`, the stop is at `f`. In `const int x`, it is at `int`.
        let word = self.before(1).filter(names_a_type)?;
        let text = self.text(word);
        let has_float = self.choice.edition.has(Feature::Type(Type::Float));
        let insert: &[Token] = match self.found.token.role() {
            // The next word is a type too, as in `public static void` and `unsigned long`.
            Role::Name if names_a_type(&self.found) => &[],
            Role::Name if text == "double" && has_float => &[Token::Float],
            Role::Name => &[Token::Int],
            Role::TypeName => &[],
            _ => return None,
        };
        let error = if C_TYPES.contains(&text) {
            let help = match insert {
                [] if text == "static" && self.site.open_blocks > 0 => {
                    "to keep a value between calls, declare the variable outside the function"
                        .to_owned()
                }
                [] if matches!(text, "unsigned" | "long" | "short") => {
                    "remove it, if every value fits in a plain `int`".to_owned()
                }
                [] => "remove it".to_owned(),
                _ => format!("use {}", self.choice.edition.variable_types()),
            };
            let message = format!("MicroC has no `{text}` in its types");
            Diagnostic::error(codes::UNKNOWN_TYPE, message).at(word.span).help(help)
        } else if self.choice.edition.is_reduced() {
            let error = self.choice.lacks(&format!("`{text}` type"), word.span);
            error.help(format!("use {}", self.choice.edition.variable_types()))
        } else if self.token_after(1) == Some(Token::LParen) {
            self.choice.mixed_header(word.span.to(self.found.span))
        } else {
            let error = self.choice.lacks(&format!("`{text}` type"), word.span);
            error.help("use `int`, or make the file typed: give every function a result type")
        };
        Some(Diagnosis::new(error).deleting_previous(1).inserting(insert))
    }

    /// `matrix m;`: two names in a row, where a declaration or a formal can stand.
    fn unknown_type(&self) -> Option<Diagnosis<Token>> {
        let word =
            self.before(1).filter(|it| it.token == Token::Id && self.found.token == Token::Id)?;
        let text = self.text(word);
        let is_formal = self.site.open_blocks == 0
            && self.site.open_brackets == 1
            && self.choice.dialect() == Dialect::Typed;
        let declares = match self.token_after(1)? {
            Token::RParen => is_formal,
            Token::Comma => is_formal || self.site.statement.len() == 1,
            Token::LParen => self.site.open_blocks == 0 && self.site.statement.len() == 1,
            Token::Semi | Token::Assign => self.site.statement.len() == 1,
            _ => false,
        };
        let is_other_word = text.starts_with("print")
            || FUNCTION_KEYWORDS.contains(&text)
            || matches!(text, "not" | "do" | "goto")
            || nearest(text, keywords::<Token>()).is_some();
        if !declares || is_other_word || !self.site.source.on_same_line(word.span, self.found.span)
        {
            return None;
        }
        let error =
            Diagnostic::error(codes::UNKNOWN_TYPE, format!("unknown type {}", quoted(text)))
                .at(word.span)
                .help(format!("use {}", self.choice.edition.variable_types()));
        Some(Diagnosis::new(error).deleting_previous(1).inserting(&[Token::Int]))
    }

    /// `int x = 1;` and `int a, b;`.
    fn extended_declaration(&self) -> Option<Diagnosis<Token>> {
        let [typ, name] = *self.site.statement else { return None };
        if !is_type(Some(typ.token)) {
            return None;
        }
        // A type that recovery put in for a foreign one has no text.
        let typ = match self.text(typ) {
            "" if typ.token == Token::Float => "float",
            "" => "int",
            written => written,
        };
        let name = self.text(name);
        let ends_line = |end: usize| {
            let [last, next] = [end - 1, end].map(|index| self.site.rest[index].span);
            !self.site.source.on_same_line(last, next)
        };
        let has_braces = self.token_after(1) == Some(Token::LBrace);
        let closer = self
            .find_ahead(|it| it.token == Token::Semi || (it.token == Token::RBrace && !has_braces));
        let end = closer.unwrap_or(self.site.rest.len().min(MAX_LOOKAHEAD)).max(1);
        let last = self.site.rest[(1..end).find(|&end| ends_line(end)).unwrap_or(end) - 1];
        let written = self.site.source.slice(self.found.span.to(last.span));
        let error = match self.found.token {
            Token::Assign => {
                let declare = quoted(&format!("{typ} {name};"));
                let is_short = !written.contains(',') && written.len() < 40;
                let assign = format!("`{name} {};`", if is_short { written } else { "= ..." });
                let help = match self.site.open_blocks {
                    0 => format!("write {declare} and then {assign}"),
                    _ => {
                        format!("put {declare} at the top of the function, and write {assign} here")
                    }
                };
                let message = "a declaration cannot give its variable a value";
                Diagnostic::error(codes::INITIALIZER, message)
                    .at(self.found.span.to(last.span))
                    .help(help)
            }
            Token::Comma => {
                let second = self.site.rest.get(1).filter(|next| next.token == Token::Id)?;
                let each = format!("{typ} {name}; {typ} {};", self.text(*second));
                Diagnostic::error(codes::DECLARATION_LIST, "a declaration names only one variable")
                    .at(self.found.span)
                    .help(format!("declare each on its own: {}", quoted(&each)))
            }
            _ => return None,
        };
        let has_semicolon = closer.and_then(|it| self.token_after(it)) == Some(Token::Semi);
        if has_semicolon {
            Some(Diagnosis::new(error).deleting_ahead(end))
        } else {
            Some(Diagnosis::new(error))
        }
    }

    fn declaration_in_for(&self) -> Option<Diagnosis<Token>> {
        let opens_for =
            [2, 1].map(|it| self.token_before(it)) == [Some(Token::For), Some(Token::LParen)];
        let name =
            self.site.rest.get(1).filter(|_| opens_for && is_type(Some(self.found.token)))?;
        let (typ, name) = (self.text(self.found), self.text(*name));
        let [declare, head] = [format!("{typ} {name};"), format!("for ({name} = ...")];
        let error =
            Diagnostic::error(codes::FOR_DECLARATION, "a `for` cannot declare its variable")
                .at(self.found.span)
                .help(format!(
                    "put {} at the top of the function, and write {}",
                    quoted(&declare),
                    quoted(&head)
                ));
        Some(Diagnosis::new(error).deleting_found())
    }

    /// `int f(int x);`, also with bare types for formals.
    fn prototype(&self) -> Option<Diagnosis<Token>> {
        let statement = self.site.statement;
        let is_header = self.site.open_blocks == 0
            && statement.iter().take(3).any(|lexeme| lexeme.token == Token::LParen);
        let could_be_formals = |lexeme: &&Lexeme<Token>| {
            matches!(lexeme.token, Token::Id | Token::Comma | Token::RParen)
                || is_type(Some(lexeme.token))
        };
        let end = self.site.rest.iter().take(MAX_LOOKAHEAD).take_while(could_be_formals).count();
        let last = end.checked_sub(1).map_or(self.token_before(1), |last| self.token_after(last));
        let ends_bare = last == Some(Token::RParen)
            && self.token_after(end) == Some(Token::Semi)
            && self.token_after(end + 1) != Some(Token::LBrace);
        if !is_header || !ends_bare || self.text(statement[0]) == "print" {
            return None;
        }
        let error = Diagnostic::error(codes::PROTOTYPE, "MicroC has no function prototypes")
            .label(statement[0].span.to(self.site.rest[end].span), "this function has no body")
            .help("remove it: a function may be called before it is defined");
        Some(Diagnosis::new(error))
    }

    fn void_formals(&self) -> Option<Diagnosis<Token>> {
        let tokens = (self.token_before(2), self.token_before(1), self.found.token);
        let is_void_list = tokens == (Some(Token::LParen), Some(Token::Void), Token::RParen);
        let name = self.before(3).filter(|_| is_void_list)?;
        Some(
            Diagnosis::new(errors::void_formals(self.text(name), self.before(1)?.span))
                .deleting_previous(1),
        )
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
