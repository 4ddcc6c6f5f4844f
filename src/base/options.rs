//! The options that control how a program is run.

use crate::base::operators::Rounding;
use crate::base::sexp;
use crate::base::text::quoted;

/// The options of a run that only some languages support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunOption {
    Plain,
    Jit,
    Trace,
    OverflowCheck,
    Arguments,
    Input,
    Rounding,
    Seed,
    Pictures,
    Result,
    Rules,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub engine: Engine,
    pub overflow: Overflow,
    pub rules: Rules,
    pub rounding: Rounding,
    pub seed: Option<u64>,
    pub arguments: Vec<i64>,
    /// Whether the value of `main` is printed after the run.
    pub prints_result: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Walker,
    /// The interpreter that is written to be read, with no tuning.
    Plain,
    /// The plain interpreter, with a log of each step.
    Trace,
    #[cfg(feature = "jit")]
    Jit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overflow {
    #[default]
    Wrap,
    Fail,
}

/// How arguments are passed and names are scoped. The defaults are the language's own rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    pub passing: Passing,
    pub scoping: Scoping,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Passing {
    #[default]
    Value,
    Reference,
    ValueResult,
    /// Like `ValueResult`, but the parameters are copied back right to left.
    ValueResultReversed,
    Name,
}

impl Passing {
    pub const NAMED: [(&str, Self); 5] = [
        ("value", Self::Value),
        ("reference", Self::Reference),
        ("value-result", Self::ValueResult),
        ("value-result-reversed", Self::ValueResultReversed),
        ("name", Self::Name),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scoping {
    #[default]
    Static,
    Dynamic,
}

impl Scoping {
    pub const NAMED: [(&str, Self); 2] = [("static", Self::Static), ("dynamic", Self::Dynamic)];
}

pub const ROUNDINGS: [(&str, Rounding); 2] =
    [("floor", Rounding::Floor), ("truncate", Rounding::Truncate)];

pub fn integer_arguments(words: &[impl AsRef<str>]) -> Result<Vec<i64>, String> {
    let refuse =
        |word| format!("the argument {} is not an integer of at most 64 bits", quoted(word));
    words
        .iter()
        .map(AsRef::as_ref)
        .map(|word| sexp::integer(word).ok_or_else(|| refuse(word)))
        .collect()
}

/// Whether options in a comment (`/* microc: --extend arrays */`) apply. Not with `--no-config`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum OptionComments {
    #[default]
    Read,
    Ignored,
}
