//! `microc test`: the golden runner.

mod case;
mod compare;
mod copies;
pub mod discover;
mod external_case;
mod external_suite;
mod json;
mod junit;
mod listing;
mod own_judge;
mod own_run;
mod scratch;
mod verdict;

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

use self::case::Case;
use self::discover::{SourceKinds, Suite};
use self::listing::Listing;
use self::own_run::Runner;
use self::verdict::{Record, Results, Tally, Verdict};
use super::args::TestArgs;
use super::failure::{Failure, Outcome, Status};
use super::settings::{Settings, jit_engine};
use super::system::external::DEFAULT_TIME_LIMIT;
use super::system::parallel::run_jobs;
use super::system::streams::notice;
use super::system::writing::write_with_folder;
use crate::base::limits::Limits;

pub fn test(args: &TestArgs, settings: &Settings) -> Outcome {
    let mut results = Results::default();
    let outcome =
        run_tests(args, settings, &mut results).and_then(|()| list(args, settings, &results));
    // A report is written whatever happened, or the last run's would be taken for this one's.
    let error = outcome.as_ref().err().map(Failure::to_string);
    let error = error.as_deref();
    let junit = write_report(args.junit.as_deref(), || junit::document(&results.records, error));
    let json = write_report(args.json.as_deref(), || json::document(&results, error));
    let status = outcome?;
    junit.and(json).map(|()| status)
}

fn run_tests(args: &TestArgs, settings: &Settings, results: &mut Results) -> Result<(), Failure> {
    let has_command = args.with.is_some() || args.check_with.is_some();
    let extensions = if has_command { SourceKinds::Any } else { SourceKinds::OfOurLanguages };
    let Suite { sources, unclear, notes } = discover::suite(&args.paths, extensions, settings)?;
    (results.records, results.notes) = (unclear, notes);
    // An edition that no test's language has is a slip, and must not pass unnoticed.
    let is_narrowed = settings.edition.is_some() || !settings.extensions.is_empty();
    if is_narrowed && !sources.iter().any(|it| settings.language_of(it).is_ok()) {
        sources.first().map(|source| settings.language_of(source)).transpose()?;
    }
    let mut options = settings.run_options(&args.semantics);
    if args.jit {
        options.engine = jit_engine()?;
    }
    let timeout = args.semantics.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let limits = Limits { timeout: Some(timeout), ..args.semantics.limits() };
    let runner = Runner { options, limits, picture_folder: args.semantics.plot_dir.as_deref() };
    let is_bare = |source: &&PathBuf| {
        ["in", "out", "err"].iter().all(|it| !source.with_extension(it).exists())
    };
    let note_for =
        |source: &PathBuf| settings.language_of_test(source).ok()?.course()?.note_on_skipping();
    results.notes.extend(
        sources
            .iter()
            .filter(is_bare)
            .find_map(note_for)
            .filter(|_| !args.bless)
            .map(str::to_owned),
    );
    if has_command {
        return external_suite::run(&sources, args, settings, &runner, results);
    }

    let verdict = |source: &Path| {
        let case = Case::load(source, settings.language_of_test(source)?)?;
        if args.bless {
            return own_judge::bless(&case, &runner.run(&case)?);
        }
        let case = case.on_courses_terms();
        let case = case.for_interpreter().unwrap_or(case);
        if case.has_expectations() {
            Ok(own_judge::judge(&case, &runner.run(&case)?))
        } else {
            Ok(Verdict::NO_EXPECTATION)
        }
    };
    let records = run_jobs(sources.len(), args.jobs, "tests", |index| {
        let (source, started) = (sources[index].clone(), Instant::now());
        match verdict(&source).or_else(Verdict::of_unusable_file) {
            Ok(verdict) => {
                ControlFlow::Continue(Ok(Record { source, verdict, time: started.elapsed() }))
            }
            Err(failure) => ControlFlow::Break(Err(failure)),
        }
    });
    results.records = records.into_iter().collect::<Result<_, _>>()?;
    Ok(())
}

fn list(args: &TestArgs, settings: &Settings, results: &Results) -> Outcome {
    if results.records.is_empty() {
        notice(&results.notes_text());
    } else {
        let listing = if args.quiet { Listing::FailuresOnly } else { Listing::Full };
        listing.print(results, settings.reporter.output_palette())?;
    }
    let is_no_test = |record: &Record| record.verdict.reason() == Verdict::NO_EXPECTATION.reason();
    if results.records.iter().all(is_no_test) {
        let advice =
            "a test is a program with a NAME.out or NAME.err beside it, which `--bless` can write";
        return Err(Failure::Usage(format!("found no tests; {advice}")));
    }
    Ok(Status::failed_if(Tally::of(&results.records).failed > 0))
}

fn write_report(path: Option<&Path>, document: impl FnOnce() -> String) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    write_with_folder(path, document().as_bytes()).map_err(Failure::writing(path))
}
