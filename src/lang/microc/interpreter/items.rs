//! The items of one array.

use std::cell::Cell;
use std::rc::Rc;

use super::value::Value;
use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::text::count;
use crate::lang::microc::syntax::ast::{Bind, Program};
use crate::lang::microc::syntax::value::{Type, Word};

/// A trace, the stepper and the prompt show no more of an array than this.
pub const SHOWN_ITEMS: usize = 32;

pub struct Items {
    typ: Type,
    cells: Vec<Cell<Word>>,
    _reservation: Reservation,
}

impl Items {
    /// They start at zero, and count towards the limit on memory.
    pub fn new(array: &Bind) -> Result<Rc<Self>, Fault> {
        let length = array.length.map_or(0, |length| length.get() as usize);
        let what = || format!("an array of {}", count(length, "item"));
        Ok(Rc::new(Self {
            _reservation: Reservation::new::<Word>(length, array.span, what)?,
            typ: array.typ.item().unwrap_or(Type::Int),
            cells: vec![Cell::new(Word::ZERO); length],
        }))
    }

    pub fn length(&self) -> usize {
        self.cells.len()
    }

    pub fn get(&self, index: usize) -> Value {
        Value::from_bits(self.typ, self.cells[index].get())
    }

    pub fn set(&self, index: usize, value: Value) {
        self.cells[index].set(value.bits());
    }

    pub fn clear(&self) {
        self.cells.iter().for_each(|cell| cell.set(Word::ZERO));
    }

    /// As `[1, 2, 3]`.
    pub fn show(&self, program: &Program) -> String {
        let shown = (0..self.length().min(SHOWN_ITEMS)).map(|index| self.get(index).show(program));
        let rest = if self.length() > SHOWN_ITEMS { ", ..." } else { "" };
        format!("[{}{rest}]", shown.collect::<Vec<_>>().join(", "))
    }
}
