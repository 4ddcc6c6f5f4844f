//! The built-ins that make, invert and rearrange matrices, and `abs` and the rounding functions.

use super::call::Call;
use crate::base::fault::Fault;
use crate::languages::mx::grid::{Grid, Matrix, Shape};
use crate::languages::mx::linear;
use crate::languages::mx::value::{Cell, Value};

pub fn zeros(call: &mut Call) -> Result<Value, Fault> {
    let shape = call.wanted_shape(0)?;
    Ok(Matrix::new(shape, call.span, || vec![0.0; shape.cells()])?.into())
}

/// The identity matrix. `eye(n)` is square, and `eye(rows, columns)` need not be.
pub fn eye(call: &mut Call) -> Result<Value, Fault> {
    let shape = Shape::new(call.side(0)?, call.side(call.values.len() - 1)?);
    Ok(identity(shape, call)?.into())
}

fn identity(shape: Shape, call: &Call) -> Result<Matrix, Fault> {
    Matrix::from_fn(shape, call.span, |row, column| if row == column { 1.0 } else { 0.0 })
}

/// Each cell is drawn uniformly, from 0 up to but not including 1.
pub fn random(call: &mut Call) -> Result<Value, Fault> {
    let shape = call.wanted_shape(0)?;
    let cell = |_, _| (call.tools.random.bits() >> 11) as f64 / (1_u64 << 53) as f64;
    Ok(Matrix::from_fn(shape, call.span, cell)?.into())
}

pub fn inv(call: &mut Call) -> Result<Value, Fault> {
    let matrix = call.matrix(0)?;
    if matrix.shape.rows != matrix.shape.columns {
        return Err(call.misshapen(0, "a square matrix", matrix.shape).into());
    }
    let identity = identity(matrix.shape, call)?;
    let inverse = linear::solve(&matrix, &identity, call.args[0].span, call.meter)?;
    Ok(if call.values[0].number().is_some() { inverse.cells[0].one() } else { inverse.into() })
}

pub fn flip(call: &mut Call) -> Result<Value, Fault> {
    rearrange(call, |shape, row, column| (shape.rows - 1 - row, column))
}

pub fn mirror(call: &mut Call) -> Result<Value, Fault> {
    rearrange(call, |shape, row, column| (row, shape.columns - 1 - column))
}

/// Maps a row and column of the result to the row and column that the cell is copied from.
type Origin = fn(Shape, usize, usize) -> (usize, usize);

fn rearrange(call: &Call, origin: Origin) -> Result<Value, Fault> {
    fn moved<T: Cell>(grid: &Grid<T>, call: &Call, origin: Origin) -> Result<Value, Fault> {
        let moved = Grid::from_fn(grid.shape, call.span, |row, column| {
            let (row, column) = origin(grid.shape, row, column);
            grid.at(row, column)
        });
        Ok(moved?.into())
    }
    match &call.values[0] {
        Value::Mask(mask) => moved(mask, call, origin),
        _ => moved(&*call.matrix(0)?, call, origin),
    }
}

pub fn abs(call: &mut Call) -> Result<Value, Fault> {
    let Value::Int(number) = call.values[0] else { return call.cells(0)?.map(call.span, f64::abs) };
    let overflow = || Fault::overflow(call.span, &format!("abs({number})"), 64);
    number.checked_abs().map(Value::Int).ok_or_else(overflow)
}

/// `floor`, `ceil` or `round`. An integer is whole already, and stays an integer.
pub fn whole(call: &Call, rounding: fn(f64) -> f64) -> Result<Value, Fault> {
    match call.values[0] {
        Value::Int(number) => Ok(Value::Int(number)),
        _ => call.cells(0)?.map(call.span, rounding),
    }
}
