//! The built-in functions. A TIL program cannot define its own.

use super::value::{Type, Value};
use crate::base::codes;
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
    BoolToString,
}

pub const BUILTINS: [(&str, Builtin); 7] = [
    ("read", Builtin::Read),
    ("readint", Builtin::ReadInt),
    ("write", Builtin::Write),
    ("writeint", Builtin::WriteInt),
    ("string2int", Builtin::StringToInt),
    ("int2string", Builtin::IntToString),
    ("bool2string", Builtin::BoolToString),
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
            Self::BoolToString => "(bool) -> string",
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
            (Self::IntToString, Some(value @ Value::Int(_)))
            | (Self::BoolToString, Some(value @ (Value::False | Value::True))) => {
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
                let wanted = match self {
                    Self::StringToInt => Type::String,
                    Self::BoolToString => Type::Bool,
                    _ => Type::Int,
                };
                let (wanted, found) = (wanted.noun(), other.typ().noun());
                let message = format!("this function takes {wanted}, but is given {found}");
                let error = Diagnostic::error(codes::TYPE_MISMATCH, message);
                return Err(error.label(argument_span, format!("this is {found}")).into());
            }
        }))
    }
}

/// Reads a line as the `declared` type. With no type, it gives an integer or else a string.
pub fn read_value(declared: Option<Type>, span: Span, host: &mut Host) -> Result<Value, Fault> {
    let line = host.read_line(span)?;
    let refuse = |wanted| errors::invalid_input(&line, wanted, span).into();
    match (declared, integer(&line)) {
        (None | Some(Type::Int), Some(number)) => Ok(number),
        (None | Some(Type::String), _) => Value::string(&[&line], span),
        (Some(Type::Int), None) => Err(refuse(AN_INTEGER)),
        (Some(Type::Bool), _) => {
            line.trim().parse::<bool>().map(Value::from).map_err(|_| refuse("`true` or `false`"))
        }
    }
}

fn integer(text: &str) -> Option<Value> {
    text.trim().parse().ok().map(Value::Int)
}
