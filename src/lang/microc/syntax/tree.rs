//! The AST as `microc ast` shows it, with the constructor names of the course's `ast.ml`.

use super::ast::{Bind, Expr, ExprKind, Function, Program, Stmt, StmtKind};
use super::dialect::Dialect;
use super::value::Type;
use crate::base::source::{Source, Span};
use crate::base::tree::{Node, SyntaxTree};
use crate::lang::microc::check::typed_tree::TypedTree;

impl SyntaxTree for Program {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        View { program: self, types: None }.root(source.span())
    }
}

impl Program {
    /// A declared name, after its type if the dialect has types.
    pub fn declared(&self, bind: &Bind) -> String {
        let name = self.names.text(bind.name());
        match self.dialect() {
            Dialect::Classic => name.to_owned(),
            Dialect::Typed => format!("{} {name}", bind.typ),
        }
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub program: &'a Program,
    pub types: Option<&'a TypedTree>,
}

impl<'a> View<'a> {
    pub fn root(self, span: Span) -> Node<'a> {
        let mut globals = self.program.globals.iter().peekable();
        let mut functions = self.program.functions.iter().peekable();
        let in_source_order = std::iter::from_fn(move || {
            let next_function = functions.peek().map_or(span.end, |it| it.span.start);
            match globals.next_if(|global| global.span.start <= next_function) {
                Some(global) => Some(self.bind("Global", global)),
                None => functions.next().map(|function| self.function(function)),
            }
        });
        Node::new("Program", span).value(self.program.dialect().name()).children(in_source_order)
    }

    fn bind(self, kind: &'static str, bind: &Bind) -> Node<'a> {
        Node::new(kind, bind.span).value(self.program.declared(bind))
    }

    fn function(self, function: &'a Function) -> Node<'a> {
        Node::new("Function", function.span)
            .value(self.program.declared(&function.header))
            .children(function.formals.iter().map(move |formal| self.bind("Formal", formal)))
            .children(function.locals.iter().map(move |local| self.bind("Local", local)))
            .children(function.body.iter().map(move |stmt| self.stmt(stmt)))
    }

    fn stmt(self, stmt: &'a Stmt) -> Node<'a> {
        let node = |kind| Node::new(kind, stmt.span);
        let optional = |expr: Option<&'a Expr>| {
            let nowhere = Span::new(stmt.span.start, stmt.span.start);
            expr.map_or(Node::new("Noexpr", nowhere), |expr| self.expr(expr))
        };
        match &stmt.kind {
            StmtKind::Block(stmts) => {
                node("Block").children(stmts.iter().map(move |it| self.stmt(it)))
            }
            StmtKind::Expr(expr) => node("Expr").children([self.expr(expr)]),
            StmtKind::Return(value) => node("Return").children([optional(value.as_ref())]),
            StmtKind::If(it) => node("If")
                .children([
                    self.expr(&it.condition).role("condition"),
                    self.stmt(&it.then).role("then"),
                ])
                .children(
                    it.otherwise.iter().map(move |otherwise| self.stmt(otherwise).role("else")),
                ),
            StmtKind::For(it) => node("For").children([
                optional(it.init.as_ref()).role("init"),
                optional(it.condition.as_ref()).role("condition"),
                optional(it.step.as_ref()).role("step"),
                self.stmt(&it.body).role("body"),
            ]),
            StmtKind::While(it) => node("While").children([
                optional(it.condition.as_ref()).role("condition"),
                self.stmt(&it.body).role("body"),
            ]),
        }
    }

    fn expr(self, expr: &'a Expr) -> Node<'a> {
        let text = |name| self.program.names.text(name).to_owned();
        let (kind, value) = match &expr.kind {
            ExprKind::Invalid => return Node::new("Invalid", expr.span),
            ExprKind::Literal(Type::Float, value) => ("Fliteral", value.show(Type::Float)),
            ExprKind::Literal(Type::Bool, value) => ("BoolLit", value.show(Type::Bool)),
            ExprKind::Literal(typ, value) => ("Literal", value.show(*typ)),
            ExprKind::Id(name) | ExprKind::Local(name) | ExprKind::Global(name) => {
                ("Id", text(*name))
            }
            ExprKind::Binop(binop) => ("Binop", format!("{:?}", binop.op)),
            ExprKind::Unop(unop) => ("Unop", format!("{:?}", unop.op)),
            ExprKind::Assign(assign) => ("Assign", text(assign.target.name)),
            ExprKind::Call(call) => ("Call", text(call.function.name)),
        };
        let mut node = Node::new(kind, expr.span).value(value);
        if let Some(types) = self.types {
            node.typ = types.type_of(expr).map(|typ| typ.to_string());
            node.meaning = types.meaning_of(expr);
        }
        node.children(expr.operands().map(move |it| self.expr(it)))
    }
}
