//! The stack machine. A command looks at its operands before it changes anything, so an error can
//! show the stack as it was.

use super::ast::{CommandKind, Operation, Program, Sequence};
use super::codes;
use super::parser::Checked;
use super::value::{Value, show_stack, stack_of};
use super::watcher::{Step, Watcher};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::operators::Rounding;
use crate::base::source::Span;
use crate::base::text::count;

pub struct Interpreter<'a, 'h> {
    rounding: Rounding,
    meter: Meter,
    host: &'a mut Host<'h>,
    watcher: Watcher<'a>,
}

impl<'a, 'h> Interpreter<'a, 'h> {
    pub fn new(rounding: Rounding, host: &'a mut Host<'h>, watcher: Watcher<'a>) -> Self {
        Self { rounding, meter: host.start_meter(), host, watcher }
    }

    /// Runs a whole program, and writes its result.
    pub fn run(&mut self, checked: &Checked<Program>, arguments: &[i64]) -> Result<(), Fault> {
        let program = checked.get();
        program.header.admit(arguments)?;
        let mut stack = stack_of(arguments);
        let start = Step { command: None, span: program.span, stack: &stack, depth: 1 };
        self.watcher.observe(&start, self.host)?;
        self.exec(program.commands.clone(), &mut stack)?;
        let end = Span::new(program.span.end - 1, program.span.end);
        let (code, message) = match stack.last() {
            Some(Value::Integer(result)) => return self.host.write_line(&result.to_string(), end),
            Some(_) => (codes::TYPE_MISMATCH, "the result must be an integer, but is a sequence"),
            None => (codes::STACK_UNDERFLOW, "there is no result: the stack is empty at the end"),
        };
        Err(with_stack(Diagnostic::error(code, message).at(end).into(), &stack))
    }

    /// Runs commands from the prompt on the session's stack.
    pub fn run_commands(
        &mut self,
        commands: &Checked<Sequence>,
        stack: &mut Vec<Value>,
    ) -> Result<(), Fault> {
        self.exec(commands.get().clone(), stack)
    }

    fn exec(&mut self, commands: Sequence, stack: &mut Vec<Value>) -> Result<(), Fault> {
        // The sequences being run, each with the index of its next command.
        let mut pending = vec![(commands, 0)];
        while let (depth, Some((commands, next))) = (pending.len(), pending.last_mut()) {
            let Some(command) = commands.get(*next) else {
                pending.pop();
                continue;
            };
            *next += 1;
            self.meter.poll(command.span)?;
            let mut started = None;
            match &command.kind {
                CommandKind::Invalid => unreachable!("a program with an error is never run"),
                CommandKind::Integer(number) => stack.push(Value::Integer(*number)),
                CommandKind::Sequence(commands) => stack.push(Value::Sequence(commands.clone())),
                &CommandKind::Operation(operation) => {
                    let result = self.operate(operation, command.span, stack);
                    started = result.map_err(|fault| with_stack(fault, stack))?;
                }
            }
            let step = Step { command: Some(&command.kind), span: command.span, stack, depth };
            self.watcher.observe(&step, self.host)?;
            pending.extend(started.map(|commands| (commands, 0)));
        }
        Ok(())
    }

    /// Applies the operation to the stack. For `exec`, gives the sequence to run next.
    fn operate(
        &mut self,
        operation: Operation,
        span: Span,
        stack: &mut Vec<Value>,
    ) -> Result<Option<Sequence>, Fault> {
        let Some(kept) = stack.len().checked_sub(operation.operands()) else {
            return Err(too_few_values(operation, span, stack.len()).into());
        };
        let v = |place: usize| &stack[stack.len() - place];
        let integer = |place: usize| match v(place) {
            Value::Integer(number) => Ok(*number),
            other => Err(wrong_kind(operation, span, "an integer", place, other)),
        };
        let result = match operation {
            Operation::Arithmetic(op) => {
                let (b, a) = (integer(1)?, integer(2)?);
                let result = op.checked(a, b, self.rounding);
                Some(Value::Integer(result.ok_or_else(|| op.fault(a, b, span, span))?))
            }
            Operation::Compare(op) => {
                Some(Value::Integer(op.holds(integer(2)?, integer(1)?).into()))
            }
            Operation::Pop => None,
            Operation::Swap => {
                stack.swap(kept, kept + 1);
                return Ok(None);
            }
            Operation::Sel => Some(v(if integer(3)? == 0 { 1 } else { 2 }).clone()),
            Operation::Nget => {
                let index = integer(1)?;
                let place = usize::try_from(index).ok().filter(|it| (1..=kept).contains(it));
                let place = place.ok_or_else(|| bad_index(index, span, kept))?;
                Some(Value::Integer(integer(place + 1)?))
            }
            Operation::Exec => {
                let Value::Sequence(commands) = v(1).clone() else {
                    return Err(wrong_kind(operation, span, "a sequence", 1, v(1)).into());
                };
                self.meter.step(span)?;
                stack.pop();
                return Ok(Some(commands));
            }
        };
        stack.truncate(kept);
        stack.extend(result);
        Ok(None)
    }
}

fn with_stack(fault: Fault, stack: &[Value]) -> Fault {
    fault.into_diagnostic().note(format!("the stack, top first: {}", show_stack(stack))).into()
}

fn too_few_values(operation: Operation, span: Span, height: usize) -> Diagnostic {
    let (name, needed) = (operation.name(), count(operation.operands(), "value"));
    let message = format!("`{name}` needs {needed}, but the stack has {height}");
    Diagnostic::error(codes::STACK_UNDERFLOW, message).at(span)
}

fn wrong_kind(
    operation: Operation,
    span: Span,
    wanted: &str,
    place: usize,
    found: &Value,
) -> Diagnostic {
    let (name, found) = (operation.name(), found.show());
    let place = if place == 1 { "on top".to_owned() } else { format!("at place {place}") };
    let message = format!("`{name}` needs {wanted} {place}, but finds `{found}`");
    Diagnostic::error(codes::TYPE_MISMATCH, message).at(span)
}

fn bad_index(index: i64, span: Span, height: usize) -> Diagnostic {
    let values = count(height, "value");
    let message = format!("`nget` is given the index {index}, with {values} below it");
    Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message).at(span).note("the top is at index 1")
}
