//! Everything that the front end learns from a text, however broken it is.

use rustc_hash::FxHashSet;

use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::source::{Source, Span};
use super::symbols::SymbolTable;
use super::tree::SyntaxTree;

pub struct Analysis {
    pub tree: Box<dyn SyntaxTree>,
    /// If true, the tree is the parser's best guess at the text, made by error recovery.
    pub has_syntax_errors: bool,
    /// If true, some of the checker's errors may be hidden, as a syntax error could cause them.
    pub is_partial: bool,
    pub symbols: SymbolTable,
    pub diagnostics: Diagnostics,
}

/// What a language's checker finds in a tree.
#[derive(Default)]
pub struct Findings {
    pub symbols: SymbolTable,
    pub diagnostics: Diagnostics,
}

impl Analysis {
    /// If there are syntax errors, the caller must have passed `findings` through `without_echoes`,
    /// and warnings are dropped.
    pub fn new(
        mut syntax_errors: Diagnostics,
        findings: Findings,
        tree: impl SyntaxTree + 'static,
    ) -> Self {
        let has_syntax_errors = syntax_errors.has_errors();
        let diagnostics = if has_syntax_errors {
            // One error is enough for one place, such as a misspelt `break;`.
            let taken: FxHashSet<u32> = syntax_errors.iter().map(Diagnostic::offset).collect();
            let errors = findings.diagnostics.without_warnings();
            syntax_errors.extend(errors.filter(|error| !taken.contains(&error.offset())));
            syntax_errors
        } else {
            findings.diagnostics
        };
        Self {
            tree: Box::new(tree),
            has_syntax_errors,
            is_partial: has_syntax_errors,
            symbols: findings.symbols,
            diagnostics,
        }
    }
}

#[derive(Clone, Copy)]
pub struct FunctionSpans {
    pub whole: Span,
    pub body: Span,
}

/// Drops each finding that may be an echo: a false error caused by a syntax error. `damage` is
/// where the parser repaired the text, and `functions` are the top-level ones, in source order.
pub fn without_echoes(
    source: &Source,
    damage: &[Span],
    functions: &[FunctionSpans],
    found: Diagnostics,
) -> Diagnostics {
    if damage.is_empty() {
        return found;
    }
    let function_at = |offset: u32| {
        let started = functions.partition_point(|function| function.whole.start <= offset);
        functions[..started].last().filter(|function| offset <= function.whole.end)
    };
    // Damage outside a function body may have changed what a name means everywhere. Damage inside a
    // body may have swallowed the next function's header, so that calls to it look undefined.
    let mut doubtful_names = FxHashSet::default();
    let mut lost_names = FxHashSet::default();
    let mut has_damaged_header = false;
    for &place in damage {
        lost_names.extend(names_in(source, place));
        match function_at(place.start) {
            Some(function) if place.start >= function.body.start => {}
            Some(function) => {
                has_damaged_header = true;
                let header = Span::new(function.whole.start, function.body.start);
                doubtful_names.extend(names_in(source, header));
            }
            None => doubtful_names.extend(names_in(source, place)),
        }
    }
    let follows_damage = |span: Span| {
        let start = function_at(span.start).map_or(0, |function| function.whole.start);
        let next = damage.get(damage.partition_point(|place| place.end <= start));
        next.is_some_and(|place| place.start < span.end)
    };
    let is_echo = |error: &Diagnostic| {
        let mentions = |names: &FxHashSet<&str>| {
            let mut mentioned = error.labels.iter().flat_map(|it| names_in(source, it.span));
            mentioned.any(|name| names.contains(name))
        };
        // An empty span belongs to a token that recovery inserted.
        error.code == codes::MISSING_MAIN
            || error.span().is_none_or(|span| span.is_empty() || follows_damage(span))
            || mentions(&doubtful_names)
            || (error.code == codes::UNDEFINED_FUNCTION
                && (has_damaged_header || mentions(&lost_names)))
    };
    found.without_warnings().filter(|error| !is_echo(error))
}

/// The names in `span`. `MAX_WORDS` keeps many errors in one long expression from being quadratic.
fn names_in(source: &Source, span: Span) -> impl Iterator<Item = &str> {
    const MAX_WORDS: usize = 1000;
    let words = source.slice(span).split(|it: char| !it.is_alphanumeric() && it != '_');
    words.take(MAX_WORDS).filter(|word| word.starts_with(|it: char| !it.is_numeric()))
}
