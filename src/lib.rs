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

#![deny(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]
// The default build reports dead code. A build for the web or without Mx leaves some `base` unused.
#![cfg_attr(any(target_arch = "wasm32", not(feature = "mx")), allow(dead_code))]
#![cfg_attr(target_arch = "wasm32", allow(unused_imports))]

mod api;
mod base;
#[cfg(not(target_arch = "wasm32"))]
#[allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]
mod cli;
mod ide;
mod languages;
#[cfg(not(target_arch = "wasm32"))]
mod lsp;
mod microc;
#[cfg(any(test, fuzzing))]
#[allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]
pub mod properties;
mod render;
mod settings;
#[cfg(not(target_arch = "wasm32"))]
#[allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]
mod system;
#[cfg(not(target_arch = "wasm32"))]
#[allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types)]
mod tester;
mod web;

pub use api::{Diagnostic, Program};
pub use base::limits::Limits;
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main as command_line;
pub use microc::Dialect;
