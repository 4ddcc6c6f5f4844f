//! `microc generate`.

use super::args::GenerateArgs;
use super::failure::Outcome;
use super::fit::{self, Adapter};
use super::settings::Settings;
use super::system::streams::{notice, print};
use crate::base::random::fresh_seed;
use crate::lang::microc::generate::{Catalogue, Style, Target};
use crate::lang::microc::{Edition, Extensions};

pub fn generate(args: &GenerateArgs, settings: &Settings) -> Outcome {
    let (dialect, edition) = fit::requested(settings)?;
    let target = Target {
        edition: edition.or(dialect.map(Edition::from)).unwrap_or(Edition::Of2014),
        extensions: Extensions::named(&settings.extensions),
        without: args.fit.without.clone(),
        style: if args.varied { Style::Varied } else { Style::Plain },
    };
    let adapter = Adapter::new(&args.fit)?;
    let seed = args.seed.unwrap_or_else(|| {
        let seed = fresh_seed();
        notice(&format!("seed {seed}\n"));
        seed
    });
    let text = if args.wrong {
        Catalogue::new(&target).program(seed).text
    } else {
        fit::sample(seed, &target)?.text
    };
    print(|out| out.write_all(adapter.adapt(&text).as_bytes()))
}
