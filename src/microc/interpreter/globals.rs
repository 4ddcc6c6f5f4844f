//! The values of the globals, kept between runs because each entry at the prompt is a new run.

use rustc_hash::FxHashMap;

use super::items::Items;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::names::{Name, NameMap};
use crate::microc::ast::{Declaration, Program};
use crate::microc::syntax::value::Word;

#[derive(Default)]
pub struct Globals {
    pub values: NameMap<Word>,
    pub arrays: FxHashMap<Name, Items>,
}

impl Globals {
    /// The globals with the values that they have when the program starts.
    pub fn of(program: &Program) -> Result<Self, Fault> {
        let mut globals = Self::default();
        globals.declare(program, &program.globals)?;
        Ok(globals)
    }

    /// Gives the `declared` globals their initial values. On an error, no global is changed.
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
}
