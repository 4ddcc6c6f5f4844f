//! What every language stands on. Nothing here knows a language, a file or a terminal.

pub mod analysis;
pub mod call_stack;
pub mod capped;
pub mod codes;
pub mod diagnostic;
pub mod encoding;
pub mod errors;
pub mod fault;
pub mod fix;
pub mod host;
mod input;
pub mod limits;
pub mod load;
pub mod memory;
pub mod names;
pub mod operators;
pub mod output;
pub mod random;
pub mod scopes;
pub mod sexp;
pub mod source;
pub mod stack;
pub mod suggestion;
#[cfg_attr(not(test), allow(dead_code, reason = "no command shows the table yet"))]
pub mod symbols;
pub mod syntax;
pub mod text;
pub mod translation;
pub mod tree;
