//! Looks for one slip (typing mistake) that explains every syntax error, to report it alone.

use super::characters::describe_invalid_text;
use super::grammar::Grammar;
use super::site::ErrorSite;
use super::slips::SlipSearch;
use super::token::{Lexeme, Token};
use super::trial::Trials;
use super::wording;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;

pub(super) struct OnlySlip {
    pub error: Diagnostic,
    /// From the slip to where the parser stopped, or the whole text if the repair leaves no errors.
    pub damage: Span,
}

impl OnlySlip {
    /// `site` is the first syntax error, and `lexemes` are all the tokens of the source.
    pub fn find<G: Grammar>(
        trials: &Trials<G>,
        site: &ErrorSite<G::Token>,
        lexemes: &[Lexeme<G::Token>],
    ) -> Option<Self> {
        let invalid_text = site.rest.first().filter(|found| found.token == G::Token::INVALID);
        let rival = if site.rest.is_empty() && site.statement.is_empty() {
            (site.open_blocks > 0).then(|| site.unclosed_block())
        } else {
            let habit = trials.grammar.habit(site).and_then(|habit| habit.diagnostic);
            habit.or_else(|| invalid_text.map(|it| describe_invalid_text(site.source, it.span)))
        };
        let search = SlipSearch { trials, site };
        let (slip, errors_left) = search.mending_text(lexemes, rival.as_ref())?;
        let error = wording::describe_only_slip(site, &slip, &search.expected(), rival);
        let (place, stop) = (slip.edits[0].span, site.gap().start);
        let between = Span::new(place.start.min(stop), place.end.max(stop));
        Some(Self { error, damage: if errors_left == 0 { site.source.span() } else { between } })
    }
}
