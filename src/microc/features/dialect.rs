//! The two dialects.

/// The two forms of MicroC: classic has only integers, and typed has types and a checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// 2008 to 2014: `main() { ... }`, and every value is an integer.
    Classic,
    /// 2016 onward: `int main() { ... }`, with `bool`, `float` and `void`.
    Typed,
}

impl Dialect {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Classic => "classic",
            Dialect::Typed => "typed",
        }
    }

    pub(crate) fn integer_bits(self) -> u32 {
        match self {
            Dialect::Classic => 63,
            Dialect::Typed => 32,
        }
    }
}
