//! Errors and warnings as values. Only the command line renders them.

use std::fmt::Display;

use super::fault::StackLine;
use super::source::{Position, Source, Span, source_of};
use super::text::{count, escaped};

/// How many diagnostics are shown. The rest are counted.
const MAX_SHOWN: usize = 20;

/// A diagnostic's stable name, such as `undeclared-variable`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// Boxed, so that a `Result` that may hold one stays small.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    /// The first label is the primary one. There is none where the whole source is at fault.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub call_stack: Vec<StackLine>,
}

impl std::ops::Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Diagnostic {
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            call_stack: Vec::new(),
        }))
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::error(code, message).into_warning()
    }

    pub fn into_warning(mut self) -> Self {
        self.0.severity = Severity::Warning;
        self
    }

    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.0.labels.push(Label { span, message: message.into() });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    pub fn help(self, help: impl Display) -> Self {
        self.note(format!("help: {help}"))
    }

    pub fn maybe_help(self, help: Option<impl Display>) -> Self {
        help.into_iter().fold(self, Self::help)
    }

    pub fn with_code(mut self, code: Code) -> Self {
        self.0.code = code;
        self
    }

    pub fn with_call_stack(mut self, call_stack: Vec<StackLine>) -> Self {
        self.0.call_stack = call_stack;
        self
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// Where it is. One about a whole source is at the start of the latest.
    pub fn place<'a>(&self, sources: &'a [Source]) -> (&'a Source, Position) {
        let span = self.span().or(sources.last().map(Source::span)).unwrap_or_default();
        let source = source_of(sources, span);
        (source, source.position(span.start))
    }

    /// `file:line:column: error[code]: message`.
    pub fn one_line(&self, sources: &[Source]) -> String {
        let (source, Position { line, column }) = self.place(sources);
        let (file, severity, code) = (source.name(), self.severity.name(), self.code.0);
        escaped(&format!("{file}:{line}:{column}: {severity}[{code}]: {}", self.message)).into()
    }

    fn offset(&self) -> u32 {
        self.span().map_or(0, |span| span.start)
    }

    fn rank(&self) -> (Severity, u32) {
        (self.severity, self.offset())
    }
}

/// The first diagnostics of a source, errors before warnings, and a count of the rest.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    cut_short: bool,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        match diagnostic.severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
        }
        let place = self.kept.partition_point(|kept| kept.rank() <= diagnostic.rank());
        self.kept.insert(place, diagnostic);
        self.kept.truncate(MAX_SHOWN);
    }

    /// Whether an error at `span` would be shown, and so is worth a costly suggestion.
    pub fn would_show(&self, span: Span) -> bool {
        self.kept.get(MAX_SHOWN - 1).is_none_or(|last| (Severity::Error, span.start) < last.rank())
    }

    /// Records that the search for errors stopped before the end of the source.
    pub fn cut_short(&mut self) {
        self.cut_short = true;
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    /// Gives `value`, unless there are errors.
    pub fn or_ok<T>(self, value: T) -> Result<T, Self> {
        if self.has_errors() { Err(self) } else { Ok(value) }
    }

    pub fn without_warnings(mut self) -> Self {
        self.kept.retain(|it| it.severity == Severity::Error);
        Self { warnings: 0, ..self }
    }

    pub fn map(self, change: impl Fn(Diagnostic) -> Diagnostic) -> Self {
        Self { kept: self.kept.into_iter().map(change).collect(), ..self }
    }

    /// Those shown, but for one code.
    pub fn without(self, code: Code) -> Self {
        let mut others = Self::default();
        others.extend(self.kept.into_iter().filter(|it| it.code != code));
        others
    }

    /// In source order.
    pub fn shown(&self) -> Vec<&Diagnostic> {
        let mut shown: Vec<_> = self.kept.iter().collect();
        shown.sort_by_key(|diagnostic| diagnostic.offset());
        shown
    }

    /// The count of what is not shown, such as "and 3 more errors".
    pub fn remainder(&self) -> Option<String> {
        let shown_errors = self.errors.min(MAX_SHOWN);
        let shown_warnings = self.kept.len() - shown_errors;
        let counts =
            [(self.errors - shown_errors, "error"), (self.warnings - shown_warnings, "warning")];
        let parts: Vec<_> = counts
            .into_iter()
            .filter(|&(number, _)| number > 0)
            .map(|(number, noun)| count(number, &format!("more {noun}")))
            .collect();
        let at_least = if self.cut_short { "at least " } else { "" };
        (!parts.is_empty()).then(|| format!("and {at_least}{}", parts.join(" and ")))
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        let mut diagnostics = Self::default();
        diagnostics.push(diagnostic);
        diagnostics
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
