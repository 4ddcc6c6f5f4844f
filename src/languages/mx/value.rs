//! Values, and how they are described and printed.

use std::rc::Rc;

use super::ast::Function;
use super::codes;
use super::grid::{Grid, Mask, Matrix, Shape};
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::source::Span;

#[derive(Clone)]
// With a word for the tag, every payload starts at the second word, so a copy takes two moves.
#[repr(u64)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Double(f64),
    String(Rc<str>),
    Range(Range),
    Matrix(Rc<Matrix>),
    Mask(Rc<Mask>),
    Function(Rc<Function>),
    /// `index` is the function's position in `BUILTINS`.
    Builtin {
        name: &'static str,
        index: u8,
    },
}

/// The integers from `first` to `last`, inclusive. Empty if `last` is below `first`.
#[derive(Clone, Copy)]
pub struct Range {
    pub first: i64,
    pub last: i64,
}

impl Range {
    pub fn count(self) -> usize {
        let count = (i128::from(self.last) - i128::from(self.first) + 1).max(0);
        usize::try_from(count).unwrap_or(usize::MAX)
    }
}

/// A number or boolean (`One`), or a matrix or mask (`Many`).
pub enum Cells<T> {
    One(T),
    Many(Rc<Grid<T>>),
}

/// What a grid holds: doubles in a matrix, booleans in a mask.
pub trait Cell: Copy {
    /// The kinds of value that have such cells, as an error message names them.
    const SOURCES: &str;

    /// The value's cells. None if the value is not one of `SOURCES`.
    fn cells(value: &Value, span: Span) -> Result<Option<Cells<Self>>, Fault>;
    fn one(self) -> Value;
    fn many(grid: Rc<Grid<Self>>) -> Value;
}

impl Cell for f64 {
    const SOURCES: &str = "a number or a matrix";

    /// A range counts as a row.
    #[inline]
    fn cells(value: &Value, span: Span) -> Result<Option<Cells<f64>>, Fault> {
        Ok(match value {
            Value::Matrix(matrix) => Some(Cells::Many(matrix.clone())),
            &Value::Range(range) => {
                let cell = |_, column| range.first as f64 + column as f64;
                Some(Cells::Many(Grid::from_fn(Shape::new(1, range.count()), span, cell)?.into()))
            }
            other => other.number().map(Cells::One),
        })
    }

    fn one(self) -> Value {
        Value::Double(self)
    }

    fn many(grid: Rc<Matrix>) -> Value {
        Value::Matrix(grid)
    }
}

impl Cell for bool {
    const SOURCES: &str = "a boolean or a mask";

    fn cells(value: &Value, _: Span) -> Result<Option<Cells<bool>>, Fault> {
        Ok(match value {
            Value::Bool(truth) => Some(Cells::One(*truth)),
            Value::Mask(mask) => Some(Cells::Many(mask.clone())),
            _ => None,
        })
    }

    fn one(self) -> Value {
        Value::Bool(self)
    }

    fn many(grid: Rc<Mask>) -> Value {
        Value::Mask(grid)
    }
}

impl<T: Cell> From<Grid<T>> for Value {
    fn from(grid: Grid<T>) -> Self {
        T::many(Rc::new(grid))
    }
}

impl<T: Cell> Cells<T> {
    /// The value's cells, or a type error that calls the value `what`, such as "this argument".
    #[inline]
    pub fn of(value: &Value, span: Span, what: &str) -> Result<Self, Fault> {
        T::cells(value, span)?.ok_or_else(|| value.is_not(T::SOURCES, what, span))
    }

    pub fn shape(&self) -> Shape {
        match self {
            Cells::One(_) => Shape::new(1, 1),
            Cells::Many(grid) => grid.shape,
        }
    }

    pub fn row(&self, row: usize) -> &[T] {
        match self {
            Cells::One(cell) => std::slice::from_ref(cell),
            Cells::Many(grid) => grid.row(row),
        }
    }

    pub fn map<U: Cell>(&self, span: Span, cell: impl Fn(T) -> U) -> Result<Value, Fault> {
        match self {
            Cells::One(one) => Ok(cell(*one).one()),
            Cells::Many(grid) => Ok(grid.map(span, cell)?.into()),
        }
    }

    /// The only cell of a number, or of a 1x1 grid.
    #[inline]
    pub fn single(&self) -> Option<T> {
        match self {
            Cells::One(cell) => Some(*cell),
            Cells::Many(grid) => grid.single(),
        }
    }

    /// Combines the cells in pairs. A single cell pairs with all. None for other unequal shapes.
    #[inline]
    pub fn zip<U: Cell>(
        &self,
        other: &Self,
        span: Span,
        cell: impl Fn(T, T) -> U,
    ) -> Option<Result<Value, Fault>> {
        Some(match (self, other) {
            (_, Cells::One(b)) => self.map(span, |a| cell(a, *b)),
            (Cells::One(a), _) => other.map(span, |b| cell(*a, b)),
            (Cells::Many(a), Cells::Many(b)) if a.shape == b.shape => {
                let pairs = a.cells.iter().zip(&b.cells);
                Grid::new(a.shape, span, || pairs.map(|(a, b)| cell(*a, *b)).collect())
                    .map(Value::from)
            }
            _ if let Some(b) = other.single() => self.map(span, |a| cell(a, b)),
            _ if let Some(a) = self.single() => other.map(span, |b| cell(a, b)),
            _ => return None,
        })
    }
}

impl Value {
    #[inline]
    pub fn number(&self) -> Option<f64> {
        match *self {
            Value::Int(number) => Some(number as f64),
            Value::Double(number) => Some(number),
            _ => None,
        }
    }

    /// The value as a number. A 1x1 matrix counts too, since that is what `v' * v` gives.
    #[inline]
    pub fn scalar(&self) -> Option<f64> {
        match self {
            Value::Matrix(matrix) => matrix.single(),
            other => other.number(),
        }
    }

    /// The value as an integer. A whole double counts, since cells and `floor` give doubles.
    #[inline]
    pub fn integer(&self) -> Option<i64> {
        match *self {
            Value::Int(number) => Some(number),
            _ => whole(self.scalar()?),
        }
    }

    /// The value as a boolean. A 1x1 mask counts too.
    pub fn truth(&self) -> Option<bool> {
        match self {
            Value::Bool(truth) => Some(*truth),
            Value::Mask(mask) => mask.single(),
            _ => None,
        }
    }

    /// Describes the value for an error message, as in "a 2x3 matrix".
    pub fn noun(&self) -> String {
        match self {
            Value::Bool(_) => "a boolean".into(),
            Value::Int(_) => "an integer".into(),
            Value::Double(number) => format!("the double {}", show_double(*number)),
            Value::String(_) => "a string".into(),
            Value::Range(Range { first, last }) => format!("the range {first}:{last}"),
            Value::Matrix(matrix) => format!("a {} matrix", matrix.shape),
            Value::Mask(mask) => format!("a {} mask", mask.shape),
            Value::Function(_) | Value::Builtin { .. } => "a function".into(),
        }
    }

    /// The value on one line. A matrix or a mask shows only its shape.
    pub fn summary(&self) -> String {
        match self {
            Value::Bool(truth) => truth.to_string(),
            Value::Int(number) => number.to_string(),
            Value::Double(number) => show_double(*number),
            Value::String(text) => text.to_string(),
            Value::Range(Range { first, last }) => format!("{first}:{last}"),
            Value::Function(function) => format!("<function {}>", function.name),
            Value::Builtin { name, .. } => format!("<function {name}>"),
            Value::Matrix(_) | Value::Mask(_) => self.noun(),
        }
    }

    /// The type error "{what} must be {wanted}, but this is ...".
    #[cold]
    pub fn is_not(&self, wanted: &str, what: &str, span: Span) -> Fault {
        let message = format!("{what} must be {wanted}, but this is {}", self.noun());
        Diagnostic::error(codes::TYPE_MISMATCH, message).at(span).into()
    }
}

/// The integer that equals this double, if there is one.
#[inline]
pub fn whole(number: f64) -> Option<i64> {
    let integer = number as i64;
    (integer as f64 == number && number.abs() < 9e18).then_some(integer)
}

/// Writes the double with the fewest digits that parse back to the same value.
pub fn show_double(number: f64) -> String {
    match number.abs() {
        0.0 | 1e-5..1e16 | f64::INFINITY => number.to_string(),
        size if size.is_nan() => "nan".to_owned(),
        _ => format!("{number:e}"),
    }
}
