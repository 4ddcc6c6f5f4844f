//! Shrinks and changes programs in an unknown language. Such a program is seen only as words,
//! numbers, strings, brackets, lines and indentation.

mod changes;
mod shrink;
mod structure;
mod tokens;

pub use changes::Mutator;
pub use shrink::shrink;
pub use tokens::Text;
