//! Records what a trusted compiler does with a program, as that program's test.

use super::case::Case;
use super::external_case::Tester;
use super::verdict::Verdict;
use crate::base::output::with_status;
use crate::system::failure::Failure;
use crate::tester::judge::{Judge, Response, Symptom};

/// `judges` has the command that only compiles first, since a rejection is clearest there.
pub fn bless(tester: &Tester, case: &Case, judges: &[&Judge]) -> Result<Verdict, Failure> {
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
                (Some(stdout.clone()), Some(message))
            }
            Response::Rejected
                if case.expected_output.is_some() && case.expected_error.is_none() =>
            {
                let reason =
                    "it was rejected, so its .out file was kept; delete that if this is meant";
                return Ok(Verdict::failed(reason, seen.run.stderr_section()));
            }
            Response::Rejected => (None, Some(message)),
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
        let expected = case.expected(tester.moment(case));
        if case.has_expectations() && expected.symptom(&seen, judge.purpose()).is_none() {
            return Ok(Verdict::Passed);
        }
        let mut changes = Vec::new();
        if let Some(output) = output {
            changes.push(case.record_output(&output)?);
        }
        if error.is_some() != case.expected_error.is_some() {
            changes.push(case.record_error(error.as_deref())?);
        }
        return Ok(Verdict::Blessed(changes.join(", and ")));
    }
    Ok(Verdict::Skipped("it compiles, and only `--with` can run it"))
}
