//! Suggests the name that a misspelt one was meant to be.

use super::diagnostic::Diagnostic;
use super::fix::{Edit, Fix};
use super::text::quoted;

const LONGEST_COMPARED_NAME: usize = 60;
/// Each search goes through every name in scope, so a source with very many errors and very many
/// names would take quadratic time. So past this many searches, the two limits below apply.
const GUARANTEED_SEARCHES: usize = 40;
const MAX_SEARCHES: usize = 1000;
const MAX_COMPARISONS: usize = 500_000;

/// Makes the suggestions for one source.
#[derive(Default)]
pub struct Suggester {
    searches: usize,
    comparisons: usize,
}

impl Suggester {
    /// Counts one more search, and says whether it may be made.
    pub fn may_search(&mut self) -> bool {
        self.searches += 1;
        self.searches <= GUARANTEED_SEARCHES
            || (self.searches <= MAX_SEARCHES && self.comparisons < MAX_COMPARISONS)
    }

    /// Adds help to `error`, which reports the unknown name `typed`: the nearest of the `known`
    /// names, or else `fallback`.
    pub fn advise<'a>(
        &mut self,
        error: Diagnostic,
        typed: &str,
        known: impl IntoIterator<Item = &'a str>,
        fallback: Option<String>,
    ) -> Diagnostic {
        if !self.may_search() {
            return error;
        }
        let known = known.into_iter().inspect(|_| self.comparisons += 1);
        suggest(error.maybe_help(fallback), typed, known)
    }
}

/// Adds a fix that replaces the name at the error with the `known` name nearest to `typed`.
pub fn suggest<'a>(
    error: Diagnostic,
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let Some((name, span)) = nearest(typed, known).zip(error.span()) else { return error };
    error.fixed_by(Fix::guess(format!("did you mean {}?", quoted(name)), Edit::replace(span, name)))
}

/// The edit distance from `typed` to `meant`, if it is small enough for a misspelling.
pub fn misspelling_distance(typed: &str, meant: &str) -> Option<usize> {
    let longest = typed.len().max(meant.len());
    if typed == meant || longest > LONGEST_COMPARED_NAME {
        return None;
    }
    let distance = strsim::osa_distance(&typed.to_lowercase(), &meant.to_lowercase());
    let allowed = (longest / 3).max(1);
    (distance <= allowed && distance < longest).then_some(distance)
}

pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let with_distance = |name| Some((misspelling_distance(typed, name)?, name));
    known.into_iter().filter_map(with_distance).min().map(|(_, name)| name)
}

pub fn choose_from(typed: &str, known: &[&str]) -> String {
    did_you_mean(typed, known.iter().copied())
        .unwrap_or_else(|| format!("choose from: {}", known.join(", ")))
}

pub fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(typed, known).map(|name| format!("did you mean {}?", quoted(name)))
}
