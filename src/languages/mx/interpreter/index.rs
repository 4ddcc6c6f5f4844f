//! Reading and assigning parts of a matrix or a mask.

use std::ops;
use std::rc::Rc;

use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::languages::mx::ast::Assign;
use crate::languages::mx::codes;
use crate::languages::mx::grid::{Grid, Mask, Shape};
use crate::languages::mx::value::{Cell, Cells, Range, Value};

/// The evaluated subscripts of `A[i]` or `A[i, j]`.
pub struct Picks {
    pub first: Pick,
    pub second: Option<Pick>,
}

pub struct Pick {
    kind: PickKind,
    span: Span,
}

enum PickKind {
    One(i64),
    Range(Range),
    All,
    Mask(Rc<Mask>),
}

/// The cells that the subscripts select, known to be in bounds.
enum Part<'a> {
    Cell(usize),
    Block { rows: ops::Range<usize>, columns: ops::Range<usize> },
    Masked(&'a Mask),
}

const INDEXED: &str = "a matrix or a mask";

pub fn select(value: &Value, span: Span, picks: &Picks) -> Result<Value, Fault> {
    match value {
        Value::Matrix(matrix) => select_from(matrix, span, picks),
        Value::Mask(mask) => select_from(mask, span, picks),
        other => Err(other.is_not(INDEXED, "what is indexed", span)),
    }
}

pub fn store(target: &mut Value, picks: &Picks, value: &Value, at: &Assign) -> Result<(), Fault> {
    match target {
        Value::Matrix(matrix) => store_in(matrix, picks, value, at),
        Value::Mask(mask) => store_in(mask, picks, value, at),
        other => Err(other.is_not(INDEXED, "what is indexed", at.target.ident.span)),
    }
}

fn select_from<T: Cell>(grid: &Grid<T>, span: Span, picks: &Picks) -> Result<Value, Fault> {
    match picks.part_of(grid.shape, span)? {
        Part::Cell(offset) => Ok(grid.cells[offset].one()),
        part => {
            let shape = part.shape();
            let selected = Grid::new(shape, span, || {
                let mut cells = Vec::with_capacity(shape.cells());
                part.for_each(grid.shape, |offset| cells.push(grid.cells[offset]));
                cells
            });
            Ok(selected?.into())
        }
    }
}

fn store_in<T: Cell>(
    grid: &mut Rc<Grid<T>>,
    picks: &Picks,
    value: &Value,
    at: &Assign,
) -> Result<(), Fault> {
    let whole = grid.shape;
    let part = picks.part_of(whole, at.target.ident.span)?;
    let source = Cells::<T>::of(value, at.value.span, "what is assigned to this part")?;
    let cells = Grid::cells_mut(grid, at.target_span)?;
    match source {
        _ if let Some(cell) = source.single() => {
            part.for_each(whole, |offset| cells[offset] = cell)
        }
        Cells::Many(source) if source.shape == part.shape() => {
            let mut taken = 0..;
            part.for_each(whole, |offset| cells[offset] = source.cells[taken.next().unwrap_or(0)]);
        }
        Cells::Many(source) if source.shape == whole && matches!(part, Part::Masked(_)) => {
            part.for_each(whole, |offset| cells[offset] = source.cells[offset]);
        }
        _ => {
            let (wanted, found) = (part.shape(), source.shape());
            let message = format!("cannot assign a {found} value to a {wanted} part");
            return Err(Diagnostic::error(codes::SHAPE_MISMATCH, message)
                .label(at.value.span, format!("this is {found}"))
                .label(at.target_span, format!("this is {wanted}"))
                .maybe_help((found.transposed() == wanted).then_some("transpose it with `'`"))
                .into());
        }
    }
    Ok(())
}

impl Part<'_> {
    /// The cells that a mask selects form a column, or a row if the mask is a row.
    fn shape(&self) -> Shape {
        match self {
            Part::Cell(_) => Shape::new(1, 1),
            Part::Block { rows, columns } => Shape::new(rows.len(), columns.len()),
            Part::Masked(mask) => {
                let column = Shape::new(mask.cells.iter().filter(|&&it| it).count(), 1);
                if mask.shape.rows == 1 { column.transposed() } else { column }
            }
        }
    }

    /// Visits each cell's offset, row by row.
    fn for_each(&self, whole: Shape, mut visit: impl FnMut(usize)) {
        match self {
            Part::Cell(offset) => visit(*offset),
            Part::Block { rows, columns } => rows.clone().for_each(|row| {
                columns.clone().for_each(|column| visit(row * whole.columns + column));
            }),
            Part::Masked(mask) => (0..whole.cells()).filter(|&it| mask.cells[it]).for_each(visit),
        }
    }
}

impl Picks {
    /// `indexed` is the span of the `A` in `A[i]`, for errors.
    fn part_of(&self, shape: Shape, indexed: Span) -> Result<Part<'_>, Fault> {
        let Self { first, second } = self;
        let described =
            |error: Diagnostic| Fault::from(error.label(indexed, format!("this is {shape}")));
        let within =
            |pick: &Pick, length, noun| pick.within(length, noun, shape).map_err(described);
        let (rows, columns) = match (&first.kind, second) {
            (PickKind::Mask(mask), None) if mask.shape == shape => return Ok(Part::Masked(mask)),
            (PickKind::Mask(mask), None) => {
                let message = format!("a {} mask cannot select from a {shape} matrix", mask.shape);
                return Err(described(
                    Diagnostic::error(codes::SHAPE_MISMATCH, message).at(first.span),
                ));
            }
            (_, Some(second)) => {
                (within(first, shape.rows, "row")?, within(second, shape.columns, "column")?)
            }
            _ if shape.columns == 1 => (within(first, shape.rows, "index")?, 0..1),
            _ if shape.rows == 1 => (0..1, within(first, shape.columns, "index")?),
            _ => {
                let message = format!("a {shape} matrix needs two indices");
                let error = Diagnostic::error(codes::SHAPE_MISMATCH, message).at(first.span);
                return Err(described(error.help("write `A[i, j]`, or `A[i, :]` for a whole row")));
            }
        };
        let is_one = |pick: &Pick| matches!(pick.kind, PickKind::One(_));
        Ok(if is_one(first) && second.as_ref().is_none_or(is_one) {
            Part::Cell(rows.start * shape.columns + columns.start)
        } else {
            Part::Block { rows, columns }
        })
    }
}

impl Pick {
    pub fn all(span: Span) -> Self {
        Self { kind: PickKind::All, span }
    }

    pub fn of(value: Value, span: Span) -> Result<Self, Fault> {
        let kind = match (value.integer(), value) {
            (Some(index), _) => PickKind::One(index),
            (_, Value::Range(range)) => PickKind::Range(range),
            (_, Value::Mask(mask)) => PickKind::Mask(mask),
            (_, other) => {
                return Err(other.is_not("an integer, a range or a mask", "an index", span));
            }
        };
        Ok(Self { kind, span })
    }

    fn within(
        &self,
        length: usize,
        noun: &str,
        shape: Shape,
    ) -> Result<ops::Range<usize>, Diagnostic> {
        let (first, last) = match self.kind {
            PickKind::All => return Ok(0..length),
            PickKind::Range(range) if range.count() == 0 => return Ok(0..0),
            PickKind::Range(Range { first, last }) => (first, last),
            PickKind::One(index) => (index, index),
            PickKind::Mask(_) => {
                let error =
                    Diagnostic::error(codes::TYPE_MISMATCH, "a mask must be the only index");
                return Err(error.at(self.span));
            }
        };
        if first >= 0 && last < length as i64 {
            return Ok(first as usize..last as usize + 1);
        }
        let index = if first == last { first.to_string() } else { format!("{first}:{last}") };
        let message = format!("{noun} {index} is out of bounds for a {shape} matrix");
        let bounds = match length {
            0 => "there is nothing to pick".to_owned(),
            _ => format!("this must be from 0 to {}", length - 1),
        };
        Err(Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message).label(self.span, bounds))
    }
}
