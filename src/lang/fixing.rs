//! Applies a language's fixes to a source, round after round, until none is left.

use rustc_hash::FxHashSet;

use super::Language;
use crate::base::analysis::Analysis;
use crate::base::codes::Code;
use crate::base::diagnostic::Diagnostics;
use crate::base::fix::{self, Fix, Safety};
use crate::base::load::MAX_SOURCE_BYTES;
use crate::base::source::Source;

/// A round undoes one level of nesting, or one slip, so real programs need far fewer.
const MAX_ROUNDS: usize = if cfg!(fuzzing) { 4 } else { 100 };
/// With more guesses than this on offer, they are not tried one by one.
const FEW_GUESSES: usize = 20;

/// A fix, with the code of the mistake that it corrects.
pub type Proposal = (Code, Fix);

pub fn proposals(diagnostics: &Diagnostics) -> Vec<Proposal> {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.filter_map(|error| Some((error.code, error.fix.clone()?))).collect()
}

pub struct Fixed {
    pub source: Source,
    pub changes: Vec<Change>,
    /// The errors that are left.
    pub errors: Diagnostics,
}

pub struct Change {
    /// In the text as it was in that round.
    pub line: usize,
    pub code: Code,
    pub message: String,
    pub safety: Safety,
}

/// Makes the fixes that are safe, and with `Safety::Guess` the guesses too. A program with no error
/// is left as it is.
pub fn fix(language: &dyn Language, original: &Source, boldest: Safety) -> Fixed {
    let mut source = Source::new(original.name(), original.text());
    let mut changes = Vec::new();
    let mut history = FxHashSet::default();
    let has_errors = language.analyse(&source).diagnostics.has_errors();
    for _ in (0..MAX_ROUNDS).filter(|_| has_errors) {
        let (safe, guesses): (Vec<_>, Vec<_>) = language
            .fixes(&source, &history)
            .into_iter()
            .partition(|(_, fix)| fix.safety == Safety::Safe);
        let made = match boldest {
            _ if !safe.is_empty() => compatible(safe),
            Safety::Guess => useful_guesses(language, &source, guesses),
            Safety::Safe => break,
        };
        let next = applied(&source, &made);
        if made.is_empty() || next.text().len() > 4 * MAX_SOURCE_BYTES {
            break;
        }
        for (code, Fix { message, safety, region, .. }) in made {
            history.insert(code);
            changes.push(Change { line: source.line_of(region.start), code, message, safety });
        }
        source = next;
    }
    let errors = language.analyse(&source).diagnostics.without_warnings();
    Fixed { source, changes, errors }
}

/// Of fixes that overlap, the outer goes first. The others are found again in the next round.
fn compatible(mut proposals: Vec<Proposal>) -> Vec<Proposal> {
    proposals.sort_by_key(|(_, fix)| (fix.region.start, std::cmp::Reverse(fix.region.end)));
    let mut free_from = 0;
    proposals.retain(|(_, fix)| {
        let fits = fix.region.start >= free_from;
        if fits {
            free_from = fix.region.end;
        }
        fits
    });
    proposals
}

fn applied(source: &Source, proposals: &[Proposal]) -> Source {
    let fixes: Vec<_> = proposals.iter().map(|(_, fix)| fix).collect();
    Source::new(source.name(), fix::apply(source, source.span(), &fix::ordered_edits(&fixes)))
}

/// A guess is kept only if it helps. One at a time is best, since a later error may be an echo of
/// an earlier one.
fn useful_guesses(
    language: &dyn Language,
    source: &Source,
    guesses: Vec<Proposal>,
) -> Vec<Proposal> {
    let guesses = compatible(guesses);
    if guesses.is_empty() {
        return guesses;
    }
    let before = badness(&language.analyse(source), source);
    let helps = |group: &&[Proposal]| {
        let edited = applied(source, group);
        let after = badness(&language.analyse(&edited), &edited);
        (after.has_syntax_errors, after.errors) < (before.has_syntax_errors, before.errors)
            || (after.has_syntax_errors == before.has_syntax_errors
                && after.text_after_first_error < before.text_after_first_error)
    };
    let group_size = if guesses.len() > FEW_GUESSES { guesses.len() } else { 1 };
    guesses.chunks(group_size).find(helps).unwrap_or_default().to_vec()
}

struct Badness {
    has_syntax_errors: bool,
    errors: usize,
    text_after_first_error: u32,
}

fn badness(analysis: &Analysis, source: &Source) -> Badness {
    let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let first = errors.map(|error| error.offset()).min().unwrap_or(source.span().end);
    Badness {
        has_syntax_errors: analysis.has_syntax_errors,
        errors: analysis.diagnostics.error_count(),
        text_after_first_error: source.span().end - first,
    }
}
