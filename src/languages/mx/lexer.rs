//! Mx's tokens.

use logos::Logos;

use crate::base::syntax::{self, Role, block_comment, closing_quote};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("/*", block_comment)] #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] DColon,
    #[token("=")] Assign,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] TimesEq,
    #[token("/=")] DivideEq,
    #[token("%=")] ModuloEq,
    #[token("==")] Eq,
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
    #[token(".*")] DotTimes,
    #[token("./")] DotDivide,
    #[token("/'")] Solve,
    #[token("'")] Transpose,
    #[token("and")] And,
    #[token("or")] Or,
    #[token("not")] Not,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("loop")] Loop,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("return")] Return,
    #[token("func")] Func,
    #[token("true")] True,
    #[token("false")] False,
    #[regex("[0-9]+")] Int,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")] Double,
    #[token("\"", closing_quote)] String,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Id,
    /// Never lexed. It is put before a REPL entry, to tell the grammar that this is not a file.
    Prompt,
    /// Other languages' operators are one token each, so that `habits.rs` can explain them.
    #[regex(r"&&|\|\||~=|\.\^")] Invalid,
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Invalid;
    const PROMPT: Option<Self> = Some(Token::Prompt);
    const VOCABULARY: &str = "; ) ] { , ( [ x 0 = + - * / % .* ./ /' == != < <= > >= : :: and or } \
        not if else for loop break continue return func true false";

    fn role(self) -> Role {
        use Token::*;
        match self {
            Id => Role::Name,
            Int | Double | String | True | False => Role::Literal,
            Colon | DColon | Eq | Neq | Lt | Leq | Gt | Geq | Plus | Minus | Times | Divide
            | DotTimes | DotDivide | Modulo | Solve | And | Or => Role::Operator,
            LParen | LBracket => Role::Open,
            RParen | RBracket => Role::Close,
            LBrace => Role::OpenBlock,
            RBrace => Role::CloseBlock,
            Semi => Role::Terminator,
            Else => Role::Continuation,
            Comment => Role::Comment,
            _ => Role::Other,
        }
    }
}
