//! `microc generate`, and `microc syntax`.

use super::args::GenerateArgs;
use super::failure::Outcome;
use super::fit::{self, Fit};
use super::settings::Settings;
use super::system::streams::{notice, print};
use crate::base::random::fresh_seed;
use crate::lang::microc::generate::{Catalogue, MICROC_SYNTAX, Style};

pub fn generate(args: &GenerateArgs, settings: &Settings) -> Outcome {
    let style = if args.varied { Style::Varied } else { Style::Plain };
    let target = Fit::new(&args.fit, style, settings)?.target;
    let seed = args.seed.unwrap_or_else(|| {
        let seed = fresh_seed();
        notice(&format!("seed {seed}\n"));
        seed
    });
    let text = if args.wrong {
        Catalogue::new(&target).program(seed).ok_or_else(fit::too_little)?.text
    } else {
        fit::sample(seed, &target)?.text
    };
    print(|out| write!(out, "{}{text}", target.syntax.prelude))
}

pub fn syntax() -> Outcome {
    print(|out| out.write_all(MICROC_SYNTAX.as_bytes()))
}
