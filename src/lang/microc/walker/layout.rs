//! Gives each variable its key in the environment.
//!
//! Every function numbers its variables from 0, and a call saves the entries that it takes over.
//! Literals are kept in the upper half of the map of locals, as variables that are never assigned.
//! A node then reads a local, a global and a literal in the same way.

use rustc_hash::FxHashMap;

use super::env::{Bits, MAP_SIZE, Scope, Variable};
use crate::base::names::Name;
use crate::lang::microc::syntax::ast::{Bind, Function, Program};

const MAX_LOCALS: usize = MAP_SIZE / 2;

#[derive(Default)]
pub struct Layout {
    globals: FxHashMap<Name, Variable>,
    /// Those of the function that is being specialised.
    locals: FxHashMap<Name, Variable>,
    pub constants: FxHashMap<Bits, Variable>,
}

impl Layout {
    /// None if the variables do not fit.
    pub fn new(program: &Program) -> Option<Self> {
        let fits = program.globals.len() <= MAP_SIZE
            && program.functions.iter().all(|it| it.formals.len() + it.locals.len() <= MAX_LOCALS);
        fits.then(|| Self {
            globals: number(program.globals.iter(), Scope::Global),
            ..Self::default()
        })
    }

    pub fn enter(&mut self, function: &Function) {
        self.locals = number(function.variables(), Scope::Local);
    }

    /// A local hides a global of its name.
    pub fn variable(&self, name: Name) -> Option<Variable> {
        self.locals.get(&name).or_else(|| self.globals.get(&name)).copied()
    }

    /// None once the map is full.
    pub fn constant(&mut self, bits: Bits) -> Option<Variable> {
        if let Some(&known) = self.constants.get(&bits) {
            return Some(known);
        }
        let key = u16::try_from(MAX_LOCALS + self.constants.len()).ok()?;
        Some(*self.constants.entry(bits).or_insert(Variable { scope: Scope::Local, key }))
    }

    pub fn globals_of<'p>(
        &self,
        program: &'p Program,
    ) -> impl Iterator<Item = (&'p Bind, Variable)> {
        program.globals.iter().map(|global| (global, self.globals[&global.name()]))
    }
}

/// Of two variables with one name, the later one wins.
fn number<'p>(binds: impl Iterator<Item = &'p Bind>, scope: Scope) -> FxHashMap<Name, Variable> {
    binds.zip(0..=u16::MAX).map(|(bind, key)| (bind.name(), Variable { scope, key })).collect()
}
