//! Types, and values as bare bits.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    Float,
    Void,
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Type::Int => "int",
            Type::Bool => "bool",
            Type::Float => "float",
            Type::Void => "void",
        })
    }
}

/// A value as 64 bits with no tag, for where its type is known by other means.
/// All zeros is 0, `false` and `0.0` alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(pub i64);

impl Word {
    pub const ZERO: Word = Word(0);

    #[inline(always)]
    pub fn is_true(self) -> bool {
        self.0 != 0
    }

    #[inline(always)]
    pub fn float(self) -> f64 {
        f64::from_bits(self.0 as u64)
    }

    /// The value as a program would spell it.
    pub fn show(self, typ: Type) -> String {
        match typ {
            Type::Int => self.0.to_string(),
            Type::Bool => self.is_true().to_string(),
            Type::Float => format!("{:?}", self.float()),
            Type::Void => String::new(),
        }
    }
}

impl From<bool> for Word {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        Word(i64::from(truth))
    }
}

impl From<f64> for Word {
    #[inline(always)]
    fn from(number: f64) -> Self {
        Word(number.to_bits() as i64)
    }
}
