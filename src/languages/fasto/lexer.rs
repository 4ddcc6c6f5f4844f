//! Fasto's tokens, in every edition's spelling, such as both `True` and `true`.

use logos::Logos;

use crate::base::syntax::{self, Role, closing_quote};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"//[^\n]*", allow_greedy = true)] Comment,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LCurly,
    #[token("}")] RCurly,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token("=>")] Arrow,
    #[token("|")] Bar,
    #[token("<-")] From,
    #[token("=")] Eq,
    #[token("==")] DEq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("~")] Negate,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("not")] Not,
    #[token("fun")] Fun,
    #[token("fn")] Fn,
    #[token("op")] Op,
    #[token("int")] Int,
    #[token("char")] Char,
    #[token("bool")] Bool,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("let")] Let,
    #[token("in")] In,
    #[token("read")] Read,
    #[token("write")] Write,
    #[token("iota")] Iota,
    #[token("replicate")] Replicate,
    #[token("map")] Map,
    #[token("filter")] Filter,
    #[token("reduce")] Reduce,
    #[token("scan")] Scan,
    #[token("true")] #[token("True")] True,
    #[token("false")] #[token("False")] False,
    #[regex("[0-9]+")] Num,
    #[token("'", closing_quote)] CharLit,
    #[token("\"", closing_quote)] StringLit,
    #[regex("[A-Za-z][A-Za-z0-9_]*")] Id,
    /// Never lexed. It is put before a REPL entry, to tell the grammar that this is not a file.
    Prompt,
    /// Other languages' operators are one token each, so that `habits.rs` can explain them.
    #[regex("<=|>=|!=|<>|->")] Invalid,
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Invalid;
    const PROMPT: Option<Self> = Some(Token::Prompt);
    const VOCABULARY: &str = ") ] } in then else => = , ( [ { x 0 + - * / == < > && || ; | <- ~ not \
        int char bool fun fn op if let read write iota replicate map filter reduce scan true false";

    fn role(self) -> Role {
        use Token::*;
        match self {
            Id => Role::Name,
            Num | CharLit | StringLit | True | False => Role::Literal,
            Int | Char | Bool => Role::TypeName,
            Eq | DEq | Lt | Gt | Plus | Minus | Times | Divide | And | Or => Role::Operator,
            LParen | LBracket | LCurly => Role::Open,
            RParen | RBracket | RCurly => Role::Close,
            Fun => Role::DeclarationStart,
            Comment => Role::Comment,
            _ => Role::Other,
        }
    }
}
