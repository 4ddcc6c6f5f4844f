//! Programs in a language that we do not know. All that is seen of one is its words, numbers,
//! strings, brackets, lines and indentation.

mod changes;
mod shrink;
mod structure;
mod tokens;

pub use changes::Mutator;
pub use shrink::shrink;
pub use tokens::Text;
