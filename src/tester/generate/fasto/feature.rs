//! The parts of Fasto that a compiler may lack or get wrong.

use crate::languages::fasto::ast::{Combinator, Op};
use crate::languages::fasto::value::Basic;

#[derive(Clone, Copy, PartialEq)]
pub enum Feature {
    /// `write`, and also `let`, `if`, `+`, `-`, `==` and `<`, which every hand-out compiler has.
    Write,
    Read,
    Functions,
    Arrays,
    ArraysOf(Basic),
    NestedArrays,
    EmptyArrays,
    Traversal(Combinator),
    Replicate,
    /// `replicate`, `filter` or `scan` on items of one byte.
    BytesIn(Builder),

    Operator(Op),
    Negate,
    Not,
    BoolLiterals,
    SeveralBindings,
    DivisionByZero,
    NegativeSize,

    /// An operand of this operator calls `read` or `write`.
    EffectIn(Op),
    /// The value of an unused binding calls `read` or `write`.
    UnusedEffects,
    /// `let b = a`.
    Copies,
    /// A name is bound again, by `let` or by `fn`.
    Shadowing,
    LetShadowing,
    FnShadowing,
    Precedence(Level),
}

/// The array operations that students implement themselves.
#[derive(Clone, Copy, PartialEq)]
pub enum Builder {
    Replicate,
    Filter,
    Scan,
}

/// A group of operators whose precedence a program relies on when it omits parentheses.
#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Product,
    Negate,
    Logic,
    Not,
}

/// Each feature with its name for `--without`, most basic first.
#[rustfmt::skip]
const NAMED: [(&str, Feature); 38] = {
    use Feature::*;
    [
        ("write", Write), ("read", Read), ("functions", Functions), ("arrays", Arrays),
        ("map", Traversal(Combinator::Map)), ("reduce", Traversal(Combinator::Reduce)),
        ("char-arrays", ArraysOf(Basic::Char)), ("bool-arrays", ArraysOf(Basic::Bool)),
        ("nested-arrays", NestedArrays), ("empty-arrays", EmptyArrays),
        ("true-false", BoolLiterals), ("mul", Operator(Op::Times)), ("div", Operator(Op::Divide)),
        ("negate", Negate), ("not", Not), ("and", Operator(Op::And)), ("or", Operator(Op::Or)),
        ("several-bindings", SeveralBindings), ("division-by-zero", DivisionByZero),
        ("replicate", Replicate), ("filter", Traversal(Combinator::Filter)), ("scan", Traversal(Combinator::Scan)),
        ("negative-size", NegativeSize), ("replicate-bytes", BytesIn(Builder::Replicate)),
        ("filter-bytes", BytesIn(Builder::Filter)), ("scan-bytes", BytesIn(Builder::Scan)),
        ("copies", Copies), ("unused-effects", UnusedEffects),
        ("mul-effects", EffectIn(Op::Times)), ("and-effects", EffectIn(Op::And)), ("or-effects", EffectIn(Op::Or)),
        ("shadowing", Shadowing), ("let-shadowing", LetShadowing), ("fn-shadowing", FnShadowing),
        ("product-precedence", Precedence(Level::Product)), ("negate-precedence", Precedence(Level::Negate)),
        ("logic-precedence", Precedence(Level::Logic)), ("not-precedence", Precedence(Level::Not)),
    ]
};

/// Shows the name that `--without` takes.
impl std::fmt::Display for Feature {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(NAMED.iter().find(|it| it.1 == *self).map_or("", |it| it.0))
    }
}

impl Feature {
    pub fn all() -> impl Iterator<Item = Feature> {
        NAMED.into_iter().map(|(_, feature)| feature)
    }

    pub fn named(word: &str) -> Option<Feature> {
        NAMED.iter().find(|(name, _)| *name == word).map(|&(_, feature)| feature)
    }
}

/// The features that programs may use.
#[derive(Clone, Default)]
pub struct Target {
    pub without: Vec<Feature>,
}

impl Target {
    pub fn has(&self, feature: Feature) -> bool {
        !self.without.contains(&feature)
    }

    pub fn lacking(&self, features: impl IntoIterator<Item = Feature>) -> Self {
        Self { without: self.without.iter().copied().chain(features).collect() }
    }
}
