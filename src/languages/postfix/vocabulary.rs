//! The keywords, and a line of help for each command.

use crate::base::vocabulary::{BuiltinHelp, Vocabulary};

const HELP: [(&str, &str); 13] = [
    ("add: a b -> a + b", "Adds the top two values."),
    ("sub: a b -> a - b", "Subtracts the top value from the one below it."),
    ("mul: a b -> a * b", "Multiplies the top two values."),
    ("div: a b -> a / b", "Divides the second value by the top one."),
    ("rem: a b -> a % b", "The remainder of the second value by the top one."),
    ("lt: a b -> a < b", "Pushes 1 if the second value is less than the top one, and else 0."),
    ("gt: a b -> a > b", "Pushes 1 if the second value is greater than the top one, and else 0."),
    ("eq: a b -> a = b", "Pushes 1 if the top two values are equal, and else 0."),
    ("pop: a ->", "Drops the top value."),
    ("swap: a b -> b a", "Exchanges the top two values."),
    ("sel: test a b -> a or b", "Keeps b if the test is 0, and else a."),
    ("nget: i -> value", "Pushes a copy of the value at index i, where the top is 1."),
    ("exec: sequence ->", "Runs the commands of the sequence on top."),
];

pub fn vocabulary() -> Vocabulary {
    Vocabulary {
        keywords: vec!["postfix"],
        builtins: HELP.map(BuiltinHelp::new).into(),
        entry: None,
    }
}
