//! Chooses the node for each statement. A common kind of expression is compiled into that node.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::source::Span;
use crate::microc::ast::Op;
use crate::microc::lowered;
use crate::microc::lowered::{Expr, ExprKind, Place, Stmt, UnaryOp};
use crate::microc::walker::Eval;
use crate::microc::walker::cells::{Allocate, Scope};
use crate::microc::walker::env::Variable;
use crate::microc::walker::expressions::{Assign, Binary};
use crate::microc::walker::operators::{Add, And, Or};
use crate::microc::walker::statements::{
    AnyStmt, Block, Break, Continue, Effect, If, Increment, Loop, Return, Several, Turn,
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
    pub(super) fn block(&mut self, stmts: &'a [Stmt<'a>]) -> Block<'a> {
        let block: Vec<_> = stmts.iter().map(|stmt| self.stmt(stmt)).collect();
        self.nodes.alloc_slice_copy(&block)
    }

    fn stmt(&mut self, stmt: &'a Stmt<'a>) -> AnyStmt<'a> {
        match stmt {
            Stmt::Eval(expr) => self.effect(expr),
            Stmt::If(it) => {
                let sides = Branches(self.side(&it.then), self.side(&it.otherwise));
                self.branch(&it.condition, sides).unwrap_or(&Several(&[]))
            }
            Stmt::Loop(parts) => self.repeat(parts),
            Stmt::Break => &Break,
            Stmt::Continue => &Continue,
            Stmt::Return(value) => self.value(value, Returned),
            Stmt::Allocate(slot, bind) => {
                self.nodes.alloc(Allocate(self.layout.variable(lowered::Slot::Local(*slot)), bind))
            }
            Stmt::Scope(stmts) => self.nodes.alloc(Scope(self.block(stmts))),
        }
    }

    fn effect(&mut self, expr: &'a Expr<'a>) -> AnyStmt<'a> {
        match &expr.kind {
            ExprKind::Assign(Place::Variable(slot), value) => {
                self.value(value, AssignedTo(self.layout.variable(*slot)))
            }
            ExprKind::Assign(Place::Cell(cell), value) => self.store(cell, value, Discarded),
            ExprKind::Call(index, actuals, site) => self.call(*index, actuals, *site, Discarded),
            _ => Discarded.holding(self.expr(expr), self.nodes),
        }
    }

    /// Builds an `if`. A condition such as `a && b` becomes nested `if`s that share their branches.
    /// None if the condition is a constant that selects an empty branch.
    fn branch(
        &mut self,
        condition: &'a Expr<'a>,
        Branches(then, otherwise): Branches<'a>,
    ) -> Option<AnyStmt<'a>> {
        match &condition.kind {
            ExprKind::Constant(truth) => {
                if truth.is_true() {
                    then
                } else {
                    otherwise
                }
            }
            ExprKind::Unary(UnaryOp::Not, operand) => {
                self.branch(operand, Branches(otherwise, then))
            }
            ExprKind::Conditional(it) => {
                let [first, second] = [&it.then, &it.otherwise]
                    .map(|part| self.branch(part, Branches(then, otherwise)));
                self.branch(&it.condition, Branches(first, second))
            }
            ExprKind::Binary(it) if it.operator.op.is_logical() && it.right.is_harmless => {
                let right = self.branch(&it.right, Branches(then, otherwise));
                let is_and = it.operator.op == Op::And;
                self.branch(
                    &it.left,
                    if is_and { Branches(right, otherwise) } else { Branches(then, right) },
                )
            }
            _ => Some(self.condition(condition, Branches(then, otherwise))),
        }
    }

    fn side(&mut self, stmts: &'a [Stmt<'a>]) -> Option<AnyStmt<'a>> {
        match self.block(stmts) {
            [] => None,
            [only] => Some(*only),
            block => Some(self.nodes.alloc(Several(block))),
        }
    }

    fn repeat(&mut self, parts: &'a lowered::Loop<'a>) -> AnyStmt<'a> {
        let (mut body, increment) = (self.block(&parts.body), self.increment(&parts.step));
        if increment.is_none() && !parts.step.is_empty() {
            if parts.has_continue {
                body = self.nodes.alloc([self.nodes.alloc(Turn(body)) as AnyStmt]);
            }
            body = self.nodes.alloc_slice_copy(&[body, self.block(&parts.step)].concat());
        }
        self.condition(&parts.condition, Repeated(body, increment, parts.span))
    }

    /// Recognises a step such as `i = i + k` or `i = i - 1`, which the `Loop` node runs inline.
    fn increment(&mut self, step: &'a [Stmt<'a>]) -> Option<Increment> {
        let [Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(slot), value), .. })] = step
        else {
            return None;
        };
        let (left, right) = self.as_sum(value)?;
        Some(Assign { target: self.layout.variable(*slot), value: Binary { op: Add, left, right } })
    }

    /// Builds `parent` around an expression whose value is assigned or returned.
    fn value<P: Parent<'a>>(&mut self, expr: &'a Expr<'a>, parent: P) -> P::Node {
        match &expr.kind {
            ExprKind::Binary(it) if it.operator.op.is_arithmetic() => self.arithmetic(it, parent),
            ExprKind::Binary(it) if it.operator.op == Op::And => self.unfused(And, it, parent),
            ExprKind::Binary(it) if it.operator.op == Op::Or => self.unfused(Or, it, parent),
            ExprKind::Call(index, actuals, site) => self.call(*index, actuals, *site, parent),
            _ => self.leaf_or_node(expr, parent),
        }
    }

    fn condition<P: Parent<'a>>(&mut self, expr: &'a Expr<'a>, parent: P) -> P::Node {
        match &expr.kind {
            ExprKind::Binary(it) if !it.operator.op.is_arithmetic() => self.test(it, parent),
            _ => self.leaf_or_node(expr, parent),
        }
    }

    fn leaf_or_node<P: Parent<'a>>(&mut self, expr: &'a Expr<'a>, parent: P) -> P::Node {
        match (self.variable(expr), &expr.kind) {
            (Some(variable), _) => parent.holding(variable, self.nodes),
            (_, ExprKind::Read(Place::Cell(cell))) => self.read(cell, expr.typ, parent),
            (_, ExprKind::Conditional(choice)) => self.conditional(choice, parent),
            _ => parent.holding(self.expr(expr), self.nodes),
        }
    }
}
