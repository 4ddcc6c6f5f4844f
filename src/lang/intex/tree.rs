//! The AST as `microc ast` shows it, with the expression's size and its range of indices.

use super::ast::{Expr, ExprKind, Program};
use crate::base::source::Source;
use crate::base::tree::{Node, SyntaxTree};

/// A text with no header has no program.
impl SyntaxTree for Option<Program> {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        self.as_ref().map_or(Node::new("Invalid", source.span()), Program::tree)
    }
}

impl Program {
    fn tree(&self) -> Node<'_> {
        let (mut size, mut indices) = (0, Vec::new());
        self.body.for_each(&mut |expr| {
            size += 1;
            if let ExprKind::Argument(index) = expr.kind {
                indices.push(index);
            }
        });
        Node::new("Intex", self.span)
            .fact("arguments", Some(self.header.arguments as i64))
            .fact("size", Some(size))
            .fact("lowest_index", indices.iter().copied().min())
            .fact("highest_index", indices.iter().copied().max())
            .children([expr(&self.body)])
    }
}

fn expr(Expr { kind, span }: &Expr) -> Node<'_> {
    match kind {
        ExprKind::Invalid => Node::new("Invalid", *span),
        ExprKind::Literal(number) => Node::new("Int", *span).value(number),
        ExprKind::Argument(index) => Node::new("Arg", *span).value(index),
        ExprKind::Application(it) => Node::new("BinApp", *span)
            .value(format!("{:?}", it.op))
            .children([&it.left, &it.right].into_iter().map(expr)),
    }
}
