//! Matrix literals: commas join side by side, and semicolons stack.

use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::base::text::count;
use crate::languages::mx::ast::Expr;
use crate::languages::mx::codes;
use crate::languages::mx::grid::{Grid, Shape};
use crate::languages::mx::value::{Cell, Cells, Value};

/// Builds the matrix or mask. `values` holds the value of each item of `rows`, in order.
pub fn join(rows: &[impl AsRef<[Expr]>], values: &[Value], span: Span) -> Result<Value, Fault> {
    match values.first() {
        Some(Value::Bool(_) | Value::Mask(_)) => join_cells::<bool>(rows, values, span),
        _ => join_cells::<f64>(rows, values, span),
    }
}

/// An item with no cells is left out, so that `[A; row]` can start from `[]`.
fn join_cells<T: Cell>(
    rows: &[impl AsRef<[Expr]>],
    values: &[Value],
    span: Span,
) -> Result<Value, Fault> {
    let mut values = values.iter();
    let mut blocks = Vec::with_capacity(values.len());
    // For each row of the literal: its range in `blocks`, its shape and its span.
    let mut bands: Vec<(std::ops::Range<usize>, Shape, Span)> = Vec::with_capacity(rows.len());
    for row in rows {
        let (start, mut band) = (blocks.len(), None::<(Shape, Span)>);
        for (item, value) in row.as_ref().iter().zip(&mut values) {
            let block = Cells::<T>::of(value, item.span, "an item here")?;
            let shape = block.shape();
            if shape.cells() > 0 {
                let (so_far, text) = band.get_or_insert((Shape::new(shape.rows, 0), item.span));
                if so_far.rows != shape.rows {
                    return Err(misfit("beside", (shape, item.span), (*so_far, *text), |it| {
                        count(it.rows, "row")
                    }));
                }
                (so_far.columns, *text) = (so_far.columns + shape.columns, text.to(item.span));
                blocks.push(block);
            }
        }
        let Some(band) = band else { continue };
        if let Some(&(_, above, text)) = bands.last().filter(|it| it.1.columns != band.0.columns) {
            return Err(misfit("under", band, (above, text), |it| count(it.columns, "column")));
        }
        bands.push((start..blocks.len(), band.0, band.1));
    }
    let height = bands.iter().map(|(_, shape, _)| shape.rows).sum();
    let shape = Shape::new(height, bands.first().map_or(0, |(_, shape, _)| shape.columns));
    let joined = Grid::new(shape, span, || {
        let mut cells = Vec::with_capacity(shape.cells());
        for (members, Shape { rows, .. }, _) in bands {
            for row in 0..rows {
                blocks[members.clone()].iter().for_each(|it| cells.extend_from_slice(it.row(row)));
            }
        }
        cells
    });
    Ok(joined?.into())
}

#[cold]
fn misfit(way: &str, new: (Shape, Span), old: (Shape, Span), side: fn(Shape) -> String) -> Fault {
    let message = format!("cannot put a {} part {way} a {} part", new.0, old.0);
    Diagnostic::error(codes::SHAPE_MISMATCH, message)
        .label(new.1, format!("this has {}", side(new.0)))
        .label(old.1, format!("this has {}", side(old.0)))
        .into()
}
