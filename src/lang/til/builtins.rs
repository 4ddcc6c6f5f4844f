//! The functions. A program cannot define its own.

use super::codes;
use super::value::{Type, Value};
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::base::text::quoted;

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Read,
    ReadInt,
    Write,
    WriteInt,
    StringToInt,
    IntToString,
}

pub const BUILTINS: [(&str, Builtin); 6] = [
    ("read", Builtin::Read),
    ("readint", Builtin::ReadInt),
    ("write", Builtin::Write),
    ("writeint", Builtin::WriteInt),
    ("string2int", Builtin::StringToInt),
    ("int2string", Builtin::IntToString),
];

const AN_INTEGER: &str = "an integer of at most 64 bits";

impl Builtin {
    pub fn named(text: &str) -> Option<Self> {
        BUILTINS.iter().find(|(name, _)| *name == text).map(|&(_, builtin)| builtin)
    }

    pub fn arity(self) -> usize {
        usize::from(!matches!(self, Self::Read | Self::ReadInt))
    }

    pub fn signature(self) -> &'static str {
        match self {
            Self::Read => "() -> string",
            Self::ReadInt => "() -> int",
            Self::Write => "(any value)",
            Self::WriteInt => "(int)",
            Self::StringToInt => "(string) -> int",
            Self::IntToString => "(int) -> string",
        }
    }

    pub fn has_value(self) -> bool {
        !matches!(self, Self::Write | Self::WriteInt)
    }

    pub fn call(
        self,
        argument: Option<Value>,
        argument_span: Span,
        span: Span,
        host: &mut Host,
    ) -> Result<Option<Value>, Fault> {
        Ok(Some(match (self, &argument) {
            (Self::Write, Some(value)) | (Self::WriteInt, Some(value @ Value::Int(_))) => {
                return host.write(value.text().as_bytes(), span).map(|()| None);
            }
            (Self::IntToString, Some(value @ Value::Int(_))) => {
                Value::string(&[&value.text()], span)?
            }
            (Self::StringToInt, Some(Value::String(string))) => {
                integer(&string.text).ok_or_else(|| {
                    let message =
                        format!("the string {} is not {AN_INTEGER}", quoted(&string.text));
                    Diagnostic::error(codes::INVALID_INPUT, message).at(span)
                })?
            }
            (Self::ReadInt, None) => {
                let line = host.read_line(span)?;
                integer(&line).ok_or_else(|| errors::invalid_input(&line, AN_INTEGER, span))?
            }
            (_, None) => Value::string(&[&host.read_line(span)?], span)?,
            (_, Some(other)) => {
                let wanted = if self == Self::StringToInt { Type::String } else { Type::Int };
                let (wanted, found) = (wanted.noun(), other.typ().noun());
                let message = format!("this function takes {wanted}, but is given {found}");
                let error = Diagnostic::error(codes::TYPE_MISMATCH, message);
                return Err(error.label(argument_span, format!("this is {found}")).into());
            }
        }))
    }
}

fn integer(text: &str) -> Option<Value> {
    text.trim().parse().ok().map(Value::Int)
}
