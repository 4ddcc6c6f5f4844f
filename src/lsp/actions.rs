//! Fixes as code actions.

use gen_lsp_types::{self as lsp, CodeAction, CodeActionKind, Range};
use serde_json::{Value, json};

use super::client::{Capability, Client, FIX_ALL};
use super::diagnostics;
use super::file::View;
use crate::base::fix::{Fix, Safety};
use crate::base::source::Span;
use crate::base::text::escaped;

/// `only` lists the kinds of action that the client wants. None means every kind.
pub fn actions(
    view: &View,
    range: Range,
    only: Option<&Vec<Value>>,
    client: &Client,
) -> Vec<Value> {
    let is_wanted = |kind: &str| {
        let covers = |it: &str| it.is_empty() || it == kind || kind.starts_with(&format!("{it}."));
        only.is_none_or(|only| only.iter().filter_map(Value::as_str).any(covers))
    };
    let [start, end] = [range.start, range.end].map(|it| view.offset(it));
    let mut actions = Vec::new();
    let mut has_safe_fix = false;
    if is_wanted("quickfix") {
        for (diagnostic, fix) in view.document.fixes(Span::new(start, end.max(start))) {
            has_safe_fix |= fix.safety == Safety::Safe;
            let diagnostic = diagnostics::convert(diagnostic, view, client);
            actions.push(action(view, fix, CodeActionKind::QuickFix, Some(diagnostic), client));
        }
    }
    // The light-bulb menu omits source actions, so beside a safe fix "fix all" is a quick fix.
    let kind = match only {
        Some(_) if is_wanted(FIX_ALL) => Some(CodeActionKind::SourceFixAll),
        _ if has_safe_fix => Some(CodeActionKind::QuickFix),
        None => Some(CodeActionKind::SourceFixAll),
        Some(_) => None,
    };
    if let Some(kind) = kind
        && let Some(fix) = view.document.all_safe_fixes()
    {
        actions.push(action(view, fix, kind, None, client));
    }
    actions
}

fn action(
    view: &View,
    fix: &Fix,
    kind: CodeActionKind,
    diagnostic: Option<lsp::Diagnostic>,
    client: &Client,
) -> Value {
    let (first, rest) = fix.message.split_at_checked(1).unwrap_or(("", &fix.message));
    let title = first.to_uppercase() + &escaped(rest);
    let edit = view.workspace_edit(fix.ordered_edits());
    let is_preferred = diagnostic.is_some() && fix.safety == Safety::Safe;
    json!(CodeAction {
        title,
        kind: Some(kind),
        is_preferred: client.can(Capability::PreferredActions).then_some(is_preferred),
        diagnostics: diagnostic.map(|diagnostic| vec![diagnostic]),
        edit: Some(edit),
        ..CodeAction::default()
    })
}
