//! `microc test`: the golden runner.

mod case;
mod discover;
mod judge;
mod junit;
mod own_run;
mod scratch;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pub use judge::same_output;

use self::case::Case;
use self::judge::Verdict;
use super::args::TestArgs;
use super::diff;
use super::failure::{Failure, Outcome, Status};
use super::report::{Palette, Tint};
use super::settings::{Settings, jit_engine};
use super::system::console::print;
use super::system::external::{DEFAULT_TIME_LIMIT, External};
use super::system::files::write_atomically;
use super::system::parallel::run_jobs;
use crate::base::limits::Limits;
use crate::base::text::escaped;

pub struct Record<'a> {
    source: &'a Path,
    verdict: Verdict,
    time: Duration,
}

pub fn test(args: &TestArgs, settings: &Settings) -> Outcome {
    let sources = discover::sources(&args.paths, settings)?;
    let external = args.with.as_deref().map(External::new).transpose()?;
    let mut options = settings.run_options(&args.semantics);
    if args.jit {
        options.engine = jit_engine()?;
    }
    let timeout = args.semantics.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let limits = Limits { timeout: Some(timeout), ..args.semantics.limits() };

    let refusals = Mutex::new(Vec::new());
    let verdict = |source: &Path| {
        let case = Case::load(source, settings.language_of(source)?)?;
        match &external {
            _ if !case.has_expectations() && !args.bless => Ok(Verdict::Skipped),
            Some(external) => judge::external(&case, external, timeout, &refusals),
            None => {
                let run =
                    own_run::run(&case, &options, limits, args.semantics.plot_dir.as_deref())?;
                if args.bless { judge::bless(&case, &run) } else { Ok(judge::own(&case, &run)) }
            }
        }
    };
    let records = run_jobs(sources.len(), "tests", |index| {
        let (source, started) = (sources[index].as_path(), Instant::now());
        let verdict = match verdict(source) {
            Ok(verdict) => verdict,
            Err(Failure::Read(path, error) | Failure::Write(path, error)) => {
                Verdict::failed(format!("cannot use `{}`: {error}", path.display()), String::new())
            }
            Err(failure) => return ControlFlow::Break(Err(failure)),
        };
        ControlFlow::Continue(Ok(Record { source, verdict, time: started.elapsed() }))
    });
    let records = records.into_iter().collect::<Result<Vec<_>, _>>()?;
    let tally = Tally::of(&records);
    // One program that does not start may be one that the command failed to compile.
    if let (Some(external), Ok(refusals)) = (&external, refusals.into_inner())
        && let Some(reason) =
            refusals.first().filter(|_| refusals.len() == tally.passed + tally.failed)
    {
        return Err(external.cannot_start(reason));
    }

    if !records.is_empty() {
        print(|out| write_report(out, &records, settings.reporter.output_palette()))?;
    }
    if let Some(path) = &args.junit {
        write_atomically(path, junit::document(&records).as_bytes())
            .map_err(Failure::writing(path))?;
    }
    if tally.passed + tally.failed == 0 {
        let advice =
            "a test is a program with a NAME.out or NAME.err beside it, which `--bless` can write";
        return Err(Failure::Usage(format!("found no tests; {advice}")));
    }
    Ok(Status::failed_if(tally.failed > 0))
}

struct Tally {
    passed: usize,
    failed: usize,
    skipped: usize,
}

impl Tally {
    fn of(records: &[Record]) -> Self {
        let count = |is: fn(&Verdict) -> bool| records.iter().filter(|it| is(&it.verdict)).count();
        let failed = count(|verdict| matches!(verdict, Verdict::Failed { .. }));
        let skipped = count(|verdict| matches!(verdict, Verdict::Skipped));
        Self { passed: records.len() - failed - skipped, failed, skipped }
    }
}

fn write_report(out: &mut dyn Write, records: &[Record], palette: Palette) -> io::Result<()> {
    for record in records {
        let (tint, word, remark, details) = match &record.verdict {
            Verdict::Passed => (Tint::Green, "ok   ", "", ""),
            Verdict::Blessed(changes) => (Tint::Yellow, "bless", changes.as_str(), ""),
            Verdict::Skipped => (Tint::Yellow, "skip ", "no .out or .err file", ""),
            Verdict::Failed { reason, details } => {
                (Tint::Red, "FAIL ", reason.as_str(), details.as_str())
            }
        };
        let separator = if remark.is_empty() { "" } else { ": " };
        let line = format!("{}{separator}{remark}", record.source.display());
        writeln!(out, "{} {}", palette.paint(tint, word), escaped(&line))?;
        diff::paint(details, palette).lines().try_for_each(|line| writeln!(out, "      {line}"))?;
    }
    let Tally { passed, failed, skipped } = Tally::of(records);
    let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    writeln!(out, "{passed} passed, {failed} failed{skipped}")
}
