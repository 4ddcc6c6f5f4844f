//! The AST as `microc ast` shows it.

use super::ast::{Call, Declaration, Expr, ExprKind, Program, Stat, StatKind};
use crate::base::names::Names;
use crate::base::source::{Source, Span};
use crate::base::tree::{Node, SyntaxTree};

impl SyntaxTree for (Program, Names) {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        let (program, names) = self;
        Node::new("Program", source.span())
            .children(program.stats.iter().map(move |it| stat(it, names)))
    }
}

impl Declaration {
    pub fn show(&self, names: &Names) -> String {
        let typ = self.typ.map_or(String::new(), |typ| format!(" : {}", typ.name()));
        format!("{}{typ}", names.text(self.ident.name))
    }
}

fn stat<'a>(Stat { kind, span }: &'a Stat, names: &'a Names) -> Node<'a> {
    let node = move |kind| Node::new(kind, *span);
    let part = |role, it: &'a Expr| expr(it, names).role(role);
    let block = move |stats: &'a [Stat]| {
        let ends = stats.first().zip(stats.last());
        let span = ends.map_or(span.just_after(), |(first, last)| first.span.to(last.span));
        Node::new("Block", span).children(stats.iter().map(move |it| stat(it, names)))
    };
    match kind {
        StatKind::Declare(declaration) => node("Declaration").value(declaration.show(names)),
        StatKind::Assign { target, value } => {
            node("Assign").value(names.text(target.ident.name)).children([expr(value, names)])
        }
        StatKind::Read(target) => node("Read").value(names.text(target.ident.name)),
        StatKind::Call(it) => call("ProcCall", it, *span, names),
        StatKind::Block(stats) => Node { span: *span, ..block(stats) },
        StatKind::If { condition, then, otherwise } => node("If")
            .children([part("condition", condition), block(then).role("then")])
            .children(otherwise.iter().map(move |it| block(it).role("else"))),
        StatKind::While { condition, body } => {
            node("While").children([part("condition", condition), block(body).role("body")])
        }
        StatKind::For(it) => node("For").value(names.text(it.counter.ident.name)).children([
            part("start", &it.start),
            part("bound", &it.bound),
            block(&it.body).role("body"),
        ]),
    }
}

fn expr<'a>(Expr { kind, span }: &'a Expr, names: &'a Names) -> Node<'a> {
    let node = move |kind| Node::new(kind, *span);
    match kind {
        ExprKind::Invalid => node("Invalid"),
        ExprKind::Bool(truth) => node("Bool").value(truth),
        ExprKind::Int(number) => node("Int").value(number),
        ExprKind::String(text) => node("String").value(format!("{text:?}")),
        ExprKind::Variable(variable) => node("Var").value(names.text(variable.ident.name)),
        ExprKind::Call(it) => call("FunCall", it, *span, names),
        ExprKind::Binop(it) => node("Binop")
            .value(it.op.symbol())
            .children([&it.left, &it.right].into_iter().map(move |it| expr(it, names))),
    }
}

fn call<'a>(kind: &'static str, call: &'a Call, span: Span, names: &'a Names) -> Node<'a> {
    let args = call.args.iter().map(move |arg| expr(arg, names));
    Node::new(kind, span).value(names.text(call.function.name)).children(args)
}
