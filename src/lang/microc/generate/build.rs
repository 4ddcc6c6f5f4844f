//! Short ways to make tree nodes that have no source text yet.

use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::lang::microc::features::{Dialect, Edition, Extensions, Features};
use crate::lang::microc::syntax::ast::{
    Bind, Binop, Declaration, Declarator, Expr, ExprKind, ExtendedExpr, ExtendedStmt, If, Op,
    Scope, Stmt, StmtKind, Uop,
};
use crate::lang::microc::syntax::value::{Type, Word};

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

/// Any value as an expression. No literal is negative.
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
    expr(ExprKind::Id(name))
}

pub fn binop(left: Expr, op: Op, right: Expr) -> Expr {
    expr(ExprKind::binop(left, op, 0, right))
}

pub fn assign(name: Name, value: Expr) -> Expr {
    expr(ExprKind::assign(ident(name), value))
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

pub fn item(array: Name, index: Expr) -> Expr {
    expr(ExtendedExpr::Item { array: variable(array), index }.into())
}

/// `target` is a variable or an item.
pub fn store(target: Expr, value: Expr) -> Expr {
    match target.variable() {
        Some(name) => assign(name, value),
        None => expr(ExtendedExpr::AssignItem { target, value }.into()),
    }
}

pub fn compound(left: Expr, op: Op, right: Expr) -> Expr {
    expr(ExtendedExpr::Compound(Binop { left, op, right, op_offset: 0, operands: None }).into())
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Before,
    After,
}

/// `++x` or `x++`. Only the order of their spans tells the two apart.
pub fn step(mut target: Expr, op: Op, side: Sign) -> Expr {
    target.span = Span::new(1, 1);
    let sign = if side == Sign::Before { Span::new(0, 0) } else { Span::new(2, 2) };
    expr(ExtendedExpr::Step { target, op, sign }.into())
}

pub fn conditional(condition: Expr, then: Expr, otherwise: Expr) -> Expr {
    let question_mark = Span::default();
    expr(ExtendedExpr::Conditional { condition, question_mark, then, otherwise }.into())
}

pub fn declarator(bind: Bind, value: Option<Expr>) -> Declarator {
    let brackets = bind.length.map(|_| Span::default());
    Declarator { bind, brackets, value, scope: Scope::Unresolved }
}

pub fn declare(declarators: Vec<Declarator>) -> Stmt {
    stmt(ExtendedStmt::Declare(Declaration { type_span: Span::default(), declarators }).into())
}

/// One statement: a block, unless there is exactly one already.
pub fn group(stmts: Vec<Stmt>) -> Stmt {
    match <[Stmt; 1]>::try_from(stmts) {
        Ok([only]) if only.declaration().is_none() => only,
        Ok(declaration) => stmt(StmtKind::Block(declaration.into())),
        Err(stmts) => stmt(StmtKind::Block(stmts)),
    }
}

/// It has every built-in.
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
