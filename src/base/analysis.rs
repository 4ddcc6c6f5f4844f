//! Everything that the front end learns from a text, however broken it is.

use rustc_hash::FxHashSet;

use super::codes;
use super::diagnostic::{Diagnostic, Diagnostics};
use super::source::{Source, Span};
use super::symbols::SymbolTable;
use super::tree::SyntaxTree;

pub struct Analysis {
    pub tree: Box<dyn SyntaxTree>,
    /// If so, the tree is what recovery made of the text.
    pub has_syntax_errors: bool,
    /// If so, the checker may have found errors that are held back as possible echoes.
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
    /// The findings in a recovered tree must have been through `without_echoes`. Warnings wait
    /// until the syntax is right.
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

/// Leaves out each of the checker's findings that may only be an echo of a syntax error. `damage`
/// is the parser's, and `functions` are those at the top level, in source order.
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
    // Damage outside a body may have changed what a name means everywhere. Damage inside one may
    // still have swallowed the next function.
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
        // An empty span is that of a token which recovery made up.
        error.code == codes::MISSING_MAIN
            || error.span().is_none_or(|span| span.is_empty() || follows_damage(span))
            || mentions(&doubtful_names)
            || (error.code == codes::UNDEFINED_FUNCTION
                && (has_damaged_header || mentions(&lost_names)))
    };
    found.without_warnings().filter(|error| !is_echo(error))
}

/// Only the first few, so that many errors in one long expression do not take quadratic time.
fn names_in(source: &Source, span: Span) -> impl Iterator<Item = &str> {
    const MAX_WORDS: usize = 1000;
    let words = source.slice(span).split(|it: char| !it.is_alphanumeric() && it != '_');
    words.take(MAX_WORDS).filter(|word| word.starts_with(|it: char| !it.is_numeric()))
}
