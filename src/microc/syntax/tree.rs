//! The AST as `microc ast` shows it, with the constructor names of the course's `ast.ml`.

use super::value::{Type, Word};
use crate::base::source::{Source, Span};
use crate::base::tree::{Meaning, Node, SyntaxTree};
use crate::microc::ast::{
    Bind, Declaration, Declarator, Expr, ExprKind, Function, Program, Stmt, StmtKind, Test,
};
use crate::microc::features::Dialect;

impl SyntaxTree for Program {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        View { program: self, meanings: None }.root(source.span())
    }
}

impl Program {
    /// A value as the program would spell it.
    pub fn literal(&self, typ: Type, bits: Word) -> String {
        if typ != Type::String {
            return bits.show(typ);
        }
        let escapes = [('\\', "\\\\"), ('"', "\\\""), ('\n', "\\n"), ('\t', "\\t")];
        let text = escapes
            .iter()
            .fold(self.string(bits).to_owned(), |text, (raw, escape)| text.replace(*raw, escape));
        format!("\"{text}\"")
    }

    /// A declared name, after its type if the dialect has types.
    pub fn declared(&self, bind: &Bind) -> String {
        let name = self.names.text(bind.name());
        let constant = if bind.is_const { "const " } else { "" };
        let length = bind.length.map_or(0, |length| length.get());
        let sizes = self.shapes.get(&bind.ident.span).cloned().unwrap_or(vec![length]);
        let brackets: String =
            sizes.iter().map(|it| format!("[{it}]").replace("[0]", "[]")).collect();
        match (self.dialect(), bind.typ.item()) {
            (Dialect::Classic, _) => name.to_owned(),
            (Dialect::Typed, Some(item)) => format!("{constant}{item} {name}{brackets}"),
            (Dialect::Typed, None) => format!("{constant}{} {name}", bind.typ),
        }
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub program: &'a Program,
    /// If present, each expression also shows its type, and each name what it refers to.
    pub meanings: Option<&'a dyn Meanings>,
}

pub trait Meanings {
    fn meaning_of(&self, expr: &Expr) -> Option<Meaning>;
}

impl<'a> View<'a> {
    pub fn root(self, span: Span) -> Node<'a> {
        let mut globals = self.program.global_variables().peekable();
        let mut functions = self.program.functions.iter().peekable();
        let in_source_order = std::iter::from_fn(move || {
            let next_function = functions.peek().map_or(span.end, |it| it.span.start);
            match globals.next_if(|global| global.bind.span.start <= next_function) {
                Some(global) => Some(self.declarator("Global", global)),
                None => functions.next().map(|function| self.function(function)),
            }
        });
        Node::new("Program", span).value(self.program.dialect().name()).children(in_source_order)
    }

    fn declaration(self, declaration: &'a Declaration) -> Node<'a> {
        let locals = declaration.declarators.iter().map(move |it| self.declarator("Local", it));
        Node::new("Declare", declaration.span).children(locals)
    }

    fn declarator(
        self,
        kind: &'static str,
        Declarator { bind, value, .. }: &'a Declarator,
    ) -> Node<'a> {
        let span = value.as_ref().map_or(bind.span, |value| bind.span.to(value.span));
        Node::new(kind, span)
            .value(self.program.declared(bind))
            .children(value.iter().map(move |it| self.expr(it)))
    }

    fn function(self, function: &'a Function) -> Node<'a> {
        let formal =
            move |bind: &Bind| Node::new("Formal", bind.span).value(self.program.declared(bind));
        Node::new("Function", function.span)
            .value(self.program.declared(&function.header))
            .children(function.formals.iter().map(formal))
            .children(function.locals().map(move |local| self.declarator("Local", local)))
            .children(function.statements().iter().map(move |stmt| self.stmt(stmt)))
    }

    fn stmt(self, stmt: &'a Stmt) -> Node<'a> {
        let node = |kind| Node::new(kind, stmt.span);
        let optional = |expr: Option<&'a Expr>| {
            let nowhere = Span::new(stmt.span.start, stmt.span.start);
            expr.map_or(Node::new("Noexpr", nowhere), |expr| self.expr(expr))
        };
        match &stmt.kind {
            StmtKind::Declare(it) => self.declaration(it),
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
                it.declaration()
                    .map_or_else(|| optional(it.start()), |it| self.declaration(it))
                    .role("init"),
                optional(it.condition.as_ref()).role("condition"),
                optional(it.step.as_ref()).role("step"),
                self.stmt(&it.body).role("body"),
            ]),
            StmtKind::While(it) => {
                let condition = optional(it.condition.as_ref()).role("condition");
                let body = self.stmt(&it.body).role("body");
                match it.test {
                    Test::BeforeBody => node("While").children([condition, body]),
                    Test::AfterBody => node("DoWhile").children([body, condition]),
                }
            }
            StmtKind::Break => node("Break"),
            StmtKind::Continue => node("Continue"),
        }
    }

    fn expr(self, expr: &'a Expr) -> Node<'a> {
        let text = |name| self.program.names.text(name).to_owned();
        let (kind, value) = match &expr.kind {
            ExprKind::Invalid => return Node::new("Invalid", expr.span),
            ExprKind::Literal(typ @ (Type::Float | Type::Single), value) => {
                ("Fliteral", value.show(*typ))
            }
            ExprKind::Literal(Type::Bool, value) => ("BoolLit", value.show(Type::Bool)),
            ExprKind::Literal(Type::String, value) => {
                ("Sliteral", self.program.literal(Type::String, *value))
            }
            ExprKind::Literal(typ, value) => ("Literal", value.show(*typ)),
            ExprKind::Variable(variable) => ("Id", text(variable.name)),
            ExprKind::Item(_) => ("Item", String::new()),
            ExprKind::Binop(binop) => ("Binop", format!("{:?}", binop.op)),
            ExprKind::Unop(unop) => ("Unop", format!("{:?}", unop.op)),
            ExprKind::Assign(assign) => match (assign.op, assign.target.variable()) {
                (None, Some(variable)) => ("Assign", text(variable.name)),
                (None, None) => ("AssignItem", String::new()),
                (Some(op), _) => ("OpAssign", format!("{op:?}")),
            },
            ExprKind::Increment(it) => {
                (if it.is_prefix { "PreStep" } else { "PostStep" }, format!("{:?}", it.op))
            }
            ExprKind::List(_) => ("List", String::new()),
            ExprKind::Conditional(_) => ("Conditional", String::new()),
            ExprKind::Call(call) => ("Call", text(call.function.name)),
        };
        let mut node = Node::new(kind, expr.span);
        if !value.is_empty() {
            node = node.value(value);
        }
        if let Some(meanings) = self.meanings {
            node.typ = expr.typ.map(|typ| typ.to_string());
            node.meaning = meanings.meaning_of(expr);
        }
        // The course's `Assign` holds its variable as a name, and not as a child.

        node.children(expr.evaluated_operands().map(move |it| self.expr(it)))
    }
}
