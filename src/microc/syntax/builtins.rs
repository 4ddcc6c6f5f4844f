//! The built-in functions, and their types.

use super::value::{ItemType, Type};
use crate::microc::features::Dialect;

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
    // These come with `input-output`.
    GetInt,
    GetCh,
    PutInt,
    PutCh,
    // These are SysY's.
    GetArray,
    PutArray,
    StartTime,
    StopTime,
}

impl Builtin {
    pub const OF_INPUT_OUTPUT: [Builtin; 4] =
        [Self::GetInt, Self::GetCh, Self::PutInt, Self::PutCh];

    pub fn name(self) -> &'static str {
        match self {
            Builtin::Print | Builtin::CountingPrint => "print",
            Builtin::PrintB => "printb",
            Builtin::PrintF => "printf",
            Builtin::PrintBig => "printbig",
            Builtin::PrintS => "prints",
            Builtin::GetInt => "getint",
            Builtin::GetCh => "getch",
            Builtin::PutInt => "putint",
            Builtin::PutCh => "putch",
            Builtin::GetArray => "getarray",
            Builtin::PutArray => "putarray",
            Builtin::StartTime => "starttime",
            Builtin::StopTime => "stoptime",
        }
    }

    /// Whether it is one of MicroC's own, which each print one value.
    pub fn is_printer(self) -> bool {
        self.name().starts_with("print")
    }

    pub fn formals(self) -> &'static [Type] {
        use Builtin::*;
        match self {
            Print | CountingPrint | PrintBig | PutInt | PutCh => &[Type::Int],
            PrintB => &[Type::Bool],
            PrintF => &[Type::Float],
            PrintS => &[Type::String],
            GetArray => &[Type::Array(ItemType::Int)],
            PutArray => &[Type::Int, Type::Array(ItemType::Int)],
            GetInt | GetCh | StartTime | StopTime => &[],
        }
    }

    /// The first, or `void` if it has none.
    pub fn formal(self) -> Type {
        self.formals().first().copied().unwrap_or(Type::Void)
    }

    pub fn result(self, dialect: Dialect) -> Type {
        match (self, dialect) {
            (Builtin::CountingPrint, _) | (_, Dialect::Classic) => Type::Int,
            (Builtin::GetInt | Builtin::GetCh | Builtin::GetArray, _) => Type::Int,
            (_, Dialect::Typed) => Type::Void,
        }
    }
}
