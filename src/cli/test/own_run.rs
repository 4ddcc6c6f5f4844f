//! Runs a test's program in this process, and captures what it does.

use std::io;
use std::path::Path;

use super::case::Case;
use super::scratch::Scratch;
use crate::base::capped::Capped;
use crate::base::codes;
use crate::base::diagnostic::Diagnostics;
use crate::base::encoding::decode;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::source::Source;
use crate::cli::args::MessageFormat;
use crate::cli::failure::Failure;
use crate::cli::report::{Palette, render};
use crate::cli::settings::{integer_arguments, read_source};
use crate::cli::system::external::MAX_OUTPUT_BYTES;
use crate::lang::{Feature, Options};

pub struct OwnRun {
    pub output: String,
    pub ending: Ending,
}

pub enum Ending {
    Finished,
    /// The diagnostics, rendered both ways.
    Rejected {
        short: String,
        human: String,
    },
    TimedOut {
        human: String,
    },
    Flooded,
}

pub fn run(
    case: &Case,
    options: &Options,
    limits: Limits,
    pictures: Option<&Path>,
) -> Result<OwnRun, Failure> {
    // Without its folder, the name is the same wherever the tests are run from.
    let name = case.source.file_name().unwrap_or_default().to_string_lossy();
    let mut output = Capped::new(MAX_OUTPUT_BYTES);
    let (source, result) = match Source::decode(&name, &read_source(case.source)?) {
        Ok(source) => {
            let mut input = case.input.as_deref().unwrap_or_default().as_bytes();
            let mut files = Scratch::new(case.source, pictures);
            let mut host = Host::new(&mut output, limits);
            host.input = Some(&mut input);
            host.files = Some(&mut files);
            let mut options = options.clone();
            if case.language.about().has(Feature::Arguments) {
                let arguments = integer_arguments(&case.arguments).map_err(io::Error::other);
                options.arguments =
                    arguments.map_err(Failure::reading(&case.source.with_extension("args")))?;
            }
            let result = case.language.run(&source, &options, &mut host);
            (source, host.finish(result))
        }
        Err(error) => (Source::new(name, ""), Err(Diagnostics::from(error))),
    };
    let ending = result.map_or_else(|errors| ending_of(&errors, source), |_| Ending::Finished);
    Ok(OwnRun { output: decode(output.written()).0, ending })
}

fn ending_of(errors: &Diagnostics, source: Source) -> Ending {
    let sources = [source];
    let [short, human] = [MessageFormat::Short, MessageFormat::Human]
        .map(|format| render(errors, &sources, format, Palette::Plain));
    match errors.shown().first().map(|error| error.code) {
        Some(codes::TIMEOUT) => Ending::TimedOut { human },
        Some(codes::OUTPUT_FAILED) => Ending::Flooded,
        _ => Ending::Rejected { short, human },
    }
}
