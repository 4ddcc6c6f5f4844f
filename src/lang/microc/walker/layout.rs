//! Gives each variable its key in the environment.
//!
//! Every function numbers its variables from 0, and a call saves the entries that it takes over.
//! Above those of the largest function come the globals. Then come the literals, as variables that
//! are never assigned. A node thus reads a local, a global and a literal in the same way.

use rustc_hash::FxHashMap;

use super::env::{Bits, MAP_SIZE, Variable};
use crate::base::names::Name;
use crate::lang::microc::syntax::ast::{Bind, Function, Program};

#[derive(Default)]
pub struct Layout {
    globals: FxHashMap<Name, Variable>,
    /// Those of the function that is being specialised.
    locals: FxHashMap<Name, Variable>,
    pub constants: FxHashMap<Bits, Variable>,
    first_constant: usize,
}

impl Layout {
    /// None if the variables do not fit.
    pub fn new(program: &Program) -> Option<Self> {
        let first_global = program.functions.iter().map(|it| it.variables.len()).max()?;
        let first_constant = first_global + program.global_binds().count();
        (first_constant <= MAP_SIZE).then(|| Self {
            globals: number(program.global_binds(), first_global),
            first_constant,
            ..Self::default()
        })
    }

    pub fn enter(&mut self, function: &Function) {
        self.locals = number(function.variables.iter().map(|it| &it.bind), 0);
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
        let key = u16::try_from(self.first_constant + self.constants.len()).ok()?;
        Some(*self.constants.entry(bits).or_insert(Variable(key)))
    }

    pub fn globals_of<'p>(
        &self,
        program: &'p Program,
    ) -> impl Iterator<Item = (&'p Bind, Variable)> {
        program.global_binds().map(|global| (global, self.globals[&global.name()]))
    }
}

/// Of two variables with one name, the later one wins.
fn number<'p>(binds: impl Iterator<Item = &'p Bind>, first: usize) -> FxHashMap<Name, Variable> {
    binds.zip(first..).map(|(bind, key)| (bind.name(), Variable(key as u16))).collect()
}
