//! Judges one test on someone else's compiler.

use std::cell::LazyCell;

use super::case::Case;
use super::compare::{ShortError, difference, output_difference};
use super::copies::Copies;
use super::own_run::{OwnEnding, Runner};
use super::verdict::{FLOODED, Verdict};
use crate::base::codes;
use crate::base::output::same_lines;
use crate::cli::compiler::{Compiler, Purpose};
use crate::cli::evidence::{Evidence, Response};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Allowance, Crash, Ending, Job, Run};

#[derive(Clone, Copy, PartialEq)]
pub enum ErrorText {
    Ignored,
    MustMatch,
}

pub struct Judge<'a> {
    pub own: &'a Runner<'a>,
    pub copies: Copies,
    pub allowance: Allowance,
    pub error_text: ErrorText,
}

pub struct Judgement {
    pub verdict: Verdict,
    pub reach: Reach,
}

/// How far the command got with a program, whether rightly or not.
#[derive(PartialEq)]
pub enum Reach {
    /// With the shell's reason.
    NotStarted(String),
    /// It failed before the program printed anything.
    Refused,
    Further,
}

impl Judge<'_> {
    pub fn judge(
        &self,
        case: &Case,
        compiler: &Compiler,
        evidence: &Evidence,
    ) -> Result<Judgement, Failure> {
        let has_input = case.input.as_ref().is_some_and(|input| !input.trim().is_empty());
        if has_input && compiler.purpose == Purpose::CompileAndRun && !compiler.command.takes_path()
        {
            let reason = "it has a .in file, so the command needs `{}` for the source";
            return Ok(Judgement { verdict: Verdict::failed(reason, ""), reach: Reach::Further });
        }
        let run = self.run(case, compiler)?;
        // A command that does not show what it is may print either.
        let is_interpreter =
            case.language.course().is_some_and(|it| it.is_from_interpreter(&run.stdout));
        let other = case
            .for_interpreter()
            .filter(|it| is_interpreter || output_difference(it, &run.stdout).is_none());
        let case = other.as_ref().unwrap_or(case);
        let name = case.source.file_stem().unwrap_or_default().to_string_lossy();
        let response = evidence.response(&run, &name);
        let reach = self.reach(case, compiler, &run, response);
        let verdict = match (self.breakdown(case, &run, &reach), &case.expected_error) {
            (Some(reason), _) => {
                Verdict::failed(reason, run.stdout_section() + &run.stderr_section())
            }
            (None, Some(expected)) => self.should_fail(case, expected, compiler, &run, response),
            (None, None) => should_run(case, compiler, &run, &reach),
        };
        Ok(Judgement { verdict, reach })
    }

    fn reach(&self, case: &Case, compiler: &Compiler, run: &Run, response: Response) -> Reach {
        let has_printed =
            compiler.purpose == Purpose::CompileAndRun && !run.stdout.trim().is_empty();
        match (&run.ending, response) {
            _ if ran_properly(case, run) => Reach::Further,
            (_, Response::Rejected | Response::InvalidCode) if !has_printed => Reach::Refused,
            (Ending::NotStarted, _) if response != Response::Rejected => {
                Reach::NotStarted(run.shell_complaint().to_owned())
            }
            (&Ending::Exited(status), Response::FailedLater | Response::Unclear)
                if !has_printed && self.own_status(case, compiler) != Some(status) =>
            {
                Reach::Refused
            }
            _ => Reach::Further,
        }
    }

    /// The status that the program itself ends with, where the command could pass that on.
    fn own_status(&self, case: &Case, compiler: &Compiler) -> Option<i32> {
        if compiler.purpose == Purpose::CompileOnly {
            return None;
        }
        match self.own.run(case).ok()?.ending {
            OwnEnding::Finished(status) => Some(status.into()),
            _ => None,
        }
    }

    /// Whether the test's error comes only while it runs, so that no compiler could reject it.
    pub fn fails_only_when_run(&self, case: &Case) -> bool {
        let ending = self.own.run(case).map(|run| run.ending);
        matches!(ending, Ok(OwnEnding::Failed(error)) if !error.needs_no_run)
    }

    pub fn run(&self, case: &Case, compiler: &Compiler) -> Result<Run, Failure> {
        let own_status = LazyCell::new(|| self.own_status(case, compiler));
        let is_programs_own = &|status| *own_status == Some(status);
        let (input, arguments) = match compiler.purpose {
            Purpose::CompileAndRun => (case.input.as_deref(), case.arguments.as_slice()),
            Purpose::CompileOnly => (None, [].as_slice()),
        };
        self.copies.with_copy(case, |source| {
            let job = Job { source, input, arguments, allowance: self.allowance, is_programs_own };
            let mut run = compiler.command.run(job)?;
            // The copy will be gone by the time that anyone reads its name.
            run.stderr =
                run.stderr.replace(&*source.to_string_lossy(), &case.source.to_string_lossy());
            Ok(run)
        })
    }

    /// What fails a test whatever it expects.
    fn breakdown(&self, case: &Case, run: &Run, reach: &Reach) -> Option<String> {
        match (&run.ending, reach) {
            (Ending::Crashed(crash), _) if is_expected(crash, case) => None,
            (Ending::Crashed(crash), _) => Some(format!("crashed with {crash}")),
            (Ending::TimedOut, _) => Some(format!(
                "stopped at the time limit of {} s",
                self.allowance.time.as_secs_f64()
            )),
            (Ending::Flooded, _) => Some(FLOODED.to_owned()),
            (_, Reach::NotStarted(reason)) => Some(format!("the command cannot start: {reason}")),
            _ => None,
        }
    }

    fn should_fail(
        &self,
        case: &Case,
        expected: &str,
        compiler: &Compiler,
        run: &Run,
        response: Response,
    ) -> Verdict {
        let course = case.language.course();
        let report = course.and_then(|course| course.report_in(&run.stdout));
        let mut message = run.compiler_message();
        if course.is_some() && message.trim().is_empty() {
            message = report.as_ref().map_or(&*run.stdout, |it| it.message).to_owned();
        }
        let failed_in_its_run = report.as_ref().is_some_and(|it| it.is_from_a_run);
        let is_same_error = ShortError::first_of(expected).is_some_and(|it| it.is_met_by(&message));
        let is_that_error =
            is_same_error || (!message.trim().is_empty() && same_lines(expected, &message));
        let expects_output = case.expected_output.as_ref().is_some_and(|it| !it.trim().is_empty());
        let status = run.failed.last().map_or(0, |last| last.status);
        let instead = match response {
            _ if !matches!(run.ending, Ending::Exited(_)) => None,
            _ if failed_in_its_run && !case.is_rejection && self.fails_only_when_run(case) => None,
            Response::Accepted => Some("the command exited with status 0".to_owned()),
            _ if is_that_error => None,
            Response::Rejected => None,
            Response::FailedLater if expects_output || self.fails_only_when_run(case) => None,
            Response::InvalidCode => {
                Some("the compiler did not reject it; only LLVM did".to_owned())
            }
            Response::Ran => Some(format!("it ran, and ended with status {status}")),
            Response::FailedLater | Response::Unclear => Some(format!(
                "its status {status} may be a rejection or the program's own result; \
                 give `--check-with` a command that only compiles"
            )),
        };
        if let Some(instead) = instead {
            return Verdict::failed(format!("it should fail, but {instead}"), run.stderr_section());
        }
        // A program that must be rejected only for having no `.in` file has no text to match.
        let has_text = !(case.is_rejection && expected.is_empty());
        let is_same_text = is_same_error || same_lines(expected, &message);
        if self.error_text == ErrorText::MustMatch && has_text && !is_same_text {
            return Verdict::failed("the error differs", difference(expected, &message));
        }
        let printed = report.map_or(&*run.stdout, |report| report.output);
        match output_difference(case, &run.stdout).and(output_difference(case, printed)) {
            Some(diff) if compiler.purpose == Purpose::CompileAndRun => {
                Verdict::failed("the output differs", diff + &run.stderr_section())
            }
            _ => Verdict::Passed,
        }
    }
}

/// Only a program that ran can have printed what is expected of it, whatever the status says.
fn ran_properly(case: &Case, run: &Run) -> bool {
    let has_printed_it =
        !run.stdout.trim().is_empty() && output_difference(case, &run.stdout).is_none();
    case.expected_error.is_none() && (has_printed_it || fails_on_standard_error(case, run))
}

/// For a test that keeps the text of its run-time error with the output, and a tool that does not.
fn fails_on_standard_error(case: &Case, run: &Run) -> bool {
    let has_failed = matches!(run.ending, Ending::Exited(1..)) && !run.stderr.is_empty();
    has_failed && case.expects_error_after(&run.stdout)
}

fn should_run(case: &Case, compiler: &Compiler, run: &Run, reach: &Reach) -> Verdict {
    let status = match run.ending {
        Ending::Exited(status @ 1..) => format!("the command exited with status {status}"),
        _ => String::new(),
    };
    if *reach == Reach::Refused {
        let how = if status.is_empty() { "a stage of the command failed" } else { &status };
        return Verdict::failed(format!("it should run, but {how}"), run.stderr_section());
    }
    if compiler.purpose == Purpose::CompileOnly {
        return Verdict::Skipped("it compiles, and only `--with` can run it");
    }
    let difference = output_difference(case, &run.stdout);
    let Some(difference) = difference.filter(|_| !fails_on_standard_error(case, run)) else {
        return Verdict::Passed;
    };
    let reason = match run.hint() {
        Some(hint) => format!("the output differs: {hint}"),
        None if status.is_empty() => "the output differs".to_owned(),
        None => format!("the output differs, and {status}"),
    };
    Verdict::failed(reason, difference + &run.stderr_section())
}

/// A test may ask for the very error that a runtime reports. An OCaml interpreter also meets a
/// program's own division by zero or endless recursion in that way.
fn is_expected(crash: &Crash, case: &Case) -> bool {
    let (Crash::Reported(line), Some(expected)) = (crash, &case.expected_error) else {
        return false;
    };
    let exception = match ShortError::first_of(expected).map(|error| error.code) {
        Some(code) if code == codes::DIVISION_BY_ZERO.0 => Some("Division_by_zero"),
        Some(code) if code == codes::CALL_DEPTH.0 => Some("Stack_overflow"),
        _ => None,
    };
    expected.contains(line) || exception.is_some_and(|exception| line.ends_with(exception))
}
