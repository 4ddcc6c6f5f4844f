//! The answers that the page's editor needs.

use super::messages::{Analysis, Choices, Completion, Edit, Hover};
use super::subject::Subject;
use crate::base::options::{Passing, Scoping};
use crate::settings::option_comment;

pub fn analyse(subject: &Subject) -> Analysis {
    let document = &subject.document;
    let colours = document.colours().into_iter();

    Analysis {
        colours: colours.map(|(span, colour)| (subject.place(span), colour.name())).collect(),
        problems: document.diagnostics().into_iter().map(|it| subject.problem(it)).collect(),
        in_force: Choices {
            edition: document.choices.edition.unwrap_or_default(),
            extend: document.choices.extensions.join(","),
            pass: name_of(&Passing::NAMED, subject.rules.passing),
            scope: name_of(&Scoping::NAMED, subject.rules.scoping),
        },
    }
}

fn name_of<T: PartialEq>(choices: &[(&'static str, T)], chosen: T) -> &'static str {
    choices.iter().find(|it| it.1 == chosen).map_or("", |it| it.0)
}

pub fn set_options(subject: &Subject, options: &str) -> Option<Vec<Edit>> {
    let (document, replaced) = (&subject.document, ["--edition", "--extend", "--pass", "--scope"]);
    let edits = option_comment::replace(document.language, &document.source, &replaced, options)?;
    Some(subject.edits(&edits))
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
