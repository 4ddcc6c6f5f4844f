//! Removes the forms that a target lacks, such as parentheses and inner blocks, from a program.
//!
//! This runs after `lower.rs`, whose rewrites of statements and operators can introduce such forms.

use super::build::{constant, give, integer, plain_declaration, show, stmt};
use super::uses::as_statement;
use crate::base::names::Name;
use crate::microc::ast::{Declarator, Expr, ExprKind, Program, Scope, Stmt, StmtKind};
use crate::microc::check;
use crate::microc::features::{Dialect, Feature};
use crate::microc::syntax::value::{Type, Word};
use crate::tester::porting::{LARGEST_SMALL_INTEGER, Syntax, Target};

/// None if the program has an error in its dialect.
pub fn reshape(mut program: Program, target: &Target) -> Option<Program> {
    check::check_strictly(&mut program).ok()?;
    let before = program.clone();
    let shapes = Shapes { program: &before, target };
    for (index, function) in program.functions.iter_mut().enumerate() {
        shapes.list(&mut function.body);
        let may_end = target.has(Feature::ImplicitReturn) || before.main() == Some(index);
        if target.dialect() == Dialect::Classic && !may_end && check::can_end(&function.body) {
            function.body.push(give(Some(integer(0))));
        }
    }
    if !target.has(Feature::Locals) {
        make_locals_global(&mut program);
    }
    Some(program)
}

struct Shapes<'a> {
    program: &'a Program,
    target: &'a Target,
}

impl Shapes<'_> {
    fn list(&self, stmts: &mut Vec<Stmt>) {
        for mut old in std::mem::take(stmts) {
            self.stmt(&mut old);
            match old.kind {
                StmtKind::Block(inner) if !self.target.has(Feature::InnerBlock) => {
                    stmts.extend(inner)
                }
                _ => stmts.push(old),
            }
        }
    }

    fn stmt(&self, old: &mut Stmt) {
        if let StmtKind::Expr(effect) = &old.kind
            && as_statement(self.program, effect).is_some_and(|it| !self.target.has(it))
        {
            *old = show(&self.program.names, Type::Int, integer(0));
        }
        for expr in old.exprs_mut() {
            expr.walk_mut(&mut |expr| self.expr(expr));
        }
        if let StmtKind::Block(stmts) = &mut old.kind {
            self.list(stmts);
        } else if old.is_control() {
            for body in old.stmts_mut() {
                if !body.is_block() && !self.target.has(Feature::UnbracedBody) {
                    *body = stmt(StmtKind::Block(vec![body.clone()]));
                }
                self.stmt(body);
            }
        } else {
            old.stmts_mut().for_each(|part| self.stmt(part));
        }
    }

    fn expr(&self, expr: &mut Expr) {
        if let ExprKind::Literal(Type::Int, Word(number)) = &mut expr.kind
            && *number > LARGEST_SMALL_INTEGER
            && !self.target.has(Feature::LargeIntegers)
        {
            *number %= 100;
        }
        if self.target.has(Feature::Parentheses) {
            return;
        }
        let dialect = self.target.dialect();
        let groupings = [&Syntax::microc().grouping, &self.target.syntax.grouping];
        for position in 0..expr.operands().count() {
            if groupings.iter().any(|it| it.needs_parentheses(expr, position, dialect))
                && let Some(operand) = expr.operands_mut().nth(position)
            {
                *operand = match operand.typ.unwrap_or(Type::Int) {
                    Type::Float => constant(dialect, Type::Float, Word::from(1.0)),
                    Type::String => constant(dialect, Type::String, Word::ZERO),
                    typ => constant(dialect, typ, Word(1)),
                };
            }
        }
    }
}

/// Local `x` of function `f` becomes the global `f_x`, so that no two names clash.
fn make_locals_global(program: &mut Program) {
    for function in &mut program.functions {
        let locals: Vec<_> = function.locals().cloned().collect();
        function.body.drain(..locals.len());
        for Declarator { mut bind, scope, .. } in locals {
            let [owner, own] = [function.name(), bind.name()].map(|it| program.names.text(it));
            let text = format!("{owner}_{own}");
            bind.ident.name = program.names.intern(&text);
            program.globals.push(plain_declaration(bind));
            rename(&mut function.body, scope, bind.name());
        }
    }
}

/// Renames each use of a local.
fn rename(body: &mut [Stmt], local: Scope, name: Name) {
    for stmt in body {
        stmt.walk_mut(&mut |expr| {
            if let ExprKind::Variable(variable) = &mut expr.kind
                && variable.scope == local
            {
                variable.name = name;
            }
        });
    }
}
