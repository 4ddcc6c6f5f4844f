//! The `human` message format, drawn by `codespan-reporting`.

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{Config, emit_to_write_style};

use super::excerpt::Excerpts;
use super::notes::notes;
use super::palette::Palette;
use super::{corrected, short};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::Source;
use crate::base::text::escaped;

pub fn render(diagnostic: &Diagnostic, sources: &[Source], palette: Palette) -> String {
    let spans: Vec<_> = diagnostic.labels.iter().map(|label| label.span).collect();
    let excerpts = Excerpts::new(sources, &spans);
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style =
            if index == 0 { drawn::LabelStyle::Primary } else { drawn::LabelStyle::Secondary };
        let (file, range) = excerpts.locate(label.span);
        drawn::Label::new(style, file, range).with_message(escaped(&label.message))
    });
    let mut notes = notes(diagnostic, sources, |note| escaped(note).into_owned());
    notes.extend(diagnostic.fix.as_ref().and_then(|fix| corrected::note(fix, sources)));
    if spans.is_empty() {
        notes.insert(0, format!("in {}", escaped(diagnostic.place(sources).0.name())));
    }
    let severity = match diagnostic.severity {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning => drawn::Severity::Warning,
    };
    let drawing = drawn::Diagnostic::new(severity)
        .with_code(diagnostic.code.0)
        .with_message(escaped(&diagnostic.message))
        .with_labels(labels.collect())
        .with_notes(notes);
    let mut buffer = if palette == Palette::Colored { Buffer::ansi() } else { Buffer::no_color() };
    match emit_to_write_style(&mut buffer, &Config::default(), &excerpts, &drawing) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => short::render(diagnostic, sources) + "\n",
    }
}
