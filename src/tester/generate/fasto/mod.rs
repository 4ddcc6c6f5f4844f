//! Random Fasto programs that mean the same under every correct implementation, and their shrinking.
//!
//! A run in the course's simulator takes a second, so one program holds many small checks, with a
//! `;` printed after each. `invent` and `shrink` only propose text. `Sample::new` alone decides
//! whether it is valid, so a bug in either module costs a retry and never a false bug report.

mod examples;
mod feature;
mod invent;
mod library;
mod mistakes;
mod plan;
mod portable;
mod print;
mod sample;
mod shrink;
mod uses;

pub use feature::Feature;
pub use plan::{FastoPlan, plan};
