//! Recovery on a tiny language, whose "tree" is just the text of the tokens that it parsed.
//!
//!     statement = NAME "=" sum ";" | "while" sum "{" { statement } "}"
//!     sum       = operand { "+" operand }
//!     operand   = NAME | NUMBER | "(" sum ")"

use std::iter::Peekable;

use lalrpop_util::ParseError;
use logos::Logos;

use super::{
    Builder, Diagnosis, ErrorSite, Grammar, ParseResult, Role, Tokens, TooDeep, parse_file,
};
use crate::base::fix::Safety;
use crate::base::source::{Source, Span};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \n]+")]
#[rustfmt::skip]
enum Token {
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(";")] Semi,
    #[token("=")] Assign,
    #[token("+")] Plus,
    #[token("while")] While,
    #[regex("[0-9]+")] Number,
    #[regex("[a-z]+")] Name,
    Invalid,
}

use Token::*;

impl super::Token for Token {
    const INVALID: Self = Invalid;
    const VOCABULARY: &str = "; ) { ( x 0 = + } while";

    fn role(self) -> Role {
        match self {
            LParen => Role::Open,
            RParen => Role::Close,
            LBrace => Role::OpenBlock,
            RBrace => Role::CloseBlock,
            Semi => Role::Terminator,
            Plus => Role::Operator,
            Number => Role::Literal,
            Name => Role::Name,
            Assign | While | Invalid => Role::Other,
        }
    }
}

struct Tiny;

impl Grammar for Tiny {
    type Token = Token;
    type Tree = Vec<String>;

    const COMPLETIONS: &[Token] = &[RParen, Semi, RBrace, Number, Assign, LBrace];

    fn parse(&self, builder: &mut Builder, tokens: Tokens<Token>) -> ParseResult<Self> {
        let mut parser =
            Parser { source: builder.source, tokens: tokens.peekable(), parsed: Vec::new() };
        while parser.tokens.peek().is_some() {
            parser.statement()?;
        }
        Ok(parser.parsed)
    }

    fn count_errors(&self, _: &Source) -> Option<usize> {
        None
    }

    fn habit(&self, site: &ErrorSite<Token>) -> Option<Diagnosis<Token>> {
        let is_ampersand = site.source.slice(site.rest.first()?.span) == "&";
        is_ampersand.then(|| site.misspelt_operator("Tiny", "+", Plus, Safety::Safe))
    }
}

type Step = Result<(), ParseError<u32, Token, TooDeep>>;

struct Parser<'s, 't> {
    source: &'s Source,
    tokens: Peekable<Tokens<'t, Token>>,
    parsed: Vec<String>,
}

impl Parser<'_, '_> {
    /// An inserted token is shown by its kind, in angle brackets.
    fn eat(&mut self, wanted: Token) -> bool {
        let Some((start, _, end)) = self.tokens.next_if(|next| next.1 == wanted) else {
            return false;
        };
        let text = self.source.slice(Span::new(start, end));
        self.parsed.push(if text.is_empty() { format!("<{wanted:?}>") } else { text.to_owned() });
        true
    }

    fn expect(&mut self, wanted: Token) -> Step {
        if self.eat(wanted) {
            return Ok(());
        }
        Err(match self.tokens.next() {
            Some(token) => ParseError::UnrecognizedToken { token, expected: Vec::new() },
            None => ParseError::UnrecognizedEof { location: 0, expected: Vec::new() },
        })
    }

    fn statement(&mut self) -> Step {
        if self.eat(While) {
            self.sum()?;
            self.expect(LBrace)?;
            while !self.eat(RBrace) {
                self.statement()?;
            }
            return Ok(());
        }
        self.expect(Name)?;
        self.expect(Assign)?;
        self.sum()?;
        self.expect(Semi)
    }

    fn sum(&mut self) -> Step {
        if self.eat(LParen) {
            self.sum()?;
            self.expect(RParen)?;
        } else if !self.eat(Name) {
            self.expect(Number)?;
        }
        if self.eat(Plus) { self.sum() } else { Ok(()) }
    }
}

#[track_caller]
fn assert_recovers(text: &str, tokens: &str, codes: &[&str]) {
    let parsed = parse_file(&Tiny, &Source::new("", text));
    let found: Vec<_> = parsed.errors.iter().map(|error| error.code.0).collect();
    assert_eq!((parsed.tree.join(" ").as_str(), found.as_slice()), (tokens, codes));
}

#[test]
fn one_token_is_inserted_deleted_or_replaced() {
    assert_recovers("a = 1\nb = 2;", "a = 1 <Semi> b = 2 ;", &["missing-semicolon"]);
    assert_recovers("a = (1 + 2;", "a = ( 1 + 2 <RParen> ;", &["unclosed-bracket"]);
    assert_recovers("a = 1);", "a = 1 ;", &["syntax-error"]);
    assert_recovers("a + 1;", "a <Assign> 1 ;", &["syntax-error"]);
}

#[test]
fn a_misspelt_keyword_is_found_behind_the_place_where_the_parser_stops() {
    assert_recovers("whlie a { }", "<While> a { }", &["misspelt-keyword"]);
}

#[test]
fn a_habit_comes_before_any_repair_and_the_next_one_is_reported_too() {
    assert_recovers("a = 1 & 2 & 3;", "a = 1 <Plus> 2 <Plus> 3 ;", &["unknown-operator"; 2]);
}

#[test]
fn a_statement_beyond_repair_keeps_its_start_and_the_next_one_is_parsed() {
    let tokens = "a = ( b + <Number> <RParen> <Semi> c = 1 ;";
    assert_recovers("a = (b + = = =); c = 1;", tokens, &["syntax-error"]);
    assert_recovers("while a = = = { b = 1; }", "while a { b = 1 ; }", &["syntax-error"]);
}

#[test]
fn what_is_open_at_the_end_is_closed() {
    assert_recovers("while a { b = 1;", "while a { b = 1 ; <RBrace>", &["unclosed-block"]);
    let tokens = "while a { b = ( <Number> <RParen> <Semi> <RBrace>";
    assert_recovers("while a { b = (", tokens, &["syntax-error", "unclosed-block"]);
}

#[test]
fn independent_mistakes_get_one_error_each() {
    let tokens = "a = 1 <Semi> b = 2 ; c = ( 3 <RParen> ;";
    assert_recovers(
        "a = 1\nb = 2 @;\nc = (3;",
        tokens,
        &["missing-semicolon", "unexpected-character", "unclosed-bracket"],
    );
}
