//! Compares a program's output with the expected output, and describes the difference.

use super::case::Case;
use crate::base::output::significant_lines;
use crate::base::text::quoted;
use crate::render::diff;
use crate::tester::judge::{ErrorPhase, ShortError};

/// A diff of the `.out` file and the output. None if they match, or if there is no such file.
pub fn output_difference(case: &Case, actual: &str) -> Option<String> {
    let expected = case.expected_output.as_deref()?;
    (!case.expected(ErrorPhase::BeforeRunning).is_output(actual))
        .then(|| difference(expected, actual))
}

pub fn difference(expected: &str, actual: &str) -> String {
    let tidy = |text| significant_lines(text).flat_map(|line| [line, "\n"]).collect::<String>();
    diff::brief(&tidy(expected), &tidy(actual))
}

/// Completes "it fails" for this error, as in "at 3:5: error..." or "with `no such type`".
pub fn cause(error: &str) -> String {
    match ShortError::first_of(error) {
        Some(first) => format!("at {}", first.without_file_name),
        None => format!("with {}", quoted(error.trim())),
    }
}
