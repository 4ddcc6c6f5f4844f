//! Types and values.

use std::borrow::Cow;
use std::rc::Rc;

use crate::base::fault::Fault;
use crate::base::memory::Reservation;
use crate::base::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Bool,
    String,
}

impl Type {
    pub const ALL: [Type; 3] = [Type::Int, Type::Bool, Type::String];

    pub fn name(self) -> &'static str {
        match self {
            Type::Int => "int",
            Type::Bool => "bool",
            Type::String => "string",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Type::Int => "an integer",
            Type::Bool => "a boolean",
            Type::String => "a string",
        }
    }
}

#[derive(Clone)]
// Two variants for booleans keep every payload a whole word, so a value fits in two registers.
pub enum Value {
    Int(i64),
    False,
    True,
    String(Rc<Text>),
}

pub struct Text {
    pub text: String,
    _room: Reservation,
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        if truth { Value::True } else { Value::False }
    }
}

impl Value {
    pub fn is_true(&self) -> bool {
        matches!(self, Value::True)
    }

    /// The string that the pieces make together.
    pub fn string(pieces: &[&str], span: Span) -> Result<Self, Fault> {
        let length = pieces.iter().map(|piece| piece.len()).sum();
        let _room = Reservation::new::<u8>(length, span, || format!("a string of {length} bytes"))?;
        Ok(Value::String(Rc::new(Text { text: pieces.concat(), _room })))
    }

    pub fn typ(&self) -> Type {
        match self {
            Value::Int(_) => Type::Int,
            Value::False | Value::True => Type::Bool,
            Value::String(_) => Type::String,
        }
    }

    /// The value as `write` prints it.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Value::Int(number) => number.to_string().into(),
            Value::False => "false".into(),
            Value::True => "true".into(),
            Value::String(string) => string.text.as_str().into(),
        }
    }

    /// The value as a program would write it, so a string has its quotes.
    pub fn show(&self) -> String {
        match self {
            Value::String(string) => format!("{:?}", string.text),
            _ => self.text().into_owned(),
        }
    }
}
