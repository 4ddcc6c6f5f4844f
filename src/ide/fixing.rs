//! Applies a language's fixes to a source, round after round, until none is left.

use rustc_hash::FxHashSet;

use crate::base::analysis::Analysis;
use crate::base::codes::Code;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{self, Fix, FixOrder, Safety};
use crate::base::load::MAX_SOURCE_BYTES;
use crate::base::source::Source;
use crate::settings::{Lang, with_extensions_in_comments};

/// A round fixes one level of nested mistakes, or makes one guess, so real programs need far fewer.
const MAX_ROUNDS: usize = 100;
/// With more guesses than this, they are tried all together, since each try analyses the text.
const FEW_GUESSES: usize = 20;

/// A fix, with the code of the mistake that it corrects.
type Proposal = (Code, Fix);

/// A text, and what `microc check` says of it.
struct Draft {
    source: Source,
    analysis: Analysis,
}

pub struct Fixed {
    pub source: Source,
    pub changes: Vec<Change>,
    /// The errors that are left.
    pub errors: Diagnostics,
}

pub struct Change {
    /// The line number in the text as it was just before this change.
    pub line: usize,
    pub code: Code,
    pub message: String,
    pub safety: Safety,
}

/// Makes the fixes that are safe, and with `Safety::Guess` the guesses too. A program with no error
/// is left as it is.
pub fn fix(language: Lang, original: &Source, boldest: Safety) -> Fixed {
    let mut draft = Draft::new(language, Source::new(original.name(), original.text()));
    let mut changes = Vec::new();
    if draft.analysis.diagnostics.has_errors() {
        for _ in 0..MAX_ROUNDS {
            let Some((made, next)) = round(language, &draft, boldest) else { break };
            for (code, Fix { message, safety, region, .. }) in made {
                let line = draft.source.line_of(region.start);
                changes.push(Change { line, code, message, safety });
            }
            draft = next;
        }
    }
    let errors = draft.analysis.diagnostics.without_warnings();
    Fixed { source: draft.source, changes, errors }
}

/// Applies the first of these that helps: safe fixes, a guess, then the same two for `FixOrder::Last`.
fn round(language: Lang, draft: &Draft, boldest: Safety) -> Option<(Vec<Proposal>, Draft)> {
    if draft.source.text().len() > 4 * MAX_SOURCE_BYTES {
        return None;
    }
    let proposals = |safety: Safety, turn: FixOrder| {
        // Code that draws a warning may be intended, so a warning's fix is made only if it is safe.
        let reported =
            draft.analysis.diagnostics.iter().filter(|it| it.is_error() || safety == Safety::Safe);
        let all = reported.filter_map(|it| Some((it.code, it.fix.as_ref()?)));
        let wanted =
            all.filter(|(_, fix)| (fix.safety, fix.turn) == (safety, turn) && boldest >= safety);
        compatible(wanted.map(|(code, fix)| (code, fix.clone())).collect())
    };
    (harmless_fixes(language, draft, proposals(Safety::Safe, FixOrder::Any)))
        .or_else(|| useful_guess(language, draft, proposals(Safety::Guess, FixOrder::Any)))
        .or_else(|| harmless_fixes(language, draft, proposals(Safety::Safe, FixOrder::Last)))
        .or_else(|| useful_guess(language, draft, proposals(Safety::Guess, FixOrder::Last)))
}

/// Where fixes overlap, keeps the first or outer fix. The next round finds the others again.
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

/// Applies all the fixes. If that causes a new kind of error, tries each half of them in turn.
fn harmless_fixes(
    language: Lang,
    draft: &Draft,
    fixes: Vec<Proposal>,
) -> Option<(Vec<Proposal>, Draft)> {
    if fixes.is_empty() {
        return None;
    }
    let next = draft.with(language, &fixes);
    if !next.has_new_kind_of_error(draft) {
        return Some((fixes, next));
    }
    let (first, second) = fixes.split_at_checked(fixes.len() / 2).filter(|_| fixes.len() > 1)?;
    harmless_fixes(language, draft, first.to_vec())
        .or_else(|| harmless_fixes(language, draft, second.to_vec()))
}

/// Keeps the first guess that improves the text. Guesses are tried singly, since a later error may
/// only be a consequence of an earlier error.
fn useful_guess(
    language: Lang,
    draft: &Draft,
    guesses: Vec<Proposal>,
) -> Option<(Vec<Proposal>, Draft)> {
    let group_size = if guesses.len() > FEW_GUESSES { guesses.len() } else { 1 };
    guesses.chunks(group_size).find_map(|group| {
        let next = draft.with(language, group);
        next.is_better_than(draft).then(|| (group.to_vec(), next))
    })
}

impl Draft {
    fn new(language: Lang, source: Source) -> Self {
        Self { analysis: with_extensions_in_comments(language, &source).analyse(&source), source }
    }

    fn with(&self, language: Lang, proposals: &[Proposal]) -> Self {
        let fixes: Vec<_> = proposals.iter().map(|(_, fix)| fix).collect();
        let text = fix::apply(&self.source, self.source.span(), &fix::ordered_edits(&fixes));
        Self::new(language, Source::new(self.source.name(), text))
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// An error with a safe fix does not count, since the next round fixes it. Nor does any error
    /// if `before` was only partly checked, since that error may have been there all along.
    fn has_new_kind_of_error(&self, before: &Draft) -> bool {
        let old: FxHashSet<Code> = before.errors().map(|error| error.code).collect();
        let is_new = |error: &Diagnostic| !old.contains(&error.code) && !error.has_safe_fix();
        !before.analysis.is_partial && self.errors().any(is_new)
    }

    fn is_better_than(&self, before: &Draft) -> bool {
        let badness = |it: &Draft| (it.analysis.is_partial, it.analysis.diagnostics.error_count());
        let gets_further = self.analysis.is_partial == before.analysis.is_partial
            && self.text_after_first_error() < before.text_after_first_error();
        badness(self) < badness(before) || gets_further
    }

    fn text_after_first_error(&self) -> u32 {
        self.errors().map(|error| self.source.span().end - error.offset()).max().unwrap_or(0)
    }
}
