//! The environment, which maps names to addresses, and the store, which maps addresses to values.

use rustc_hash::FxHashMap;

use super::arrays::Arrays;
use super::value::Value;
use crate::base::names::Name;

/// Where a value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Address {
    /// A position in the store.
    Cell(usize),
    /// With the extension `arrays`, `a[3]` is at `Item(the cell of a, 3)`.
    Item(usize, usize),
}

pub type Variables = FxHashMap<Name, Address>;

/// What each name means at one point of a run.
#[derive(Clone)]
pub struct Env<'a> {
    /// The parameters and local variables of one call.
    pub locals: Variables,
    /// Shared by all calls.
    pub globals: &'a Variables,
}

impl<'a> Env<'a> {
    /// An environment with no locals yet.
    pub fn new(globals: &'a Variables) -> Self {
        Self { locals: Variables::default(), globals }
    }

    /// A local hides a global of the same name.
    pub fn look_up(&self, name: Name) -> Option<Address> {
        self.locals.get(&name).or(self.globals.get(&name)).copied()
    }
}

/// The value of every variable: first the globals, then the variables of each call in progress.
#[derive(Default)]
pub struct Store {
    cells: Vec<Value>,
    pub arrays: Arrays,
}

impl Store {
    /// Makes a new cell that holds the value.
    pub fn allocate(&mut self, value: Value) -> Address {
        self.cells.push(value);
        Address::Cell(self.cells.len() - 1)
    }

    pub fn get(&self, address: Address) -> Value {
        match address {
            Address::Cell(cell) => self.cells[cell],
            Address::Item(array, index) => self.arrays.items(array).get(index),
        }
    }

    pub fn set(&mut self, address: Address, value: Value) {
        match address {
            Address::Cell(cell) => self.cells[cell] = value,
            Address::Item(array, index) => self.arrays.items_mut(array).set(index, value),
        }
    }

    /// How many cells are in use.
    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// Frees every cell that has been allocated since the store had this size.
    pub fn shrink_to(&mut self, size: usize) {
        self.cells.truncate(size);
        self.arrays.free_from(size);
    }
}
