//! `microc test`: runs programs, and compares the results with their expected files.

mod bless;
mod case;
mod compare;
mod copies;
pub mod discover;
mod external_case;
mod external_suite;
pub mod files;
pub mod json;
mod junit;
mod listing;
mod own_judge;
mod own_run;
mod scratch;
mod verdict;

use std::path::{Path, PathBuf};

use self::case::Case;
use self::discover::{SourceKinds, Suite};
use self::listing::Listing;
use self::own_run::Runner;
use self::verdict::{Record, Tally, Verdict};
use super::args::{CommandArgs, TestArgs};
use super::commands::time_limit;
use crate::base::load::load_source;
use crate::base::options::Engine;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::{Settings, jit_engine, language_by_extension};

use crate::base::limits::Limits;
use crate::system::signals::ctrl_c;
use crate::system::writing::write_with_folder;

pub fn test(args: &TestArgs, settings: &Settings) -> Outcome {
    let palette = settings.reporter.output_palette();
    let mut listing = Listing { args, palette, records: Vec::new(), notes: Vec::new() };
    let ending = run_tests(args, settings, &mut listing);
    let outcome = ending.and(listing.finish()).and_then(|_| status_of(&listing.records));
    // Write the reports even after a failure, or stale reports would pass for this run's.
    let (records, error) = (&listing.records, outcome.as_ref().err().map(Failure::to_string));
    let junit = write_report(args.junit.as_deref(), || junit::document(records, error.as_deref()));
    let json = write_report(args.json.as_deref(), || json::report(json::document(records), error));
    let status = outcome?;
    junit.and(json).map(|()| status)
}

fn run_tests(args: &TestArgs, settings: &Settings, listing: &mut Listing) -> Result<(), Failure> {
    let commands = chosen_commands(args, settings, listing)?;
    let has_command = !commands.is_empty();
    if args.match_errors && !has_command {
        return Err(Failure::Usage("`--match-errors` needs `--with` or `--check-with`".to_owned()));
    }
    let extensions = if has_command { SourceKinds::Any } else { SourceKinds::OfOurLanguages };
    let Suite { sources, unclear, notes } = discover::suite(&args.paths, extensions, settings)?;
    listing.notes = notes;
    for record in unclear {
        listing.add(record)?;
    }
    // Report an edition or extension that fits no test's language, since it must be a mistake.
    let is_narrowed = settings.choices.edition.is_some() || !settings.choices.extensions.is_empty();
    if is_narrowed && !sources.iter().any(|it| settings.language_of(it).is_ok()) {
        sources.first().map(|source| settings.language_of(source)).transpose()?;
    }
    let engine =
        args.jit.then(jit_engine).transpose()?.or(args.interpret.then_some(Engine::Walker));
    let timeout = Some(time_limit(args.semantics.timeout, settings)?);
    let limits = Limits { timeout, ..args.semantics.limits() };
    let runner = Runner { semantics: &args.semantics, engine, limits };
    let is_bare = |source: &&PathBuf| {
        ["in", "out", "err"].iter().all(|it| !source.with_extension(it).exists())
    };
    let note_for = |source: &PathBuf| {
        Case::load(source, false, settings).ok()?.language.course()?.note_on_skipping()
    };
    listing.notes.extend(
        sources
            .iter()
            .filter(is_bare)
            .find_map(note_for)
            .filter(|_| !args.bless)
            .map(str::to_owned),
    );
    // From here on, Ctrl-C leaves time to write the reports.
    ctrl_c();
    if has_command {
        return external_suite::run(&sources, &commands, settings, &runner, listing);
    }

    listing.run_each(&sources, |index| {
        let case = Case::load(&sources[index], args.status, settings)?;
        if args.bless && is_in_another_language(&case, settings) {
            let reason = "it is not MicroC, and its extension names no language; give `--with` \
                a compiler that you trust, or `--lang` one of ours";
            return Ok(Verdict::failed(reason, ""));
        } else if args.bless {
            return bless::with_microc(&case, &runner.run(&case)?);
        }
        let case = case.on_courses_terms();
        let case = case.for_interpreter().unwrap_or(case);
        if case.has_expectations() {
            Ok(own_judge::judge(&case, &runner.run(&case)?))
        } else {
            Ok(Verdict::NO_EXPECTATION)
        }
    })
}

/// The commands to test. If they come from `microc.toml`, this also prints a line about them.
fn chosen_commands(
    args: &TestArgs,
    settings: &Settings,
    listing: &Listing,
) -> Result<CommandArgs, Failure> {
    let commands = args.commands.or_projects(settings)?;
    let Some(origin) = commands.origin() else { return Ok(commands) };
    let own_engines = [
        (args.bless, "--bless"),
        (args.interpret, "-i"),
        (args.jit, "--jit"),
        (args.semantics.plain, "--plain"),
    ];
    let (commands, heading) = match own_engines.iter().find(|it| it.0) {
        Some((_, option)) => (
            CommandArgs::default(),
            format!("With `{option}`, microc itself runs the tests, and not {origin}.\n"),
        ),
        None => (commands.clone(), commands.heading()),
    };
    listing.remark(&heading)?;
    Ok(commands)
}

fn is_in_another_language(case: &Case, settings: &Settings) -> bool {
    let has_syntax_errors = |source| case.language.analyse(&source).has_syntax_errors;
    settings.language.or(language_by_extension(case.source)).is_none()
        && load_source("", &case.program).map_or(true, has_syntax_errors)
}

fn status_of(records: &[Record]) -> Outcome {
    let is_no_test = |record: &Record| record.verdict.reason() == Verdict::NO_EXPECTATION.reason();
    if records.iter().all(is_no_test) {
        let advice =
            "a test is a program with a NAME.out or NAME.err beside it, which `--bless` can write";
        return Err(Failure::Usage(format!("found no tests; {advice}")));
    }
    Ok(Status::failed_if(Tally::of(records).failed > 0))
}

pub fn write_report(path: Option<&Path>, document: impl FnOnce() -> String) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    write_with_folder(path, document().as_bytes()).map_err(Failure::writing(path))
}
