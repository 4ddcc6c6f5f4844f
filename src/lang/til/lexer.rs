//! TIL's tokens.

use logos::Logos;

use crate::base::syntax::{self, Role, closing_quote};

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
    #[regex("[A-Za-z][A-Za-z0-9]*")] Id,
    /// Put before a REPL entry.
    Prompt,
    /// Kept whole, so that `habits` can name them.
    #[regex(r"==|&&|\|\||<>|[A-Za-z][A-Za-z0-9]*_[A-Za-z0-9_]*")] Invalid,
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
            Comma | Colon | Assign | Var | If | While | For | To | Prompt | Invalid => Role::Other,
        }
    }
}
