//! Tells when the right side of `a[i + 1] = a[i + 1] * 2` reads the very cell that is assigned.

use crate::microc::lowered::{Cell, Expr, ExprKind, Place, Step};

/// Whether evaluating it leaves every variable and every cell as it was.
pub fn only_reads(expr: &Expr) -> bool {
    let mut may_write = false;
    expr.walk(&mut |part| {
        may_write |=
            matches!(part.kind, ExprKind::Assign(..) | ExprKind::Call(..) | ExprKind::Builtin(..))
    });
    !may_write
}

/// Two cells that are written alike are the same one, as long as nothing is assigned in between.
pub fn are_alike(a: &Cell, b: &Cell) -> bool {
    let are_steps_alike =
        |(a, b): (&Step, &Step)| a.stride == b.stride && are_indices_alike(&a.index, &b.index);
    a.array == b.array
        && a.steps.len() == b.steps.len()
        && a.steps.iter().zip(&b.steps).all(are_steps_alike)
}

fn are_indices_alike(a: &Expr, b: &Expr) -> bool {
    match (&a.kind, &b.kind) {
        (ExprKind::Constant(x), ExprKind::Constant(y)) => a.typ == b.typ && x == y,
        (ExprKind::Read(Place::Variable(a)), ExprKind::Read(Place::Variable(b))) => a == b,
        (ExprKind::Read(Place::Cell(a)), ExprKind::Read(Place::Cell(b))) => are_alike(a, b),
        (ExprKind::Binary(a), ExprKind::Binary(b)) => {
            a.operator.op == b.operator.op
                && are_indices_alike(&a.left, &b.left)
                && are_indices_alike(&a.right, &b.right)
        }
        // To miss a likeness costs only a second check.
        _ => false,
    }
}
