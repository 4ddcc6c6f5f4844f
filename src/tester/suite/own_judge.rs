//! Judges a run by `microc` itself, and blesses one.

use super::case::Case;
use super::compare::output_difference;
use super::own_run::{OwnEnding, OwnRun};
use super::verdict::{FLOODED, Verdict};
use crate::base::output::Comparison;
use crate::render::diff;
use crate::system::failure::Failure;
use crate::tester::judge::{Moment, ShortError};

pub fn judge(case: &Case, run: &OwnRun) -> Verdict {
    let stderr = if let OwnEnding::Failed(error) = &run.ending { &*error.human } else { "" };
    verdict(case, run).with_stderr(stderr)
}

fn verdict(case: &Case, run: &OwnRun) -> Verdict {
    if let Some(verdict) = verdict_by_language(case, run) {
        return verdict;
    }
    if let Some(failure) = ending_failure(case, run) {
        return failure;
    }
    match output_difference(case, &run.output) {
        Some(difference) => Verdict::differs("the output differs", difference),
        None => Verdict::Passed,
    }
}

/// Writes the expected files that are missing or wrong. Those that hold are left as they are.
pub fn bless(case: &Case, run: &OwnRun) -> Result<Verdict, Failure> {
    if let Some(verdict) = verdict_by_language(case, run) {
        return Ok(verdict);
    }
    let error = match &run.ending {
        OwnEnding::Finished(_) => None,
        OwnEnding::Failed(error) => Some(error),
        OwnEnding::TimedOut { .. } | OwnEnding::Flooded => return Ok(judge(case, run)),
    };
    let output_is_wrong = match case.expected_output {
        Some(_) => output_difference(case, &run.output).is_some(),
        None => error.is_none() || (case.expected_error.is_none() && !run.output.is_empty()),
    };
    let error_is_wrong = ending_failure(case, run).is_some();
    if let Some(error) = error.filter(|error| error.needs_no_run)
        && would_lose_output(case, run, &error.short)
    {
        let reason = "it has an error that needs no run to find, so its .out file was kept; \
            delete the .out file if the error is meant";
        return Ok(Verdict::failed(reason, error.human.trim_end()));
    }

    let mut changes = Vec::new();
    if output_is_wrong {
        changes.push(case.record_output(&run.output)?);
    }
    if error_is_wrong {
        changes.push(case.record_error(error.map(|error| error.short.as_str()))?);
    }
    Ok(if changes.is_empty() { Verdict::Passed } else { Verdict::Blessed(changes.join(", and ")) })
}

/// For an `.out` file that is not what the program wrote, and yet is not wrong.
fn verdict_by_language(case: &Case, run: &OwnRun) -> Option<Verdict> {
    let expected = case.expected_output.as_deref()?;
    let ends_as_expected = ending_failure(case, run).is_none();
    if let OwnEnding::Failed(error) = &run.ending
        && !error.needs_no_run
        && (case.expected_error.is_none() || ends_as_expected)
        && case.expected(Moment::WhileRunning).is_followed_by_error(&run.output)
    {
        return Some(Verdict::Passed);
    }
    match case.language.compare_output(expected, &run.output) {
        Comparison::Incomparable(reason) if ends_as_expected => Some(Verdict::Skipped(reason)),
        _ => None,
    }
}

/// Whether an error that `check` finds is new to a test with expected output, and so a slip. A
/// classic program may be meant to print and then reach such an error; its `.err` file says so.
fn would_lose_output(case: &Case, run: &OwnRun, error: &str) -> bool {
    let Some(expected_error) = &case.expected_error else { return case.expected_output.is_some() };
    let code = |text| ShortError::first_of(text).map(|error| error.code);
    let is_same_error = code(expected_error).is_none_or(|expected| Some(expected) == code(error));
    let is_meant = is_same_error && !run.output.is_empty();
    output_difference(case, &run.output).is_some() && !is_meant
}

fn ending_failure(case: &Case, run: &OwnRun) -> Option<Verdict> {
    match (&run.ending, &case.expected_error) {
        (OwnEnding::Flooded, _) => Some(Verdict::failed(FLOODED, "")),
        (OwnEnding::TimedOut { human }, _) => {
            Some(Verdict::failed("stopped at the time limit", human))
        }
        (OwnEnding::Finished(_), None) => None,
        (OwnEnding::Finished(_), Some(expected)) if case.is_rejection && expected.is_empty() => {
            Some(Verdict::failed("it has no .in file, so it should be rejected, but it ran", ""))
        }
        (OwnEnding::Finished(_), Some(expected)) => {
            let details = format!("expected:\n{}", diff::head(expected, 5));
            Some(Verdict::failed("it should fail, but ran to its end", details))
        }
        (OwnEnding::Failed(error), None) => {
            Some(Verdict::failed("it failed, and has no .err file", error.human.trim_end()))
        }
        (OwnEnding::Failed(error), _) if case.is_rejection && !error.needs_no_run => {
            Some(Verdict::failed(
                "it should be rejected, but fails only when run",
                error.human.trim_end(),
            ))
        }
        (OwnEnding::Failed(error), Some(expected)) => match ShortError::first_of(expected) {
            Some(first) if !first.is_met_by(&error.short) => {
                Some(Verdict::differs("the error differs", diff::brief(expected, &error.short)))
            }
            _ => None,
        },
    }
}
