//! What the lowering of statements and of expressions share: the functions reached, and the slots.

use crate::lang::Overflow;
use crate::lang::microc::check::Effects;
use crate::lang::microc::syntax::ast;
use crate::lang::microc::syntax::value::Type;

pub struct Lowering<'a> {
    pub program: &'a ast::Program,
    pub overflow: Overflow,
    pub effects: Effects,
    /// The functions that a call has reached so far, and each one's position in that list.
    pub reached: Vec<&'a ast::Function>,
    positions: Vec<Option<usize>>,
    /// Those of the function that is being lowered.
    pub slots: Vec<Type>,
    idle_temporaries: Vec<u32>,
    pub open_loops: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a ast::Program, overflow: Overflow) -> Self {
        let (effects, positions) = (Effects::new(program), vec![None; program.functions.len()]);
        let (reached, slots, idle_temporaries) = Default::default();
        Self {
            program,
            overflow,
            effects,
            reached,
            positions,
            slots,
            idle_temporaries,
            open_loops: 0,
        }
    }

    /// Gives the position that the function at this index of the syntax tree has in the lowered one.
    pub fn reach(&mut self, index: usize) -> usize {
        *self.positions[index].get_or_insert_with(|| {
            self.reached.push(&self.program.functions[index]);
            self.reached.len() - 1
        })
    }

    pub fn enter(&mut self, function: &ast::Function) {
        self.slots = function.variables.iter().map(|local| local.bind.typ).collect();
        self.idle_temporaries.clear();
    }

    /// Lends `lower` a slot that nothing else uses while its result is evaluated.
    pub fn with_temporary<T>(&mut self, typ: Type, lower: impl FnOnce(&mut Self, u32) -> T) -> T {
        let slot =
            match self.idle_temporaries.iter().rposition(|&it| self.slots[it as usize] == typ) {
                Some(position) => self.idle_temporaries.swap_remove(position),
                None => {
                    self.slots.push(typ);
                    self.slots.len() as u32 - 1
                }
            };
        let lowered = lower(self, slot);
        self.idle_temporaries.push(slot);
        lowered
    }
}
