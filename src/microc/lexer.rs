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

    // What the typed dialect adds.
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("!")] Not,
    #[token("bool")] Bool,
    #[token("float")] Float,
    #[token("void")] Void,
    #[token("true")] True,
    #[token("false")] False,
    #[regex(r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?")] FLit,

    // What C adds.
    #[token("//", line_comment)] LineComment,
    #[regex(r"#[^\n]*", allow_greedy = true)] Directive,
    #[token("%")] Remainder,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[regex(r"[-+*/%]=")] OpAssign,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("do")] Do,
    #[token("string")] String,
    #[regex(r#""([^"\\\n]|\\[^\n])*["\\]?"#, string)] SLit,
    /// `.5`, `1e3` and `0x1.8p+1`.
    #[regex(r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)[pP][+-]?[0-9]+")]
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+")] CFloat,
    #[token("const")] Const,
    #[regex("0[xX][0-9a-fA-F]+")] Hexadecimal,
    #[regex("_[a-zA-Z0-9_]*")] UnderscoredId,
    // `syntax/context.rs` makes these four tokens, in every edition, for error recovery. Recovery
    // must know that a `do`'s `while` continues a statement, that a list's braces hold no
    // statements, and that a `;` which it inserts is not an empty statement.
    WhileAfterDo,
    OpenList,
    CloseList,
    LoneSemi,

    /// Invalid text. A character literal is kept whole, so that its error can name it.
    #[regex(r"'([^'\\\n]|\\[^\n])*['\\]?")] Foreign,
}

/// Takes the rest of the line.
fn line_comment(lexer: &mut logos::Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
}

fn string(lexer: &mut logos::Lexer<Token>) -> Token {
    if is_unclosed_quote(lexer.slice()) { Token::Foreign } else { Token::SLit }
}

/// Whether the token is a string or character literal whose line ends before its closing quote.
pub fn is_unclosed_quote(text: &str) -> bool {
    let Some(quote @ ('"' | '\'')) = text.chars().next() else { return false };
    let Some(inside) = text[1..].strip_suffix(quote) else { return true };
    inside.chars().rev().take_while(|&it| it == '\\').count() % 2 == 1
}

/// Whether a float is written as `.5` or `1e3`, which only C allows.
pub fn is_c_float(text: &str) -> bool {
    text.starts_with('.') || (!text.is_empty() && !text.contains(['.', 'x', 'X']))
}

impl Token {
    /// Whether this is a keyword of the typed dialect, and an ordinary name in classic.
    pub fn is_typed_keyword(self) -> bool {
        matches!(self, Token::Bool | Token::Float | Token::Void | Token::True | Token::False)
    }
}

impl syntax::Token for Token {
    const INVALID: Self = Token::Foreign;
    const VOCABULARY: &str = "; ) { , ( x 0 = + - * / == != < <= > >= && || ! } ] \
        if else for while return int bool float void true false";

    fn role(self) -> Role {
        use Token::*;
        match self {
            Id | UnderscoredId => Role::Name,
            Literal | Hexadecimal | FLit | CFloat | SLit | True | False => Role::Literal,
            Int | Bool | Float | Void | String => Role::TypeName,
            Plus | Minus | Times | Divide | Eq | Neq | Lt | Leq | Gt | Geq | And | Or => {
                Role::Operator
            }
            Remainder => Role::Operator,
            LParen | LBracket | OpenList => Role::Open,
            RParen | RBracket | CloseList => Role::Close,
            LBrace => Role::OpenBlock,
            RBrace => Role::CloseBlock,
            Semi | LoneSemi => Role::Terminator,
            Else | WhileAfterDo => Role::Continuation,
            Comment | LineComment => Role::Comment,
            Comma | Assign | Not | If | For | While | Return | Foreign => Role::Other,
            Directive | Increment | Decrement | OpAssign | Question | Colon => Role::Other,
            Break | Continue | Do | Const => Role::Other,
        }
    }
}
