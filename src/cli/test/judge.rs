//! Decides whether a run is what its test expects.

use std::io::{Seek, Write};
use std::sync::Mutex;
use std::time::Duration;

use super::case::Case;
use super::own_run::{self, OwnRun};
use crate::cli::diff;
use crate::cli::failure::Failure;
use crate::cli::system::external::{Allowance, Ending, External, MAX_OUTPUT_BYTES};
use crate::cli::system::files::write_atomically;
use crate::lang::Feature;

const FLOODED: &str = "stopped at the limit of 64 MiB of output";

pub enum Verdict {
    Passed,
    /// With what became of the expected files.
    Blessed(String),
    Skipped,
    Failed {
        reason: String,
        details: String,
    },
}

impl Verdict {
    pub fn failed(reason: impl Into<String>, details: String) -> Self {
        Self::Failed { reason: reason.into(), details }
    }
}

pub fn own(case: &Case, run: &OwnRun) -> Verdict {
    let failure = error_failure(case, run).or_else(|| output_failure(case, &run.output));
    failure.unwrap_or(Verdict::Passed)
}

/// Writes the expected files that are missing or wrong. Those that hold are left as they are.
pub fn bless(case: &Case, run: &OwnRun) -> Result<Verdict, Failure> {
    let error = match &run.ending {
        own_run::Ending::Finished => None,
        own_run::Ending::Rejected { short, .. } => Some(short),
        own_run::Ending::TimedOut { .. } | own_run::Ending::Flooded => return Ok(own(case, run)),
    };
    let output_is_wrong = match case.expected_output {
        Some(_) => output_failure(case, &run.output).is_some(),
        None => error.is_none() || (case.expected_error.is_none() && !run.output.is_empty()),
    };
    let error_is_wrong = error_failure(case, run).is_some();
    let [out, err] = ["out", "err"].map(|extension| case.source.with_extension(extension));
    if output_is_wrong {
        write_atomically(&out, run.output.as_bytes()).map_err(Failure::writing(&out))?;
    }
    if error_is_wrong {
        let updated = error
            .map_or_else(|| std::fs::remove_file(&err), |it| write_atomically(&err, it.as_bytes()));
        updated.map_err(Failure::writing(&err))?;
    }
    let of_error = match error.and_then(|short| short.lines().find_map(after_file_name)) {
        Some(first) => format!("wrote its .err file, because it fails at {first}"),
        None => "removed its .err file".to_owned(),
    };
    let changes = [(output_is_wrong, "wrote its .out file"), (error_is_wrong, &of_error)];
    let made: Vec<_> = changes.into_iter().filter(|it| it.0).map(|it| it.1).collect();
    Ok(if made.is_empty() { Verdict::Passed } else { Verdict::Blessed(made.join(", and ")) })
}

/// `refusals` gathers the shell's message from each run that did not start.
pub fn external(
    case: &Case,
    command: &External,
    time: Duration,
    refusals: &Mutex<Vec<String>>,
) -> Result<Verdict, Failure> {
    if case.input.as_ref().is_some_and(|it| !it.trim().is_empty()) && !command.takes_path() {
        return Ok(Verdict::failed(
            "it has a .in file, so the command needs `{}` for the source",
            String::new(),
        ));
    }
    let input = case.input.as_ref().map(|text| {
        let mut file = tempfile::tempfile()?;
        file.write_all(text.as_bytes()).and_then(|()| file.rewind()).map(|()| file)
    });
    let input = input.transpose().map_err(Failure::writing(&std::env::temp_dir()))?;
    let run = command.run(
        case.source,
        input,
        &case.arguments,
        Allowance { time, output_bytes: MAX_OUTPUT_BYTES },
    )?;
    if let (Ending::NotStarted, Ok(mut refusals)) = (run.ending, refusals.lock()) {
        refusals.push(run.stderr.clone());
    }
    let reason = match (run.ending, &case.expected_error) {
        (Ending::Crashed(signal), _) => format!("crashed with {signal}"),
        (Ending::TimedOut, _) => {
            format!("stopped at the time limit of {} s", time.as_secs_f64())
        }
        (Ending::Flooded, _) => FLOODED.to_owned(),
        (Ending::Exited(0), Some(_)) => {
            "it should fail, but the command exited with status 0".to_owned()
        }
        // With no output to compare, this is all that tells a rejection from a quiet run.
        (Ending::Exited(status @ 1..), None)
            if run.stdout.trim().is_empty()
                && !run.stderr.trim().is_empty()
                && output_failure(case, "").is_none() =>
        {
            format!("the command exited with status {status}")
        }
        _ => match output_failure(case, &run.stdout) {
            Some(Verdict::Failed { reason, details }) => {
                let status = match run.ending {
                    Ending::Exited(status @ 1..) => {
                        format!(", and the command exited with status {status}")
                    }
                    _ => String::new(),
                };
                return Ok(Verdict::failed(reason + &status, details + &run.stderr_section()));
            }
            _ => return Ok(Verdict::Passed),
        },
    };
    Ok(Verdict::failed(reason, run.stderr_section()))
}

/// Blanks at the end of a line and blank lines at the end do not count.
pub fn same_output(expected: &str, actual: &str) -> bool {
    significant_lines(expected).eq(significant_lines(actual))
}

fn significant_lines(text: &str) -> impl Iterator<Item = &str> {
    // DOS editors end a file with Ctrl-Z.
    text.trim_end_matches('\x1a').trim_end().lines().map(str::trim_end)
}

fn output_failure(case: &Case, actual: &str) -> Option<Verdict> {
    let expected = case.expected_output.as_deref()?;
    let is_same = if case.language.about().has(Feature::FreeFormOutput) {
        let is_visible = |character: &char| !character.is_whitespace();
        expected.chars().filter(is_visible).eq(actual.chars().filter(is_visible))
    } else {
        same_output(expected, actual)
    };
    (!is_same).then(|| {
        let [expected, actual] = [expected, actual]
            .map(|it| significant_lines(it).flat_map(|line| [line, "\n"]).collect::<String>());
        Verdict::failed("the output differs", diff::brief(&expected, &actual))
    })
}

fn error_failure(case: &Case, run: &OwnRun) -> Option<Verdict> {
    match (&run.ending, &case.expected_error) {
        (own_run::Ending::Flooded, _) => Some(Verdict::failed(FLOODED, String::new())),
        (own_run::Ending::TimedOut { human }, _) => {
            Some(Verdict::failed("stopped at the time limit", human.clone()))
        }
        (own_run::Ending::Finished, None) => None,
        (own_run::Ending::Finished, Some(expected)) => {
            let details = format!("expected:\n{}", diff::head(expected, 5));
            Some(Verdict::failed("it should fail, but ran to its end", details))
        }
        (own_run::Ending::Rejected { human, .. }, None) => {
            Some(Verdict::failed("it failed, and has no .err file", human.trim_end().to_owned()))
        }
        (own_run::Ending::Rejected { short, .. }, Some(expected)) => {
            let is_ours = expected.trim().lines().next().and_then(after_file_name).is_some();
            let comparable = |line| after_file_name(line).unwrap_or(line);
            let is_same = significant_lines(expected.trim())
                .map(comparable)
                .eq(short.lines().map(comparable));
            (is_ours && !is_same)
                .then(|| Verdict::failed("the error differs", diff::brief(expected, short)))
        }
    }
}

/// `line:column: error[code]: message`, if the line is in the `short` format. Leaving the file's
/// name out of the comparison lets a test be renamed or moved.
fn after_file_name(line: &str) -> Option<&str> {
    let place = &line[..line.find(": error[")?];
    let mut parts = place.rsplitn(3, ':');
    let are_numbers = parts.by_ref().take(2).all(|part| part.parse::<usize>().is_ok());
    parts.next().filter(|_| are_numbers).map(|file| &line[file.len() + 1..])
}
