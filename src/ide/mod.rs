//! What an editor asks about a program. Every answer comes from the analysis, so all of it works on
//! broken text and in every language. Nothing here knows a protocol, or does any I/O.

mod colouring;
mod completion;
mod edits;
pub mod fixing;
mod hover;
mod outline;
mod positions;
mod rename;
mod signature;

use std::cell::OnceCell;

pub use colouring::Colour;
pub use completion::CompletionKind;
pub use outline::OutlineItem;
pub use positions::Unit;

use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::load::{MAX_SOURCE_BYTES, too_large};
use crate::base::source::{Source, Span};
use crate::base::symbols::Symbol;
use crate::base::syntax::ListedToken;
use crate::base::text::escaped;
use crate::base::vocabulary::{BuiltinHelp, Vocabulary};
use crate::settings::{Choices, Lang, OptionSources, Resolved};

/// More diagnostics would bury the first, and slow the editor down.
const MAX_DIAGNOSTICS: usize = 200;

/// One version of a text. Its analysis, tokens and fixes are computed when first asked for.
pub struct Document {
    pub language: Lang,
    pub choices: Choices,
    pub source: Source,
    /// The error in the text's option comment (`/* microc: ... */`), if there is one.
    pub option_error: Option<Diagnostic>,
    /// The error for a text that is too large to analyse. `source` is then empty.
    refusal: Option<Diagnostic>,
    analysis: OnceCell<Analysis>,
    tokens: OnceCell<Vec<ListedToken>>,
    vocabulary: OnceCell<Vocabulary>,
    all_safe_fixes: OnceCell<Option<Fix>>,
}

impl Document {
    /// The caller must have turned every line end in `text` into `\n`.
    pub fn new(language: Lang, text: String) -> Self {
        let refusal = (text.len() > MAX_SOURCE_BYTES).then(too_large);
        Self {
            language,
            choices: Choices::default(),
            option_error: None,
            source: Source::new("", if refusal.is_some() { String::new() } else { text }),
            refusal,
            analysis: OnceCell::new(),
            tokens: OnceCell::new(),
            vocabulary: OnceCell::new(),
            all_safe_fixes: OnceCell::new(),
        }
    }

    /// A document in the language and options that `sources` and the text's option comments choose.
    pub fn with_options(sources: &OptionSources, text: String) -> Self {
        let document = Self::new(sources.usual_language(), text);
        let resolved = sources.resolve(&document.source);
        let option_error = resolved.as_ref().err().cloned();
        let Resolved { language, choices } =
            resolved.unwrap_or_else(|_| sources.resolve_without_text());
        Self { language, choices, option_error, ..document }
    }

    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| self.language.analyse(&self.source))
    }

    /// Errors and then warnings, each in source order.
    pub fn diagnostics(&self) -> Vec<&Diagnostic> {
        if let Some(refusal) = self.refusal.as_ref().or(self.option_error.as_ref()) {
            return vec![refusal];
        }
        let mut diagnostics: Vec<_> = self.analysis().diagnostics.iter().collect();
        diagnostics.sort_by_key(|it| (it.severity, it.offset()));
        diagnostics.truncate(MAX_DIAGNOSTICS);
        diagnostics
    }

    /// The symbol named at `offset`, and that name's span. An offset just after a name counts too.
    pub fn symbol_at(&self, offset: u32) -> Option<(&Symbol, Span)> {
        let cursor = Span::new(offset, offset);
        let symbols = self.analysis().symbols.iter();
        let occurrences =
            symbols.flat_map(|symbol| symbol.occurrences().map(move |span| (symbol, span)));
        occurrences
            .filter(|(_, span)| span.contains(cursor) && !span.is_empty())
            .max_by_key(|(_, span)| span.start)
    }

    fn tokens(&self) -> &[ListedToken] {
        self.tokens.get_or_init(|| self.language.tokens(&self.source).collect())
    }

    /// The tokens that end at or before `offset`.
    fn tokens_before(&self, offset: u32) -> &[ListedToken] {
        let tokens = self.tokens();
        &tokens[..tokens.partition_point(|token| token.span.end <= offset)]
    }

    fn text(&self, token: &ListedToken) -> &str {
        self.source.slice(token.span)
    }

    fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| self.language.vocabulary(&self.source))
    }

    fn builtin(&self, name: &str) -> Option<&BuiltinHelp> {
        self.vocabulary().builtins.iter().find(|builtin| builtin.name == name)
    }
}

/// A diagnostic's message with its advice, for where there is no excerpt of the source to show.
pub fn full_message(diagnostic: &Diagnostic) -> String {
    let label = diagnostic.labels.first().map(|label| label.message.clone());
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(label.filter(|label| !label.is_empty()));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    let shown: Vec<_> = lines.iter().map(|line| escaped(line)).collect();
    shown.join("\n")
}
