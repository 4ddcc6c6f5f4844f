//! The state shared by the lowering of statements and expressions: functions reached, and slots.

use rustc_hash::FxHashMap;

use super::tree::Slot;
use crate::base::names::Name;
use crate::base::options::Overflow;
use crate::microc::ast;
use crate::microc::ast::Scope;
use crate::microc::check::{Effect, Effects};
use crate::microc::syntax::value::{Type, Word};

pub struct Lowering<'a> {
    pub program: &'a ast::Program,
    pub overflow: Overflow,
    pub effects: Effects,
    /// What `effect_of` has found for each assignment.
    effects_of_assignments: FxHashMap<*const ast::Expr, Effect>,
    /// The functions reached so far. `positions` maps a syntax tree index to this list.
    pub reached: Vec<&'a ast::Function>,
    positions: Vec<Option<usize>>,
    /// The type of each slot of the function that is being lowered.
    pub slots: Vec<Type>,
    idle_temporaries: Vec<u32>,
    pub open_loops: usize,
    formal_count: u32,
    /// Whether any call in the program is given a row of an array.
    passes_rows: bool,
    /// The value of each `const` local declared so far whose initialiser is a constant.
    pub local_constants: FxHashMap<u32, Word>,
    global_constants: FxHashMap<Name, Word>,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a ast::Program, overflow: Overflow) -> Self {
        let (effects, positions) = (Effects::new(program), vec![None; program.functions.len()]);
        let (reached, slots, idle_temporaries, local_constants) = Default::default();
        let mut passes_rows = false;
        for function in &program.functions {
            function.walk(&mut |expr| {
                let is_call = expr.callee().is_some();
                passes_rows |=
                    is_call && expr.operands().any(|it| it.item().is_some() && it.is_array());
            });
        }
        let constants =
            program.global_variables().filter(|it| it.bind.is_const && it.brackets.is_none());
        let global_constants = constants.map(|it| (it.bind.name(), it.constant())).collect();
        Self {
            program,
            overflow,
            effects,
            effects_of_assignments: FxHashMap::default(),
            reached,
            positions,
            slots,
            idle_temporaries,
            open_loops: 0,
            formal_count: 0,
            passes_rows,
            local_constants,
            global_constants,
        }
    }

    /// Marks the syntax tree's function `index` as reachable, and gives its lowered index.
    pub fn reach(&mut self, index: usize) -> usize {
        *self.positions[index].get_or_insert_with(|| {
            self.reached.push(&self.program.functions[index]);
            self.reached.len() - 1
        })
    }

    pub fn enter(&mut self, function: &ast::Function) {
        self.slots = function.variables.iter().map(|local| local.bind.typ).collect();
        self.idle_temporaries.clear();
        self.local_constants.clear();
        self.formal_count = function.formals.len() as u32;
        if self.program.features.edition.passes_left_to_right() {
            self.slots[..function.formals.len()].reverse();
        }
    }

    /// The variable's slot, or None if it is undeclared. The engines evaluate arguments right to
    /// left, so for an edition that goes left to right, both parameters and arguments are reversed.
    pub fn slot_of(&self, variable: &ast::Expr) -> Option<Slot> {
        let is_turned = self.program.features.edition.passes_left_to_right();
        let variable = variable.variable()?;
        match variable.scope {
            Scope::Local(index) if is_turned && index < self.formal_count => {
                Some(Slot::Local(self.formal_count - 1 - index))
            }
            Scope::Local(index) => Some(Slot::Local(index)),
            Scope::Global => Some(Slot::Global(variable.name)),
            Scope::Unresolved => None,
        }
    }

    /// The effects of the expression and its operands. In `x += x += ...` each assignment asks
    /// about all the later ones, so the answers are cached to avoid quadratic time.
    pub fn effect_of(&mut self, expr: &ast::Expr) -> Effect {
        let key = std::ptr::from_ref(expr);
        if let Some(&known) = self.effects_of_assignments.get(&key) {
            return known;
        }
        let own = self.effects.own(expr);
        let effect = expr.operands().fold(own, |effect, operand| effect | self.effect_of(operand));
        if expr.target().is_some() {
            self.effects_of_assignments.insert(key, effect);
        }
        effect
    }

    pub fn constant_in(&self, slot: Slot) -> Option<Word> {
        match slot {
            Slot::Local(index) => self.local_constants.get(&index).copied(),
            Slot::Global(name) => self.global_constants.get(&name).copied(),
        }
    }

    pub fn may_hold_row(&self, slot: Slot) -> bool {
        self.passes_rows && matches!(slot, Slot::Local(index) if index < self.formal_count)
    }

    /// Gives a slot that nothing else uses until it is given back.
    pub fn borrow_temporary(&mut self, typ: Type) -> u32 {
        match self.idle_temporaries.iter().rposition(|&it| self.slots[it as usize] == typ) {
            Some(position) => self.idle_temporaries.swap_remove(position),
            None => {
                self.slots.push(typ);
                self.slots.len() as u32 - 1
            }
        }
    }

    pub fn give_back(&mut self, temporaries: Vec<u32>) {
        self.idle_temporaries.extend(temporaries);
    }
}
