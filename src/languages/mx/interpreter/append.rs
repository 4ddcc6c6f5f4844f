//! `A = [A; row]` and `v = [v, x]`, done in place.
//!
//! Copying `A` each time would make a loop that appends take quadratic time. Cells are stored row
//! by row, so in both forms the new cells simply go at the end.

use std::rc::Rc;

use super::join::join;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::languages::mx::ast::{Expr, ExprKind, Variable};
use crate::languages::mx::grid::{Grid, Shape};
use crate::languages::mx::value::{Cell, Cells, Value};

/// Whether the matrix literal is `[target; ...]`, or `[target, ...]` with one row.
pub fn extends(rows: &[Vec<Expr>], target: &Variable) -> bool {
    let Some([first, beside @ ..]) = rows.first().map(Vec::as_slice) else { return false };
    let is_target =
        matches!(&first.kind, ExprKind::Variable(it) if it.ident.name == target.ident.name);
    is_target && beside.is_empty() != (rows.len() == 1)
}

/// Assigns the literal, whose items have `values`, to `slot`.
pub fn assign(
    slot: &mut Option<Value>,
    rows: &[Vec<Expr>],
    mut values: Vec<Value>,
    span: Span,
) -> Result<(), Fault> {
    let was_appended = match (slot.as_mut(), values.split_first_mut()) {
        (Some(Value::Matrix(held)), Some((first, rest))) if is_matrix(first, held) => {
            append(held, first, rows, rest, span)?
        }
        (Some(Value::Mask(held)), Some((first, rest))) if is_mask(first, held) => {
            append(held, first, rows, rest, span)?
        }
        _ => false,
    };
    if !was_appended {
        *slot = Some(join(rows, &values, span)?);
    }
    Ok(())
}

/// Whether `value` is the very matrix that the variable holds, and not an equal copy.
fn is_matrix(value: &Value, held: &Rc<Grid<f64>>) -> bool {
    matches!(value, Value::Matrix(it) if Rc::ptr_eq(it, held))
}

fn is_mask(value: &Value, held: &Rc<Grid<bool>>) -> bool {
    matches!(value, Value::Mask(it) if Rc::ptr_eq(it, held))
}

/// Gives false, and changes nothing, where another value shares the grid or the rest does not fit.
fn append<T: Cell>(
    grid: &mut Rc<Grid<T>>,
    first: &mut Value,
    rows: &[Vec<Expr>],
    rest: &[Value],
    span: Span,
) -> Result<bool, Fault> {
    let is_below = rows.len() > 1;
    let items: Vec<&[Expr]> = match rows {
        [only] => vec![&only[1..]],
        _ => rows[1..].iter().map(Vec::as_slice).collect(),
    };
    // Only the variable and `first` may hold the grid, or another value would see the change.
    if Rc::strong_count(grid) > 2 || grid.cells.is_empty() {
        return Ok(false);
    }
    let joined = join(&items, rest, span).ok();
    let Some(Ok(Some(Cells::Many(tail)))) = joined.map(|it| T::cells(&it, span)) else {
        return Ok(false);
    };
    let (old, new) = (grid.shape, tail.shape);
    let shape = if is_below && old.columns == new.columns {
        Shape::new(old.rows + new.rows, old.columns)
    } else if !is_below && old.rows == 1 && new.rows == 1 {
        Shape::new(1, old.columns + new.columns)
    } else {
        return Ok(false);
    };
    *first = Value::Int(0);
    Rc::get_mut(grid).expect("the other holder is gone").append(&tail.cells, shape, span)?;
    Ok(true)
}
