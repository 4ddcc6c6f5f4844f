//! A slip is one typing mistake, such as a missing `;`, with the edits that undo it.

use crate::base::fix::Edit;
use crate::base::syntax::diagnosis::TokenEdit;
use crate::base::syntax::token::{Role, Terminal, Token};

pub struct Slip<T> {
    pub kind: SlipKind<T>,
    /// How many tokens the slip lies before the token that the parser refused. Negative if after.
    pub back: isize,
    pub edits: Vec<Edit>,
    /// A penalty that is added to the score from `layout::oddities`. The lowest total wins.
    pub unlikeliness: usize,
}

/// A variant's payload is the token or tokens that the author meant to type.
pub enum SlipKind<T> {
    Dropped(Vec<Terminal<T>>),
    /// Both of a pair of parentheses were left out.
    DroppedPair,
    Extra,
    Mistyped(Terminal<T>),
    Misspelt(Terminal<T>),
}

impl<T: Token> Slip<T> {
    pub fn drops(&self, role: Role) -> bool {
        matches!(&self.kind, SlipKind::Dropped(words) if words[0].token.role() == role)
    }

    /// The repair as an edit of tokens. None for `DroppedPair`, or a slip after the refused token.
    pub fn token_edit(&self) -> Option<TokenEdit<T>> {
        let back = usize::try_from(self.back).ok()?;
        let (deleted, insert) = match &self.kind {
            SlipKind::Dropped(words) => (0, words.iter().map(|word| word.token).collect()),
            SlipKind::DroppedPair => return None,
            SlipKind::Extra => (1, Vec::new()),
            SlipKind::Mistyped(word) | SlipKind::Misspelt(word) => (1, vec![word.token]),
        };
        Some(match back {
            0 => TokenEdit { before: 0, after: deleted, insert, distance: 0 },
            _ => TokenEdit { before: deleted, after: 0, insert, distance: back - deleted },
        })
    }
}
