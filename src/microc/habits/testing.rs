//! What the tests of habits share.

use crate::base::fix::Safety;
use crate::base::fixing::fix;
use crate::base::language::Language;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::microc::MicroC;

pub const INCLUDE: &str = "#include <stdio.h>\n";

pub fn main_with(body: &str) -> String {
    format!("int main() {{ {body} }}")
}

pub fn in_c(body: &str) -> String {
    format!("{INCLUDE}{}", main_with(body))
}

/// The text after `microc fix`, and the codes of the errors that are left.
pub fn fixed(text: &str, boldest: Safety) -> (String, Vec<&'static str>) {
    with_deep_stack(|| {
        let fixed = fix(&MicroC::USUAL, &Source::new("", text), boldest);
        (fixed.source.text().to_owned(), fixed.errors.iter().map(|it| it.code.0).collect())
    })
}

#[track_caller]
pub fn assert_fixed(before: &str, after: &str) {
    assert_eq!(fixed(before, Safety::Safe), (after.to_owned(), Vec::new()));
}

#[track_caller]
pub fn assert_body_fixed(before: &str, after: &str) {
    assert_fixed(&main_with(before), &main_with(after));
}

#[track_caller]
pub fn assert_guessed(before: &str, after: &str) {
    assert_ne!(fixed(before, Safety::Safe).1, [""; 0]);
    assert_eq!(fixed(before, Safety::Guess), (after.to_owned(), Vec::new()));
}

#[track_caller]
pub fn assert_left(text: &str, codes: &[&str]) {
    let mut left = fixed(text, Safety::Safe).1;
    left.sort_unstable();
    assert_eq!(left, codes);
}

/// Each diagnostic of `microc check`, in source order, as `code: help`.
pub fn advice(text: &str) -> Vec<String> {
    let found = with_deep_stack(|| MicroC::USUAL.analyse(&Source::new("", text)).diagnostics);
    let mut all: Vec<_> = found.iter().collect();
    all.sort_by_key(|it| it.offset());
    all.iter()
        .map(|it| format!("{}: {}", it.code.0, it.help.as_deref().unwrap_or_default()))
        .collect()
}
