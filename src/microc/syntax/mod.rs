//! Support for the lexer, grammar and tree: actions, tree methods, visitors and the formatter.

mod actions;
mod ast_methods;
pub mod builtins;
pub mod choice;
pub mod context;
pub mod edits;
pub mod entry;
mod expr_methods;
pub mod format;
pub mod operators;
pub mod parser;
pub mod scanner;
pub mod single;
pub mod text;
pub mod tree;
pub mod value;
mod visit;
