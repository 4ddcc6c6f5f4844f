//! `sum`, `min` and `max`. As in Matlab, a row or a column reduces to one number. Any other matrix
//! reduces to a row, with a number for each column.

use super::call::Call;
use crate::base::fault::Fault;
use crate::languages::mx::grid::{Matrix, Shape};
use crate::languages::mx::value::Value;

pub fn sum(call: &mut Call) -> Result<Value, Fault> {
    reduce(call, &*call.matrix(0)?, 0.0, |total, cell| total + cell)
}

/// `min` or `max`. Given two arguments, it compares them cell by cell.
pub fn extreme(
    call: &Call,
    of_integers: fn(i64, i64) -> i64,
    of_doubles: fn(f64, f64) -> f64,
) -> Result<Value, Fault> {
    match *call.values {
        [Value::Int(a), Value::Int(b)] => Ok(Value::Int(of_integers(a, b))),
        [_, _] => call.pairwise(of_doubles),
        _ => {
            let matrix = call.matrix(0)?;
            if matrix.cells.is_empty() {
                return Err(call.misshapen(0, "at least one cell", matrix.shape).into());
            }
            // `f64::min` and `f64::max` ignore a NaN, so NaN serves as the starting value.
            reduce(call, &matrix, f64::NAN, of_doubles)
        }
    }
}

fn reduce(
    call: &Call,
    matrix: &Matrix,
    start: f64,
    combine: fn(f64, f64) -> f64,
) -> Result<Value, Fault> {
    let Shape { rows, columns } = matrix.shape;
    if rows == 1 || columns <= 1 {
        return Ok(Value::Double(matrix.cells.iter().copied().fold(start, combine)));
    }
    let of_column = |_, column| (0..rows).map(|row| matrix.at(row, column)).fold(start, combine);
    Ok(Matrix::from_fn(Shape::new(1, columns), call.span, of_column)?.into())
}
