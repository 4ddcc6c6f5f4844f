//! Diagnostics in the protocol's form.

use gen_lsp_types::{self as lsp, Code, DiagnosticRelatedInformation, DiagnosticSeverity};

use super::client::{Capability, Client};
use super::file::View;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::escaped;
use crate::ide::full_message;

pub fn convert(diagnostic: &Diagnostic, view: &View, client: &Client) -> lsp::Diagnostic {
    let mut message = full_message(diagnostic);
    let mut related = Vec::new();
    for label in diagnostic.labels.iter().skip(1) {
        let text =
            if label.message.is_empty() { "also here".into() } else { escaped(&label.message) };
        if client.can(Capability::RelatedInformation) {
            let location = view.location(label.span);
            related.push(DiagnosticRelatedInformation { location, message: text.into_owned() });
        } else {
            message +=
                &format!("\nline {}: {text}", view.document.source.line_of(label.span.start));
        }
    }
    let severity =
        if diagnostic.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning };
    lsp::Diagnostic {
        range: view.range(diagnostic.span().unwrap_or_default()),
        severity: Some(severity),
        code: Some(Code::String(diagnostic.code.0.to_owned())),
        source: Some("microc".to_owned()),
        message: lsp::Message::String(message),
        related_information: Some(related).filter(|related| !related.is_empty()),
        ..lsp::Diagnostic::default()
    }
}
