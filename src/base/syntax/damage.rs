//! Damage: the spans in which the tree that error recovery built may not be what the author meant.

use super::site::ErrorSite;
use super::token::{Role, Token};
use crate::base::source::Span;

/// Where the damage from a syntax error starts. Usually that is the start of its statement.
pub(super) fn start<T: Token>(site: &ErrorSite<T>) -> u32 {
    let context = site.context;
    match (context.misaligned_block, site.statement.first()) {
        // By the indentation, this block has lost its closer, and has taken in what follows it.
        (Some(opener), None) if site.unclosed_blocks > 0 => opener.start,
        (_, None) => site.rest.first().map_or(context.end(), |found| found.span.start),
        // A Fasto function is one statement, so only its unfinished call or operand counts.
        (_, Some(first)) if first.token.role() == Role::DeclarationStart => {
            let end = context.brackets.first().map_or(context.end(), |opener| opener.start);
            let before = site.statement.partition_point(|lexeme| lexeme.span.start < end);
            site.statement[before.saturating_sub(1)].span.start
        }
        (_, Some(first)) => first.span.start,
    }
}

/// Sorts the spans, and merges any that overlap.
pub(super) fn merged(mut places: Vec<Span>) -> Vec<Span> {
    places.sort();
    let mut merged: Vec<Span> = Vec::new();
    for place in places {
        match merged.last_mut() {
            Some(last) if place.start < last.end => last.end = last.end.max(place.end),
            _ => merged.push(place),
        }
    }
    merged
}
