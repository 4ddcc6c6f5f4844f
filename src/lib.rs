//! Parse, check and run [MicroC](Dialect), the teaching language of compiler courses.
//!
//! ```
//! use microc::{Limits, Program};
//!
//! let source = "main() { int i; while (1) print(i = i + 1); }";
//! let mut program = Program::parse("count.mc", source, None).expect("the syntax is right");
//! assert_eq!(program.check()[0].code(), "unassigned-local");
//!
//! let mut limits = Limits::default();
//! limits.max_steps = Some(3);
//! let mut output = Vec::new();
//! let errors = program.run(&mut output, limits).expect_err("the loop is endless");
//!
//! assert_eq!(output, b"1\n2\n3\n");
//! assert_eq!(errors[0].to_string(), "count.mc:1:17: error[step-limit]: stopped at the limit of 3 steps");
//! ```

// What the base offers only for Mx is unused without it.
#![cfg_attr(not(feature = "mx"), allow(dead_code))]

mod api;
mod base;
mod cli;
mod ide;
mod lang;
mod lsp;
#[cfg(any(test, fuzzing))]
pub mod properties;
mod render;

pub use api::{Diagnostic, Program};
pub use base::limits::Limits;
#[doc(hidden)]
pub use cli::main as command_line;
pub use lang::microc::Dialect;
