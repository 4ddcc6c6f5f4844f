//! Notes for a rejected program that may be right in another MicroC.

use super::codes;
use super::features::{Dialect, Edition, Extension, Extensions};
use crate::base::controls;
use crate::base::diagnostic::Diagnostics;

/// Adds a note to the first error, if there is one and another edition has none.
pub fn other_edition(
    diagnostics: Diagnostics,
    tried: Edition,
    accepts: impl Fn(Edition) -> bool,
) -> Diagnostics {
    if !diagnostics.has_errors() {
        return diagnostics;
    }
    match Edition::ALL
        .into_iter()
        .find(|&other| other != tried && other != Edition::SysY && accepts(other))
    {
        Some(other) => {
            let name = other.name();
            diagnostics.note_first_error(format!(
                "the {name} edition accepts this; if your course uses it, {}",
                controls::choose_edition(name)
            ))
        }
        None => diagnostics,
    }
}

/// A longer list is no easier to paste than the name for all of them.
const MAX_LISTED: usize = 3;

/// For a program whose only fault is that these are switched off.
pub fn extensions(diagnostics: Diagnostics, missing: Extensions) -> Diagnostics {
    diagnostics.mended_by(line_to_paste(missing), |old| {
        Extension::all().any(|it| old == it.note(Dialect::Typed))
    })
}

pub fn line_to_paste(missing: Extensions) -> String {
    let names: Vec<_> =
        Extension::all().filter(|&it| missing.contains(it)).map(Extension::name).collect();
    let whole = if missing.and(Extensions::ALL) == Extensions::ALL { "all" } else { "c" };
    let list = if names.len() <= MAX_LISTED { names.join(",") } else { whole.to_owned() };
    format!("this line at the top lets the program run as it is: /* microc: --extend {list} */")
}

/// Other courses have a language of the same name, and its programs look like this one.
pub fn other_microcs(diagnostics: Diagnostics) -> Diagnostics {
    let has = |code| diagnostics.has_code(code);
    if !has(codes::POINTER) || !(has(codes::ARRAY) || has(codes::LINE_COMMENT)) {
        return diagnostics;
    }
    diagnostics.note_first_error(
        "this is Columbia's MicroC; Sestoft's and Pisa's, which have pointers and arrays, are other languages".to_owned(),
    )
}
