//! `microc test`: the golden runner.

mod case;
mod compare;
mod copies;
pub mod discover;
mod external_bless;
mod external_case;
mod external_suite;
mod files;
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
use super::args::{CommandArgs, TestArgs};
use super::commands::time_limit;
use crate::base::load::load_source;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::{Settings, jit_engine, language_by_extension};

use super::parallel::run_jobs;
use crate::base::limits::Limits;
use crate::system::streams::{notice, print};
use crate::system::writing::write_with_folder;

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
    let commands = chosen_commands(args, settings)?;
    let has_command = !commands.is_empty();
    if args.match_errors && !has_command {
        return Err(Failure::Usage("`--match-errors` needs `--with` or `--check-with`".to_owned()));
    }
    let extensions = if has_command { SourceKinds::Any } else { SourceKinds::OfOurLanguages };
    let Suite { sources, unclear, notes } = discover::suite(&args.paths, extensions, settings)?;
    (results.records, results.notes) = (unclear, notes);
    // An edition that no test's language has is a slip, and must not pass unnoticed.
    let is_narrowed = settings.choices.edition.is_some() || !settings.choices.extensions.is_empty();
    if is_narrowed && !sources.iter().any(|it| settings.language_of(it).is_ok()) {
        sources.first().map(|source| settings.language_of(source)).transpose()?;
    }
    let engine = args.jit.then(jit_engine).transpose()?;
    let timeout = Some(time_limit(args.semantics.timeout, settings)?);
    let limits = Limits { timeout, ..args.semantics.limits() };
    let runner = Runner { semantics: &args.semantics, engine, limits };
    let is_bare = |source: &&PathBuf| {
        ["in", "out", "err"].iter().all(|it| !source.with_extension(it).exists())
    };
    let note_for = |source: &PathBuf| {
        Case::load(source, false, settings).ok()?.language.course()?.note_on_skipping()
    };
    results.notes.extend(
        sources
            .iter()
            .filter(is_bare)
            .find_map(note_for)
            .filter(|_| !args.bless)
            .map(str::to_owned),
    );
    if has_command {
        return external_suite::run(&sources, &commands, args, settings, &runner, results);
    }

    let verdict = |source: &Path| {
        let case = Case::load(source, args.status, settings)?;
        if args.bless && is_in_another_language(&case, settings) {
            let reason = "it is not MicroC, and its extension names no language; give `--with` \
                a compiler that you trust, or `--lang` one of ours";
            return Ok(Verdict::failed(reason, ""));
        } else if args.bless {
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

/// Says which commands are tested, where the user did not type them.
fn chosen_commands(args: &TestArgs, settings: &Settings) -> Result<CommandArgs, Failure> {
    let commands = args.commands.or_projects(settings)?;
    let Some(origin) = commands.origin() else { return Ok(commands) };
    let own_engines =
        [(args.bless, "--bless"), (args.jit, "--jit"), (args.semantics.plain, "--plain")];
    let (commands, heading) = match own_engines.iter().find(|it| it.0) {
        Some((_, option)) => (
            CommandArgs::default(),
            format!("With `{option}`, microc itself runs the tests, and not {origin}.\n"),
        ),
        None => (commands.clone(), commands.heading()),
    };
    if args.quiet {
        notice(&heading);
    } else {
        print(|out| out.write_all(heading.as_bytes()))?;
    }
    Ok(commands)
}

fn is_in_another_language(case: &Case, settings: &Settings) -> bool {
    let has_syntax_errors = |source| case.language.analyse(&source).has_syntax_errors;
    settings.language.or(language_by_extension(case.source)).is_none()
        && load_source("", &case.program).map_or(true, has_syntax_errors)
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
