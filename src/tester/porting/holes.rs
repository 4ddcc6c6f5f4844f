//! Checks that a template has the holes that its key needs, and no others.

use super::keys::Entry;
use super::template::Template;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::suggestion::choose_from;
use crate::base::text::quoted;
use crate::microc::codes;

/// If a hole is misspelt, the hole that was meant is not also reported as missing.
pub fn hole_errors(
    entry: &Entry,
    template: &Template,
    value: Span,
    source: &Source,
) -> Vec<Diagnostic> {
    let known: Vec<_> = entry.holes().map(|hole| format!("{{{hole}}}")).collect();
    let known: Vec<_> = known.iter().map(String::as_str).collect();
    let mut errors = Vec::new();
    for hole in template
        .holes()
        .map(|hole| format!("{{{hole}}}"))
        .filter(|it| !known.contains(&it.as_str()))
    {
        let start = source.slice(value).find(&hole).map(|offset| value.start + offset as u32);
        let place = start.map_or(value, |start| Span::new(start, start + hole.len() as u32));
        let help = if known.is_empty() {
            "this key has no holes".to_owned()
        } else {
            choose_from(&hole, &known)
        };
        let message = format!("`{}` has no hole {}", entry.name, quoted(&hole));
        errors.push(Diagnostic::error(codes::UNKNOWN_HOLE, message).at(place).help(help));
    }
    let missing = entry.needed_holes().filter(|&hole| template.holes().all(|it| it != hole));
    let missing: Vec<_> = missing.map(|hole| format!("`{{{hole}}}`")).collect();
    if errors.is_empty() && !missing.is_empty() {
        let message = format!("`{}` needs {}", entry.name, missing.join(" and "));
        let help = format!("its holes are {}", known.join(", "));
        errors.push(Diagnostic::error(codes::MISSING_HOLE, message).at(value).help(help));
    }
    errors
}
