//! Syntax files, which say how a language writes each construct, and the one way to write a tree as
//! source text. MicroC itself is written by `microc.toml`.

mod expressions;
mod keys;
mod naming;
mod output;
mod precedence;
mod reading;
mod statements;
mod syntax;
mod template;
mod writer;

pub use keys::Key;
pub use reading::MICROC;
pub use syntax::Syntax;
pub use writer::{Lack, Manner, write};
