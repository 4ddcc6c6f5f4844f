//! Random programs that mean the same under every correct implementation, and their shrinking.
//!
//! `invent` and `shrink` only propose programs. `Sample::new` is the one judge of whether a program
//! is portable, so a mistake in either costs a retry and never a false bug report.

mod build;
mod edits;
mod expressions;
mod invent;
mod portable;
mod print;
mod shrink;
mod statements;

pub use portable::Sample;
pub use shrink::{Reply, shrink};

use super::dialect::Dialect;
use crate::base::random::Random;

/// Fewer lines of output would say too little about an implementation.
const LEAST_OUTPUT_LINES: usize = 8;

pub fn generate(seed: u64, dialect: Dialect) -> Sample {
    let mut random = Random::new(seed);
    loop {
        let sample = Sample::new(&invent::program(&mut random, dialect));
        if let Some(sample) = sample.filter(|it| it.output.lines().count() >= LEAST_OUTPUT_LINES) {
            return sample;
        }
    }
}
