//! `microc generate`.

use super::failure::Outcome;
use super::settings::{Settings, generated_dialect};
use super::system::console::{notice, print};
use crate::base::random::fresh_seed;
use crate::lang::microc;

pub fn generate(seed: Option<u64>, settings: &Settings) -> Outcome {
    let dialect = generated_dialect(settings)?;
    let seed = seed.unwrap_or_else(|| {
        let seed = fresh_seed();
        notice(&format!("seed {seed}\n"));
        seed
    });
    let sample = microc::generate(seed, dialect);
    print(|out| out.write_all(sample.text.as_bytes()))
}
