//! The answers that the page's editor needs.

use super::messages::{Analysis, Completion, Edit, Hover};
use super::subject::Subject;
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::lang::{Rules, Scoping};

pub fn analyse(subject: &Subject) -> Analysis {
    let document = &subject.document;
    let colours = document.colours().into_iter();
    let diagnostics = document.diagnostics().into_iter().filter(|it| holds(it, subject.rules));
    Analysis {
        colours: colours.map(|(span, colour)| (subject.place(span), colour.name())).collect(),
        problems: diagnostics.map(|it| subject.problem(it)).collect(),
    }
}

/// The checker goes by the usual rules. Under others its warnings may be false, and with dynamic
/// scope a caller may declare the name that it misses.
fn holds(diagnostic: &Diagnostic, rules: Rules) -> bool {
    if diagnostic.code == codes::UNDECLARED_VARIABLE {
        return rules.scoping == Scoping::Static;
    }
    diagnostic.is_error() || rules == Rules::default()
}

pub fn hover(subject: &Subject, offset: u32) -> Option<Hover> {
    let hover = subject.document.hover(subject.bytes_before(offset))?;
    Some(Hover {
        place: subject.place(hover.span),
        code: hover.code,
        description: hover.description,
    })
}

pub fn complete(subject: &Subject, offset: u32) -> Vec<Completion> {
    let completions = subject.document.completions(subject.bytes_before(offset)).into_iter();
    completions
        .map(|it| Completion { label: it.word, detail: it.detail.unwrap_or_default() })
        .collect()
}

pub fn format(subject: &Subject) -> Vec<Edit> {
    subject.edits(&subject.document.formatting())
}

pub fn fix_all(subject: &Subject) -> Vec<Edit> {
    subject.edits(subject.document.all_safe_fixes().into_iter().flat_map(|fix| &fix.edits))
}
