//! Random programs that mean the same under every correct implementation, and their shrinking.
//!
//! `invent` and `shrink` only propose programs. `Sample::new` alone decides whether a program is
//! portable, so a bug in either module costs a retry and never a false bug report.

mod build;
mod calling_operations;
mod examples;
mod floats;
mod invent;
mod lower;
mod mistakes;
mod operations;
mod plan;
mod portable;
mod reshape;
mod sample;
mod shrink;
mod spelling;
pub mod uses;
mod wrong;

pub use plan::{MicroCPlan, plans};
pub use sample::is_portable_source;
pub use wrong::rules;

use self::sample::Sample;
use crate::base::random::Random;
use crate::tester::porting::Target;

/// A program that prints fewer lines would test too little of a compiler.
const LEAST_OUTPUT_LINES: usize = 8;
const MAX_ATTEMPTS: usize = 2000;

/// None if the target lacks so many features that no program prints enough.
fn generate(seed: u64, target: &Target) -> Option<Sample> {
    if !target.can_show_anything() {
        return None;
    }
    let mut random = Random::new(seed);
    let sample = (0..MAX_ATTEMPTS).find_map(|_| {
        let sample = Sample::new(&invent::program(&mut random, target), target);
        sample.filter(|it| it.output.lines().count() >= LEAST_OUTPUT_LINES)
    })?;
    Some(
        calling_operations::with_operation_calls(sample, &mut random)
            .with_quirks(spelling::choose(&mut random, target)),
    )
}
