//! Runs a whole suite on someone else's compiler, with the checks that need more than one test.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::OnceLock;

use super::bless;
use super::case::Case;
use super::copies::Copies;
use super::external_case::{ErrorText, Judgement, Tester};
use super::listing::Listing;
use super::own_run::Runner;
use super::verdict::{Record, Verdict};
use crate::system::failure::Failure;
use crate::system::settings::{Settings, language_by_extension};
use crate::tester::args::CommandArgs;
use crate::tester::judge::{
    Commands, ErrorPhase, Judge, Program, ProgramFacts, Purpose, Response, Symptom,
};
use crate::tester::process::turns::{DISTURBANCE_NOTE, Turns};
use crate::tester::process::{DEFAULT_TIME_LIMIT, MAX_OUTPUT_BYTES, RunLimits};

/// The command that only compiles comes first.
const PURPOSES: [Purpose; 2] = [Purpose::CompileOnly, Purpose::CompileAndRun];
/// How many of the suite's own tests are tried in place of a control that the command refuses.
const MAX_STAND_INS: usize = 3;

struct Suite<'a> {
    tester: Tester<'a>,
    cases: Vec<&'a Case<'a>>,
    /// One judge for each command and each file extension among the sources.
    judges: HashMap<(Purpose, &'a str), Judge<'a>>,
    /// The commands that reject every program which should run. Their rejections prove nothing.
    refusers: Vec<Purpose>,
}

pub fn run(
    sources: &[PathBuf],
    commands: &CommandArgs,
    settings: &Settings,
    own: &Runner,
    listing: &mut Listing,
) -> Result<(), Failure> {
    let (args, commands) = (listing.args, Commands::new(commands)?);
    let time = own.limits.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let tester = Tester {
        own,
        copies: Copies::new(sources, &args.paths),
        allowance: RunLimits { time, output_bytes: MAX_OUTPUT_BYTES },
        error_text: if args.match_errors { ErrorText::MustMatch } else { ErrorText::Ignored },
    };
    listing.notes.extend(tester.copies.left_out.iter().map(|file| {
        format!(
            "too much lies beside the tests to copy it all for each; `{}` was left out",
            file.display()
        )
    }));

    // Every expectation is read before any command can touch it.
    let load = |source| match Case::load(source, args.status, settings) {
        Ok(case) if args.bless => Ok(Ok(case)),
        Ok(case) => Ok(Some(case.on_courses_terms())
            .filter(Case::has_expectations)
            .ok_or(Verdict::NO_EXPECTATION)),
        Err(failure) => Verdict::of_unusable_file(failure).map(Err),
    };
    let loaded: Vec<Result<Case, Verdict>> =
        sources.iter().map(|it| load(it)).collect::<Result<_, _>>()?;
    let cases = loaded.iter().flatten().collect();
    let mut suite = Suite { tester, cases, judges: HashMap::new(), refusers: Vec::new() };
    for blank in PURPOSES.into_iter().filter_map(|it| commands.judge(it)) {
        suite.calibrate(&blank)?;
        if !args.bless {
            listing.notes.extend(suite.weigh_rejections(blank.purpose())?);
        }
    }

    let test = |index: usize| match &loaded[index] {
        Ok(case) if args.bless => {
            bless::with_command(&suite.tester, case, &suite.judges_for(case, &PURPOSES))
        }
        Ok(case) => suite.test(case),
        Err(verdict) => Ok(verdict.clone()),
    };
    let (turns, first) = (Turns::default(), listing.records.len());
    let had_company: Vec<_> = sources.iter().map(|_| OnceLock::new()).collect();
    listing.run_each(sources, |index| {
        if args.bless {
            return turns.alone(|| test(index));
        }
        let attempt = turns.run(|| test(index), |it| it.as_ref().is_ok_and(Verdict::is_failure));
        had_company[index].get_or_init(|| attempt.had_company);
        attempt.result
    })?;
    if turns.is_disturbed() {
        listing.notes.push(DISTURBANCE_NOTE.to_owned());
        // Runs that disturb each other can pass by accident too.
        for index in (0..sources.len()).rev().filter(|&it| had_company[it].get() == Some(&true)) {
            let record = Record::of(&sources[index], || test(index))?;
            if record.verdict.is_failure() {
                listing.records.remove(first + index);
                listing.add(record)?;
            }
        }
    }
    Ok(())
}

impl<'a> Suite<'a> {
    fn judges_for(&self, case: &Case<'a>, purposes: &[Purpose]) -> Vec<&Judge<'a>> {
        purposes.iter().filter_map(|&it| self.judges.get(&(it, case.extension()))).collect()
    }

    fn test(&self, case: &Case<'a>) -> Result<Verdict, Failure> {
        let mut judges = self.judges_for(case, &PURPOSES);
        match (&case.expected_error, self.tester.phase(case)) {
            (None, _) => drop(judges.drain(..judges.len() - 1)),
            (Some(_), ErrorPhase::BeforeRunning) => judges.truncate(1),
            // One command must accept the program, and then the other must fail in running it.
            (Some(_), ErrorPhase::WhileRunning) => {}
        }
        let mut verdict = Verdict::Passed;
        for judge in judges {
            verdict = self.tester.test(case, judge)?.verdict;
            if verdict.is_failure() {
                break;
            } else if case.expected_error.is_some() && self.refusers.contains(&judge.purpose()) {
                return Ok(Verdict::failed(
                    "it was rejected, but so is every program that should run",
                    "",
                ));
            }
        }
        Ok(verdict)
    }

    fn good_cases(&self) -> impl Iterator<Item = &'a Case<'a>> {
        self.cases.iter().copied().filter(|case| case.expected_error.is_none())
    }

    /// Runs the controls (programs with known outcomes) before any test can disturb them.
    fn calibrate(&mut self, blank: &Judge<'a>) -> Result<(), Failure> {
        let mut extensions = BTreeSet::new();
        for case in self.cases.iter().filter(|it| extensions.insert(it.extension())) {
            let extension = case.extension();
            let run = |judge: &Judge, text: &str| {
                let program = Program { text: text.as_bytes(), extension, input: None };
                judge.run_text(program, self.tester.allowance, ProgramFacts::NONE)
            };
            let mut judge = blank.calibrated(case.language.controls(), run)?;
            // A compiler for another syntax refuses our controls, so try the suite's own tests.
            for good in
                self.good_cases().filter(|it| it.extension() == extension).take(MAX_STAND_INS)
            {
                if !judge.has_seen_good_program()
                    && let Ok(seen) = self.tester.run(good, &judge)
                    && seen.run.status() == 0
                {
                    judge.learn_from_good_program(seen);
                }
            }
            // A command that cannot start on any program is a usage error, not a compiler bug.
            if !judge.has_seen_good_program()
                && let empty = run(&judge, "")?
                && empty.response == Response::NotStarted
            {
                return Err(judge.command.cannot_start(empty.cause()));
            }
            self.judges.insert((blank.purpose(), extension), judge);
        }
        Ok(())
    }

    /// Rejections count only if the command accepts some program. Gives a note if it took none.
    fn weigh_rejections(&mut self, purpose: Purpose) -> Result<Option<String>, Failure> {
        if self.cases.iter().all(|it| it.expected_error.is_none()) {
            return Ok(None);
        }
        for case in self.good_cases() {
            let symptom = match self.tester.test(case, self.judges_for(case, &[purpose])[0]) {
                Ok(Judgement { symptom, .. }) => symptom,
                Err(failure) => Verdict::of_unusable_file(failure).map(|_| None)?,
            };
            if !matches!(symptom, Some(Symptom::Rejection | Symptom::InvalidCode)) {
                return Ok(None);
            }
        }
        let option = purpose.option();
        if self.good_cases().next().is_none() {
            if self.judges.values().any(|it| it.purpose() == purpose && it.has_seen_good_program())
            {
                return Ok(None);
            } else if self.cases.iter().all(|it| language_by_extension(it.source).is_none()) {
                return Ok(Some(format!(
                    "no program was seen to run under `{option}`; add a test that must run, or a command that rejects everything passes"
                )));
            }
        }
        self.refusers.push(purpose);
        Ok(Some(format!(
            "the `{option}` command rejects every program that should run, so none of its rejections counts as passed"
        )))
    }
}
