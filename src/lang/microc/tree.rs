//! The AST as `microc ast` shows it, with the constructor names of the course's `ast.ml`.

use super::ast::{Bind, Expr, ExprKind, Function, Program, Stmt, StmtKind};
use super::dialect::Dialect;
use super::value::Type;
use crate::base::source::Span;
use crate::base::tree::Node;

impl Program {
    pub fn tree(&self, span: Span) -> Node {
        let globals = self.globals.iter().map(|global| self.bind("Global", global));
        let mut decls: Vec<_> =
            globals.chain(self.functions.iter().map(|it| self.function(it))).collect();
        decls.sort_by_key(|decl| decl.span);
        Node::new("Program", span).value(self.dialect().name()).children(decls)
    }

    /// A declared name, after its type if the dialect has types.
    pub fn declared(&self, bind: &Bind) -> String {
        let name = self.names.text(bind.name());
        match self.dialect() {
            Dialect::Classic => name.to_owned(),
            Dialect::Typed => format!("{} {name}", bind.typ),
        }
    }

    fn bind(&self, kind: &'static str, bind: &Bind) -> Node {
        Node::new(kind, bind.span).value(self.declared(bind))
    }

    fn function(&self, function: &Function) -> Node {
        Node::new("Function", function.span)
            .value(self.declared(&function.header))
            .children(function.formals.iter().map(|formal| self.bind("Formal", formal)))
            .children(function.locals.iter().map(|local| self.bind("Local", local)))
            .children(function.body.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let node = |kind| Node::new(kind, stmt.span);
        let optional = |expr: Option<&Expr>| {
            let nowhere = Span::new(stmt.span.start, stmt.span.start);
            expr.map_or(Node::new("Noexpr", nowhere), |expr| self.expr(expr))
        };
        match &stmt.kind {
            StmtKind::Block(stmts) => node("Block").children(stmts.iter().map(|it| self.stmt(it))),
            StmtKind::Expr(expr) => node("Expr").children([self.expr(expr)]),
            StmtKind::Return(value) => node("Return").children([optional(value.as_ref())]),
            StmtKind::If(it) => node("If")
                .children([
                    self.expr(&it.condition).role("condition"),
                    self.stmt(&it.then).role("then"),
                ])
                .children(it.otherwise.iter().map(|otherwise| self.stmt(otherwise).role("else"))),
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

    fn expr(&self, expr: &Expr) -> Node {
        let text = |name| self.names.text(name).to_owned();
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
        Node::new(kind, expr.span).value(value).children(expr.operands().map(|it| self.expr(it)))
    }
}
