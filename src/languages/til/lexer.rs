//! TIL's tokens.

use logos::Logos;

use crate::base::source::Source;
use crate::base::syntax::{self, Lexeme, Role, Token as _, closing_quote};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(":=")] Assign,
    #[token("|")] Or,
    #[token("&")] And,
    #[token("=")] Eq,
    #[token("!=")] Neq,
    #[token("<")] Lt,
    #[token("<=")] Leq,
    #[token(">")] Gt,
    #[token(">=")] Geq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("%")] Modulo,
    #[token("var")] Var,
    #[token("begin")] Begin,
    #[token("end")] End,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("for")] For,
    #[token("to")] To,
    #[token("do")] Do,
    #[token("true")] True,
    #[token("false")] False,
    #[regex("[0-9]+")] Int,
    #[token("\"", closing_quote)] String,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Id,
    /// `read` and `write` are lexed as names. `scan` finds where they are keywords.
    Read,
    Write,
    /// Never lexed. It is put before a REPL entry, to tell the grammar that this is not a file.
    Prompt,
    /// Other languages' operators are one token each, so that `habits.rs` can explain them.
    #[regex(r"==|&&|\|\||<>")] Invalid,
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Invalid;
    const PROMPT: Option<Self> = Some(Token::Prompt);
    const VOCABULARY: &str = "; ) then do := to , ( x 0 + - * / % = != < <= > >= & | : \
        end else var begin if while for true false";

    fn role(self) -> Role {
        use Token::*;
        match self {
            Id => Role::Name,
            Int | String | True | False => Role::Literal,
            Or | And | Eq | Neq | Lt | Leq | Gt | Geq | Plus | Minus | Times | Divide | Modulo => {
                Role::Operator
            }
            LParen => Role::Open,
            RParen => Role::Close,
            Begin | Then | Do => Role::OpenBlock,
            Else => Role::NextBlock,
            End => Role::CloseBlock,
            Semi => Role::Terminator,
            Comment => Role::Comment,
            Comma | Colon | Assign | Var | If | While | For | To => Role::Other,
            Read | Write | Prompt | Invalid => Role::Other,
        }
    }
}

/// The tokens without comments. `read` and `write` are keywords only in `read x;` and `write e;`,
/// so that both stay usable as functions and as variables.
pub fn scan(source: &Source) -> impl Iterator<Item = Lexeme<Token>> {
    let mut rest = syntax::scan::<Token>(source).filter(|it| it.token != Token::Comment);
    let mut starts_statement = true;
    std::iter::from_fn(move || {
        let mut lexeme = rest.next()?;
        if starts_statement {
            let mut following = rest.clone().map(|it| it.token);
            lexeme.token = match source.slice(lexeme.span) {
                "read" if following.next() == Some(Token::Id) => Token::Read,
                "write" if is_bare_operand(following) => Token::Write,
                _ => lexeme.token,
            };
        }
        starts_statement = matches!(
            lexeme.token.role(),
            Role::Terminator | Role::OpenBlock | Role::NextBlock | Role::CloseBlock
        );
        Some(lexeme)
    })
}

/// Whether the tokens after `write` are an operand, as in `write (a + b) * 2`, and not the
/// arguments of a call, as in `write(a + b)`.
fn is_bare_operand(mut tokens: impl Iterator<Item = Token>) -> bool {
    match tokens.next().map(Token::role) {
        Some(Role::Name | Role::Literal) => return true,
        Some(Role::Open) => {}
        _ => return false,
    }
    let mut depth = 1;
    while depth > 0 {
        match tokens.next().map(Token::role) {
            Some(Role::Open) => depth += 1,
            Some(Role::Close) => depth -= 1,
            Some(Role::Name | Role::Literal | Role::Operator | Role::Other) => {}
            _ => return false,
        }
    }
    tokens.next().is_some_and(|token| token.role() == Role::Operator)
}
