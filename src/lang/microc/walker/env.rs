//! The environment: two maps from names to values.

use crate::base::names::{NameMap, Names};
use crate::lang::microc::ast::Function;
use crate::lang::microc::value::Word;

/// 512 MiB of values.
const MAX_SAVED: usize = 64 << 20;

/// All calls share one map of locals. A call saves the entries that its own variables replace,
/// and puts them back when it ends, so it allocates nothing.
pub struct Env {
    pub locals: NameMap<Word>,
    pub globals: NameMap<Word>,
    /// Arguments waiting for their call, and the callers' entries of `locals`.
    saved: Vec<Word>,
}

impl Env {
    pub fn new(names: &Names, globals: NameMap<Word>) -> Self {
        Self { locals: NameMap::new(names), globals, saved: Vec::new() }
    }

    #[inline(always)]
    pub fn push_argument(&mut self, value: Word) {
        self.saved.push(value);
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.saved.len() > MAX_SAVED
    }

    /// Binds the formals to the waiting arguments, and the locals to zero.
    #[inline(always)]
    pub fn enter(&mut self, function: &Function) {
        for (formal, argument) in function.formals.iter().zip(self.saved.iter_mut().rev()) {
            std::mem::swap(&mut self.locals[formal.name()], argument);
        }
        for local in &function.locals {
            self.saved.push(std::mem::take(&mut self.locals[local.name()]));
        }
    }

    /// Undoes `enter`, backwards, so that it also works where two variables share a name.
    #[inline(always)]
    pub fn leave(&mut self, function: &Function) {
        for local in function.locals.iter().rev() {
            self.locals[local.name()] = self.saved.pop().unwrap_or_default();
        }
        let first_argument = self.saved.len() - function.formals.len();
        for (formal, hidden) in function.formals.iter().rev().zip(&self.saved[first_argument..]) {
            self.locals[formal.name()] = *hidden;
        }
        self.saved.truncate(first_argument);
    }
}
