//! The items of the arrays in the store. They are packed as C packs them, so they lie beside its cells.

use std::collections::BTreeMap;

use super::items::Items;

/// Each array is known by the cell of the variable that declares it.
#[derive(Default)]
pub struct Arrays(pub BTreeMap<usize, Items>);

impl Arrays {
    pub fn items(&self, cell: usize) -> &Items {
        &self.0[&cell]
    }

    pub fn items_mut(&mut self, cell: usize) -> &mut Items {
        self.0.get_mut(&cell).expect("an array lasts as long as its variable")
    }

    pub fn free_from(&mut self, cell: usize) {
        self.0.split_off(&cell);
    }
}
