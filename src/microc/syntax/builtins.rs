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
    /// Comes with the extension `strings`.
    PrintS,
    // These come with `input-output`.
    GetInt,
    GetCh,
    PutInt,
    PutCh,
    // These are SysY's.
    GetArray,
    PutArray,
    GetFloat,
    PutFloat,
    GetFArray,
    PutFArray,
    PutF,
    /// What `putf` does for a `%f`. No program can name it.
    PutFixed,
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
            Builtin::GetFloat => "getfloat",
            Builtin::PutFloat => "putfloat",
            Builtin::GetFArray => "getfarray",
            Builtin::PutFArray => "putfarray",
            Builtin::PutF | Builtin::PutFixed => "putf",
            Builtin::StartTime => "starttime",
            Builtin::StopTime => "stoptime",
        }
    }

    /// True for MicroC's own built-ins, which each print one value.
    pub fn is_printer(self) -> bool {
        self.name().starts_with("print")
    }

    pub fn formals(self) -> &'static [Type] {
        use Builtin::*;
        match self {
            Print | CountingPrint | PrintBig | PutInt | PutCh => &[Type::Int],
            PrintB => &[Type::Bool],
            PrintF => &[Type::Float],
            PrintS | PutF => &[Type::String],
            PutFloat | PutFixed => &[Type::Single],
            GetFArray => &[Type::Array(ItemType::Single)],
            PutFArray => &[Type::Int, Type::Array(ItemType::Single)],
            GetArray => &[Type::Array(ItemType::Int)],
            PutArray => &[Type::Int, Type::Array(ItemType::Int)],
            GetInt | GetCh | GetFloat | StartTime | StopTime => &[],
        }
    }

    pub fn takes_array(self) -> bool {
        self.formals().iter().any(|typ| typ.item().is_some())
    }

    /// Whether the built-in writes to the items of its array argument.
    pub fn fills_array(self) -> bool {
        matches!(self, Builtin::GetArray | Builtin::GetFArray)
    }

    /// Whether the built-in accepts `count` arguments. `putf` takes any number after its format.
    pub fn takes(self, count: usize) -> bool {
        count == self.formals().len() || (self == Builtin::PutF && count > 0)
    }

    /// The type of the first formal, or `void` if the built-in has no formals.
    pub fn formal(self) -> Type {
        self.formals().first().copied().unwrap_or(Type::Void)
    }

    pub fn result(self, dialect: Dialect) -> Type {
        match (self, dialect) {
            (Builtin::CountingPrint, _) | (_, Dialect::Classic) => Type::Int,
            (Builtin::GetInt | Builtin::GetCh | Builtin::GetArray | Builtin::GetFArray, _) => {
                Type::Int
            }
            (Builtin::GetFloat, _) => Type::Single,
            (_, Dialect::Typed) => Type::Void,
        }
    }
}

/// One piece of a `putf` format.
#[derive(Clone, Copy)]
pub enum Piece {
    Byte(u8),
    /// The next argument, as this built-in writes it.
    Argument(Builtin),
}

/// None if the format has a `%` that starts none of `%d`, `%c`, `%f` and `%%`.
pub fn pieces(format: &str) -> Option<Vec<Piece>> {
    let (mut bytes, mut pieces) = (format.bytes(), Vec::new());
    while let Some(byte) = bytes.next() {
        pieces.push(match (byte == b'%').then(|| bytes.next()) {
            None | Some(Some(b'%')) => Piece::Byte(byte),
            Some(Some(b'd')) => Piece::Argument(Builtin::PutInt),
            Some(Some(b'c')) => Piece::Argument(Builtin::PutCh),
            Some(Some(b'f')) => Piece::Argument(Builtin::PutFixed),
            Some(_) => return None,
        });
    }
    Some(pieces)
}
