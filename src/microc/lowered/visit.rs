//! Traversals and queries of the lowered tree, shared by the walker and the JIT.

use super::tree::{Binary, Cell, Expr, ExprKind, If, Place, Slot, Step, Stmt};
use crate::microc::ast::Op;
use crate::microc::syntax::value::Word;

impl<'a> Stmt<'a> {
    /// The condition and the value of an `if (condition) return value;`. About half the calls in a
    /// recursion end at such a base case, so the engines test leading base cases in the caller.
    pub fn as_base_case(&self) -> Option<(&Expr<'a>, &Expr<'a>)> {
        let Stmt::If(If { condition, then, otherwise }) = self else { return None };
        let ([Stmt::Return(value)], []) = (&then[..], &otherwise[..]) else { return None };
        Some((condition, value))
    }

    /// Visits every expression at any depth, and gives the number of nodes.
    pub fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t Expr<'a>)) -> usize {
        let (expr, lists): (_, [&[Stmt]; 2]) = match self {
            Stmt::Eval(expr) | Stmt::Return(expr) => (Some(expr), [&[], &[]]),
            Stmt::If(it) => (Some(&it.condition), [&it.then, &it.otherwise]),
            Stmt::Loop(it) => (Some(&it.condition), [&it.body, &it.step]),
            Stmt::Scope(stmts) => (None, [stmts, &[]]),
            Stmt::Break | Stmt::Continue | Stmt::Allocate(..) => (None, [&[], &[]]),
        };
        let own = 1 + expr.map_or(0, |expr| expr.walk(visit));
        own + lists.into_iter().flatten().map(|inner| inner.walk(visit)).sum::<usize>()
    }

    pub fn size(&self) -> usize {
        self.walk(&mut |_| {})
    }
}

impl<'a> Cell<'a> {
    /// The cell's only index, where the array has one dimension and cannot be a row of another.
    pub fn as_plain(&self) -> Option<&Step<'a>> {
        match &self.steps[..] {
            [only] if !self.may_be_in_row => Some(only),
            _ => None,
        }
    }
}

impl<'a> Expr<'a> {
    /// Visits this expression and every expression inside it, and gives the number of nodes.
    pub fn walk<'t>(&'t self, visit: &mut impl FnMut(&'t Expr<'a>)) -> usize {
        visit(self);
        let mut index_of = |place: &'t Place<'a>| match place {
            Place::Variable(_) => 0,
            Place::Cell(cell) => cell.steps.iter().map(|it| it.index.walk(visit)).sum(),
        };
        1 + match &self.kind {
            ExprKind::Constant(_) | ExprKind::Mistake(_) => 0,
            ExprKind::Read(place) => index_of(place),
            ExprKind::Assign(place, value) => index_of(place) + value.walk(visit),
            ExprKind::Unary(_, operand) => operand.walk(visit),
            ExprKind::Builtin(_, value, array, _) => {
                value.walk(visit) + array.as_ref().map_or(0, |it| it.walk(visit))
            }
            ExprKind::Row(row) => row.steps.iter().map(|it| it.index.walk(visit)).sum(),
            ExprKind::Binary(it) => it.left.walk(visit) + it.right.walk(visit),
            ExprKind::Conditional(it) => {
                it.condition.walk(visit) + it.then.walk(visit) + it.otherwise.walk(visit)
            }
            ExprKind::Sequence(first, last) => {
                first.iter().chain([&**last]).map(|it| it.walk(visit)).sum()
            }
            ExprKind::Call(_, actuals, _) => actuals.iter().map(|it| it.walk(visit)).sum(),
        }
    }

    pub fn size(&self) -> usize {
        self.walk(&mut |_| {})
    }

    pub fn constant(&self) -> Option<Word> {
        if let ExprKind::Constant(value) = self.kind { Some(value) } else { None }
    }

    pub fn variable(&self) -> Option<Slot> {
        if let ExprKind::Read(Place::Variable(slot)) = self.kind { Some(slot) } else { None }
    }

    /// This expression as a binary operation, if its operator is `op`.
    pub fn binary(&self, op: Op) -> Option<&Binary<'a>> {
        let ExprKind::Binary(binary) = &self.kind else { return None };
        (binary.operator.op == op).then_some(binary)
    }
}
