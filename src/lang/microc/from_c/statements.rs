//! Goes through a function's statements.

use super::ast::{Expr, ExprKind, For, Stmt, StmtKind};
use super::expressions::Usage;
use super::rewriter::Rewriter;
use super::short_circuit::{Placed, Site};
use crate::base::fix::{Edit, Fix};
use crate::lang::microc::codes;

impl Rewriter<'_> {
    pub fn block(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            self.stmt(stmt, Placed { span: stmt.span, is_in_block: true });
        }
    }

    fn body(&mut self, stmt: &Stmt) {
        self.stmt(stmt, Placed { span: stmt.span, is_in_block: false });
    }

    fn stmt(&mut self, stmt: &Stmt, placed: Placed) {
        self.site = Site::Once(placed);
        match &stmt.kind {
            StmtKind::Empty if placed.is_in_block => self.stray_semicolon(stmt),
            // From someone who is writing MicroC, `while (...);` is more likely a slip.
            StmtKind::Empty if self.is_surely_c => {
                let message = "write `{}` for a body that does nothing";
                self.rewrite(
                    codes::STRAY_SEMICOLON,
                    stmt.span,
                    message,
                    vec![Edit::replace(stmt.span, " {}")],
                );
            }
            StmtKind::Declaration(typ, declarators) if placed.is_in_block => {
                self.local_declaration(stmt, *typ, declarators)
            }
            StmtKind::Empty | StmtKind::Declaration(..) | StmtKind::Unknown(_) => {}
            StmtKind::Expr(expr) => {
                if let ExprKind::Assign(variable, None, ..) = expr.kind
                    && self.is_temporary(variable)
                {
                    self.site = Site::Temporary(placed, variable);
                }
                self.discarded(expr);
            }
            StmtKind::Return(Some(value)) => self.convert(value, Some(self.result), Usage::WHOLE),
            StmtKind::Return(None) => {
                if !self.is_typed() {
                    let edit = self.text.replace(stmt.span, "return 0;");
                    self.rewrite(codes::NOT_IN_CLASSIC, stmt.span, "write `return 0;`", vec![edit]);
                }
            }
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::If(condition, then, otherwise) => {
                self.condition(condition);
                self.body(then);
                otherwise.iter().for_each(|otherwise| self.body(otherwise));
            }
            StmtKind::While(head, condition, body) => {
                self.site = Site::While(placed, *head, condition.span);
                self.condition(condition);
                self.body(body);
            }
            StmtKind::For(parts) => self.for_loop(stmt, parts),
        }
    }

    fn discarded(&mut self, expr: &Expr) {
        self.expr(expr, Usage::Discarded);
    }

    pub fn stray_semicolon(&mut self, stmt: &Stmt) {
        let edit = self.text.erase(stmt.span);
        self.offer(codes::STRAY_SEMICOLON, stmt.span, Fix::safe("remove the `;`", vec![edit]));
    }

    fn for_loop(&mut self, whole: &Stmt, For { init, condition, step, body }: &For) {
        self.site = Site::Fixed;
        match &init.kind {
            StmtKind::Declaration(typ, declarators) => {
                self.loop_declaration(whole.span, init.span, *typ, declarators)
            }
            StmtKind::Expr(expr) => self.discarded(expr),
            _ => {}
        }
        match condition {
            Some(condition) => self.condition(condition),
            None if self.is_typed() => {
                let edit = Edit::insert(init.span.end, " true");
                self.offer(
                    codes::NOT_IN_TYPED,
                    whole.span,
                    Fix::safe("write `true` as the condition", vec![edit]),
                );
            }
            None => {}
        }
        step.iter().for_each(|step| self.discarded(step));
        self.body(body);
    }
}
