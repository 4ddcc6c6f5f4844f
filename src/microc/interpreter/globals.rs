//! The values of the globals between runs. A file has one run, and the prompt has one for each entry.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::env::{Storage, Variable};
use super::items::Items;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::names::{Name, NameMap};
use crate::microc::ast::{Bind, Declaration, Program};
use crate::microc::syntax::value::Word;

#[derive(Default)]
pub struct Globals {
    pub values: NameMap<Word>,
    pub arrays: FxHashMap<Name, Items>,
}

impl Globals {
    /// As they are when the program starts.
    pub fn of(program: &Program) -> Result<Self, Fault> {
        let mut globals = Self::default();
        globals.declare(program, &program.globals)?;
        Ok(globals)
    }

    /// Gives these globals their first values. After an error, no global has changed.
    pub fn declare(&mut self, program: &Program, declared: &[Declaration]) -> Result<(), Fault> {
        let globals = declared.iter().flat_map(|it| &it.declarators);
        let mut arrays = Vec::new();
        for array in globals.clone().filter(|it| it.bind.length.is_some()) {
            let (mut items, typ) = (Items::new(&array.bind)?, array.bind.typ);
            for &(position, bits) in &array.constants {
                items.set(position as usize, Value::from_bits(typ.item().unwrap_or(typ), bits));
            }
            arrays.push((array.bind.name(), items));
        }
        self.values.cover(&program.names);
        for global in globals {
            self.values[global.bind.name()] = global.constant();
            self.arrays.remove(&global.bind.name());
        }
        self.arrays.extend(arrays);
        Ok(())
    }

    /// Hands them to the plain interpreter.
    pub fn take_variables<'a>(&mut self, program: &'a Program) -> Vec<Rc<Variable<'a>>> {
        let variable = |declaration: &'a Bind| {
            let storage = match self.arrays.remove(&declaration.name()) {
                Some(items) => Storage::Items(Box::new(items.into())),
                None => {
                    Storage::own(Value::from_bits(declaration.typ, self.values[declaration.name()]))
                }
            };
            Rc::new(Variable { declaration, owner: None, storage })
        };
        program.global_binds().map(variable).collect()
    }

    /// Takes them back after its run.
    pub fn keep(&mut self, variables: Vec<Rc<Variable>>) {
        for variable in variables.into_iter().filter_map(Rc::into_inner) {
            let name = variable.declaration.name();
            self.values[name] = variable.value().map_or(Word::ZERO, Value::bits);
            if let Storage::Items(items) = variable.storage {
                self.arrays.insert(name, items.into_inner());
            }
        }
    }
}
