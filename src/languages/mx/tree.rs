//! The AST as `microc ast` shows it.

use super::ast::{Expr, ExprKind, Program, Stmt, StmtKind, Subscript, Subscripts, Variable};
use super::value::show_double;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::tree::{Node, SyntaxTree};

impl SyntaxTree for (Program, Names) {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        let (program, names) = self;
        Node::new("Program", source.span())
            .children(program.stmts.iter().map(move |it| stmt(it, names)))
    }
}

fn stmt<'a>(Stmt { kind, span }: &'a Stmt, names: &'a Names) -> Node<'a> {
    let node = move |kind| Node::new(kind, *span);
    let child = move |it: &'a Stmt| stmt(it, names);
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
            .children(it.otherwise.iter().map(move |otherwise| child(otherwise).role("else"))),
        StmtKind::For(it) => node("For")
            .value(names.text(it.counter.ident.name))
            .children([expr(&it.range, names).role("range"), child(&it.body).role("body")]),
        StmtKind::Loop(body) => node("Loop").children([child(body)]),
        StmtKind::Break => node("Break"),
        StmtKind::Continue => node("Continue"),
        StmtKind::Return(value) => {
            node("Return").children(value.iter().map(move |it| expr(it, names)))
        }
        StmtKind::Func(_, it) => node("Func")
            .value(&it.name)
            .children(
                it.params
                    .iter()
                    .map(move |it| Node::new("Param", it.span).value(names.text(it.name))),
            )
            .children([child(&it.body).role("body")]),
    }
}

fn expr<'a>(Expr { kind, span }: &'a Expr, names: &'a Names) -> Node<'a> {
    let node = move |kind| Node::new(kind, *span);
    let child = move |it: &'a Expr| expr(it, names);
    match kind {
        ExprKind::Invalid => node("Invalid"),
        ExprKind::Bool(truth) => node("Bool").value(truth),
        ExprKind::Int(number) => node("Int").value(number),
        ExprKind::Double(number) => node("Double").value(show_double(*number)),
        ExprKind::String(text) => node("String").value(format!("{text:?}")),
        ExprKind::Variable(it) => variable(it, names),
        ExprKind::Matrix(rows) => node("Matrix").children(rows.iter().map(move |row| {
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
        ExprKind::Binop(it) => node("Binop")
            .value(it.op.symbol())
            .children([&it.left, &it.right].into_iter().map(child)),
    }
}

fn variable<'a>(Variable { ident, .. }: &'a Variable, names: &'a Names) -> Node<'a> {
    Node::new("Var", ident.span).value(names.text(ident.name))
}

fn index<'a>(
    node: Node<'a>,
    indexed: Node<'a>,
    Subscripts { first, second }: &'a Subscripts,
    names: &'a Names,
) -> Node<'a> {
    let subscripts = [first].into_iter().chain(second).map(move |subscript| match subscript {
        Subscript::All(span) => Node::new("All", *span),
        Subscript::Expr(it) => expr(it, names),
    });
    node.children([indexed]).children(subscripts.map(move |it| it.role("index")))
}
