//! What a language's programs print for each value.

use crate::microc::ast::Program;
use crate::microc::interpreter::Value;
use crate::microc::interpreter::float_format::FloatFormat;
use crate::microc::syntax::builtins::Builtin;

#[derive(Clone, Debug, PartialEq)]
pub struct Output {
    /// The texts printed for `false` and for `true`.
    pub truths: [String; 2],
    pub float: FloatFormat,
}

impl Default for Output {
    fn default() -> Self {
        Self { truths: ["0", "1"].map(String::from), float: FloatFormat::G }
    }
}

impl Output {
    /// What the built-in writes when it is given the value.
    pub fn text(&self, program: &Program, builtin: Builtin, value: Value) -> String {
        let text = match value {
            _ if builtin == Builtin::PutCh => return char::from(value.bits().0 as u8).to_string(),
            _ if !builtin.is_printer() => return value.show(program),
            Value::Bool(truth) => self.truths[usize::from(truth)].clone(),
            Value::Float(number) => self.float.apply(number),
            Value::String(bits) => program.string(bits).to_owned(),
            _ => value.show(program),
        };
        text + "\n"
    }

    /// Whether all languages print the value alike. They differ on negative zero, and on how to
    /// round a float that lies half way between two texts.
    pub fn is_agreed(&self, value: Value) -> bool {
        match value {
            Value::Float(number) if number == 0.0 => number.is_sign_positive(),
            Value::Float(number) if self.float != FloatFormat::Hexadecimal => {
                self.float.apply(number.next_down()) == self.float.apply(number.next_up())
            }
            _ => true,
        }
    }
}
