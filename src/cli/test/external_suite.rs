//! Runs a whole suite on someone else's compiler, and draws the conclusions that no one test can.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::case::Case;
use super::copies::Copies;
use super::external_judge::{ErrorText, Judge, Judgement, Reach};
use super::own_run::Runner;
use super::verdict::{Record, Results, Verdict};
use crate::cli::args::TestArgs;
use crate::cli::compiler::{Compiler, Program, Purpose};
use crate::cli::evidence::Evidence;
use crate::cli::failure::Failure;
use crate::cli::settings::Settings;
use crate::cli::system::external::{Allowance, DEFAULT_TIME_LIMIT, Ending, MAX_OUTPUT_BYTES};
use crate::cli::system::parallel::run_jobs;
use crate::cli::system::turns::{DISTURBANCE_NOTE, Turns};

const NEEDS_A_RUN: Verdict =
    Verdict::Skipped("it fails only when run, and only `--with` can run it");

/// A test, and the command that judges it.
struct Trial<'a> {
    case: &'a Case<'a>,
    compiler: &'a Compiler,
}

/// For each command, and each extension of a source.
type AllEvidence<'a> = HashMap<(Purpose, &'a str), Evidence>;

/// How many of the suite's own programs are tried as the good control.
const MAX_STAND_INS: usize = 3;

struct TimedJudgement {
    judgement: Judgement,
    time: Duration,
}

/// Fills in `results` even where it then fails, so that a report can say why.
pub fn run(
    sources: &[PathBuf],
    args: &TestArgs,
    settings: &Settings,
    own: &Runner,
    results: &mut Results,
) -> Result<(), Failure> {
    let compiler = |purpose, command: &Option<String>| {
        command.as_deref().map(|command| Compiler::new(purpose, command)).transpose()
    };
    let runner = compiler(Purpose::CompileAndRun, &args.with)?;
    let checker = compiler(Purpose::CompileOnly, &args.check_with)?;
    let time = own.limits.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let judge = Judge {
        own,
        copies: Copies::new(sources),
        allowance: Allowance { time, output_bytes: MAX_OUTPUT_BYTES },
        error_text: if args.match_errors { ErrorText::MustMatch } else { ErrorText::Ignored },
    };

    // Every expectation is read before any command can touch it.
    let mut cases = Vec::new();
    let mut settle = |source: &Path, verdict| {
        results.records.push(Record { source: source.to_owned(), verdict, time: Duration::ZERO });
    };
    for source in sources {
        match Case::load(source, settings.language_of_test(source)?).map(Case::on_courses_terms) {
            Err(failure) => settle(source, Verdict::of_unusable_file(failure)?),
            Ok(case) if !case.has_expectations() => settle(source, Verdict::NO_EXPECTATION),
            Ok(case) => cases.push(case),
        }
    }
    let mut trials = Vec::new();
    for case in &cases {
        match choose(case, runner.as_ref(), checker.as_ref(), &judge) {
            Some(compiler) => trials.push(Trial { case, compiler }),
            None => settle(case.source, NEEDS_A_RUN),
        }
    }

    let evidence = gather_evidence(&trials, &judge)?;
    let run_one = |trial: &Trial| run_one(trial, &judge, &evidence);
    let mut outcomes = run_all(&trials, &run_one, args.jobs, &mut results.notes)?;
    let mut failure = None;
    for compiler in runner.iter().chain(&checker) {
        failure = failure.or(never_started(compiler, &trials, &outcomes));
        if rejects_everything(compiler, &trials, &outcomes, &run_one)? {
            results.notes.push(disbelieve_rejections(compiler, &trials, &mut outcomes));
        }
    }
    for (trial, TimedJudgement { judgement, time }) in trials.iter().zip(outcomes) {
        let source = trial.case.source.to_owned();
        results.records.push(Record { source, verdict: judgement.verdict, time });
    }
    results.records.sort_by(|a, b| a.source.cmp(&b.source));
    failure.map_or(Ok(()), Err)
}

fn choose<'a>(
    case: &Case,
    runner: Option<&'a Compiler>,
    checker: Option<&'a Compiler>,
    judge: &Judge,
) -> Option<&'a Compiler> {
    if case.expected_error.is_none() {
        runner.or(checker)
    } else if checker.is_none() || judge.fails_only_when_run(case) {
        runner
    } else {
        checker
    }
}

/// Runs the controls first and alone, so that no test can disturb them. A test that must print
/// something needs none, since its output decides.
fn gather_evidence<'a>(trials: &'a [Trial], judge: &Judge) -> Result<AllEvidence<'a>, Failure> {
    let mut all = AllEvidence::new();
    for Trial { case, compiler } in trials {
        let must_print = case.expected_output.as_ref().is_some_and(|it| !it.trim().is_empty());
        let Entry::Vacant(entry) = all.entry((compiler.purpose, case.extension())) else {
            continue;
        };
        if must_print && case.expected_error.is_none() {
            continue;
        }
        let extension = case.extension();
        let run = |text: &str| {
            compiler.run_text(Program { text, extension, input: None }, judge.allowance)
        };
        let mut evidence = Evidence::gather(compiler.purpose, case.language.controls(), run)?;
        // A language with a syntax of its own runs none of our programs, but does run its own tests.
        let should_run = |it: &&Case| it.expected_error.is_none() && it.extension() == extension;
        for good in trials.iter().map(|it| it.case).filter(should_run).take(MAX_STAND_INS) {
            if evidence.lacks_good_run()
                && let Ok(run) = judge.run(good, compiler)
                && run.ending == Ending::Exited(0)
            {
                evidence.add_good_run(
                    run,
                    &good.source.file_stem().unwrap_or_default().to_string_lossy(),
                );
            }
        }
        entry.insert(evidence);
    }
    Ok(all)
}

type RunOne<'a> = &'a (dyn Fn(&Trial) -> Result<TimedJudgement, Failure> + Sync);

fn run_all(
    trials: &[Trial],
    run_one: RunOne,
    jobs: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Vec<TimedJudgement>, Failure> {
    let turns = Turns::default();
    let has_failed = |outcome: &Result<TimedJudgement, Failure>| {
        outcome.as_ref().is_ok_and(|outcome| outcome.judgement.verdict.is_failure())
    };
    let attempts = run_jobs(trials.len(), jobs, "tests", |index| {
        let attempt = turns.run(|| run_one(&trials[index]), has_failed);
        if attempt.result.is_ok() {
            ControlFlow::Continue(attempt)
        } else {
            ControlFlow::Break(attempt)
        }
    });
    if turns.is_disturbed() {
        notes.push(DISTURBANCE_NOTE.to_owned());
    }
    let mut outcomes = Vec::new();
    for (trial, attempt) in trials.iter().zip(attempts) {
        // Runs that disturb each other can pass by accident too.
        let is_doubtful = attempt.had_company && turns.is_disturbed();
        outcomes.push(if is_doubtful { run_one(trial)? } else { attempt.result? });
    }
    Ok(outcomes)
}

fn run_one(
    trial: &Trial,
    judge: &Judge,
    evidence: &AllEvidence,
) -> Result<TimedJudgement, Failure> {
    let Trial { case, compiler } = trial;
    let none = Evidence::none(compiler.purpose);
    let evidence = evidence.get(&(compiler.purpose, case.extension())).unwrap_or(&none);
    let started = Instant::now();
    let judgement = match judge.judge(case, compiler, evidence) {
        Ok(judgement) => judgement,
        Err(failure) => {
            Judgement { verdict: Verdict::of_unusable_file(failure)?, reach: Reach::Further }
        }
    };
    Ok(TimedJudgement { judgement, time: started.elapsed() })
}

/// A command that starts for no test is a mistake in the command line, not in the compiler.
fn never_started(
    compiler: &Compiler,
    trials: &[Trial],
    outcomes: &[TimedJudgement],
) -> Option<Failure> {
    let mut first_reason = None;
    for (trial, outcome) in trials.iter().zip(outcomes) {
        if trial.compiler.purpose == compiler.purpose {
            let Reach::NotStarted(reason) = &outcome.judgement.reach else { return None };
            first_reason.get_or_insert(reason);
        }
    }
    first_reason.map(|reason| compiler.command.cannot_start(reason))
}

/// Whether there are programs that should run, and the command rejects each one.
fn rejects_everything(
    compiler: &Compiler,
    trials: &[Trial],
    outcomes: &[TimedJudgement],
    run_one: RunOne,
) -> Result<bool, Failure> {
    let mut has_rejected = false;
    for (trial, outcome) in trials.iter().zip(outcomes) {
        if trial.case.expected_error.is_some() {
            continue;
        }
        let is_rejected = if trial.compiler.purpose == compiler.purpose {
            outcome.judgement.reach == Reach::Refused
        } else {
            // `--check-with` has seen none of these yet. `--with` has seen them all, if it is given.
            run_one(&Trial { case: trial.case, compiler })?.judgement.reach == Reach::Refused
        };
        if !is_rejected {
            return Ok(false);
        }
        has_rejected = true;
    }
    Ok(has_rejected)
}

/// Gives the note that says why.
fn disbelieve_rejections(
    compiler: &Compiler,
    trials: &[Trial],
    outcomes: &mut [TimedJudgement],
) -> String {
    for (trial, outcome) in trials.iter().zip(outcomes) {
        let verdict = &mut outcome.judgement.verdict;
        if trial.compiler.purpose == compiler.purpose && matches!(verdict, Verdict::Passed) {
            *verdict =
                Verdict::failed("it was rejected, but so is every program that should run", "");
        }
    }
    let option = compiler.purpose.option();
    format!(
        "the `{option}` command rejects every program that should run, so none of its rejections counts as passed"
    )
}
