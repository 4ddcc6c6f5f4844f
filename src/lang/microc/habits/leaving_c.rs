//! Tells which fixes make a C program stop being one.

use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, ResultIn};
use crate::lang::microc::codes;

/// C lacks these, or means something else by them.
const OWN_WORDS: [&str; 7] = ["bool", "true", "false", "float", "print", "printb", "printf"];

/// For an error in a file that is C.
pub fn with_fix_marked(error: Diagnostic) -> Diagnostic {
    let Some(fix) = &error.fix else { return error };
    let mut words = fix.edits.iter().flat_map(|edit| edit.text.split(is_between_words));
    let takes_what_c_needs =
        [codes::PREPROCESSOR, codes::PROTOTYPE, codes::TEXT_LITERAL].contains(&error.code);
    if !takes_what_c_needs && !words.any(|word| OWN_WORDS.contains(&word)) {
        return error;
    }
    let fix = Fix { language: ResultIn::OursOnly, ..fix.clone() };
    error.with_fix(fix)
}

fn is_between_words(character: char) -> bool {
    !character.is_ascii_alphanumeric() && character != '_'
}
