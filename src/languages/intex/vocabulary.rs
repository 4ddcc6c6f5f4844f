//! The keywords, and a line of help for each operator.

use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

const HELP: [(&str, &str); 6] = [
    ("$: index", "The program's argument with this index, counted from 1."),
    ("+: a b", "The sum."),
    ("-: a b", "The difference."),
    ("*: a b", "The product."),
    ("/: a b", "The quotient."),
    ("%: a b", "The remainder."),
];

pub fn vocabulary() -> Vocabulary {
    Vocabulary { keywords: vec!["intex"], builtins: HELP.map(BuiltinHelp::new).into(), entry: None }
}
