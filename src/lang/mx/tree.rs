//! The AST as `microc ast` shows it.

use super::ast::{Expr, ExprKind, Program, Stmt, StmtKind, Subscript, Subscripts, Variable};
use super::value::show_double;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::tree::Node;

impl Program {
    pub fn tree(&self, source: &Source, names: &Names) -> Node {
        Node::new("Program", source.span()).children(self.stmts.iter().map(|it| stmt(it, names)))
    }
}

fn stmt(Stmt { kind, span }: &Stmt, names: &Names) -> Node {
    let node = |kind| Node::new(kind, *span);
    let child = |it: &Stmt| stmt(it, names);
    match kind {
        StmtKind::Assign(it) => {
            let whole = variable(&it.target, names);
            let target = match &it.subscripts {
                Some(subscripts) => {
                    index(Node::new("Index", it.target_span), whole, subscripts, names)
                }
                None => whole,
            };
            node("Assign")
                .value(format!("{}=", it.op.map_or("", |op| op.symbol())))
                .children([target.role("target"), expr(&it.value, names)])
        }
        StmtKind::Expr(it) => expr(it, names),
        StmtKind::Block(stmts) => node("Block").children(stmts.iter().map(child)),
        StmtKind::If(it) => node("If")
            .children([expr(&it.condition, names).role("condition"), child(&it.then).role("then")])
            .children(it.otherwise.iter().map(|otherwise| child(otherwise).role("else"))),
        StmtKind::For(it) => node("For")
            .value(names.text(it.counter.ident.name))
            .children([expr(&it.range, names).role("range"), child(&it.body).role("body")]),
        StmtKind::Loop(body) => node("Loop").children([child(body)]),
        StmtKind::Break => node("Break"),
        StmtKind::Continue => node("Continue"),
        StmtKind::Return(value) => node("Return").children(value.iter().map(|it| expr(it, names))),
        StmtKind::Func(_, it) => node("Func")
            .value(&it.name)
            .children(
                it.params.iter().map(|it| Node::new("Param", it.span).value(names.text(it.name))),
            )
            .children([child(&it.body).role("body")]),
    }
}

fn expr(Expr { kind, span }: &Expr, names: &Names) -> Node {
    let node = |kind| Node::new(kind, *span);
    let child = |it: &Expr| expr(it, names);
    match kind {
        ExprKind::Invalid => node("Invalid"),
        ExprKind::Bool(truth) => node("Bool").value(truth),
        ExprKind::Int(number) => node("Int").value(number),
        ExprKind::Double(number) => node("Double").value(show_double(*number)),
        ExprKind::String(text) => node("String").value(format!("{text:?}")),
        ExprKind::Variable(it) => variable(it, names),
        ExprKind::Matrix(rows) => node("Matrix").children(rows.iter().map(|row| {
            Node::new("Row", row[0].span.to(row[row.len() - 1].span))
                .children(row.iter().map(child))
        })),
        ExprKind::Index(indexed, subscripts) => {
            index(node("Index"), child(indexed), subscripts, names)
        }
        ExprKind::Call(function, args) => {
            node("Call").value(names.text(function.ident.name)).children(args.iter().map(child))
        }
        ExprKind::Unop(op, operand) => node("Unop").value(op.symbol()).children([child(operand)]),
        ExprKind::Binop(it) => {
            node("Binop").value(it.op.symbol()).children([child(&it.left), child(&it.right)])
        }
    }
}

fn variable(Variable { ident, .. }: &Variable, names: &Names) -> Node {
    Node::new("Var", ident.span).value(names.text(ident.name))
}

fn index(
    node: Node,
    indexed: Node,
    Subscripts { first, second }: &Subscripts,
    names: &Names,
) -> Node {
    let subscripts = [first].into_iter().chain(second).map(|subscript| match subscript {
        Subscript::All(span) => Node::new("All", *span),
        Subscript::Expr(it) => expr(it, names),
    });
    node.children([indexed]).children(subscripts.map(|it| it.role("index")))
}
