//! Looks for the one slip of the finger that explains all of a source's syntax errors.
//!
//! Recovery sees only the place where the parser stopped, which may be far from a dropped bracket.
//! Here each likely edit is made in the text itself, and the whole text is parsed and checked. Of
//! those that parse, the one with the fewest errors and the most natural layout wins.

mod candidates;
mod layout;
mod slip;
mod window;

pub(super) use layout::indentation;

use self::slip::Slip;
use super::grammar::Grammar;
use super::token::{Lexeme, Role, Token, scan};
use crate::base::codes::{self, Code};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Source, Span};

/// How many bytes all trials together may read. The edits nearest the first error go first.
const BUDGET: usize = 2 << 20;
/// What one error of the checker costs, against one oddity of layout.
const ERROR_COST: usize = 20;

/// The errors that recovery gives where it knows no better. Any other names a habit.
const GENERAL: [Code; 6] = [
    codes::SYNTAX_ERROR,
    codes::MISSING_SEMICOLON,
    codes::UNCLOSED_BRACKET,
    codes::UNCLOSED_BLOCK,
    codes::MISSPELT_KEYWORD,
    codes::UNEXPECTED_CHARACTER,
];

/// Gives one error with a fix in place of `errors`, if a single slip explains them.
pub(super) fn explain<G: Grammar>(
    grammar: &G,
    source: &Source,
    errors: Diagnostics,
    damage: &mut Vec<Span>,
) -> Diagnostics {
    let Some(first) = errors.iter().min_by_key(|error| error.offset()) else { return errors };
    // A fix of several edits comes from a rule that has read the whole construct.
    if first.fix.as_ref().is_some_and(|fix| fix.edits.len() > 1) {
        return errors;
    }
    let Some(best) = best_slip(grammar, source, first) else { return errors };
    let is_habit = |error: &Diagnostic| {
        !GENERAL.contains(&error.code) || (error.help.is_some() && error.fix.is_none())
    };
    if best.checker_errors > 0 && errors.iter().all(is_habit) {
        return errors;
    }
    // Where the mended text has no error, whatever the checker finds in this one is an echo.
    damage.push(if best.checker_errors == 0 { source.span() } else { best.slip.edit.span });
    let names_a_habit = errors.error_count() == 1 && is_habit(first);
    let error = best.slip.error(source);
    // Where recovery found the same slip, its message is the better informed.
    let agrees = match &first.fix {
        Some(fix) => fix.applied_to(source) == best.slip.fix(source).applied_to(source),
        None if first.code == error.code => {
            first.code == codes::UNCLOSED_BLOCK && errors.error_count() == 1
        }
        None => names_a_habit && best.slip.deletes_terminator(source),
    };
    if agrees { first.clone().with_fix(best.slip.fix(source)).into() } else { error.into() }
}

struct Judged {
    slip: Slip,
    checker_errors: usize,
    cost: usize,
}

fn best_slip<G: Grammar>(grammar: &G, source: &Source, first: &Diagnostic) -> Option<Judged> {
    let window = window::around(source, &code_lexemes::<G>(source), first.offset());
    if window == source.span() {
        return best_slip_in(grammar, source, first.offset());
    }
    let part = Source::new("", source.slice(window));
    let mut best = best_slip_in(grammar, &part, first.offset() - window.start)?;
    let Span { start, end } = best.slip.edit.span;
    best.slip.edit.span = Span::new(window.start + start, window.start + end);
    // Only the whole text shows whether this was the only mistake.
    let edited = Source::new("", best.slip.fix(source).applied_to(source));
    Some(Judged { checker_errors: grammar.count_errors(&edited)?, ..best })
}

fn best_slip_in<G: Grammar>(grammar: &G, source: &Source, error_offset: u32) -> Option<Judged> {
    let trials = BUDGET / source.text().len().max(1);
    if trials < 10 {
        return None;
    }
    let mut slips = candidates::find(grammar, source, &code_lexemes::<G>(source), error_offset);
    slips.sort_by_key(|slip| slip.edit.span.start.abs_diff(error_offset));
    let judge = |slip: Slip| {
        let edited = Source::new("", slip.fix(source).applied_to(source));
        let checker_errors = grammar.count_errors(&edited)?;
        let cost =
            checker_errors * ERROR_COST + layout::oddities::<G::Token>(&edited) + slip.unlikeliness;
        Some(Judged { slip, checker_errors, cost })
    };
    slips.into_iter().take(trials).filter_map(judge).min_by_key(|judged| judged.cost)
}

fn code_lexemes<G: Grammar>(source: &Source) -> Vec<Lexeme<G::Token>> {
    scan::<G::Token>(source).filter(|it| it.token.role() != Role::Comment).collect()
}
