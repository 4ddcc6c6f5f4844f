//! Runs one test on someone else's compiler, and words the verdict.

use std::cell::LazyCell;

use super::case::Case;
use super::compare::{difference, output_difference};
use super::copies::Copies;
use super::own_run::{OwnEnding, Runner};
use super::verdict::{FLOODED, Verdict};
use crate::render::diff;
use crate::system::failure::Failure;
use crate::tester::judge::{
    ErrorPhase, Hint, Judge, JudgedRun, ProgramFacts, Response, Symptom, tells_of_a_run,
};
use crate::tester::process::{Job, Limit, RunLimits};

#[derive(Clone, Copy, PartialEq)]
pub enum ErrorText {
    Ignored,
    MustMatch,
}

pub struct Tester<'a> {
    pub own: &'a Runner<'a>,
    pub copies: Copies,
    pub allowance: RunLimits,
    pub error_text: ErrorText,
}

pub struct Judgement {
    pub verdict: Verdict,
    pub symptom: Option<Symptom>,
}

impl Tester<'_> {
    pub fn test(&self, case: &Case, judge: &Judge) -> Result<Judgement, Failure> {
        let has_input = case.input.as_ref().is_some_and(|input| !input.trim_ascii().is_empty());
        if has_input && judge.runs_programs() && !judge.command.takes_path() {
            let reason = "it has a .in file, so the command needs `{}` for the source";
            return Ok(Judgement { verdict: Verdict::failed(reason, ""), symptom: None });
        }
        let seen = self.run(case, judge)?;
        let stdout = &seen.run.stdout;
        // An interpreter's output may differ. If the command may be one, accept either output.
        let is_interpreter =
            case.language.course().is_some_and(|it| it.is_from_interpreter(stdout));
        let other = case
            .for_interpreter()
            .filter(|it| is_interpreter || output_difference(it, stdout).is_none());
        let case = other.as_ref().unwrap_or(case);
        let expected = case.expected(self.phase(case));
        let symptom = expected.symptom(&seen, judge.purpose());
        // A program that must be rejected only for having no `.in` file has no text to match.
        let text = case.expected_error.as_ref().filter(|it| !(case.is_rejection && it.is_empty()));
        let verdict = match (symptom, text) {
            (Some(symptom), _) => self.failure(case, &seen, symptom),
            _ if !judge.runs_programs()
                && expected.error.is_none_or(|it| it.1 == ErrorPhase::WhileRunning) =>
            {
                Verdict::Skipped("it compiles, and only `--with` can run it")
            }
            (None, Some(text))
                if self.error_text == ErrorText::MustMatch && !expected.has_same_message(&seen) =>
            {
                Verdict::differs("the error differs", difference(text, &expected.message(&seen)))
            }
            _ => Verdict::Passed,
        };
        Ok(Judgement { verdict: verdict.with_stderr(&seen.run.stderr), symptom })
    }

    /// When the test's error must come. Our own run decides, or else the text of the `.err` file.
    pub fn phase(&self, case: &Case) -> ErrorPhase {
        let needs_a_run = |error: &String| match self.own.run(case).map(|run| run.ending) {
            Ok(OwnEnding::Failed(own)) if !own.needs_no_run => true,
            _ => tells_of_a_run(error),
        };
        match !case.is_rejection && case.expected_error.as_ref().is_some_and(needs_a_run) {
            true => ErrorPhase::WhileRunning,
            false => ErrorPhase::BeforeRunning,
        }
    }

    pub fn run(&self, case: &Case, judge: &Judge) -> Result<JudgedRun, Failure> {
        let own_status = LazyCell::new(|| match self.own.run(case).ok()?.ending {
            OwnEnding::Finished(status) => Some(i32::from(status)),
            _ => None,
        });
        let expected = case.expected(ErrorPhase::BeforeRunning);
        let facts = ProgramFacts {
            ends_with: &|status| expected.status() == Some(status) || *own_status == Some(status),
            has_started: &|output| expected.has_started(output),
        };
        let (input, arguments) = match judge.runs_programs() {
            true => (case.input.as_deref(), case.arguments.as_slice()),
            false => (None, [].as_slice()),
        };
        self.copies.with_copy(case, |source| {
            let job = Job { source, input, arguments, allowance: self.allowance };
            let mut seen = judge.run(job, facts)?;
            seen.respell(&source.to_string_lossy(), &case.source.to_string_lossy());
            Ok(seen)
        })
    }

    pub fn failure(&self, case: &Case, seen: &JudgedRun, symptom: Symptom) -> Verdict {
        let (run, status) = (&seen.run, seen.run.status());
        let ending = match status {
            0 => "a stage of the command failed".to_owned(),
            _ => format!("the command exited with status {status}"),
        };
        let diff = output_difference(
            case,
            &case.expected(ErrorPhase::BeforeRunning).result(&run.stdout, status),
        )
        .unwrap_or_default();
        let should_fail = case.expected_error.is_some();
        let reason = match (symptom, &seen.response) {
            (Symptom::Crash, Response::Crashed(crash)) => format!("crashed with {crash}"),
            (_, Response::Hung(Limit::Output)) => FLOODED.to_owned(),
            (Symptom::Hang | Symptom::Crash, _) => {
                format!("stopped at the time limit of {} s", self.allowance.time.as_secs_f64())
            }
            (Symptom::NotStarted, _) => format!("the command cannot start: {}", seen.cause()),
            (Symptom::WrongOutput | Symptom::RunTimeFailure, _) if !diff.is_empty() => {
                let reason = match seen
                    .hint()
                    .filter(|it| !case.counts_status || *it == Hint::PrintedLlvm)
                {
                    Some(hint) => format!("the output differs: {hint}"),
                    None if status == 0 || should_fail || case.counts_status => {
                        "the output differs".to_owned()
                    }
                    None => format!("the output differs, and {ending}"),
                };
                return Verdict::differs(reason, diff).with_details(&run.stderr_section());
            }
            (Symptom::Acceptance, _) if status == 0 => {
                "it should fail, but the command exited with status 0".to_owned()
            }
            (Symptom::Acceptance, _) => {
                format!("it should fail, but it ran, and ended with status {status}")
            }
            (Symptom::Doubt, _) => format!(
                "it should fail, but its status {status} may be a rejection or the program's own \
                 result, or hide a crash; give `--check-with` a command that only compiles"
            ),
            (Symptom::InvalidCode, _) if should_fail => {
                "it should fail, but the compiler did not reject it; only a later stage did"
                    .to_owned()
            }
            (Symptom::InvalidCode, _) => "it should run, but its code is invalid".to_owned(),
            _ if should_fail => "it should fail while it runs, but it was rejected".to_owned(),
            _ if seen.cause().is_empty() => format!("it should run, but {ending}"),
            _ => format!("it should run, but {ending}: {}", diff::head(seen.cause(), 1).trim_end()),
        };
        Verdict::failed(reason, run.sections())
    }
}
