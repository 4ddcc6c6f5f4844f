//! Finds where a checked program uses an extension. Comments are not in the tree, and do not count.

use super::ast::{
    Bind, Callee, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Op, Program, Stmt, StmtKind,
};
use super::builtins::Builtin;
use super::value::Type;
use crate::base::source::Span;
use crate::lang::microc::features::Extension;

struct Usage<'a> {
    program: &'a Program,
    found: Vec<(Extension, Span)>,
}

impl Program {
    /// Each use, with its place.
    pub fn extensions_used(&self) -> Vec<(Extension, Span)> {
        let mut usage = Usage { program: self, found: Vec::new() };
        self.globals.iter().for_each(|global| usage.bind(global));
        self.additions.declarations.iter().for_each(|stmt| usage.stmt(stmt));
        for function in &self.functions {
            usage.bind(&function.header);
            function.variables().for_each(|bind| usage.bind(bind));
            let mut late = function.body.iter().skip_while(|it| it.declaration().is_some());
            if let Some(stmt) = late.find(|it| it.declaration().is_some()) {
                usage.found.push((Extension::LocalDeclarations, stmt.span));
            }
            function.body.iter().for_each(|stmt| usage.stmt(stmt));
        }
        usage.found
    }
}

impl Usage<'_> {
    fn bind(&mut self, bind: &Bind) {
        match bind.typ {
            Type::String => self.found.push((Extension::Strings, bind.span)),
            Type::Array(_) => self.found.push((Extension::Arrays, bind.span)),
            _ => {}
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let extension = match stmt.extended() {
            Some(ExtendedStmt::Declare(declaration)) => {
                let declarators = &declaration.declarators;
                declarators.iter().for_each(|it| self.bind(&it.bind));
                let is_plain = declarators.len() == 1 && declarators[0].value.is_none();
                (!is_plain).then_some(Extension::Initializers)
            }
            Some(ExtendedStmt::DeclaringFor { declaration, repetition }) => {
                self.found.push((Extension::LocalDeclarations, declaration.span));
                // The value in `for (int i = 0; ...)` is a part of that form, and no initialiser.
                declaration.walk(&mut |expr| self.expr(expr));
                return self.stmt(repetition);
            }
            Some(ExtendedStmt::DoWhile { .. }) => Some(Extension::DoWhile),
            Some(ExtendedStmt::Break | ExtendedStmt::Continue) => Some(Extension::Break),
            None => None,
        };
        self.found.extend(extension.map(|it| (it, stmt.span)));
        if let StmtKind::Block(stmts) = &stmt.kind
            && let Some(inner) = stmts.iter().find(|it| it.declaration().is_some())
        {
            self.found.push((Extension::LocalDeclarations, inner.span));
        }
        stmt.exprs().for_each(|root| root.walk(&mut |expr| self.expr(expr)));
        stmt.stmts().for_each(|inner| self.stmt(inner));
    }

    fn expr(&mut self, expr: &Expr) {
        let may_skip = self.program.features.has(Extension::ShortCircuit);
        let mut note = |extension| self.found.push((extension, expr.span));
        match &expr.kind {
            ExprKind::Literal(Type::String, _) => note(Extension::Strings),
            ExprKind::Call(call) if call.callee == Callee::Builtin(Builtin::PrintS) => {
                note(Extension::Strings)
            }
            ExprKind::Binop(it) if it.op == Op::Rem => note(Extension::Remainder),
            ExprKind::Binop(it)
                if may_skip && it.op.is_logical() && it.right.any(&is_noticeable) =>
            {
                note(Extension::ShortCircuit)
            }
            ExprKind::Extended(it) => match &**it {
                ExtendedExpr::Step { .. } => note(Extension::Increment),
                ExtendedExpr::Compound(binop) => {
                    note(Extension::CompoundAssignment);
                    if binop.op == Op::Rem {
                        note(Extension::Remainder);
                    }
                }
                ExtendedExpr::Item { .. } | ExtendedExpr::AssignItem { .. } => {
                    note(Extension::Arrays)
                }
                ExtendedExpr::Conditional { .. } => note(Extension::Conditional),
            },
            _ => {}
        }
    }
}

/// Whether a run could show that this was skipped. Any arithmetic can fail, if overflow is checked.
fn is_noticeable(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Binop(binop) => binop.op.is_arithmetic(),
        ExprKind::Unop(unop) => unop.typ == Some(Type::Int) && !unop.operand.is_literal(),
        _ => !expr.is_literal() && expr.variable().is_none(),
    }
}
