//! Gives each variable its key in the environment.
//!
//! Every function numbers its locals from 0, and a call saves the entries that it reuses. The
//! globals come after the locals of the largest function. Then come the literals, as variables that
//! are never assigned. A node thus reads a local, a global and a literal in the same way.

use rustc_hash::FxHashMap;

use super::env::{Bits, MAP_SIZE, Variable};
use crate::base::names::Name;
use crate::microc::ast;
use crate::microc::ast::Bind;
use crate::microc::lowered::{Program, Slot};

pub struct Layout {
    globals: FxHashMap<Name, Variable>,

    pub constants: FxHashMap<Bits, Variable>,
    first_constant: usize,
}

impl Layout {
    /// None if the variables do not fit.
    pub fn new(program: &Program) -> Option<Self> {
        let first_global = program.functions.iter().map(|it| it.slots.len()).max()?;
        let first_constant = first_global + program.source.global_binds().count();
        let globals = program.source.global_binds().zip(first_global..);
        (first_constant <= MAP_SIZE).then(|| Self {
            globals: globals.map(|(bind, key)| (bind.name(), Variable(key as u16))).collect(),
            constants: FxHashMap::default(),
            first_constant,
        })
    }

    pub fn variable(&self, slot: Slot) -> Variable {
        match slot {
            Slot::Local(index) => Variable(index as u16),
            Slot::Global(name) => self.globals[&name],
        }
    }

    /// The key of the entry that holds this literal, added if need be. None once the map is full.
    pub fn constant(&mut self, bits: Bits) -> Option<Variable> {
        if let Some(&known) = self.constants.get(&bits) {
            return Some(known);
        }
        let key = u16::try_from(self.first_constant + self.constants.len()).ok()?;
        Some(*self.constants.entry(bits).or_insert(Variable(key)))
    }

    pub fn globals_of<'p>(
        &self,
        program: &'p ast::Program,
    ) -> impl Iterator<Item = (&'p Bind, Variable)> {
        program.global_binds().map(|global| (global, self.globals[&global.name()]))
    }
}
