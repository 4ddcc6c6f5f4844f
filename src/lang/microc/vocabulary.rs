//! An edition's keywords, and a line of help for each of its built-ins.

use super::features::Edition;
use super::syntax::builtins::Builtin;
use super::syntax::choice::Choice;
use super::syntax::lexer::Token;
use crate::base::source::Source;
use crate::base::syntax::keywords;
use crate::lang::{BuiltinHelp, Vocabulary};

pub fn vocabulary(choice: Choice) -> Vocabulary {
    let edition = choice.features.edition;
    let is_in_edition =
        |word: &&str| choice.scan(&Source::new("", *word)).all(|it| it.token != Token::Id);
    let help = |builtin: Builtin| {
        BuiltinHelp::new(match builtin {
            Builtin::Print if edition == Edition::Of2014 => {
                ("print(value)", "Prints an integer on a line.")
            }
            Builtin::Print => ("void print(int value)", "Prints an integer on a line."),
            Builtin::CountingPrint => (
                "int print(int value)",
                "Prints an integer on a line, and gives the number of characters written.",
            ),
            Builtin::PrintB => {
                ("void printb(bool value)", "Prints 1 for true and 0 for false, on a line.")
            }
            Builtin::PrintF => {
                ("void printf(float value)", "Prints a float on a line, to six digits.")
            }
            Builtin::PrintBig => {
                ("void printbig(int code)", "Prints the character with this code in large type.")
            }
            Builtin::PrintS => ("void prints(string text)", "Prints a string, and ends the line."),
        })
    };
    let of_extensions = ["break", "continue", "do", "string"];

    Vocabulary {
        keywords: keywords::<Token>().chain(of_extensions).filter(is_in_edition).collect(),
        builtins: choice.features.builtins().map(help).collect(),
        entry: Some("main"),
    }
}
