//! When what a program wrote counts as what was expected.

use super::case::Case;
use crate::base::output::{Comparison, significant_lines};
use crate::render::diff;

/// A diff, where the test has an `.out` file and the output is not what it holds.
pub fn output_difference(case: &Case, actual: &str) -> Option<String> {
    let expected = case.expected_output.as_deref()?;
    let is_same = case.language.compare_output(expected, actual) == Comparison::Same;
    (!is_same).then(|| difference(expected, actual))
}

pub fn difference(expected: &str, actual: &str) -> String {
    let tidy = |text| significant_lines(text).flat_map(|line| [line, "\n"]).collect::<String>();
    diff::brief(&tidy(expected), &tidy(actual))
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

    /// The file's name and the wording do not count, so a test can move and a message improve.
    /// Nor need it come first, since a later release may find an earlier error in the same file.
    pub fn is_met_by(self, actual: &str) -> bool {
        actual
            .lines()
            .filter_map(ShortError::parse)
            .any(|it| (it.line, it.code) == (self.line, self.code))
    }
}
