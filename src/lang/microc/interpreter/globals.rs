//! The values of the globals between runs. A file has one run, and the prompt has one for each entry.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::env::{Storage, Variable};
use super::items::Items;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::names::{Name, NameMap};
use crate::lang::microc::syntax::ast::{Bind, Program};
use crate::lang::microc::syntax::value::Word;

#[derive(Clone, Default)]
pub struct Globals {
    pub values: NameMap<Word>,
    pub arrays: FxHashMap<Name, Rc<Items>>,
}

impl Globals {
    /// As they are when the program starts.
    pub fn of(program: &Program) -> Result<Self, Fault> {
        let mut globals = Self::default();
        globals.declare(program, &program.globals)?;
        Ok(globals)
    }

    /// Gives these globals their first values.
    pub fn declare(&mut self, program: &Program, declared: &[Bind]) -> Result<(), Fault> {
        self.values.cover(&program.names);
        for bind in declared {
            self.values[bind.name()] = Word::ZERO;
            self.arrays.remove(&bind.name());
            if bind.length.is_some() {
                self.arrays.insert(bind.name(), Items::new(bind)?);
            }
        }
        for declarator in program.additions.declarators() {
            self.values[declarator.bind.name()] = declarator.constant();
        }
        Ok(())
    }

    pub fn variables<'a>(&self, program: &'a Program) -> Vec<Variable<'a>> {
        let variable = |declaration: &'a Bind| match self.arrays.get(&declaration.name()) {
            Some(items) => {
                Variable { declaration, owner: None, storage: Storage::Items(items.clone()) }
            }
            None => {
                let value = Value::from_bits(declaration.typ, self.values[declaration.name()]);
                Variable::new(declaration, None, value)
            }
        };
        program.globals.iter().map(variable).collect()
    }
}
