//! The keywords, and a line of help for each built-in.

use super::lexer::Token;
use crate::base::syntax::keywords;
use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

const HELP: [(&str, &str); 11] = [
    ("int ord(char c)", "The character's code."),
    ("char chr(int code)", "The character with this code."),
    ("int length([a] array)", "How many items the array has."),
    ("a read(type)", "Reads an int, a bool or a char from the input."),
    ("a write(a value)", "Prints the value, and gives it back."),
    ("[int] iota(int n)", "The array from 0 to n - 1."),
    ("[a] replicate(int n, a item)", "An array of n copies of the item."),
    ("[b] map(f, [a] array)", "The array of f's result for each item."),
    ("[a] filter(f, [a] array)", "The items for which f is true."),
    ("a reduce(f, a start, [a] array)", "Combines the items with f, from the left."),
    ("[a] scan(f, a start, [a] array)", "The running results of combining the items with f."),
];

pub fn vocabulary() -> Vocabulary {
    Vocabulary {
        keywords: keywords::<Token>().collect(),
        builtins: HELP.map(BuiltinHelp::new).into(),
        entry: Some("main"),
    }
}
