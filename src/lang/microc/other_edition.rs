//! Tells the user when a rejected program is right in another edition.

use super::check::check_strictly;
use super::syntax::edition::Edition;
use super::syntax::parser::parse_without_recovery;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;

/// Adds a note to the first error, if there is one and another edition has none.
pub fn mention(diagnostics: Diagnostics, source: &Source, tried: Edition) -> Diagnostics {
    mention_if(diagnostics, tried, |other| {
        let program = parse_without_recovery(source, other);
        program.is_some_and(|mut program| check_strictly(&mut program).is_ok())
    })
}

pub fn mention_if(
    diagnostics: Diagnostics,
    tried: Edition,
    accepts: impl Fn(Edition) -> bool,
) -> Diagnostics {
    if !diagnostics.has_errors() {
        return diagnostics;
    }
    match Edition::ALL.into_iter().find(|&other| other != tried && accepts(other)) {
        Some(other) => {
            let name = other.name();
            diagnostics.note_first_error(format!(
                "the {name} edition accepts this; if your course uses it, add `--edition {name}`"
            ))
        }
        None => diagnostics,
    }
}
