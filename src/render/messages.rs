//! Which of a source's diagnostics are shown, and in which format.

use super::palette::Palette;
use super::{human, json, short};
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Source;
use crate::base::text::count;

/// More diagnostics would scroll the first, which matters most, off the screen.
const MAX_SHOWN: usize = 20;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
}

/// The first diagnostics, and a count of the rest.
pub fn diagnostics(
    diagnostics: &Diagnostics,
    sources: &[Source],
    format: MessageFormat,
    palette: Palette,
) -> String {
    let mut text = String::new();
    let mut shown = shown(diagnostics);
    let is_summed_up = format == MessageFormat::Human && shown.iter().any(|it| it.stands_for_all);
    shown.retain(|it| it.stands_for_all || !is_summed_up);
    for diagnostic in &shown {
        text += &match format {
            MessageFormat::Human => human::render(diagnostic, sources, palette),
            MessageFormat::Short => short::render(diagnostic, sources) + "\n",
            MessageFormat::Json => json::render(diagnostic, sources),
        };
    }
    let Some(remainder) = remainder(diagnostics, &shown) else { return text };
    if is_summed_up {
        text + &format!("... {remainder}, which that line mends too\n")
    } else if format == MessageFormat::Json {
        let file = sources.last().map(Source::name);
        text + &json::unplaced("note", codes::MORE_DIAGNOSTICS, &remainder, file)
    } else {
        text + &format!("... {remainder}\n")
    }
}

/// The diagnostics to show, in source order. If there are too many, warnings are dropped first.
pub fn shown(diagnostics: &Diagnostics) -> Vec<&Diagnostic> {
    let mut shown: Vec<_> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.offset()));
    shown.truncate(MAX_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.offset());
    shown
}

/// The count of what is not shown, such as "and 3 more errors".
fn remainder(diagnostics: &Diagnostics, shown: &[&Diagnostic]) -> Option<String> {
    let shown_errors = shown.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let errors = diagnostics.error_count() - shown_errors;
    let warnings = diagnostics.warning_count() - (shown.len() - shown_errors);
    let mut parts = Vec::new();
    if errors > 0 {
        parts.push(count(errors, "more error"));
    }
    if warnings > 0 {
        parts.push(count(warnings, "more warning"));
    }
    let at_least = if diagnostics.is_cut_short() { "at least " } else { "" };
    (!parts.is_empty()).then(|| format!("and {at_least}{}", parts.join(" and ")))
}
