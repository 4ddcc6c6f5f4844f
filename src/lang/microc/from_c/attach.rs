//! Gives each error the advice of the habit that caused it.

use rustc_hash::FxHashSet;

use super::{Advice, Reading, Rewrite};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::lang::microc::codes::{self, Code};

/// How many habits that start earlier may still enclose a place.
const MAX_NESTING: usize = 30;

/// One habit can show as any error of its family.
const FAMILIES: [&[Code]; 3] = [
    &[codes::TYPE_MISMATCH, codes::INVALID_OPERANDS, codes::INVALID_CONDITION],
    &[codes::NOT_IN_CLASSIC, codes::NOT_IN_EDITION, codes::INCREMENT],
    &[
        codes::INITIALIZER,
        codes::DECLARATION_LIST,
        codes::MISPLACED_DECLARATION,
        codes::FOR_DECLARATION,
        codes::DUPLICATE_DEFINITION,
    ],
];

pub fn attach(diagnostics: Diagnostics, reading: Reading) -> Diagnostics {
    let mut rewrites = reading.rewrites;
    rewrites.sort_by_key(|rewrite| (rewrite.anchor.start, std::cmp::Reverse(rewrite.anchor.end)));
    let advised =
        diagnostics.map(|error| if error.is_error() { advised(error, &rewrites) } else { error });
    // Two errors that one fix removes, as for `int sq = i * i;` in a block, are one mistake.
    let mut fixes = FxHashSet::default();
    advised.filter(|error| error.fix.as_ref().is_none_or(|fix| fixes.insert(fix.edits.clone())))
}

fn advised(error: Diagnostic, rewrites: &[Rewrite]) -> Diagnostic {
    // An operator's error points at the operator, and then at its operands.
    let places =
        error.labels.iter().take(if error.code == codes::INVALID_OPERANDS { 3 } else { 1 });
    let mut causes: Vec<_> =
        places.filter_map(|label| cause(error.code, label.span, rewrites)).collect();
    causes.dedup_by_key(|rewrite| rewrite.anchor);
    match &causes[..] {
        [] => error,
        [Rewrite { advice: Advice::Fix(left), .. }, Rewrite { advice: Advice::Fix(right), .. }]
            if left.region.end <= right.region.start && left.safety == right.safety =>
        {
            let edits = [left.edits.clone(), right.edits.clone()].concat();
            let message = format!("{}, and likewise on the right", left.message);
            error.fixed_by(
                Fix::new(left.safety, message, edits).within(left.region.to(right.region)),
            )
        }
        [Rewrite { advice: Advice::Fix(fix), .. }, ..] => error.fixed_by(fix.clone()),
        [Rewrite { advice: Advice::Help(help), .. }, ..] => error.help(help),
    }
}

/// The innermost habit that explains an error at this place.
fn cause(code: Code, place: Span, rewrites: &[Rewrite]) -> Option<&Rewrite> {
    let is_about_types = FAMILIES[0].contains(&code);
    let explains = |rewrite: &&Rewrite| {
        let Rewrite { anchor, code: own, .. } = **rewrite;
        let is_related =
            own == code || FAMILIES.iter().any(|it| it.contains(&own) && it.contains(&code));
        if own == codes::NO_SHORT_CIRCUIT {
            anchor.contains(place)
        } else if own == codes::NOT_IN_CLASSIC {
            // A prefix explains only its own sign, and nothing in its operand.
            is_related && anchor.start == place.start
        } else if is_about_types {
            // The anchor is the very expression, with at most its parentheses around it.
            is_related
                && anchor.contains(place)
                && place.start - anchor.start == anchor.end - place.end
        } else {
            is_related && (anchor.start..=anchor.end).contains(&place.start)
        }
    };
    let started = rewrites.partition_point(|rewrite| rewrite.anchor.start <= place.start);
    rewrites[..started].iter().rev().take(MAX_NESTING).find(explains)
}
