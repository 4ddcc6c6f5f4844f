//! Runs a whole suite on someone else's compiler, and draws the conclusions that no one test can.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::case::Case;
use super::copies::Copies;
use super::external_bless::bless;
use super::external_case::{ErrorText, Judgement, Tester};
use super::own_run::Runner;
use super::verdict::{Record, Results, Verdict};
use crate::system::failure::Failure;
use crate::system::settings::{Settings, language_by_extension};
use crate::tester::args::{CommandArgs, TestArgs};
use crate::tester::judge::{Commands, Facts, Judge, Moment, Program, Purpose, Response, Symptom};
use crate::tester::parallel::run_jobs;
use crate::tester::process::turns::{DISTURBANCE_NOTE, Turns};
use crate::tester::process::{Allowance, DEFAULT_TIME_LIMIT, MAX_OUTPUT_BYTES};

const NEEDS_A_RUN: Verdict =
    Verdict::Skipped("it fails only when run, and only `--with` can run it");
/// How many of the suite's own programs are tried as the good control.
const MAX_STAND_INS: usize = 3;

/// A test, and the command that it is given to.
struct Trial<'a> {
    case: &'a Case<'a>,
    purpose: Purpose,
}

struct Suite<'a> {
    tester: Tester<'a>,
    cases: &'a [Case<'a>],
    /// For each command, and each extension of a source.
    judges: HashMap<(Purpose, &'a str), Judge<'a>>,
}

/// Fills in `results` even where it then fails, so that a report can say why.
pub fn run(
    sources: &[PathBuf],
    commands: &CommandArgs,
    args: &TestArgs,
    settings: &Settings,
    own: &Runner,
    results: &mut Results,
) -> Result<(), Failure> {
    let commands = Commands::new(commands)?;
    let time = own.limits.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let tester = Tester {
        own,
        copies: Copies::new(sources, &args.paths),
        allowance: Allowance { time, output_bytes: MAX_OUTPUT_BYTES },
        error_text: if args.match_errors { ErrorText::MustMatch } else { ErrorText::Ignored },
    };

    // Every expectation is read before any command can touch it.
    let mut cases = Vec::new();
    let mut settle = |source: &Path, verdict| {
        results.records.push(Record { source: source.to_owned(), verdict, time: Duration::ZERO });
    };
    for source in sources {
        match Case::load(source, args.status, settings) {
            Ok(case) if args.bless => cases.push(case),
            loaded => match loaded.map(Case::on_courses_terms) {
                Err(failure) => settle(source, Verdict::of_unusable_file(failure)?),
                Ok(case) if !case.has_expectations() => settle(source, Verdict::NO_EXPECTATION),
                Ok(case) => cases.push(case),
            },
        }
    }
    let mut suite = Suite { tester, cases: &cases, judges: HashMap::new() };
    let judges = [Purpose::CompileOnly, Purpose::CompileAndRun].map(|it| commands.judge(it));
    if args.bless {
        return suite.bless(&judges.into_iter().flatten().collect::<Vec<_>>(), results);
    }
    let mut trials = Vec::new();
    for case in &cases {
        match suite.purposes_for(case).iter().find_map(|&it| commands.judge(it)) {
            Some(judge) => trials.push(Trial { case, purpose: judge.purpose() }),
            None => settle(case.source, NEEDS_A_RUN),
        }
    }

    for judge in judges.iter().flatten() {
        // A test that must print something needs no controls, since its output decides.
        let needs_controls = |Trial { case, purpose }: &&Trial| {
            let must_print = case.expected_output.as_ref().is_some_and(|it| !it.trim().is_empty());
            *purpose == judge.purpose()
                && (!must_print || case.expected_error.is_some() || case.counts_status)
        };
        let extensions: Vec<_> =
            trials.iter().filter(needs_controls).map(|it| it.case.extension()).collect();
        suite.calibrate(judge, &|extension| extensions.contains(&extension))?;
    }

    let mut outcomes = suite.run_all(&trials, args.jobs, &mut results.notes)?;
    let mut failure = None;
    for judge in judges.iter().flatten() {
        let pairs = trials.iter().zip(&mut outcomes).filter(|it| it.0.purpose == judge.purpose());
        let own: Vec<_> = pairs.map(|(trial, (judgement, _))| (trial.case, judgement)).collect();
        // A command that starts for no test is a mistake in the command line, not in the compiler.
        if !own.is_empty()
            && own.iter().all(|it| it.1.symptom == Some(Symptom::NotStarted))
            && !suite.starts(judge, own[0].0)?
        {
            failure.get_or_insert(judge.command.cannot_start(&own[0].1.cause));
        }
        results.notes.extend(suite.weigh_rejections(judge.purpose(), own)?);
    }
    for (trial, (judgement, time)) in trials.iter().zip(outcomes) {
        let source = trial.case.source.to_owned();
        results.records.push(Record { source, verdict: judgement.verdict, time });
    }
    results.records.sort_by(|a, b| a.source.cmp(&b.source));
    failure.map_or(Ok(()), Err)
}

impl<'a> Suite<'a> {
    fn bless(mut self, blanks: &[Judge<'a>], results: &mut Results) -> Result<(), Failure> {
        for blank in blanks {
            self.calibrate(blank, &|_| true)?;
        }
        for case in self.cases {
            let judges: Vec<_> =
                blanks.iter().map(|it| &self.judges[&(it.purpose(), case.extension())]).collect();
            let started = Instant::now();
            let verdict = bless(&self.tester, case, &judges).or_else(Verdict::of_unusable_file)?;
            results.records.push(Record {
                source: case.source.to_owned(),
                verdict,
                time: started.elapsed(),
            });
        }
        Ok(())
    }

    /// The better command comes first.
    fn purposes_for(&self, case: &Case) -> &'static [Purpose] {
        match (&case.expected_error, self.tester.moment(case)) {
            (None, _) => &[Purpose::CompileAndRun, Purpose::CompileOnly],
            (Some(_), Moment::BeforeRunning) => &[Purpose::CompileOnly, Purpose::CompileAndRun],
            (Some(_), Moment::WhileRunning) => &[Purpose::CompileAndRun],
        }
    }

    fn good_cases(&self) -> impl Iterator<Item = &'a Case<'a>> + use<'a> {
        self.cases.iter().filter(|case| case.expected_error.is_none())
    }

    /// Runs the controls first and alone, so that no test can disturb them.
    fn calibrate(
        &mut self,
        blank: &Judge<'a>,
        needs_controls: &dyn Fn(&str) -> bool,
    ) -> Result<(), Failure> {
        for case in self.cases {
            let extension = case.extension();
            if self.judges.contains_key(&(blank.purpose(), extension)) {
                continue;
            }
            let mut judge = blank.clone();
            if needs_controls(extension) {
                judge = blank.calibrated(case.language.controls(), |judge, text| {
                    let program = Program { text: text.as_bytes(), extension, input: None };
                    judge.run_text(program, self.tester.allowance, Facts::NONE)
                })?;
                // A language with a syntax of its own runs none of ours, but does run its own tests.
                let stand_ins = self.good_cases().filter(|it| it.extension() == extension);
                for good in stand_ins.take(MAX_STAND_INS) {
                    if !judge.has_seen_good_program()
                        && let Ok(seen) = self.tester.run(good, &judge)
                        && seen.run.status() == 0
                    {
                        judge.learn_from_good_program(seen);
                    }
                }
            }
            self.judges.insert((blank.purpose(), extension), judge);
        }
        Ok(())
    }

    /// Whether the command starts for an empty file.
    fn starts(&self, judge: &Judge, like: &Case) -> Result<bool, Failure> {
        let empty = Program { text: b"", extension: like.extension(), input: None };
        Ok(judge.run_text(empty, self.tester.allowance, Facts::NONE)?.response
            != Response::NotStarted)
    }

    fn run_one(&self, Trial { case, purpose }: &Trial) -> Result<(Judgement, Duration), Failure> {
        let started = Instant::now();
        let judgement = match self.tester.test(case, &self.judges[&(*purpose, case.extension())]) {
            Ok(judgement) => judgement,
            Err(failure) => Verdict::of_unusable_file(failure)?.into(),
        };
        Ok((judgement, started.elapsed()))
    }

    fn run_all(
        &self,
        trials: &[Trial],
        jobs: Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<(Judgement, Duration)>, Failure> {
        let turns = Turns::default();
        let attempts = run_jobs(trials.len(), jobs, "tests", |index| {
            let attempt = turns.run(
                || self.run_one(&trials[index]),
                |outcome| outcome.as_ref().is_ok_and(|it| it.0.verdict.is_failure()),
            );
            match attempt.result {
                Ok(_) => ControlFlow::Continue(attempt),
                Err(_) => ControlFlow::Break(attempt),
            }
        });
        if turns.is_disturbed() {
            notes.push(DISTURBANCE_NOTE.to_owned());
        }
        let mut outcomes = Vec::new();
        for (trial, attempt) in trials.iter().zip(attempts) {
            // Runs that disturb each other can pass by accident too.
            let is_doubtful = attempt.had_company && turns.is_disturbed();
            outcomes.push(if is_doubtful { self.run_one(trial)? } else { attempt.result? });
        }
        Ok(outcomes)
    }

    /// A rejection counts only from a command that takes some program. Gives a note otherwise.
    fn weigh_rejections(
        &self,
        purpose: Purpose,
        outcomes: Vec<(&Case, &mut Judgement)>,
    ) -> Result<Option<String>, Failure> {
        let is_refusal =
            |symptom| matches!(symptom, Some(Symptom::Rejection | Symptom::InvalidCode));
        for case in self.good_cases() {
            let symptom = match outcomes.iter().find(|it| it.0.source == case.source) {
                Some((_, judgement)) => judgement.symptom,
                None => self.run_one(&Trial { case, purpose })?.0.symptom,
            };
            if !is_refusal(symptom) {
                return Ok(None);
            }
        }
        let option = purpose.option();
        let has_good_tests = self.good_cases().next().is_some();
        let took_a_control =
            self.judges.values().any(|it| it.purpose() == purpose && it.has_seen_good_program());
        if !has_good_tests && (outcomes.is_empty() || took_a_control) {
            return Ok(None);
        }
        if !has_good_tests && outcomes.iter().all(|it| language_by_extension(it.0.source).is_none())
        {
            return Ok(Some(format!(
                "no program was seen to run under `{option}`; add a test that must run, or a command that rejects everything passes"
            )));
        }
        for (_, judgement) in outcomes {
            if matches!(judgement.verdict, Verdict::Passed) {
                let reason = "it was rejected, but so is every program that should run";
                judgement.verdict = Verdict::failed(reason, "");
            }
        }
        Ok(Some(format!(
            "the `{option}` command rejects every program that should run, so none of its rejections counts as passed"
        )))
    }
}
