//! Tells when two pieces of a program are written alike, as the cells in `a[i] = a[i] * 2` are.

use super::tree::{Cell, Expr, ExprKind, Place, Step};

impl Cell<'_> {
    /// Two cells that are written alike are the same cell, if nothing is assigned in between.
    pub fn is_like(&self, other: &Cell) -> bool {
        let are_alike = |(a, b): (&Step, &Step)| a.stride == b.stride && a.index.is_like(&b.index);
        self.array == other.array
            && self.steps.len() == other.steps.len()
            && self.steps.iter().zip(&other.steps).all(are_alike)
    }
}

impl Expr<'_> {
    /// Whether the two expressions are written alike. Rarer kinds of node always give false, which
    /// is safe: it only loses an optimisation.
    pub fn is_like(&self, other: &Expr) -> bool {
        use ExprKind::{Assign, Binary, Constant, Read};
        match (&self.kind, &other.kind) {
            (Constant(a), Constant(b)) => self.typ == other.typ && a == b,
            (Read(Place::Variable(a)), Read(Place::Variable(b))) => a == b,
            (Read(Place::Cell(a)), Read(Place::Cell(b))) => a.is_like(b),
            (Assign(Place::Variable(a), x), Assign(Place::Variable(b), y)) => {
                a == b && x.is_like(y)
            }
            (Binary(a), Binary(b)) => {
                a.operator.op == b.operator.op
                    && a.left.is_like(&b.left)
                    && a.right.is_like(&b.right)
            }
            _ => false,
        }
    }
}
