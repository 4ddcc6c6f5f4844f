//! Text to tree: the lexer, the grammar, the tree, the editions and the formatter.

pub mod ast;
pub mod builtins;
pub mod dialect;
mod dialect_rules;
pub mod edition;
pub mod entry;
pub mod feature;
pub mod format;
pub mod lexer;
pub mod parser;
pub mod tree;
pub mod value;
mod visit;
