//! Decides whether a Fasto program's output matches one of the course's `.out` files.

use crate::base::language::Report;

/// How the course's tools start an error on standard output, and whether it is a run-time error.
const REPORTS: [(&str, bool); 4] = [
    ("Runtime error", true),
    ("Interpreter error:", true),
    ("Type error:", false),
    ("Parse error:", false),
];
/// The course's interpreter ends with this line.
pub const RESULT: &str = "Result of 'main':";
/// The course's simulator prints this if the program itself has printed nothing.
const SIMULATORS_FAREWELL: &str = "Program terminated by calling exit";

/// How the course's interpreter and its compiled programs start the report of a run-time error.
const ERROR_OPENINGS: [&str; 4] = ["runtime error", "run-time error", "interpreter error", "error"];

/// Compares outputs, ignoring the wording of a run-time error and the text that course tools add.
pub fn matches(expected: &str, actual: &str) -> bool {
    let ends_in_error = |text| report_in(text).filter(|report| report.is_from_a_run);
    is_same(expected, actual)
        || is_same(expected, without_additions(actual))
        || ends_in_error(actual).is_some_and(|report| is_output_and_error(expected, report.output))
}

pub fn report_in(output: &str) -> Option<Report<'_>> {
    let found = |&(opening, is_from_a_run): &(&str, bool)| {
        let (output, message) = output.split_at(output.rfind(opening)?);
        (is_from_a_run || output.trim().is_empty()).then_some(Report {
            output,
            message,
            is_from_a_run,
        })
    };
    REPORTS.iter().find_map(found)
}

pub fn without_additions(output: &str) -> &str {
    match output.rfind(RESULT) {
        Some(start) => &output[..start],
        None if output.trim() == SIMULATORS_FAREWELL => "",
        None => output,
    }
}

/// The course compares outputs with all whitespace removed, and its tools differ in whether they
/// put any after a number. That would let `1 23` pass for `12 3`, so where both outputs separate
/// digits, they must do it at the same places.
fn is_same(expected: &str, actual: &str) -> bool {
    if !visible(expected).eq(visible(actual)) {
        return false;
    }
    let (expected, actual) = (gaps_between_digits(expected), gaps_between_digits(actual));
    // A line end that both outputs have came from the program, not the tools, so it is left out.
    let places = |own: &[Gap], other: &[Gap]| -> Vec<usize> {
        let is_shared_line_end = |gap: &Gap| gap.ends_line && other.binary_search(gap).is_ok();
        own.iter().filter(|gap| !is_shared_line_end(gap)).map(|gap| gap.place).collect()
    };
    let (expected, actual) = (places(&expected, &actual), places(&actual, &expected));
    expected.is_empty() || actual.is_empty() || expected == actual
}

/// Whether `expected` is `actual` followed by the report of a run-time error.
pub fn is_output_and_error(expected: &str, actual: &str) -> bool {
    let mut characters = expected.char_indices().filter(|&(_, it)| !is_blank(it));
    let Some((start, _)) = characters.nth(visible(actual).count()) else { return false };
    let (output, rest) = expected.split_at(start);
    let rest = rest.to_lowercase();
    ERROR_OPENINGS.iter().any(|opening| rest.starts_with(opening)) && is_same(output, actual)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    /// How many visible characters come before the gap.
    place: usize,
    ends_line: bool,
}

fn gaps_between_digits(text: &str) -> Vec<Gap> {
    let mut gaps = Vec::new();
    let mut place = 0;
    let mut follows_digit = false;
    let mut open_gap: Option<Gap> = None;
    for character in text.chars() {
        if is_blank(character) {
            open_gap.get_or_insert(Gap { place, ends_line: false }).ends_line |= character == '\n';
            continue;
        }
        let is_digit = character.is_ascii_digit();
        gaps.extend(open_gap.take().filter(|_| follows_digit && is_digit));
        follows_digit = is_digit;
        place += 1;
    }
    gaps
}

fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&character| !is_blank(character))
}

/// NUL counts as a blank, because the course's simulator writes the NUL that ends a string.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\0'
}
