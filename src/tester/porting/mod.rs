//! Writes a program in someone else's language. A syntax file says how that language writes each
//! construct. All trees are written as text in this way, so MicroC has a syntax file too.

mod expressions;
mod holes;
mod keys;
mod naming;
mod operations;
mod output;
mod port;
mod precedence;
mod reader;
mod reading;
mod recorder;
mod renaming;
mod statements;
mod syntax;
mod target;
mod template;
mod writer;

pub use keys::Key;
pub use operations::Operation;
pub use port::{Errors, check_is_fair, port, ported_output, write_keeping_mistakes};
pub use reader::KnownNames;
pub use reading::MICROC as MICROC_SYNTAX;
pub use recorder::PortabilityObserver;
pub use renaming::{is_reserved, rename};
pub use syntax::Syntax;
pub use target::{LARGEST_SMALL_INTEGER, Style, Target};
pub use writer::{WriteOptions, write};
