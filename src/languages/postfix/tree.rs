//! The AST as `microc ast` shows it.

use super::ast::{Command, CommandKind, Program};
use crate::base::source::Source;
use crate::base::tree::{Node, SyntaxTree};

/// The program is None where the text has no valid `(postfix NUMARGS` header.
impl SyntaxTree for Program {
    fn root<'a>(&'a self, _: &Source) -> Node<'a> {
        Node::new("PostFix", self.span)
            .fact("arguments", Some(self.header.arguments as i64))
            .children(self.commands.iter().map(command))
    }
}

fn command(Command { kind, span }: &Command) -> Node<'_> {
    match kind {
        CommandKind::Invalid => Node::new("Invalid", *span),
        CommandKind::Integer(number) => Node::new("Int", *span).value(number),
        CommandKind::Sequence(it) => Node::new("Seq", *span).children(it.iter().map(command)),
        CommandKind::Operation(operation) => Node::new("Command", *span).value(operation.name()),
    }
}
