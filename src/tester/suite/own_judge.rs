//! Judges a run by `microc` itself.

use super::case::Case;
use super::compare::{cause, output_difference};
use super::own_run::{OwnEnding, OwnRun};
use super::verdict::{FLOODED, Verdict};
use crate::base::output::Comparison;
use crate::render::diff;
use crate::tester::judge::{ErrorPhase, ShortError};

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

/// A verdict for output that differs from the `.out` file but is not wrong: the file also holds the
/// text of a run-time error, or the language says that the two cannot be compared.
pub fn verdict_by_language(case: &Case, run: &OwnRun) -> Option<Verdict> {
    let expected = case.expected_output.as_deref()?;
    let ends_as_expected = ending_failure(case, run).is_none();
    if let OwnEnding::Failed(error) = &run.ending
        && !error.needs_no_run
        && (case.expected_error.is_none() || ends_as_expected)
        && case.expected(ErrorPhase::WhileRunning).is_followed_by_error(&run.output)
    {
        return Some(Verdict::Passed);
    }
    match case.language.compare_output(expected, &run.output) {
        Comparison::Incomparable(reason) if ends_as_expected => Some(Verdict::Skipped(reason)),
        _ => None,
    }
}

pub fn ending_failure(case: &Case, run: &OwnRun) -> Option<Verdict> {
    match (&run.ending, &case.expected_error) {
        (OwnEnding::OutputLimit, _) => Some(Verdict::failed(FLOODED, "")),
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
            let reason = format!("it has no .err file, but fails {}", cause(&error.short));
            Some(Verdict::failed(reason, error.human.trim_end()))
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
