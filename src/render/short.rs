//! The `short` message format.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Position, Source};
use crate::base::text::escaped;

/// `file:line:column: error[code]: message`.
pub fn render(diagnostic: &Diagnostic, sources: &[Source]) -> String {
    let (source, Position { line, column }) = diagnostic.place(sources);
    let (file, severity, code) = (source.name(), diagnostic.severity.name(), diagnostic.code.0);
    escaped(&format!("{file}:{line}:{column}: {severity}[{code}]: {}", diagnostic.message)).into()
}
