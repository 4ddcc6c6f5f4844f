//! Finishes a statement that breaks off, so that what was typed of it stays in the tree.

use super::context::Context;
use super::grammar::Grammar;
use super::token::{Role, Token};
use super::trial::{Trial, Trials};

/// A statement that needs more inserted tokens than this is dropped instead.
const MAX_INSERTED: usize = 100;

/// The tokens that finish the current statement, or that let `opener` (such as `{`) come next.
pub(super) fn complete<G: Grammar>(
    trials: &Trials<G>,
    context: &Context<G::Token>,
    opener: Option<G::Token>,
) -> Option<Vec<G::Token>> {
    let mut inserted = Vec::new();
    while inserted.len() < MAX_INSERTED && !trials.is_out_of_budget() {
        let fits = |next: &G::Token| trials.accepts(context, &[&inserted[..], &[*next]].concat());
        let is_done = match opener {
            Some(opener) => fits(&opener),
            None => is_statement_over(trials, context, &inserted),
        };
        if is_done {
            return Some(inserted);
        }
        let next = G::COMPLETIONS.iter().copied().find(fits)?;
        inserted.push(next);
    }
    None
}

fn is_statement_over<G: Grammar>(
    trials: &Trials<G>,
    context: &Context<G::Token>,
    inserted: &[G::Token],
) -> bool {
    let roles = || inserted.iter().map(|token| token.role());
    let open_brackets =
        context.brackets.len() as isize + roles().map(Role::bracket_change).sum::<isize>();
    let new_blocks: isize = roles().map(Role::block_change).sum();
    if matches!(roles().last(), Some(Role::Terminator | Role::CloseBlock)) {
        return open_brackets == 0 && new_blocks == 0;
    }
    // A Fasto function ends with no terminator, so ask the parser whether the program is whole.
    matches!(trials.insertion(context, inserted), Trial::Accepted)
}
