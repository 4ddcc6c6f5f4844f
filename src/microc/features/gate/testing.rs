//! What the gate's tests share.

use crate::base::fix::Safety;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::ide::fixing::fix;
use crate::settings::Lang;

use crate::microc::Extension;

pub const INCLUDE: &str = "#include <stdio.h>\n";

pub fn main_with(body: &str) -> String {
    format!("int main() {{ {body} }}")
}

pub fn in_c(body: &str) -> String {
    format!("{INCLUDE}{}", main_with(body))
}

pub fn extended(list: &str, program: &str) -> String {
    format!("/* microc: --extend {list} */\n{program}")
}

/// The text after only the fix of the first error with this code.
pub fn after_one_fix(text: &str, code: &str) -> String {
    let source = Source::new("", text);
    let found = with_deep_stack(|| Lang::MICROC.analyse(&source).diagnostics);
    let error = found.iter().find(|it| it.code.0 == code && it.has_safe_fix()).unwrap();
    error.fix.as_ref().unwrap().applied_to(&source)
}

/// The text after `microc fix`, and the codes of the errors that are left.
pub fn fixed(text: &str, boldest: Safety) -> (String, Vec<&'static str>) {
    with_deep_stack(|| {
        let fixed = fix(Lang::MICROC, &Source::new("", text), boldest);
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
pub fn assert_switched_on(list: &str, body: &str) {
    assert_fixed(&main_with(body), &extended(list, &main_with(body)));
}

#[track_caller]
pub fn assert_unchanged(text: &str) {
    let (after, errors) = fixed(text, Safety::Safe);
    assert_eq!((&*after, errors.is_empty()), (text, false));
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
    let found = with_deep_stack(|| Lang::MICROC.analyse(&Source::new("", text)).diagnostics);
    let mut all: Vec<_> = found.iter().collect();
    all.sort_by_key(|it| it.offset());
    all.iter()
        .map(|it| format!("{}: {}", it.code.0, it.help.as_deref().unwrap_or_default()))
        .collect()
}

#[test]
fn the_example_of_each_extension_runs_with_it_and_can_be_fixed_without_it() {
    for (index, extension) in Extension::all().enumerate() {
        assert_eq!(extension as usize, index, "the table is in the order of the enum");
        let (before, body) = extension.row().example;
        let program = format!("{before} {} // for `line-comments`", main_with(body));
        let with_it = extended(&format!("{},line-comments", extension.name()), &program);
        assert_eq!(fixed(&with_it, Safety::Safe), (with_it.clone(), Vec::new()));
        // Using a `bool` as a number gets a safe fix only in a C file.
        let sign_of_c = if extension == Extension::Conversions { INCLUDE } else { "" };
        let (after, errors) = fixed(&format!("{sign_of_c}{program}"), Safety::Safe);
        assert!(after != program && errors.is_empty(), "{after}");
    }
}
