//! The environment: a map from variables to values.

use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::microc::features::Dialect;
use crate::microc::interpreter::items::Items;
use crate::microc::syntax::value::{Type, Word};

/// A value with no tag, since the node that uses it knows its type.
pub type Bits = i64;

/// The encoding of `true`. It is 2 because that also encodes the classic MicroC integer 1.
pub const TRUE: Bits = 2;

/// The unused low bits below a 32-bit integer. Only nodes of the typed dialect use this constant.
pub const SPARE_BITS: u32 = 32;

/// An integer is held in the top bits of its 64. Sums and differences then wrap round by
/// themselves, whether the dialect's integers have 32 bits or 63.
#[derive(Clone, Copy)]
pub struct Encoding {
    pub spare_bits: u32,
}

impl Encoding {
    pub fn of(dialect: Dialect) -> Self {
        Self { spare_bits: 64 - dialect.integer_bits() }
    }

    pub fn encode(self, typ: Type, value: Word) -> Bits {
        match typ {
            Type::Int => value.0 << self.spare_bits,
            Type::Bool => value.0 * TRUE,
            Type::Float | Type::Single | Type::Void | Type::String | Type::Array(_) => value.0,
        }
    }

    pub fn decode(self, typ: Type, bits: Bits) -> Word {
        match typ {
            Type::Int => Word(bits >> self.spare_bits),
            Type::Bool => Word::from(bits != 0),
            Type::Float | Type::Single | Type::Void | Type::String | Type::Array(_) => Word(bits),
        }
    }
}

/// The map has an entry for every `u16`, so a lookup is one load and cannot fail. Its memory costs
/// nothing until it is touched.
pub const MAP_SIZE: usize = 1 << 16;

/// A variable's key in the map.
#[derive(Clone, Copy, PartialEq)]
pub struct Variable(pub u16);

/// A run of `length` cells from `start`, in the array `Env::arrays[array]`.
#[derive(Clone, Copy)]
pub struct View {
    pub array: usize,
    pub start: usize,
    pub length: usize,
}

pub struct Env<'a, 'h> {
    /// The locals of the running call come first.
    map: Box<[Bits; MAP_SIZE]>,
    /// The live arrays, newest last. An array variable's value is a position in this list.
    pub arrays: Vec<Items>,
    /// The rows passed to the calls in progress. An array parameter holds -1 for `rows[0]`, -2 for
    /// `rows[1]`, and so on.
    pub rows: Vec<View>,
    /// The map entries saved by calls whose variables are too many to save on the native stack.
    pub saved: Vec<Bits>,
    pub meter: Meter,
    pub host: &'a mut Host<'h>,
}

impl<'a, 'h> Env<'a, 'h> {
    pub fn new(host: &'a mut Host<'h>) -> Self {
        let map = vec![0; MAP_SIZE].try_into().expect("the length is that of a map");
        Self {
            map,
            arrays: Vec::new(),
            rows: Vec::new(),
            saved: Vec::new(),
            meter: host.start_meter(),
            host,
        }
    }

    #[inline(always)]
    pub fn get(&self, variable: Variable) -> Bits {
        self.map[usize::from(variable.0)]
    }

    #[inline(always)]
    pub fn set(&mut self, variable: Variable, value: Bits) {
        self.map[usize::from(variable.0)] = value;
    }

    pub fn add_array(&mut self, variable: Variable, items: Items) {
        self.set(variable, self.arrays.len() as Bits);
        self.arrays.push(items);
    }

    pub fn add_row(&mut self, row: View) -> Bits {
        self.rows.push(row);
        -(self.rows.len() as Bits)
    }

    #[inline(always)]
    pub fn view(&self, variable: Variable) -> View {
        self.view_of(self.get(variable))
    }

    #[inline(always)]
    pub fn view_of(&self, bits: Bits) -> View {
        match usize::try_from(bits) {
            Ok(array) => View { array, start: 0, length: self.arrays[array].length() },
            Err(_) => self.rows[(-bits - 1) as usize],
        }
    }

    /// Exchanges the first entries of the map with `values`.
    #[inline(always)]
    pub fn swap_locals<const COUNT: usize>(&mut self, values: &mut [Bits; COUNT]) {
        for (local, value) in self.map.iter_mut().zip(values) {
            std::mem::swap(local, value);
        }
    }

    #[inline(always)]
    pub fn restore_locals<const COUNT: usize>(&mut self, values: &[Bits; COUNT]) {
        self.map[..COUNT].copy_from_slice(values);
    }

    /// Exchanges the first entries of the map with the last `count` of `saved`, which
    /// are in reverse order.
    pub fn swap_saved(&mut self, count: usize) {
        let locals = &mut self.map[..count];
        for (local, saved) in locals.iter_mut().zip(self.saved.iter_mut().rev()) {
            std::mem::swap(local, saved);
        }
    }
}
