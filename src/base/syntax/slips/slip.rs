//! One slip of the finger, and the edit that undoes it.

use crate::base::fix::Edit;
use crate::base::syntax::diagnosis::TokenEdit;
use crate::base::syntax::token::{Role, Terminal, Token};

pub struct Slip<T> {
    pub kind: SlipKind<T>,
    /// How many tokens before the refused one it is. A slip after that token has a negative count.
    pub back: isize,
    pub edits: Vec<Edit>,
    /// On the scale of `layout::oddities`.
    pub unlikeliness: usize,
}

/// Each holds what was meant.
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

    /// The edit as recovery makes it. Only a slip of one edit, and not past the stop, has one.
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
