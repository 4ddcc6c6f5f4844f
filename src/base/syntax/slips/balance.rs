//! Counts unmatched brackets. The count rules out most candidate repairs without any parsing.

use std::ops::{Add, Sub};

use crate::base::syntax::token::{Lexeme, Role, Terminal, Token};

/// Openers minus closers: for each of `()`, `[]` and `{}` as brackets, and for blocks.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Balance {
    brackets: [isize; 3],
    pub blocks: isize,
}

impl Balance {
    pub fn of_token<T: Token>(token: T, vocabulary: &[Terminal<T>]) -> Self {
        let mut balance = Self { brackets: [0; 3], blocks: token.role().block_change() };
        if matches!(token.role(), Role::Open | Role::Close) {
            let kind = match vocabulary.iter().find(|it| it.token == token).map(|it| it.spelling) {
                Some("[" | "]") => 1,
                Some("{" | "}") => 2,
                _ => 0,
            };
            balance.brackets[kind] = token.role().bracket_change();
        }
        balance
    }

    pub fn of<T: Token>(lexemes: &[Lexeme<T>], vocabulary: &[Terminal<T>]) -> Self {
        lexemes.iter().fold(Self::default(), |sum, it| sum + Self::of_token(it.token, vocabulary))
    }

    pub fn is_even(self) -> bool {
        self == Self::default()
    }

    pub fn has_open_bracket(self) -> bool {
        self.brackets.iter().sum::<isize>() > 0
    }

    pub fn has_brackets_no_worse_than(self, other: Self) -> bool {
        (0..3).all(|kind| self.brackets[kind].abs() <= other.brackets[kind].abs())
    }
}

impl Add for Balance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let brackets = [0, 1, 2].map(|kind| self.brackets[kind] + other.brackets[kind]);
        Self { brackets, blocks: self.blocks + other.blocks }
    }
}

impl Sub for Balance {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { brackets: other.brackets.map(|count| -count), blocks: -other.blocks }
    }
}
