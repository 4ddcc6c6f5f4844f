//! The built-in functions, and `read` and `write`.

use super::codes;
use super::edition::Edition;
use super::value::{Basic, Type, Value, character, show_basic};
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Ord,
    Chr,
    Length,
}

pub const BUILTINS: [(&str, Builtin); 3] =
    [("ord", Builtin::Ord), ("chr", Builtin::Chr), ("length", Builtin::Length)];

impl Builtin {
    pub fn named(text: &str) -> Option<Self> {
        BUILTINS.iter().find(|(name, _)| *name == text).map(|&(_, builtin)| builtin)
    }

    /// The parameter and result types. `length` takes any array, so it follows the `given` type.
    pub fn signature(self, given: Option<Type>) -> (Type, Type) {
        match self {
            Self::Ord => (Type::CHAR, Type::INT),
            Self::Chr => (Type::INT, Type::CHAR),
            Self::Length => {
                let given = given.unwrap_or(Type::INT);
                (if given.is_basic() { given.array() } else { given }, Type::INT)
            }
        }
    }

    pub fn written_type(self) -> &'static str {
        match self {
            Self::Ord => "char -> int",
            Self::Chr => "int -> char",
            Self::Length => "[a] -> int",
        }
    }

    pub fn call(self, argument: Value, span: Span) -> Result<Value, Fault> {
        match self {
            Self::Length => Ok(Value::from(argument.array().len() as i32)),
            Self::Chr if char::from_u32(argument.basic() as u32).is_none() => {
                let message = format!("no character has the code {}", argument.basic());
                Err(Diagnostic::error(codes::INVALID_CHARACTER, message).at(span).into())
            }
            Self::Ord | Self::Chr => Ok(argument),
        }
    }
}

pub fn read(basic: Basic, edition: Edition, span: Span, host: &mut Host) -> Result<Value, Fault> {
    let word = match (edition, basic) {
        (Edition::Of2023, Basic::Char) => host.read_line(span)?.trim_end_matches('\r').to_owned(),
        (Edition::Of2023, _) => host.read_line(span)?.trim().to_owned(),
        _ => host.read_word(span)?,
    };
    let number = || word.replacen('~', "-", 1).parse::<i32>().ok();
    let (bits, wanted) = match basic {
        Basic::Int => (number(), "an integer of at most 32 bits"),
        Basic::Char => (word.parse::<char>().ok().map(|it| it as i32), "a single character"),
        Basic::Bool => {
            let truth = word.to_lowercase().parse().ok().or_else(|| Some(number()? != 0));
            (truth.map(i32::from), "`true`, `false` or an integer")
        }
    };
    Ok(Value::from(bits.ok_or_else(|| errors::invalid_input(&word, wanted, span))?))
}

pub fn write(
    value: &Value,
    typ: Type,
    edition: Edition,
    span: Span,
    host: &mut Host,
) -> Result<(), Fault> {
    let mut write_character = |it: char| host.write(it.encode_utf8(&mut [0; 4]).as_bytes(), span);
    match typ {
        Type::STRING => return value.array().characters().try_for_each(write_character),
        Type::CHAR => write_character(character(value.basic()))?,
        _ => host.write(show_basic(value.basic(), typ.basic, edition).as_bytes(), span)?,
    }
    host.write(b" ", span)
}
