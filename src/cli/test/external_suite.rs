//! Runs a whole suite on someone else's compiler, and draws the conclusions that no one test can.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::case::Case;
use super::copies::Copies;
use super::external_judge::{ErrorText, Judge, Judgement, Response};
use super::own_run::Runner;
use super::verdict::{Record, Results, Verdict};
use crate::cli::args::TestArgs;
use crate::cli::compiler::{Compiler, Purpose};
use crate::cli::failure::Failure;
use crate::cli::settings::Settings;
use crate::cli::system::external::{Allowance, DEFAULT_TIME_LIMIT, MAX_OUTPUT_BYTES};
use crate::cli::system::parallel::run_jobs;
use crate::cli::system::turns::{DISTURBANCE_NOTE, Turns};

/// A test, and the command that judges it.
struct Trial<'a> {
    case: Case<'a>,
    compiler: &'a Compiler,
}

struct Outcome {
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
    let mut trials = Vec::new();
    for source in sources {
        let verdict = match Case::load(source, settings.language_of_test(source)?) {
            Err(failure) => Verdict::of_unusable_file(failure)?,
            Ok(case) if !case.has_expectations() => Verdict::NO_EXPECTATION,
            Ok(case) => match choose(&case, runner.as_ref(), checker.as_ref(), &judge) {
                Some(compiler) => {
                    trials.push(Trial { case, compiler });
                    continue;
                }
                None => Verdict::Skipped("it fails only when run, and only `--with` can run it"),
            },
        };
        results.records.push(Record { source: source.clone(), verdict, time: Duration::ZERO });
    }

    let mut outcomes = run_all(&trials, &judge, args.jobs, &mut results.notes)?;
    let mut failure = None;
    for compiler in runner.iter().chain(&checker) {
        failure = failure.or(never_started(compiler, &trials, &outcomes));
        if rejects_everything(compiler, &trials, &outcomes, &judge)? {
            results.notes.push(disbelieve_rejections(compiler, &trials, &mut outcomes));
        }
    }
    for (trial, Outcome { judgement, time }) in trials.iter().zip(outcomes) {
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

fn run_all(
    trials: &[Trial],
    judge: &Judge,
    jobs: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Vec<Outcome>, Failure> {
    let turns = Turns::default();
    let has_failed = |outcome: &Result<Outcome, Failure>| {
        outcome.as_ref().is_ok_and(|outcome| outcome.judgement.verdict.is_failure())
    };
    let attempts = run_jobs(trials.len(), jobs, "tests", |index| {
        let attempt = turns.run(|| run_one(&trials[index], judge), has_failed);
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
        outcomes.push(if is_doubtful { run_one(trial, judge)? } else { attempt.result? });
    }
    Ok(outcomes)
}

fn run_one(trial: &Trial, judge: &Judge) -> Result<Outcome, Failure> {
    let started = Instant::now();
    let judgement = match judge.judge(&trial.case, trial.compiler) {
        Ok(judgement) => judgement,
        Err(failure) => {
            Judgement { verdict: Verdict::of_unusable_file(failure)?, response: Response::Other }
        }
    };
    Ok(Outcome { judgement, time: started.elapsed() })
}

/// A command that starts for no test is a mistake in the command line, not in the compiler.
fn never_started(compiler: &Compiler, trials: &[Trial], outcomes: &[Outcome]) -> Option<Failure> {
    let mut first_reason = None;
    for (trial, outcome) in trials.iter().zip(outcomes) {
        if trial.compiler.purpose == compiler.purpose {
            let Response::NotStarted(reason) = &outcome.judgement.response else { return None };
            first_reason.get_or_insert(reason);
        }
    }
    first_reason.map(|reason| compiler.command.cannot_start(reason))
}

/// Whether there are programs that should run, and the command rejects each one.
fn rejects_everything(
    compiler: &Compiler,
    trials: &[Trial],
    outcomes: &[Outcome],
    judge: &Judge,
) -> Result<bool, Failure> {
    let mut has_rejected = false;
    for (trial, outcome) in trials.iter().zip(outcomes) {
        if trial.case.expected_error.is_some() {
            continue;
        }
        let is_rejected = if trial.compiler.purpose == compiler.purpose {
            outcome.judgement.response == Response::Rejected
        } else {
            // `--check-with` has seen none of these yet. `--with` has seen them all, if it is given.
            judge.judge(&trial.case, compiler)?.response == Response::Rejected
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
    outcomes: &mut [Outcome],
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
