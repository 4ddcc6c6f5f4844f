//! The items of one array. All engines store arrays in this form.

use super::value::Value;
use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::text::count;
use crate::microc::ast::{Bind, Program};
use crate::microc::syntax::value::{Type, Word};

/// The REPL shows no more items of an array than this.
const SHOWN_ITEMS: usize = 32;

pub struct Items {
    /// Packed as in C: 1 byte for a `bool`, 4 for an `int`, 8 for a `float` (4 in SysY).
    pub bytes: Box<[u8]>,
    pub declaration: Bind,
    _reservation: Reservation,
}

/// An array or a row that is passed to a built-in: all the items, and the indices that it covers.
pub type Cells<'a> = (&'a mut Items, std::ops::Range<usize>);

impl Items {
    /// The items start at zero, and count towards the limit on memory.
    pub fn new(declaration: &Bind) -> Result<Self, Fault> {
        let length = declaration.length.map_or(0, |length| length.get() as usize);
        let size = length.saturating_mul(declaration.typ.size());
        let what = || format!("an array of {}", count(length, "item"));
        let reservation = Reservation::new::<u8>(size, declaration.span, what)?;
        Ok(Self {
            bytes: vec![0; size].into(),
            declaration: *declaration,
            _reservation: reservation,
        })
    }

    pub fn length(&self) -> usize {
        self.declaration.length.map_or(0, |length| length.get() as usize)
    }

    pub fn get(&self, index: usize) -> Value {
        match self.declaration.typ.item() {
            Some(Type::Bool) => Value::Bool(self.bytes[index] != 0),
            Some(Type::Float) => Value::Float(f64::from_ne_bytes(self.bytes.as_chunks().0[index])),
            Some(Type::Single) => {
                Value::Single(f32::from_ne_bytes(self.bytes.as_chunks().0[index]))
            }
            _ => Value::Int(i32::from_ne_bytes(self.bytes.as_chunks().0[index]).into()),
        }
    }

    pub fn set(&mut self, index: usize, value: Value) {
        match (value, value.bits()) {
            (Value::Bool(truth), _) => self.bytes[index] = truth.into(),
            (Value::Float(number), _) => self.bytes.as_chunks_mut().0[index] = number.to_ne_bytes(),
            (Value::Single(number), _) => {
                self.bytes.as_chunks_mut().0[index] = number.to_ne_bytes()
            }
            (_, Word(number)) => {
                self.bytes.as_chunks_mut().0[index] = (number as i32).to_ne_bytes()
            }
        }
    }

    /// The items as text, such as `[1, 2, 3]`.
    pub fn show(&self, program: &Program) -> String {
        let length = self.length();
        let shown = (0..length.min(SHOWN_ITEMS)).map(|index| self.get(index).show(program));
        let rest = if length > SHOWN_ITEMS { ", ..." } else { "" };
        format!("[{}{rest}]", shown.collect::<Vec<_>>().join(", "))
    }
}
