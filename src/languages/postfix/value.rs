//! The values on the stack.

use super::ast::{CommandKind, Sequence};

/// How many values of a stack are shown.
const MAX_SHOWN: usize = 12;

#[derive(Clone)]
pub enum Value {
    Integer(i64),
    Sequence(Sequence),
}

impl Value {
    pub fn show(&self) -> String {
        match self {
            Value::Integer(number) => number.to_string(),
            Value::Sequence(commands) => CommandKind::Sequence(commands.clone()).to_string(),
        }
    }
}

/// The first argument is on top.
pub fn stack_of(arguments: &[i64]) -> Vec<Value> {
    arguments.iter().rev().copied().map(Value::Integer).collect()
}

/// Lists the values from the top of the stack down.
pub fn show_stack(stack: &[Value]) -> String {
    let mut shown: Vec<_> = stack.iter().rev().take(MAX_SHOWN).map(Value::show).collect();
    if stack.len() > MAX_SHOWN {
        shown.push(format!("and {} more", stack.len() - MAX_SHOWN));
    }
    format!("[{}]", shown.join(", "))
}
