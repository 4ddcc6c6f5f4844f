//! `microc generate`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::{Settings, require};
use super::system::console::{notice, print};
use crate::base::random::fresh_seed;
use crate::lang::Feature;
use crate::lang::microc::{self, Dialect};

pub fn generate(seed: Option<u64>, settings: &Settings) -> Outcome {
    require(settings.language_of(Path::new(""))?, Feature::Generator, "program generator")?;
    let seed = seed.unwrap_or_else(|| {
        let seed = fresh_seed();
        notice(&format!("seed {seed}\n"));
        seed
    });
    let sample = microc::generate(seed, settings.dialect.unwrap_or(Dialect::Classic));
    print(|out| out.write_all(sample.text.as_bytes()))
}
