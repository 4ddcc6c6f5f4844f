//! Runs a test's program in this process, and captures what it does.

use std::io;

use super::case::Case;
use super::scratch::Scratch;
use crate::base::capped::CappedBuffer;
use crate::base::codes;
use crate::base::diagnostic::Diagnostics;
use crate::base::encoding::decode;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::load::load_source;
use crate::base::options::{Engine, RunOption, integer_arguments};
use crate::base::output::with_status;
use crate::base::source::Source;
use crate::render::{self, MessageFormat, Palette};
use crate::system::args::SemanticArgs;
use crate::system::failure::Failure;
use crate::system::signals::{CtrlCGuard, ctrl_c};
use crate::tester::process::MAX_OUTPUT_BYTES;

pub struct OwnRun {
    pub output: String,
    pub ending: OwnEnding,
}

pub enum OwnEnding {
    /// With the program's exit status.
    Finished(u8),
    Failed(ProgramError),
    TimedOut {
        human: String,
    },
    OutputLimit,
}

/// A program's diagnostics, rendered in the `short` and the `human` format.
pub struct ProgramError {
    pub short: String,
    pub human: String,
    /// Whether `microc check` finds an error too.
    pub needs_no_run: bool,
}

/// How `microc` itself runs the tests.
pub struct Runner<'a> {
    pub semantics: &'a SemanticArgs,
    /// None for each language's usual engine.
    pub engine: Option<Engine>,
    pub limits: Limits,
}

impl Runner<'_> {
    pub fn run(&self, case: &Case) -> Result<OwnRun, Failure> {
        // Messages omit the folder, so that they are the same wherever the tests are run from.
        let name = case.source.file_name().unwrap_or_default().to_string_lossy();
        let source = match load_source(&name, &case.program) {
            Ok(source) => source,
            Err(error) => {
                let ending = ending_of(&error.into(), Source::new(name, ""), true);
                return Ok(OwnRun { output: String::new(), ending });
            }
        };
        let mut options = self.semantics.options(&case.choices);
        options.engine = self.semantics.engine(self.engine.unwrap_or(case.language.usual_engine()));
        if case.language.about().takes(RunOption::Arguments) {
            let arguments = integer_arguments(&case.arguments).map_err(io::Error::other);
            options.arguments =
                arguments.map_err(Failure::reading(&case.source.with_extension("args")))?;
        }
        let mut output = CappedBuffer::new(MAX_OUTPUT_BYTES);
        let mut input = case.input.as_deref().unwrap_or_default();
        let mut files = Scratch::new(case.source, self.semantics.plot_dir.as_deref());
        let mut host = Host::new(&mut output, self.limits);
        host.input = Some(&mut input);
        host.files = Some(&mut files);
        let _ctrl_c = CtrlCGuard::to(&host.interrupt);
        let result = case.language.run(&source, &options, &mut host);
        let result = host.finish(result);
        drop(host);
        if ctrl_c().is_raised() {
            return Err(Failure::Interrupted);
        }
        let ending = match result {
            Ok(status) => OwnEnding::Finished(status),
            Err(errors) => {
                let needs_no_run = case.language.analyse(&source).diagnostics.has_errors();
                ending_of(&errors, source, needs_no_run)
            }
        };
        let mut output = decode(output.written());
        if let (OwnEnding::Finished(status), true) = (&ending, case.counts_status) {
            output = with_status(&output, i32::from(*status));
        }
        Ok(OwnRun { output, ending })
    }
}

fn ending_of(errors: &Diagnostics, source: Source, needs_no_run: bool) -> OwnEnding {
    let sources = [source];
    let short = render::diagnostics(errors, &sources, MessageFormat::Short, Palette::Plain);
    let human = render::diagnostics(errors, &sources, MessageFormat::Human, Palette::Plain);
    match errors.iter().next().map(|error| error.code) {
        Some(codes::TIMEOUT) => OwnEnding::TimedOut { human },
        Some(codes::OUTPUT_FAILED) => OwnEnding::OutputLimit,
        _ => OwnEnding::Failed(ProgramError { short, human, needs_no_run }),
    }
}
