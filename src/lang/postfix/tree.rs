//! The AST as `microc ast` shows it.

use super::ast::{Command, CommandKind, Program};
use crate::base::tree::Node;

impl Program {
    pub fn tree(&self) -> Node {
        Node::new("PostFix", self.span)
            .fact("arguments", Some(self.header.arguments as i64))
            .children(self.commands.iter().map(command))
    }
}

fn command(Command { kind, span }: &Command) -> Node {
    match kind {
        CommandKind::Invalid => Node::new("Invalid", *span),
        CommandKind::Integer(number) => Node::new("Int", *span).value(number),
        CommandKind::Sequence(it) => Node::new("Seq", *span).children(it.iter().map(command)),
        CommandKind::Operation(operation) => Node::new("Command", *span).value(operation.name()),
    }
}
