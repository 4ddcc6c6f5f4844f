//! `--bless`: writes a test's expected files from what `microc` or a trusted compiler does.

use super::case::Case;
use super::compare::{cause, difference, output_difference};
use super::external_case::Tester;
use super::files::expected_output;
use super::own_judge::{self, ending_failure, verdict_by_language};
use super::own_run::{OwnEnding, OwnRun};
use super::verdict::Verdict;
use crate::base::output::with_status;
use crate::system::failure::Failure;
use crate::system::writing::{remove, write_atomically};
use crate::tester::judge::{Judge, Response, ShortError, Symptom};

/// The results of a run, to be written to the test's expected files.
struct Answer<'a> {
    author: &'static str,
    output: Option<&'a str>,
    /// The text of the error that the run ended with.
    error: Option<&'a str>,
    is_ending_new: bool,
}

pub fn with_microc(case: &Case, run: &OwnRun) -> Result<Verdict, Failure> {
    if let Some(verdict) = verdict_by_language(case, run) {
        return Ok(verdict);
    }
    let error = match &run.ending {
        OwnEnding::Finished(_) => None,
        OwnEnding::Failed(error) => Some(error.short.as_str()),
        OwnEnding::TimedOut { .. } | OwnEnding::OutputLimit => {
            return Ok(own_judge::judge(case, run));
        }
    };
    let is_output_new = match case.expected_output {
        Some(_) => output_difference(case, &run.output).is_some(),
        None => error.is_none() || (case.expected_error.is_none() && !run.output.is_empty()),
    };
    let output = is_output_new.then_some(run.output.as_str());
    record(
        case,
        Answer {
            author: "microc",
            output,
            error,
            is_ending_new: ending_failure(case, run).is_some(),
        },
    )
}

/// `judges` starts with the command that only compiles, since its rejections are unambiguous.
pub fn with_command(tester: &Tester, case: &Case, judges: &[&Judge]) -> Result<Verdict, Failure> {
    for judge in judges {
        let seen = tester.run(case, judge)?;
        let (stdout, message) = (&seen.run.stdout, seen.compiler_message());
        let (output, error) = match seen.response {
            Response::Ran(_) if !judge.runs_programs() => continue,
            Response::Ran(status) if case.counts_status => {
                (Some(with_status(stdout, status)), None)
            }
            Response::Ran(_) => (Some(stdout.clone()), None),
            Response::FailedAtRunTime if !stdout.trim().is_empty() => {
                (Some(stdout.clone()), Some(&*message))
            }
            Response::Rejected => (None, Some(&*message)),
            Response::Crashed(_) => return Ok(tester.failure(case, &seen, Symptom::Crash)),
            Response::Hung(_) => return Ok(tester.failure(case, &seen, Symptom::Hang)),
            Response::NotStarted => return Ok(tester.failure(case, &seen, Symptom::NotStarted)),
            Response::InvalidCode => return Ok(tester.failure(case, &seen, Symptom::InvalidCode)),
            Response::FailedAtRunTime | Response::Unclear => {
                let reason = "nothing was recorded, since its failure may be a rejection or not; \
                    give `--check-with` a command that only compiles";
                return Ok(Verdict::failed(reason, seen.run.sections()));
            }
        };
        let expected = case.expected(tester.phase(case));
        if case.has_expectations() && expected.symptom(&seen, judge.purpose()).is_none() {
            return Ok(Verdict::Passed);
        }
        let is_ending_new = error.is_some() != case.expected_error.is_some();
        return record(
            case,
            Answer { author: "the command", output: output.as_deref(), error, is_ending_new },
        );
    }
    Ok(Verdict::Skipped("it compiles, and only `--with` can run it"))
}

fn record(case: &Case, answer: Answer) -> Result<Verdict, Failure> {
    let Answer { author, output, error, is_ending_new } = answer;
    if let Some(error) =
        error.filter(|&it| case.expected_output.is_some() && has_begun_to_fail(case, it, output))
    {
        let reason = format!(
            "it now fails {}, so its .out file was kept; delete that if the error is meant",
            cause(error)
        );
        return Ok(Verdict::failed(reason, ""));
    }
    let (mut changes, mut details) = (Vec::new(), String::new());
    if let Some(output) = output {
        let path = expected_output(case.source);
        write_atomically(&path, output.as_bytes()).map_err(Failure::writing(&path))?;
        changes.push(format!("wrote its .{} file", path.extension().unwrap_or_default().display()));
        details.extend(case.expected_output.as_ref().map(|old| difference(old, output)));
    }
    if is_ending_new {
        let path = case.source.with_extension("err");
        let change = match error {
            Some(error) => write_atomically(&path, error.as_bytes())
                .map(|()| format!("wrote its .err file, because it fails {}", cause(error))),
            None => remove(&path).map(|()| "removed its .err file".to_owned()),
        };
        changes.push(change.map_err(Failure::writing(&path))?);
        details.extend(
            case.expected_error.as_ref().map(|old| difference(old, error.unwrap_or_default())),
        );
    }
    if changes.is_empty() {
        return Ok(Verdict::Passed);
    }
    Ok(Verdict::Blessed {
        reason: format!("{} ({author}'s answer)", changes.join(", and ")),
        details,
    })
}

/// Whether the error is new to the test, and so probably a mistake. It is new if there is no `.err`
/// file, or if the output changed and either is now empty or comes with a different error code.
fn has_begun_to_fail(case: &Case, error: &str, new_output: Option<&str>) -> bool {
    let Some(expected) = &case.expected_error else { return true };
    let code = |text| ShortError::first_of(text).map(|error| error.code);
    let is_same_error = code(expected).is_none_or(|expected| Some(expected) == code(error));
    new_output.is_some_and(|output| !is_same_error || output.is_empty())
}
