//! What a syntax mistake was, and how parsing goes on after it.

use crate::base::diagnostic::Diagnostic;

pub struct Diagnosis<T> {
    /// None if the mistake is part of an earlier mistake, which has been reported.
    pub(super) diagnostic: Option<Diagnostic>,
    /// With no edit, the rest of the statement is skipped.
    pub(super) edit: Option<TokenEdit<T>>,
}

/// A change to the tokens, which lets the parser go on. It need not keep the program's meaning.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct TokenEdit<T> {
    /// How many tokens the edit deletes before the refused token (the one where the parser stopped).
    pub before: usize,
    /// How many tokens the edit deletes from the refused token onwards.
    pub after: usize,
    pub insert: Vec<T>,
    /// How many accepted tokens stand between the edit and the refused token.
    pub distance: usize,
}

impl<T> Default for TokenEdit<T> {
    fn default() -> Self {
        Self { before: 0, after: 0, insert: Vec::new(), distance: 0 }
    }
}

impl<T: Copy> Diagnosis<T> {
    /// Reports `diagnostic`, and skips the rest of the statement unless an edit is added.
    pub fn new(diagnostic: Diagnostic) -> Self {
        Self { diagnostic: Some(diagnostic), edit: None }
    }

    pub(super) fn silent() -> Self {
        Self { diagnostic: None, edit: None }
    }

    /// Lets parsing go on as if `tokens` stood in place of the token that the parser refused.
    pub fn replacing_found(self, tokens: &[T]) -> Self {
        self.deleting_found().inserting(tokens)
    }

    pub fn deleting_found(self) -> Self {
        self.deleting_ahead(1)
    }

    /// Deletes `count` tokens, starting with the refused one.
    pub fn deleting_ahead(mut self, count: usize) -> Self {
        self.edit.get_or_insert_default().after = count;
        self
    }

    /// Deletes the last `count` tokens that the parser accepted in this statement.
    pub fn deleting_previous(mut self, count: usize) -> Self {
        self.edit.get_or_insert_default().before = count;
        self
    }

    /// Makes the edit `count` tokens earlier than where the parser stopped.
    pub fn stepping_back(mut self, count: usize) -> Self {
        self.edit.get_or_insert_default().distance = count;
        self
    }

    /// Inserts `tokens` where the parser stopped, in place of any that are deleted.
    pub fn inserting(mut self, tokens: &[T]) -> Self {
        self.edit.get_or_insert_default().insert = tokens.to_vec();
        self
    }
}

impl<T> TokenEdit<T> {
    /// How many accepted tokens must be taken back to make the edit.
    pub fn reach_back(&self) -> usize {
        self.before + self.distance
    }

    pub fn deleted(&self) -> usize {
        self.before + self.after
    }
}
