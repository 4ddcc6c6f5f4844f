//! `microc generate`, and `microc syntax`.

use std::path::Path;

use crate::base::random::fresh_seed;
use crate::system::failure::{Failure, Outcome};
use crate::system::settings::Settings;
use crate::system::streams::{notice, print};
use crate::system::writing::write_with_folder;
use crate::tester::args::GenerateArgs;
use crate::tester::generate::fit;
use crate::tester::generate::fit::Plans;
use crate::tester::generate::plan::{Plan, Sample};
use crate::tester::porting::MICROC_SYNTAX;
use crate::tester::porting::Style;

pub fn generate(args: &GenerateArgs, settings: &Settings) -> Outcome {
    let style = if args.varied { Style::Varied } else { Style::Plain };
    match Plans::new(&args.fit, style, Path::new(""), settings)? {
        Plans::MicroC(plans) => print_program(args, &plans[0]),
        Plans::Fasto(plan) => print_program(args, &plan),
    }
}

fn print_program(args: &GenerateArgs, plan: &impl Plan) -> Outcome {
    let seed = args.seed.unwrap_or_else(|| {
        let seed = fresh_seed();
        notice(&format!("seed {seed}\n"));
        seed
    });
    let text = if args.wrong {
        (plan.mistakes(&|_| false).program)(seed).ok_or_else(fit::too_little)?.text
    } else {
        let sample = plan.sample(seed).ok_or_else(fit::too_little)?;
        if let Some((path, input)) = args.input.as_deref().zip(sample.input()) {
            write_with_folder(path, input.as_bytes()).map_err(Failure::writing(path))?;
        }
        sample.text().to_owned()
    };
    print(|out| write!(out, "{}{text}", plan.labels().prelude))
}

pub fn syntax() -> Outcome {
    print(|out| out.write_all(MICROC_SYNTAX.as_bytes()))
}
