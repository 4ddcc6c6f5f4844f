//! Products, inverses and solutions, by `nalgebra`.
//!
//! `nalgebra` stores by column and Mx by row, so a view of Mx's cells is the transposed matrix.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use nalgebra::{DMatrix, DMatrixView, DMatrixViewMut};

use super::codes;
use super::grid::{Matrix, Shape};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::limits::Meter;
use crate::base::source::Span;

/// About how many multiplications are done between two checks for Ctrl-C and the time limit.
const WORK_BETWEEN_POLLS: usize = 1 << 30;

/// The matrix product. `a` must have as many columns as `b` has rows.
pub fn product(a: &Matrix, b: &Matrix, span: Span, meter: &Meter) -> Result<Matrix, Fault> {
    let (inner, shape) = (b.shape.rows, Shape::new(a.shape.rows, b.shape.columns));
    let mut result = Matrix::new(shape, span, || vec![0.0; shape.cells()])?;
    if b.cells.is_empty() {
        return Ok(result);
    }
    let b_transposed = DMatrixView::from_slice(&b.cells, shape.columns, inner);
    let band = (WORK_BETWEEN_POLLS / b.cells.len()).clamp(1, shape.rows.max(1));
    for (a, result) in
        a.cells.chunks(band * inner).zip(result.cells.chunks_mut(band * shape.columns))
    {
        meter.poll(span)?;
        let rows = a.len() / inner;
        let a_transposed = DMatrixView::from_slice(a, inner, rows);
        let mut result = DMatrixViewMut::from_slice(result, shape.columns, rows);
        result.gemm(1.0, &b_transposed, &a_transposed, 0.0);
    }
    Ok(result)
}

/// Solves `a x = b`. `a` must be square, with as many rows as `b`. Errors point to `a`, at `span`.
pub fn solve(a: &Matrix, b: &Matrix, span: Span, meter: &Meter) -> Result<Matrix, Fault> {
    let singular = |why: &str| {
        let message = format!("this {} matrix {why}", a.shape);
        Fault::from(Diagnostic::error(codes::SINGULAR_MATRIX, message).at(span))
    };
    if a.cells.iter().any(|cell| !cell.is_finite()) {
        return Err(singular("has no inverse: it holds `nan` or `inf`"));
    }
    if a.cells.is_empty() {
        return b.map(span, |cell| cell);
    }
    let _room = (a.shape.reserve::<f64>(span)?, b.shape.reserve::<f64>(span)?);
    // Scaling each equation by a power of two loses nothing, and makes the pivots comparable.
    let largest =
        |row| a.row(row).iter().fold(f64::MIN_POSITIVE, |most, it: &f64| most.max(it.abs()));
    let scales: Vec<_> =
        (0..a.shape.rows).map(|row| largest(row).log2().floor().min(1023.0).exp2()).collect();
    let scaled = |it: &Matrix| {
        DMatrix::from_fn(it.shape.rows, it.shape.columns, |row, column| {
            it.at(row, column) / scales[row]
        })
    };
    let (left, right) = (scaled(a), scaled(b));
    let work = a.cells.len().saturating_mul(a.shape.rows + b.shape.columns);
    let solution = interruptibly(work, span, meter, move || eliminate(left, right))?;
    let solution = solution.ok_or_else(|| singular("is singular, so it has no inverse"))?;
    Matrix::from_fn(b.shape, span, |row, column| solution[(row, column)])
}

/// Solves by LU decomposition. None if `a` is singular: a pivot is no larger than rounding error.
fn eliminate(a: DMatrix<f64>, mut b: DMatrix<f64>) -> Option<DMatrix<f64>> {
    let tolerance = 4.0 * a.nrows() as f64 * f64::EPSILON;
    let rounding_error: Vec<_> = a.column_iter().map(|column| column.amax() * tolerance).collect();
    let factors = a.lu();
    let has_pivot = |(index, rounding_error): (usize, &f64)| {
        factors.lu_internal()[(index, index)].abs() > *rounding_error
    };
    (rounding_error.iter().enumerate().all(has_pivot) && factors.solve_mut(&mut b)).then_some(b)
}

/// `compute` cannot be interrupted, so a long job runs on a thread that can be abandoned.
fn interruptibly<T: Send + 'static>(
    work: usize,
    span: Span,
    meter: &Meter,
    compute: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Fault> {
    if work < WORK_BETWEEN_POLLS / 8 {
        return Ok(compute());
    }
    let (sender, receiver) = mpsc::channel();
    let job = Arc::new(std::sync::Mutex::new(Some(move || drop(sender.send(compute())))));
    let run_once = move || job.lock().ok().and_then(|mut job| job.take()).map(|job| job());
    if std::thread::Builder::new().spawn(run_once.clone()).is_err() {
        run_once();
        return Ok(receiver.recv().expect("the job has just been done"));
    }
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return Ok(result),
            Err(_) => meter.poll(span)?,
        }
    }
}
