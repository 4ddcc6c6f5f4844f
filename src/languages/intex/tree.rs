//! The AST as `microc ast` shows it, with the expression's size and its range of indices.

use super::ast::{Expr, ExprKind, Program};
use crate::base::source::Source;
use crate::base::tree::{Node, SyntaxTree};

/// The program is None where the text has no valid `(intex NUMARGS` header.
impl SyntaxTree for Program {
    fn root<'a>(&'a self, _: &Source) -> Node<'a> {
        let (body, measures) = expr(&self.body);
        let root =
            Node::new("Intex", self.span).fact("arguments", Some(self.header.arguments as i64));
        measures.on(root).children([body])
    }
}

/// A subtree's number of nodes, and the lowest and highest argument index that it uses.
#[derive(Clone, Copy)]
struct SubtreeStats {
    size: i64,
    lowest: Option<i64>,
    highest: Option<i64>,
}

impl SubtreeStats {
    fn on(self, node: Node) -> Node {
        node.fact("size", Some(self.size))
            .fact("lowest_index", self.lowest)
            .fact("highest_index", self.highest)
    }
}

fn expr(Expr { kind, span }: &Expr) -> (Node<'_>, SubtreeStats) {
    let leaf = |index| SubtreeStats { size: 1, lowest: index, highest: index };
    let (node, measures) = match kind {
        ExprKind::Invalid => (Node::new("Invalid", *span), leaf(None)),
        ExprKind::Literal(number) => (Node::new("Int", *span).value(number), leaf(None)),
        ExprKind::Argument(index) => (Node::new("Arg", *span).value(index), leaf(Some(*index))),
        ExprKind::Application(it) => {
            let ((left, a), (right, b)) = (expr(&it.left), expr(&it.right));
            let lowest = a.lowest.into_iter().chain(b.lowest).min();
            let measures = SubtreeStats {
                size: 1 + a.size + b.size,
                lowest,
                highest: a.highest.max(b.highest),
            };
            (
                Node::new("BinApp", *span).value(format!("{:?}", it.op)).children([left, right]),
                measures,
            )
        }
    };
    (measures.on(node), measures)
}
