//! The answers that the page's editor needs.

use serde_json::{Value, json};

use super::request::Request;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Safety;
use crate::ide::full_message;

pub fn analyse(request: &Request) -> Value {
    let document = &request.document;
    let colours = document
        .colours()
        .into_iter()
        .map(|(span, colour)| json!([request.place(span), colour.name()]));
    let problems = document.diagnostics().into_iter().map(|it| problem(it, request));
    json!({"colours": colours.collect::<Value>(), "problems": problems.collect::<Value>()})
}

fn problem(diagnostic: &Diagnostic, request: &Request) -> Value {
    let fix = diagnostic.fix.as_ref().map(|fix| {
        let edits: Value = fix.ordered_edits().into_iter().map(|edit| request.edit(edit)).collect();
        json!({"title": fix.message, "isSafe": fix.safety == Safety::Safe, "edits": edits})
    });
    json!({
        "place": request.place(diagnostic.span().unwrap_or_default()),
        "line": request.document.source.line_of(diagnostic.offset()),
        "severity": diagnostic.severity.name(),
        "message": full_message(diagnostic),
        "fix": fix,
    })
}

pub fn hover(request: &Request) -> Value {
    let Some(hover) = request.document.hover(request.cursor()) else { return Value::Null };
    json!({"place": request.place(hover.span), "code": hover.code, "description": hover.description})
}

pub fn complete(request: &Request) -> Value {
    let completions = request.document.completions(request.cursor()).into_iter();
    completions
        .map(|it| json!({"label": it.word, "detail": it.detail.unwrap_or_default()}))
        .collect()
}

pub fn format(request: &Request) -> Value {
    request.document.formatting().iter().map(|edit| request.edit(edit)).collect()
}

pub fn fix_all(request: &Request) -> Value {
    let edits = request.document.all_safe_fixes().into_iter().flat_map(|fix| &fix.edits);
    edits.map(|edit| request.edit(edit)).collect()
}
