//! The values that a program computes with.

use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::microc::ast::Program;
use crate::microc::check::errors::no_integer;
use crate::microc::syntax::value::{Type, Word};

/// Classic MicroC has only `Int`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Bool(bool),
    Float(f64),
    /// The `float` of SysY.
    Single(f32),
    /// What a `void` function gives.
    Void,
    /// Identifies a string literal. Strings have no operators, so every string is a literal.
    String(Word),
    Array(Array),
}

/// An array or one of its rows: the address of its first item, and how many items it has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Array {
    /// The cell of the variable that declares the whole array.
    pub cell: u32,
    pub first: u32,
    pub length: u32,
}

impl Array {
    /// The indices that this array or row covers in the whole array.
    pub fn indices(self) -> std::ops::Range<usize> {
        self.first as usize..(self.first + self.length) as usize
    }
}

impl Value {
    pub fn zero(typ: Type) -> Self {
        Self::from_bits(typ, Word::ZERO)
    }

    /// In classic MicroC any integer but 0 is true.
    pub fn is_true(self) -> bool {
        !matches!(self, Value::Bool(false) | Value::Int(0))
    }

    /// An array's value does not record the type of its items, so this gives `void` for an array.
    pub fn typ(self) -> Type {
        match self {
            Value::Int(_) => Type::Int,
            Value::Bool(_) => Type::Bool,
            Value::Float(_) => Type::Float,
            Value::Single(_) => Type::Single,
            Value::Void | Value::Array(_) => Type::Void,
            Value::String(_) => Type::String,
        }
    }

    /// Decodes untyped bits, the form in which the tree holds literals and built-ins give results.
    pub fn from_bits(typ: Type, bits: Word) -> Self {
        match typ {
            Type::Int => Value::Int(bits.0),
            Type::Bool => Value::Bool(bits.is_true()),
            Type::Float => Value::Float(bits.float()),
            Type::Single => Value::Single(bits.float() as f32),
            Type::Void | Type::Array(_) => Value::Void,
            Type::String => Value::String(bits),
        }
    }

    /// Converts the value to `typ` as C does. With no `typ`, the value is unchanged.
    pub fn converted(self, typ: Option<Type>, place: Span) -> Result<Self, Fault> {
        let Some(typ) = typ else { return Ok(self) };
        let bits = self.bits().converted(self.typ(), typ);
        Ok(Self::from_bits(typ, bits.ok_or_else(|| no_integer(self.bits().float(), place))?))
    }

    pub fn bits(self) -> Word {
        match self {
            Value::Int(number) => Word(number),
            Value::Bool(truth) => Word::from(truth),
            Value::Float(number) => Word::from(number),
            Value::Single(number) => Word::from(number),
            Value::Void | Value::Array(_) => Word::ZERO,
            Value::String(bits) => bits,
        }
    }

    /// The value as the program would spell it.
    pub fn show(self, program: &Program) -> String {
        program.literal(self.typ(), self.bits())
    }
}
