//! MicroC's tokens, named as in the course's `scanner.mll`.

use logos::Logos;

use crate::base::syntax::{self, Role, block_comment};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("/*", block_comment)] Comment,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("=")] Assign,
    #[token("==")] Eq,
    #[token("!=")] Neq,
    #[token("<")] Lt,
    #[token("<=")] Leq,
    #[token(">")] Gt,
    #[token(">=")] Geq,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("while")] While,
    #[token("return")] Return,
    #[token("int")] Int,
    #[regex("[0-9]+")] Literal,
    #[regex("[a-zA-Z][a-zA-Z0-9_]*")] Id,

    // The typed dialect's.
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("!")] Not,
    #[token("bool")] Bool,
    #[token("float")] Float,
    #[token("void")] Void,
    #[token("true")] True,
    #[token("false")] False,
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?")] FLit,

    // Not MicroC. These pieces of C are kept whole, so that `habits` can name them.
    // `//*` is left alone: it may be a division followed by a comment.
    #[regex(r"//([^*\n][^\n]*)?", line_comment, allow_greedy = true)]
    #[regex(r"#[^\n]*", allow_greedy = true)]
    #[regex(r#""([^"\\\n]|\\[^\n]?)*"?"#)]
    #[regex(r"'([^'\\\n]|\\[^\n]?)*'?")]
    #[regex(r"\+\+|[-+*/%]=|[%\[\]]")]
    Foreign,
}

/// Gives `//*` back as a division, unless it is a banner that no `*/` ever closes.
fn line_comment(lexer: &mut logos::Lexer<Token>) -> Token {
    let rest = lexer.remainder();
    if lexer.slice() != "//" || !rest.starts_with('*') {
        return Token::Foreign;
    }
    let before = lexer.source()[..lexer.span().start].trim_end();
    let follows_operand = before.ends_with(|last: char| {
        last.is_ascii_alphanumeric() || matches!(last, '_' | '.' | ')' | '/')
    });
    match follows_operand.then(|| rest[1..].find("*/")) {
        Some(Some(end)) => {
            lexer.bump(end + 3);
            Token::Divide
        }
        Some(None) => {
            lexer.bump(rest.len());
            Token::Foreign
        }
        None => {
            lexer.bump(rest.find('\n').unwrap_or(rest.len()));
            Token::Foreign
        }
    }
}

/// Whether a token's text opens one of C's literals, and its line ended before the literal did.
pub fn is_unclosed_quote(text: &str) -> bool {
    let Some(quote @ ('"' | '\'')) = text.chars().next() else { return false };
    let Some(inside) = text[1..].strip_suffix(quote) else { return true };
    inside.chars().rev().take_while(|&it| it == '\\').count() % 2 == 1
}

impl Token {
    /// Whether this is a keyword of the typed dialect, and an ordinary name in classic.
    pub fn is_typed_keyword(self) -> bool {
        matches!(self, Token::Bool | Token::Float | Token::Void | Token::True | Token::False)
    }
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Foreign;
    const VOCABULARY: &str = "; ) { , ( x 0 = + - * / == != < <= > >= && || ! } \
        if else for while return int bool float void true false";

    fn role(self) -> Role {
        use Token::*;
        match self {
            Id => Role::Name,
            Literal | FLit | True | False => Role::Literal,
            Int | Bool | Float | Void => Role::TypeName,
            Plus | Minus | Times | Divide | Eq | Neq | Lt | Leq | Gt | Geq | And | Or => {
                Role::Operator
            }
            LParen => Role::Open,
            RParen => Role::Close,
            LBrace => Role::OpenBlock,
            RBrace => Role::CloseBlock,
            Semi => Role::Terminator,
            Else => Role::Continuation,
            Comment => Role::Comment,
            Comma | Assign | Not | If | For | While | Return | Foreign => Role::Other,
        }
    }
}
