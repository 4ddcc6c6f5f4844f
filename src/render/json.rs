//! The `json` message format: one object on each line.

use serde_json::{Value, json};

use super::notes::notes;
use crate::base::codes::Code;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::{Fix, Safety};
use crate::base::source::{Source, source_of};
use crate::base::text::is_hidden;

pub fn render(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let source = source_of(sources, label.span);
        let (start, end) = (source.position(label.span.start), source.position(label.span.end));
        json!({
            "primary": index == 0,
            "message": label.message,
            "file": source.name(),
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        })
    });
    let (source, position) = diagnostic.place(sources);
    let object = json!({
        "severity": diagnostic.severity.name(),
        "code": diagnostic.code.0,
        "message": diagnostic.message,
        "file": source.name(),
        "line": position.line,
        "column": position.column,
        "labels": labels.collect::<Vec<_>>(),
        "notes": notes(diagnostic, sources, str::to_owned),
        "fixes": diagnostic.fix.iter().map(|it| fix(it, sources)).collect::<Vec<_>>(),
    });
    json_text(&object) + "\n"
}

fn fix(fix: &Fix, sources: &[Source]) -> Value {
    let source = source_of(sources, fix.region);
    let edits = fix.ordered_edits().into_iter().map(|edit| {
        let (start, end) = (source.position(edit.span.start), source.position(edit.span.end));
        json!({
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "text": edit.text,
        })
    });
    json!({ "message": fix.message, "safe": fix.safety == Safety::Safe, "edits": edits.collect::<Vec<_>>() })
}

/// A message with no position. It has a diagnostic's fields, with line 1 and column 1.
pub fn unplaced(severity: &str, code: Code, message: &str, file: Option<&str>) -> String {
    without_labels(severity, code, message, file, 1)
}

pub fn note(code: Code, message: &str, file: &str, line: usize) -> String {
    without_labels("note", code, message, Some(file), line)
}

fn without_labels(
    severity: &str,
    code: Code,
    message: &str,
    file: Option<&str>,
    line: usize,
) -> String {
    let object = json!({
        "severity": severity,
        "code": code.0,
        "message": message,
        "file": file.unwrap_or_default(),
        "line": line,
        "column": 1,
        "labels": [],
        "notes": [],
        "fixes": [],
    });
    json_text(&object) + "\n"
}

/// The value as JSON, also escaping the characters that JSON allows but a terminal would act on.
pub fn json_text(value: &Value) -> String {
    let mut text = String::new();
    for character in value.to_string().chars() {
        if is_hidden(character) {
            text += &format!("\\u{:04x}", u32::from(character));
        } else {
            text.push(character);
        }
    }
    text
}
