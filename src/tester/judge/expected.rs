//! Decides whether a command handled a program correctly. `test` and `difftest` both use this, so
//! each finding of `difftest` also fails as a test.

use super::Purpose;
use super::messages::{is_about_a_run, is_surely_about_a_run};
use super::response::Response;
use super::seen::JudgedRun;
use crate::base::codes::{self, Code};
use crate::base::output::{Comparison, same_lines, significant_lines, with_status};
use crate::settings::Lang;
use crate::tester::process::{Crash, without_colours};

#[derive(Clone, Copy)]
pub struct Expected<'a> {
    pub language: Lang,
    pub output: Option<&'a str>,
    /// Whether `output` ends with the exit status.
    pub counts_status: bool,
    /// The text of the error that the program must end in, and when the error must come.
    pub error: Option<(&'a str, ErrorPhase)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ErrorPhase {
    BeforeRunning,
    WhileRunning,
}

/// A way to fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symptom {
    WrongOutput,
    Rejection,
    InvalidCode,
    RunTimeFailure,
    Crash,
    Hang,
    NotStarted,
    /// The command accepted a program that should fail.
    Acceptance,
    /// The program should fail, and the run does not show whether it did.
    Doubt,
}

impl Expected<'_> {
    /// How the command failed the test. None if it passed.
    pub fn symptom(&self, seen: &JudgedRun, purpose: Purpose) -> Option<Symptom> {
        match (&seen.response, self.error) {
            (Response::Hung(_), _) => Some(Symptom::Hang),
            (Response::Crashed(crash), _) if !self.asks_for(crash) => Some(Symptom::Crash),
            (Response::NotStarted, _) => Some(Symptom::NotStarted),
            (_, None) => self.should_run(seen, purpose),
            (_, Some((error, phase))) => {
                self.should_fail(seen, error, phase, purpose).or_else(|| {
                    let is_right = self.is_output(&seen.run.stdout)
                        || self.is_output(self.printed(&seen.run.stdout));
                    (purpose == Purpose::CompileAndRun && !is_right).then_some(Symptom::WrongOutput)
                })
            }
        }
    }

    /// For a program that should run. Correct output proves that it ran, whatever the status is.
    fn should_run(&self, seen: &JudgedRun, purpose: Purpose) -> Option<Symptom> {
        let JudgedRun { response, run, .. } = seen;
        let is_right = self.is_output(&self.result(&run.stdout, run.status()));
        let has_printed = purpose == Purpose::CompileAndRun && !run.stdout.trim().is_empty();
        let has_failed_rightly =
            run.status() != 0 && !run.stderr.is_empty() && self.is_followed_by_error(&run.stdout);
        match response {
            Response::Ran(_) if purpose == Purpose::CompileOnly || is_right => None,
            _ if (has_printed && is_right) || has_failed_rightly => None,
            Response::Unclear if self.counts_status && is_right => None,
            Response::Ran(_) => Some(Symptom::WrongOutput),
            // Output and the expected status show that it ran to its end, despite linker messages.
            _ if has_printed && self.status() == Some(run.status()) => Some(Symptom::WrongOutput),
            Response::InvalidCode => Some(Symptom::InvalidCode),
            Response::FailedAtRunTime => Some(Symptom::RunTimeFailure),
            _ => Some(Symptom::Rejection),
        }
    }

    fn should_fail(
        &self,
        seen: &JudgedRun,
        error: &str,
        phase: ErrorPhase,
        purpose: Purpose,
    ) -> Option<Symptom> {
        let is_due_in_run = phase == ErrorPhase::WhileRunning;
        if is_due_in_run && purpose == Purpose::CompileOnly {
            return self.should_run(seen, purpose);
        }
        let report = self.language.course().and_then(|it| it.report_in(&seen.run.stdout));
        let is_from_a_run = match report {
            Some(report) => report.is_from_a_run,
            None => seen.complaint.iter().any(|line| is_about_a_run(line)),
        };
        let message = self.message(seen);
        let expects_output = self.output.is_some_and(|it| !it.trim().is_empty());
        match seen.response {
            Response::Crashed(_) => None,
            // A course's simulator reports an error, and still gives status 0.
            Response::Ran(_)
                if is_due_in_run && is_from_a_run && self.language.course().is_some() =>
            {
                None
            }
            Response::Ran(0) => Some(Symptom::Acceptance),
            _ if !message.trim().is_empty() && is_same_error(error, &message) => None,
            Response::Ran(_) => Some(Symptom::Acceptance),
            Response::InvalidCode => Some(Symptom::InvalidCode),
            Response::FailedAtRunTime if is_due_in_run || expects_output => None,
            _ if is_due_in_run && is_from_a_run => None,
            Response::Rejected => is_due_in_run.then_some(Symptom::Rejection),
            _ => Some(Symptom::Doubt),
        }
    }

    /// Whether the test expects this crash: its `.err` file has the runtime's message, or expects a
    /// division by zero or endless recursion, which an OCaml interpreter reports as an exception.
    fn asks_for(&self, crash: &Crash) -> bool {
        let (Crash::Reported(line), Some((expected, _))) = (crash, self.error) else {
            return false;
        };
        let exception = match ShortError::first_of(expected) {
            Some(error) if error.is(codes::DIVISION_BY_ZERO) => Some("Division_by_zero"),
            Some(error) if error.is(codes::CALL_DEPTH) => Some("Stack_overflow"),
            _ => None,
        };
        expected.contains(line) || exception.is_some_and(|exception| line.ends_with(exception))
    }

    /// The text to compare with the expected output: `stdout`, and the status if that counts.
    pub fn result(&self, stdout: &str, status: i32) -> String {
        match self.counts_status && self.error.is_none() {
            true => with_status(stdout, status),
            false => stdout.to_owned(),
        }
    }

    /// The exit status on the last line of the expected output. None unless `counts_status`.
    pub fn status(&self) -> Option<i32> {
        significant_lines(self.output.filter(|_| self.counts_status)?).last()?.parse().ok()
    }

    pub fn is_output(&self, actual: &str) -> bool {
        self.output.is_none_or(|it| self.language.compare_output(it, actual) == Comparison::Same)
    }

    /// Whether the expected output is `actual` followed by the text of a run-time error.
    pub fn is_followed_by_error(&self, actual: &str) -> bool {
        let both = self.language.course().zip(self.output);
        both.is_some_and(|(course, expected)| course.is_output_and_error(expected, actual))
    }

    /// Whether `stdout` shows that the program started: its first line is a number, or begins as
    /// the expected output does. A compiler's message does neither.
    pub fn has_started(&self, stdout: &str) -> bool {
        if let Some(report) = self.language.course().and_then(|it| it.report_in(stdout)) {
            return report.is_from_a_run;
        }
        let start = self.output.and_then(|it| it.split_whitespace().next());
        stdout.trim_start().lines().next().is_some_and(|line| {
            line.trim().parse::<f64>().is_ok() || start.is_some_and(|it| line.starts_with(it))
        })
    }

    /// Standard output, without what a course's tools add to the program's own.
    pub fn printed<'a>(&self, stdout: &'a str) -> &'a str {
        self.language.course().map_or(stdout, |course| course.programs_part(stdout))
    }

    /// The text of the command's error. A course's tools write theirs on standard output.
    pub fn message(&self, seen: &JudgedRun) -> String {
        let (message, stdout) = (seen.compiler_message(), &seen.run.stdout);
        match self.language.course().filter(|_| message.trim().is_empty()) {
            Some(course) => course.report_in(stdout).map_or(&**stdout, |it| it.message).to_owned(),
            None => message,
        }
    }

    pub fn has_same_message(&self, seen: &JudgedRun) -> bool {
        self.error.is_none_or(|(error, _)| is_same_error(error, &self.message(seen)))
    }
}

/// Whether the text of an `.err` file is that of an error which only a run can find.
pub fn tells_of_a_run(error: &str) -> bool {
    use codes::{CALL_DEPTH, DIVISION_BY_ZERO, END_OF_INPUT, INDEX_OUT_OF_BOUNDS, INVALID_INPUT};
    let of_runs = [CALL_DEPTH, DIVISION_BY_ZERO, END_OF_INPUT, INDEX_OUT_OF_BOUNDS, INVALID_INPUT];
    match ShortError::first_of(error) {
        Some(first) => of_runs.into_iter().any(|code| first.is(code)),
        None => is_surely_about_a_run(error),
    }
}

fn is_same_error(expected: &str, actual: &str) -> bool {
    ShortError::first_of(expected).is_some_and(|it| it.is_met_by(actual))
        || same_lines(&without_colours(expected), actual)
}

/// One error in the `short` format.
#[derive(Clone, Copy)]
pub struct ShortError<'a> {
    pub line: usize,
    pub code: &'a str,
    /// `line:column: error[code]: message`.
    pub without_file_name: &'a str,
}

impl<'a> ShortError<'a> {
    pub fn first_of(text: &'a str) -> Option<Self> {
        Self::parse(text.trim().lines().next()?)
    }

    fn parse(text: &'a str) -> Option<Self> {
        let (place, rest) = text.split_once(": error[")?;
        let (code, _message) = rest.split_once(']')?;
        let (file_and_line, column) = place.rsplit_once(':')?;
        let (file, line) = file_and_line.rsplit_once(':')?;
        column.parse::<usize>().ok()?;
        Some(Self { line: line.parse().ok()?, code, without_file_name: &text[file.len() + 1..] })
    }

    fn is(self, code: Code) -> bool {
        self.code == code.0
    }

    /// Whether any error in `actual` has this line and code. Ignoring file name, wording and order
    /// lets a test move, a message improve, and a later release find an earlier error.
    pub fn is_met_by(self, actual: &str) -> bool {
        actual
            .lines()
            .filter_map(ShortError::parse)
            .any(|it| (it.line, it.code) == (self.line, self.code))
    }
}
