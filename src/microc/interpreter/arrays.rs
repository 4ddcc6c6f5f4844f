//! The items of the store's arrays. They are packed as in C, so they are kept apart from its cells.

use std::collections::BTreeMap;

use super::items::Items;

/// Maps the cell of each array's variable to the array's items.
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
