//! Notes for a rejected program that may be right in another MicroC.

use super::codes;
use super::features::{Dialect, Edition, Extension, Extensions};
use crate::base::controls;
use crate::base::diagnostic::{Diagnostic, Diagnostics};

/// Adds a note to the first error, if another edition accepts the program.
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

/// Adds a note for a program whose only fault is that the `missing` extensions are off.
pub fn extensions(diagnostics: Diagnostics, missing: Extensions) -> Diagnostics {
    let line = format!(
        "this line at the top lets the program run as it is: /* microc: --extend {} */",
        missing.list()
    );
    // These two extensions also accept likely mistakes, such as `i = 2.5`, so every error is shown.
    if missing.contains(Extension::Conversions) || missing.contains(Extension::CSpelling) {
        return diagnostics.note_first_error(line);
    }
    diagnostics.mended_by(line, |old| Extension::all().any(|it| old == it.note(Dialect::Typed)))
}

/// For a `.c` file that is valid SysY. Keeps only the first error, and drops its fix: extensions
/// would give the program 64-bit floats and right-to-left arguments, unlike SysY.
pub fn sysy(diagnostics: &Diagnostics) -> Diagnostics {
    let errors = diagnostics.iter().filter(|it| it.is_error());
    let Some(first) = errors.min_by_key(|it| it.offset()) else { return Diagnostics::default() };
    let help =
        format!("this is SysY: {}, or end its name in `.sy`", controls::choose_edition("sysy"));
    Diagnostic::error(first.code, &first.message).maybe_label(first.span(), "").help(help).into()
}

/// Notes that a program with pointers may be meant for another course's language called MicroC.
pub fn other_microcs(diagnostics: Diagnostics) -> Diagnostics {
    let has = |code| diagnostics.has_code(code);
    if !has(codes::POINTER) || !(has(codes::ARRAY) || has(codes::LINE_COMMENT)) {
        return diagnostics;
    }
    diagnostics.note_first_error(
        "this is Columbia's MicroC; Sestoft's and Pisa's, which have pointers and arrays, are other languages".to_owned(),
    )
}
