//! Recognises loops such as `for (i = 0; i < n; i = i + 2)`, whose range is known on entry.

use super::tree::{Expr, ExprKind, Loop, Place, Slot, Stmt};
use crate::base::options::Overflow;
use crate::microc::ast::Op;
use crate::microc::syntax::value::Type;

/// In tree nodes. A counted loop is compiled more than once, which costs too much for a large body.
const LARGEST_BODY: usize = 300;

/// A small loop that indexes arrays and has no call or inner loop. Only its step sets its counter.
pub struct CountedLoop<'p> {
    pub counter: Slot,
    pub comparison: Op,
    pub limit: &'p Expr<'p>,
    /// Whether the step adds or subtracts `stride`.
    pub direction: Op,
    pub stride: &'p Expr<'p>,
    /// The number of nodes in the body.
    pub size: usize,
    /// The variables that the loop assigns. A variable with two assignments is listed twice.
    assigned: Vec<Slot>,
}

impl<'p> CountedLoop<'p> {
    pub fn of(parts: &'p Loop<'p>, overflow: Overflow) -> Option<Self> {
        let ExprKind::Binary(test) = &parts.condition.kind else { return None };
        let [Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(counter), next), .. })] =
            &parts.step[..]
        else {
            return None;
        };
        let step = next.binary(Op::Add).or(next.binary(Op::Sub))?;
        let counts = next.typ == Type::Int
            && [&test.left, &step.left].iter().all(|it| it.variable() == Some(*counter))
            && matches!(test.operator.op, Op::Less | Op::Leq | Op::Greater | Op::Geq);
        if !counts || overflow == Overflow::Fail || !parts.body.iter().all(is_straight) {
            return None;
        }
        let (mut assigned, mut calls, mut has_cells, mut size) = (Vec::new(), false, false, 0);
        for stmt in &parts.body {
            size += stmt.walk(&mut |expr| match &expr.kind {
                ExprKind::Assign(Place::Variable(slot), _) => assigned.push(*slot),
                ExprKind::Read(Place::Cell(_)) | ExprKind::Assign(Place::Cell(_), _) => {
                    has_cells = true
                }
                kind => calls |= matches!(kind, ExprKind::Call(..) | ExprKind::Builtin(..)),
            });
        }
        if calls || !has_cells || size > LARGEST_BODY || assigned.contains(counter) {
            return None;
        }
        assigned.push(*counter);
        let counted = Self {
            counter: *counter,
            comparison: test.operator.op,
            limit: &test.right,
            direction: step.operator.op,
            stride: &step.right,
            size,
            assigned,
        };
        (counted.is_invariant(counted.limit) && counted.is_invariant(counted.stride))
            .then_some(counted)
    }

    /// Whether `expr` has the same value in every iteration, and is safe to evaluate early.
    pub fn is_invariant(&self, expr: &Expr) -> bool {
        let mut changes = false;
        expr.walk(&mut |part| {
            changes |= part.variable().is_some_and(|it| self.assigned.contains(&it))
        });
        expr.is_harmless && !changes
    }

    pub fn is_assigned_once(&self, slot: Slot) -> bool {
        self.assigned.iter().filter(|&&it| it == slot).count() == 1
    }
}

fn is_straight(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Eval(_) | Stmt::Break | Stmt::Continue | Stmt::Return(_) => true,
        Stmt::If(it) => it.then.iter().chain(&it.otherwise).all(is_straight),
        Stmt::Loop(_) | Stmt::Allocate(..) | Stmt::Scope(_) => false,
    }
}
