//! The built-in functions, and their types.

use super::value::Type;
use crate::lang::microc::features::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    Print,
    /// The 2020 edition's `print`, which gives the number of characters that it wrote.
    CountingPrint,
    PrintB,
    PrintF,
    PrintBig,
    /// It comes with the extension `strings`.
    PrintS,
}

impl Builtin {
    pub fn name(self) -> &'static str {
        match self {
            Builtin::Print | Builtin::CountingPrint => "print",
            Builtin::PrintB => "printb",
            Builtin::PrintF => "printf",
            Builtin::PrintBig => "printbig",
            Builtin::PrintS => "prints",
        }
    }

    pub fn formal(self) -> Type {
        match self {
            Builtin::Print | Builtin::CountingPrint | Builtin::PrintBig => Type::Int,
            Builtin::PrintB => Type::Bool,
            Builtin::PrintF => Type::Float,
            Builtin::PrintS => Type::String,
        }
    }

    pub fn result(self, dialect: Dialect) -> Type {
        match (self, dialect) {
            (Builtin::CountingPrint, _) | (_, Dialect::Classic) => Type::Int,
            (_, Dialect::Typed) => Type::Void,
        }
    }
}
