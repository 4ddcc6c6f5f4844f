//! Constructors for AST nodes that have no source text, and so have empty spans.

use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::microc::ast::{
    Bind, Conditional, Declaration, Declarator, Expr, ExprKind, If, Increment, Init, Loop, Op,
    Stmt, StmtKind, Uop,
};
use crate::microc::features::{Dialect, Edition, Extensions, Features};
use crate::microc::syntax::value::{Type, Word};

fn ident(name: Name) -> Ident {
    Ident { name, span: Span::default() }
}

pub fn bind(typ: Type, name: Name) -> Bind {
    Bind::new(typ, ident(name), Span::default())
}

pub fn expr(kind: ExprKind) -> Expr {
    Expr::new(kind, Span::default())
}

pub fn stmt(kind: StmtKind) -> Stmt {
    Stmt { kind, span: Span::default() }
}

pub fn integer(value: i64) -> Expr {
    expr(ExprKind::Literal(Type::Int, Word(value)))
}

/// An expression for the value. Literals have no sign, so a negative value becomes a negation.
pub fn constant(dialect: Dialect, typ: Type, value: Word) -> Expr {
    let literal = |value| expr(ExprKind::Literal(typ, value));
    match typ {
        Type::Int if value.0 < 0 => negative(dialect, integer(-value.0)),
        Type::Float if value.float().is_sign_negative() => {
            negative(dialect, literal((-value.float()).into()))
        }
        _ => literal(value),
    }
}

pub fn negative(dialect: Dialect, operand: Expr) -> Expr {
    match dialect {
        Dialect::Classic => binop(integer(0), Op::Sub, operand),
        Dialect::Typed => expr(ExprKind::unop(Uop::Neg, operand)),
    }
}

pub fn variable(name: Name) -> Expr {
    Expr::named(ident(name))
}

pub fn binop(left: Expr, op: Op, right: Expr) -> Expr {
    expr(ExprKind::binop(left, op, Span::default(), right))
}

pub fn assign(name: Name, value: Expr) -> Expr {
    store(variable(name), value)
}

pub fn call(name: Name, actuals: Vec<Expr>) -> Expr {
    expr(ExprKind::call(ident(name), actuals))
}

pub fn perform(expr: Expr) -> Stmt {
    stmt(StmtKind::Expr(expr))
}

pub fn give(value: Option<Expr>) -> Stmt {
    stmt(StmtKind::Return(value))
}

pub fn branch(condition: Expr, then: Stmt, otherwise: Option<Stmt>) -> Stmt {
    stmt(StmtKind::If(Box::new(If { condition, then, otherwise })))
}

pub fn item(array: Expr, index: Expr) -> Expr {
    expr(ExprKind::item(array, index))
}

/// `target` is a variable or an array item.
pub fn store(target: Expr, value: Expr) -> Expr {
    expr(ExprKind::assign(target, None, Span::default(), value))
}

pub fn compound(target: Expr, op: Op, value: Expr) -> Expr {
    expr(ExprKind::assign(target, Some(op), Span::default(), value))
}

pub fn increment(target: Expr, op: Op, is_prefix: bool) -> Expr {
    expr(ExprKind::Increment(Box::new(Increment { target, op, sign: Span::default(), is_prefix })))
}

pub fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    let question_mark = Span::default();
    expr(ExprKind::Conditional(Box::new(Conditional { condition, question_mark, then, otherwise })))
}

pub fn declarator(bind: Bind, value: Option<Expr>) -> Declarator {
    let brackets = bind.length.map(|_| Span::default());
    Declarator::new(bind, brackets, value)
}

pub fn declaration(declarators: Vec<Declarator>) -> Declaration {
    Declaration { declarators, type_span: Span::default(), span: Span::default() }
}

pub fn plain_declaration(bind: Bind) -> Declaration {
    declaration(vec![declarator(bind, None)])
}

pub fn declare(bind: Bind, value: Option<Expr>) -> Stmt {
    declaration(vec![declarator(bind, value)]).into()
}

/// Wraps the statements in a block, unless there is just one and it is not a declaration.
pub fn group(stmts: Vec<Stmt>) -> Stmt {
    match <[Stmt; 1]>::try_from(stmts) {
        Ok([only]) if only.declaration().is_none() => only,
        Ok(declaration) => stmt(StmtKind::Block(declaration.into())),
        Err(stmts) => stmt(StmtKind::Block(stmts)),
    }
}

/// The features under which every built-in exists.
const FULLEST: Features = Features { edition: Edition::Of2018, extensions: Extensions::ALL };

/// Interns the names that `show` needs.
pub fn intern_builtins(names: &mut Names) {
    for builtin in FULLEST.builtins() {
        names.intern(builtin.name());
    }
}

/// A statement that prints the value, or just evaluates it if it is `void`.
pub fn show(names: &Names, typ: Type, value: Expr) -> Stmt {
    match FULLEST.printer_of(typ).and_then(|builtin| names.find(builtin.name())) {
        Some(printer) => perform(call(printer, vec![value])),
        None => perform(value),
    }
}

/// The first clause of a loop, as a statement of its own.
pub fn start_of(parts: &Loop) -> Option<Stmt> {
    Some(match parts.init.clone()? {
        Init::Expr(start) => perform(start),
        Init::Declare(declaration) => declaration.into(),
    })
}
