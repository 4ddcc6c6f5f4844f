//! Colours a line of LLVM IR. The same rules suit PostFix, which has only words and numbers.

use logos::Logos;

use crate::ide::Colour;

#[derive(Logos)]
#[rustfmt::skip]
enum Piece {
    #[regex(";.*", allow_greedy = true)] Comment,
    #[regex(r#"c?"[^"]*""#)] String,
    #[regex(r#"@([A-Za-z0-9_.$-]+|"[^"]*")"#)] Global,
    #[regex(r#"%([A-Za-z0-9_.$-]+|"[^"]*")"#)] Local,
    #[regex(r"[A-Za-z_][A-Za-z0-9_.]*:")] Label,
    #[regex("i[0-9]+|double|void|ptr|label", priority = 9)] Type,
    #[regex(r"-?[0-9][0-9A-Fa-fx.+]*|true|false", priority = 9)] Number,
    #[regex("[a-z_][a-z0-9_]*")] Word,
}

pub fn coloured(line: &str) -> impl Iterator<Item = (&str, Colour)> {
    Piece::lexer(line).spanned().map(|(piece, range)| {
        let colour = match piece {
            Ok(Piece::Comment) => Colour::Comment,
            Ok(Piece::String) => Colour::String,
            Ok(Piece::Global | Piece::Label) => Colour::Function,
            Ok(Piece::Local) => Colour::Variable,
            Ok(Piece::Type) => Colour::Type,
            Ok(Piece::Number) => Colour::Number,
            Ok(Piece::Word) => Colour::Keyword,
            Err(()) => Colour::Operator,
        };
        (&line[range], colour)
    })
}
