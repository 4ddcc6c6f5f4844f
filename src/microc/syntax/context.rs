//! Reclassifies the tokens whose meaning depends on their neighbours.
//!
//! `do`, `double` and `string` are ordinary names in MicroC, and `--` is two minus signs. They get
//! C's meaning only where no correct MicroC program could have them, as in `double x`.

use rustc_hash::FxHashSet;

use super::choice::Choice;
use super::operators::Uop;
use super::value::Type;
use crate::base::source::Source;
use crate::base::syntax::{Lexeme, Role, Token as _};
use crate::microc::features::Feature;
use crate::microc::lexer::Token;

/// The words that the types of C and Java are made of, besides MicroC's own.
pub const C_TYPES: [&str; 17] = [
    "char", "short", "long", "double", "unsigned", "signed", "string", "String", "boolean",
    "const", "static", "public", "private", "final", "register", "inline", "extern",
];
const LONGEST_TYPE: usize = 5;

pub fn reread(source: &Source, choice: Choice, written: &[Lexeme<Token>]) -> Vec<Lexeme<Token>> {
    // The grammar makes no difference between these spellings and the course's own.
    let plain = |&Lexeme { token, span }: &Lexeme<Token>| match token {
        Token::Hexadecimal => Lexeme { token: Token::Literal, span },
        Token::UnderscoredId => Lexeme { token: Token::Id, span },
        _ => Lexeme { token, span },
    };
    let written = &written.iter().map(plain).collect::<Vec<_>>();
    let mut tokens = Reclassifier {
        source,
        choice,
        is_do_a_name: declares_do(source, written),
        rest: written,
        read: Vec::with_capacity(written.len()),
        open_blocks: 0,
        open_dos: Vec::new(),
        open_conditionals: 0,
        open_lists: 0,
        open_parentheses: Vec::new(),
        follows_header: false,
        illegal_names: FxHashSet::default(),
    };
    while let Some(first) = tokens.rest.first() {
        let (token, length) = tokens.meaning().unwrap_or((first.token, 1));
        tokens.take(token, length);
    }
    tokens.read
}

/// The token that the grammar gets, and how many of the lexer's tokens it replaces.
type Meaning = Option<(Token, usize)>;

struct Reclassifier<'a> {
    source: &'a Source,
    choice: Choice,
    is_do_a_name: bool,
    rest: &'a [Lexeme<Token>],
    read: Vec<Lexeme<Token>>,
    open_blocks: isize,
    /// For each `do` that has not had its `while`, how many blocks are open around it.
    open_dos: Vec<isize>,
    open_conditionals: usize,
    open_lists: usize,
    /// For each open `(`, whether it follows an `if`, a `while` or a `for`.
    open_parentheses: Vec<bool>,
    /// Whether the last token is the `)` of an `if`, a `while` or a `for`.
    follows_header: bool,
    /// Declared names such as `my-var` and `for`. Reading them as names gives one error for each.
    illegal_names: FxHashSet<&'a str>,
}

impl<'a> Reclassifier<'a> {
    fn meaning(&mut self) -> Meaning {
        match self.rest[0].token {
            Token::LBrace if self.previous() == Some(Token::Assign) || self.open_lists > 0 => {
                Some((Token::OpenList, 1))
            }
            Token::RBrace if self.open_lists > 0 => Some((Token::CloseList, 1)),
            Token::Semi if self.starts_statement() => Some((Token::LoneSemi, 1)),
            Token::Minus => self.decrement(),
            // The `;` of `main(); { ... }` does not end a prototype, so it is made a syntax error.
            Token::Semi if self.open_blocks == 0 && self.previous() == Some(Token::RParen) => {
                (self.ahead(1) == Some(Token::LBrace)).then_some((Token::Foreign, 1))
            }
            // The `.5` of `1.5.5` is not a separate number.
            Token::CFloat if self.previous() == Some(Token::FLit) => None,
            Token::CFloat => Some((Token::FLit, 1)),
            Token::Colon if self.open_conditionals == 0 => Some((Token::Foreign, 1)),
            _ => (self.illegal_name())
                .or_else(|| self.foreign_type())
                .or_else(|| self.do_keyword())
                .or_else(|| self.while_after_do())
                .or_else(|| self.java_print()),
        }
    }

    fn starts_statement(&self) -> bool {
        let precedes_statement =
            |token| ends_statement(token) || matches!(token, Token::Else | Token::Do);
        self.open_parentheses.is_empty()
            && (self.follows_header || self.previous().is_none_or(precedes_statement))
    }

    fn take(&mut self, token: Token, length: usize) {
        let follows_keyword =
            matches!(self.previous(), Some(Token::If | Token::While | Token::For));
        self.follows_header = token == Token::RParen && self.open_parentheses.pop() == Some(true);
        self.read.push(Lexeme { token, span: self.rest[0].span.to(self.rest[length - 1].span) });
        self.rest = &self.rest[length..];
        match token {
            Token::LParen => self.open_parentheses.push(follows_keyword),
            Token::OpenList => self.open_lists += 1,
            Token::CloseList => self.open_lists -= 1,
            Token::LBrace => self.open_blocks += 1,
            Token::RBrace => self.open_blocks -= 1,
            Token::Do => self.open_dos.push(self.open_blocks),
            Token::WhileAfterDo => drop(self.open_dos.pop()),
            Token::Question => self.open_conditionals += 1,
            Token::Colon => self.open_conditionals -= 1,
            Token::Semi => (self.open_conditionals, self.open_lists) = (0, 0),
            _ => {}
        }
    }

    /// `i--;` is always a decrement. `--i` negates twice, if the edition has a prefix `-`.
    fn decrement(&self) -> Meaning {
        if self.ahead(1) != Some(Token::Minus) || !self.touches(0) {
            return None;
        }
        let may_negate = self.choice.features.has(Feature::Prefix(Uop::Neg));
        let is_decrement = match (self.previous(), self.ahead(2)) {
            (Some(Token::Id | Token::RBracket), Some(Token::Minus)) => !may_negate,
            (Some(Token::Id | Token::RBracket), next) => !next.is_some_and(starts_operand),
            (Some(previous), _) if previous.role() == Role::Literal => false,
            (_, next) => {
                next == Some(Token::Id) && self.ahead(3) != Some(Token::LParen) && !may_negate
            }
        };
        is_decrement.then_some((Token::Decrement, 2))
    }

    /// Turns a foreign type such as `const double` into one token, for the nearest MicroC type.
    fn foreign_type(&self) -> Meaning {
        let is_word = |it: &&Lexeme<Token>| {
            matches!(it.token, Token::Id | Token::Const) || it.token.role() == Role::TypeName
        };
        let count = self.rest.iter().take(LONGEST_TYPE + 1).take_while(is_word).count();
        let (name, words) = self.rest[..count].split_last()?;
        let is_foreign =
            |word: &Lexeme<Token>| word.token == Token::Id && C_TYPES.contains(&self.text(word));
        let is_type = words.iter().any(is_foreign)
            && words.iter().all(|word| is_foreign(word) || word.token != Token::Id)
            && name.token == Token::Id
            && self
                .previous()
                .is_none_or(|it| ends_statement(it) || matches!(it, Token::LParen | Token::Comma));
        if !is_type {
            return None;
        }
        let has = |typ| self.choice.features.has(Feature::Type(typ));
        let nearest = words.iter().find_map(|word| match self.text(word) {
            "float" | "double" if has(Type::Float) => Some(Token::Float),
            "bool" | "boolean" if has(Type::Bool) => Some(Token::Bool),
            "string" | "String" => Some(Token::String),
            "void" => Some(Token::Void),
            _ => None,
        });
        Some((nearest.unwrap_or(Token::Int), words.len()))
    }

    fn do_keyword(&self) -> Meaning {
        use Token::{Do, For, Id, If, Increment, LBrace, LParen, Minus, Return, Semi, While};
        let starts_body = match self.ahead(1) {
            Some(LBrace | Id | If | For | While | Return | Increment) => true,
            // A variable or a function named `do` could also stand before these tokens.
            Some(Minus | LParen | Semi) => !self.is_do_a_name,
            _ => false,
        };
        let starts_statement = self
            .previous()
            .is_some_and(|it| ends_statement(it) || matches!(it, Token::RParen | Token::Else | Do));
        (starts_body && starts_statement && self.text(&self.rest[0]) == "do").then_some((Do, 1))
    }

    /// Marks the `while` of a `do`. Error recovery must know that it continues a statement.
    fn while_after_do(&self) -> Meaning {
        let follows_body =
            matches!(self.previous(), Some(Token::Semi | Token::LoneSemi | Token::RBrace))
                && self.open_dos.last() == Some(&self.open_blocks);
        let ends_do = self.rest[0].token == Token::While && follows_body;
        ends_do.then_some((Token::WhileAfterDo, 1))
    }

    fn java_print(&self) -> Meaning {
        let is_print = self.rest[0].token == Token::Id
            && self.ahead(1) == Some(Token::Foreign)
            && matches!(self.text_of_next(5)?, "System.out.println" | "System.out.print");
        is_print.then_some((Token::Id, 5))
    }

    fn illegal_name(&mut self) -> Meaning {
        let is_declared = self.previous().is_some_and(|it| it.role() == Role::TypeName);
        if !is_declared && self.illegal_names.is_empty() {
            return None;
        }
        let length = match self.rest[0].token {
            Token::Id => self.hyphenated_length()?,
            // Before a `(`, the word is a keyword and not a name.
            Token::If | Token::For | Token::While if self.ahead(1) != Some(Token::LParen) => 1,
            Token::Else | Token::Return | Token::Do
                if is_declared || self.ahead(1) == Some(Token::Assign) =>
            {
                1
            }
            _ => return None,
        };
        let name = self.text_of_next(length)?;
        let ends_name = matches!(
            self.ahead(length),
            Some(Token::Semi | Token::Comma | Token::RParen | Token::Assign)
        );
        if is_declared && (ends_name || length > 1) {
            self.illegal_names.insert(name);
        }
        self.illegal_names.contains(name).then_some((Token::Id, length))
    }

    /// How many tokens `my-long-name` has.
    fn hyphenated_length(&self) -> Option<usize> {
        let goes_on = |&at: &usize| {
            [self.ahead(at), self.ahead(at + 1)] == [Some(Token::Minus), Some(Token::Id)]
                && self.touches(at - 1)
                && self.touches(at)
        };
        [1, 3, 5].into_iter().take_while(goes_on).last().map(|hyphen| hyphen + 2)
    }

    fn previous(&self) -> Option<Token> {
        self.read.last().map(|lexeme| lexeme.token)
    }

    fn ahead(&self, distance: usize) -> Option<Token> {
        self.rest.get(distance).map(|lexeme| lexeme.token)
    }

    /// Whether nothing stands between the token at this distance and the one after it.
    fn touches(&self, distance: usize) -> bool {
        self.rest[distance].span.end == self.rest[distance + 1].span.start
    }

    fn text(&self, lexeme: &Lexeme<Token>) -> &'a str {
        self.source.slice(lexeme.span)
    }

    fn text_of_next(&self, count: usize) -> Option<&'a str> {
        Some(self.source.slice(self.rest[0].span.to(self.rest.get(count - 1)?.span)))
    }
}

/// Whether `do` names a variable, a formal or a function in the text.
fn declares_do(source: &Source, written: &[Lexeme<Token>]) -> bool {
    let mut open_blocks = 0;
    written.iter().enumerate().any(|(index, lexeme)| {
        open_blocks +=
            i32::from(lexeme.token == Token::LBrace) - i32::from(lexeme.token == Token::RBrace);
        let follows_type =
            written[..index].last().is_some_and(|it| it.token.role() == Role::TypeName);
        (follows_type || open_blocks == 0) && source.slice(lexeme.span) == "do"
    })
}

fn ends_statement(token: Token) -> bool {
    matches!(token, Token::Semi | Token::LoneSemi | Token::LBrace | Token::RBrace)
}

fn starts_operand(token: Token) -> bool {
    matches!(token.role(), Role::Name | Role::Literal)
        || matches!(token, Token::LParen | Token::Not)
}
