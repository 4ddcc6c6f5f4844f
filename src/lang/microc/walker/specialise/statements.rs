//! Chooses the nodes for statements, each fused with its expression where that is a common kind.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::source::Span;
use crate::lang::microc::syntax::ast::{self, Expr, ExprKind, Op, Stmt, StmtKind, Uop};
use crate::lang::microc::walker::Eval;
use crate::lang::microc::walker::env::{TRUE, Variable};
use crate::lang::microc::walker::expressions::{AnyExpr, Assign, Binary, Literal};
use crate::lang::microc::walker::operators::{Add, And, Or};
use crate::lang::microc::walker::statements::{
    AnyStmt, Block, Effect, If, Increment, Loop, Return, Sequence,
};

struct Discarded;
struct Returned;
struct AssignedTo(Variable);
struct Branches<'a>(Option<AnyStmt<'a>>, Option<AnyStmt<'a>>);
struct Repeated<'a>(Block<'a>, Option<Increment>, Span);

impl<'a> Parent<'a> for Discarded {
    type Node = AnyStmt<'a>;

    fn holding(self, expr: impl Eval + 'a, nodes: &'a Bump) -> AnyStmt<'a> {
        nodes.alloc(Effect(expr))
    }
}

impl<'a> Parent<'a> for Returned {
    type Node = AnyStmt<'a>;

    fn holding(self, value: impl Eval + 'a, nodes: &'a Bump) -> AnyStmt<'a> {
        nodes.alloc(Return(value))
    }
}

impl<'a> Parent<'a> for AssignedTo {
    type Node = AnyStmt<'a>;

    fn holding(self, value: impl Eval + 'a, nodes: &'a Bump) -> AnyStmt<'a> {
        nodes.alloc(Effect(Assign { target: self.0, value }))
    }
}

impl<'a> Parent<'a> for Branches<'a> {
    type Node = AnyStmt<'a>;

    fn holding(self, condition: impl Eval + 'a, nodes: &'a Bump) -> AnyStmt<'a> {
        nodes.alloc(If { condition, then: self.0, otherwise: self.1 })
    }
}

impl<'a> Parent<'a> for Repeated<'a> {
    type Node = AnyStmt<'a>;

    fn holding(self, condition: impl Eval + 'a, nodes: &'a Bump) -> AnyStmt<'a> {
        let Repeated(body, increment, span) = self;
        nodes.alloc(Loop { condition, body, increment, span })
    }
}

impl<'a> Specialiser<'a> {
    fn block(&mut self, stmts: &'a [Stmt]) -> Block<'a> {
        let mut block = Vec::new();
        for stmt in stmts {
            self.add(stmt, &mut block);
        }
        self.nodes.alloc_slice_copy(&block)
    }

    pub(super) fn add(&mut self, stmt: &'a Stmt, block: &mut Vec<AnyStmt<'a>>) {
        match &stmt.kind {
            StmtKind::Declare(_) | StmtKind::DoWhile(_) | StmtKind::Break | StmtKind::Continue => {
                unreachable!("a program with extensions runs on the plain interpreter")
            }
            StmtKind::Block(stmts) => stmts.iter().for_each(|stmt| self.add(stmt, block)),
            StmtKind::Expr(expr) => block.push(self.effect(expr)),
            StmtKind::Return(Some(value)) => block.push(self.value(value, Returned)),
            StmtKind::Return(None) => block.push(self.nodes.alloc(Return(Literal(0)))),
            StmtKind::If(branches) => {
                block.push(self.branch(branches, branches.otherwise.as_slice()))
            }
            StmtKind::For(parts) | StmtKind::While(parts) => {
                block.extend(parts.start().map(|init| self.effect(init)));
                block.push(self.repeat(parts, stmt.span));
            }
        }
    }

    fn effect(&mut self, expr: &'a Expr) -> AnyStmt<'a> {
        match &expr.kind {
            ExprKind::Assign(assign) if let Some(target) = self.variable(&assign.target) => {
                self.value(&assign.value, AssignedTo(target))
            }
            ExprKind::Call(call) => self.call(call, expr, Discarded),
            _ => Discarded.holding(self.expr(expr), self.nodes),
        }
    }

    pub(super) fn branch(&mut self, branches: &'a ast::If, otherwise: &'a [Stmt]) -> AnyStmt<'a> {
        let then = self.side(branches.then.as_list());
        let otherwise = self.side(otherwise);
        match &branches.condition.kind {
            ExprKind::Unop(unop) if unop.op == Uop::Not => {
                self.condition(&unop.operand, Branches(otherwise, then))
            }
            _ => self.condition(&branches.condition, Branches(then, otherwise)),
        }
    }

    fn side(&mut self, stmts: &'a [Stmt]) -> Option<AnyStmt<'a>> {
        match self.block(stmts) {
            [] => None,
            [only] => Some(*only),
            block => Some(self.nodes.alloc(Sequence(block))),
        }
    }

    fn repeat(&mut self, parts: &'a ast::Loop, span: Span) -> AnyStmt<'a> {
        let (stmts, last) = match (&parts.step, parts.body.as_list()) {
            (None, [others @ .., Stmt { kind: StmtKind::Expr(last), .. }]) => (others, Some(last)),
            (step, stmts) => (stmts, step.as_ref()),
        };
        let mut body = self.block(stmts).to_vec();
        let increment = last.and_then(|last| self.increment(last));
        if let (Some(last), None) = (last, &increment) {
            body.push(self.effect(last));
        }
        let parent = Repeated(self.nodes.alloc_slice_copy(&body), increment, span);
        match &parts.condition {
            Some(condition) => self.condition(condition, parent),
            None => parent.holding(self.nodes.alloc(Literal(TRUE)) as AnyExpr, self.nodes),
        }
    }

    fn increment(&mut self, expr: &'a Expr) -> Option<Increment> {
        let ExprKind::Assign(assign) = &expr.kind else { return None };
        let (left, right) = self.on_variables(&assign.value, Op::Add)?;
        let target = self.variable(&assign.target)?;
        Some(Assign { target, value: Binary { op: Add, left, right } })
    }

    /// For what is assigned or returned.
    fn value<P: Parent<'a>>(&mut self, expr: &'a Expr, parent: P) -> P::Node {
        match &expr.kind {
            ExprKind::Binop(binop) if binop.op.is_arithmetic() => self.arithmetic(binop, parent),
            ExprKind::Binop(binop) if binop.op == Op::And => self.unfused(And, binop, parent),
            ExprKind::Binop(binop) if binop.op == Op::Or => self.unfused(Or, binop, parent),
            ExprKind::Call(call) => self.call(call, expr, parent),
            _ => self.leaf_or_node(expr, parent),
        }
    }

    fn condition<P: Parent<'a>>(&mut self, expr: &'a Expr, parent: P) -> P::Node {
        match &expr.kind {
            ExprKind::Binop(binop) if !binop.op.is_arithmetic() => self.test(binop, parent),
            _ => self.leaf_or_node(expr, parent),
        }
    }

    fn leaf_or_node<P: Parent<'a>>(&mut self, expr: &'a Expr, parent: P) -> P::Node {
        match self.variable(expr) {
            Some(variable) => parent.holding(variable, self.nodes),
            None => parent.holding(self.expr(expr), self.nodes),
        }
    }
}
