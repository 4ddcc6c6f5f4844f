//! `print` and `input`.

use super::call::Call;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::source::Span;
use crate::languages::mx::grid::Grid;
use crate::languages::mx::value::{Cell, Value};

pub fn print(value: &Value, span: Span, host: &mut Host, meter: &Meter) -> Result<(), Fault> {
    match value {
        Value::Matrix(matrix) => print_rows(matrix, span, host, meter),
        Value::Mask(mask) => print_rows(mask, span, host, meter),
        other => host.write_line(&other.summary(), span),
    }
}

/// Formats each cell twice, to measure it and to write it, so as not to hold all the text at once.
fn print_rows<T: Cell>(
    grid: &Grid<T>,
    span: Span,
    host: &mut Host,
    meter: &Meter,
) -> Result<(), Fault> {
    if grid.cells.is_empty() {
        return host.write_line("[]", span);
    }
    let columns = grid.shape.columns;
    let texts = || {
        let text = |cell: &T| meter.poll(span).map(|()| cell.one().summary());
        (0..columns).cycle().zip(grid.cells.iter().map(text))
    };
    let mut widths = vec![0_u8; columns];
    for (column, text) in texts() {
        widths[column] = widths[column].max(text?.len() as u8);
    }
    for (column, text) in texts() {
        let (width, end) = (widths[column].into(), if column + 1 == columns { "\n" } else { "  " });
        host.write(format!("{:>width$}{end}", text?, width = width).as_bytes(), span)?;
    }
    Ok(())
}

pub fn input(call: &mut Call) -> Result<Value, Fault> {
    let word = call.host.read_word(call.span)?;
    let number = word.parse().map(Value::Int).or_else(|_| word.parse().map(Value::Double));
    Ok(number.map_err(|_| errors::invalid_input(&word, "a number", call.span))?)
}
