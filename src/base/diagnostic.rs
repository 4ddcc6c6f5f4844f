//! Errors and warnings as values. `render` turns them into text.

use std::fmt::Display;

use super::call_stack::StackLine;
use super::codes::Code;
use super::fix::{Fix, Safety};
use super::source::{Position, Source, Span, source_of};

/// Diagnostics beyond this many are counted but not stored, so that no source can exhaust memory.
const MAX_KEPT: usize = 250_000;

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

/// An error or a warning. Its fields are boxed, so that a `Result<T, Diagnostic>` stays small.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    /// The first label is the primary one. Empty if the diagnostic is about the whole source.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Advice on how to correct the mistake.
    pub help: Option<String>,
    pub fix: Option<Fix>,
    pub call_stack: Vec<StackLine>,
    /// Whether this diagnostic's advice mends all the other errors too, so they need not be shown.
    pub stands_for_all: bool,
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
            help: None,
            fix: None,
            call_stack: Vec::new(),
            stands_for_all: false,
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
        self.maybe_help(Some(help))
    }

    pub fn maybe_help(mut self, help: Option<impl Display>) -> Self {
        if let Some(help) = help {
            self.0.help = Some(help.to_string());
        }
        self
    }

    pub fn with_fix(self, fix: Fix) -> Self {
        self.maybe_fix(Some(fix))
    }

    pub fn without_fix(mut self) -> Self {
        self.0.fix = None;
        self
    }

    pub fn maybe_fix(mut self, fix: Option<Fix>) -> Self {
        if fix.is_some() {
            self.0.fix = fix;
        }
        self
    }

    /// Attaches `fix`, and uses its message as the help.
    pub fn fixed_by(self, fix: Fix) -> Self {
        self.help(&fix.message).with_fix(fix)
    }

    pub fn maybe_fixed_by(self, fix: Option<Fix>) -> Self {
        match fix {
            Some(fix) => self.fixed_by(fix),
            None => self,
        }
    }

    pub fn maybe_label(self, span: Option<Span>, message: impl Into<String>) -> Self {
        match span {
            Some(span) => self.label(span, message),
            None => self,
        }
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

    /// The diagnostic's source and position. With no label, that is the start of the last source.
    pub fn place<'a>(&self, sources: &'a [Source]) -> (&'a Source, Position) {
        let span = self.span().or(sources.last().map(Source::span)).unwrap_or_default();
        let source = source_of(sources, span);
        (source, source.position(span.start))
    }

    /// Where the primary label starts, or 0. Used to sort diagnostics into source order.
    pub fn offset(&self) -> u32 {
        self.span().map_or(0, |span| span.start)
    }

    pub fn has_safe_fix(&self) -> bool {
        self.fix.as_ref().is_some_and(|fix| fix.safety == Safety::Safe)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The diagnostics of a source, in the order in which they were found.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    is_cut_short: bool,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        match diagnostic.severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
        }
        if self.kept.len() < MAX_KEPT {
            self.kept.push(diagnostic);
        } else if diagnostic.is_error() && self.errors == 1 {
            // However many warnings came first, a failure must have an error to show.
            self.kept[0] = diagnostic;
        }
    }

    /// Unlike `extend`, this also counts the diagnostics that `other` had no room to store.
    pub fn append(&mut self, other: Diagnostics) {
        let (errors, warnings) = (self.errors + other.errors, self.warnings + other.warnings);
        self.is_cut_short |= other.is_cut_short;
        self.extend(other.kept);
        (self.errors, self.warnings) = (errors, warnings);
    }

    /// Records that the search for errors stopped before the end of the source.
    pub fn cut_short(&mut self) {
        self.is_cut_short = true;
    }

    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn warning_count(&self) -> usize {
        self.warnings
    }

    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.kept.iter()
    }

    pub fn has_code(&self, code: Code) -> bool {
        self.iter().any(|diagnostic| diagnostic.code == code)
    }

    /// Gives `value`, unless there are errors.
    pub fn or_ok<T>(self, value: T) -> Result<T, Self> {
        if self.has_errors() { Err(self) } else { Ok(value) }
    }

    pub fn without_warnings(mut self) -> Self {
        self.kept.retain(Diagnostic::is_error);
        Self { warnings: 0, ..self }
    }

    /// Adds `note` to the earliest error only, for a note that applies to all the errors.
    pub fn note_first_error(mut self, note: String) -> Self {
        let errors = self.kept.iter_mut().filter(|diagnostic| diagnostic.is_error());
        if let Some(first) = errors.min_by_key(|error| error.offset()) {
            first.0.notes.push(note);
        }
        self
    }

    /// Adds advice that mends all errors to the first error, and drops its `is_replaced` notes.
    pub fn mended_by(mut self, note: String, is_replaced: impl Fn(&str) -> bool) -> Self {
        let errors = self.kept.iter_mut().filter(|diagnostic| diagnostic.is_error());
        if let Some(first) = errors.min_by_key(|error| error.offset()) {
            first.0.notes.retain(|it| !is_replaced(it));
            first.0.notes.push(note);
            first.0.stands_for_all = true;
        }
        self
    }

    pub fn map(self, change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        Self { kept: self.kept.into_iter().map(change).collect(), ..self }
    }

    pub fn filter(mut self, mut is_wanted: impl FnMut(&Diagnostic) -> bool) -> Self {
        for unwanted in self.kept.extract_if(.., |diagnostic| !is_wanted(diagnostic)) {
            match unwanted.severity {
                Severity::Error => self.errors -= 1,
                Severity::Warning => self.warnings -= 1,
            }
        }
        self
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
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
        for diagnostic in diagnostics {
            self.push(diagnostic);
        }
    }
}
