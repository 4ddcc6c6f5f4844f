//! The keywords, and a line of help for each built-in.

use super::lexer::Token;
use crate::base::syntax::keywords;
use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

const HELP: [(&str, &str); 7] = [
    ("read(): string", "Reads the next line of the input."),
    ("readint(): int", "Reads the next line of the input as an integer."),
    ("write(value)", "Prints any value."),
    ("writeint(number: int)", "Prints an integer."),
    ("string2int(text: string): int", "The integer that the text spells."),
    ("int2string(number: int): string", "The integer in decimal."),
    ("bool2string(truth: bool): string", "The text true or false."),
];

pub fn vocabulary() -> Vocabulary {
    Vocabulary {
        keywords: keywords::<Token>().collect(),
        builtins: HELP.map(BuiltinHelp::new).into(),
        entry: None,
    }
}
