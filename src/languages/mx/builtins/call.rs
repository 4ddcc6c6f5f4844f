//! A call of a built-in, and the ways to read its arguments.

use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::random::{Random, fresh_seed};
use crate::base::source::Span;
use crate::languages::mx::ast::Expr;
use crate::languages::mx::codes;
use crate::languages::mx::grid::{Matrix, Shape};
use crate::languages::mx::picture::Palette;
use crate::languages::mx::value::{Cells, Value, show_double};

/// What the built-ins remember between calls.
pub struct BuiltinState {
    pub(super) random: Random,
    pub(super) palette: Palette,
}

impl BuiltinState {
    pub fn new(seed: Option<u64>) -> Self {
        Self { random: Random::new(seed.unwrap_or_else(fresh_seed)), palette: Palette::default() }
    }
}

/// A call of a built-in, with its arguments evaluated.
pub struct Call<'a, 'h> {
    pub name: &'static str,
    pub values: &'a [Value],
    pub args: &'a [Expr],
    pub span: Span,
    pub tools: &'a mut BuiltinState,
    pub host: &'a mut Host<'h>,
    pub meter: &'a Meter,
}

impl Call<'_, '_> {
    pub(super) fn cells(&self, index: usize) -> Result<Cells<f64>, Fault> {
        Cells::of(&self.values[index], self.args[index].span, "this argument")
    }

    /// A number counts as a 1x1 matrix, and a mask as a matrix of zeros and ones.
    pub(super) fn matrix(&self, index: usize) -> Result<Rc<Matrix>, Fault> {
        if let Value::Mask(mask) = &self.values[index] {
            return Ok(mask.map(self.span, |cell| f64::from(u8::from(cell)))?.into());
        }
        match self.cells(index)? {
            Cells::One(cell) => Ok(Matrix::new(Shape::new(1, 1), self.span, || vec![cell])?.into()),
            Cells::Many(matrix) => Ok(matrix),
        }
    }

    pub(super) fn shape_of(&self, index: usize) -> Result<Shape, Fault> {
        match &self.values[index] {
            Value::Mask(mask) => Ok(mask.shape),
            _ => Ok(self.cells(index)?.shape()),
        }
    }

    /// Reads a number of rows from the argument at `index`, and of columns from the next.
    pub(super) fn wanted_shape(&self, index: usize) -> Result<Shape, Fault> {
        Ok(Shape::new(self.side(index)?, self.side(index + 1)?))
    }

    /// Reads the argument as a number of rows or of columns.
    pub(super) fn side(&self, index: usize) -> Result<usize, Fault> {
        let side = self.values[index].integer().ok_or_else(|| self.is_not(index, "an integer"))?;
        usize::try_from(side).map_err(|_| {
            let message = format!("a matrix cannot have the negative size {side}");
            Diagnostic::error(codes::INVALID_SIZE, message).at(self.args[index].span).into()
        })
    }

    /// Applies the function to each pair of cells of the two arguments.
    pub(super) fn pairwise(&self, function: fn(f64, f64) -> f64) -> Result<Value, Fault> {
        let (first, second) = (self.cells(0)?, self.cells(1)?);
        first.zip(&second, self.span, function).unwrap_or_else(|| {
            Err(self.misshapen(1, &format!("a number or {}", first.shape()), second.shape()).into())
        })
    }

    pub(super) fn number_within(
        &self,
        index: usize,
        range: RangeInclusive<f64>,
    ) -> Result<f64, Fault> {
        let number = self.values[index].scalar().ok_or_else(|| self.is_not(index, "a number"))?;
        let (least, most, found) = (range.start(), range.end(), show_double(number));
        let refusal =
            || self.refuse(index, format!("this must be from {least} to {most}, but is {found}"));
        range.contains(&number).then_some(number).ok_or_else(|| refusal().into())
    }

    pub(super) fn string(&self, index: usize) -> Result<Rc<str>, Fault> {
        match &self.values[index] {
            Value::String(text) => Ok(text.clone()),
            _ => Err(self.is_not(index, "a string")),
        }
    }

    pub(super) fn is_not(&self, index: usize, wanted: &str) -> Fault {
        let what = format!("this argument of `{}`", self.name);
        self.values[index].is_not(wanted, &what, self.args[index].span)
    }

    /// The error for an argument of the right kind that still cannot be used.
    pub(super) fn refuse(&self, index: usize, message: String) -> Diagnostic {
        Diagnostic::error(codes::INVALID_ARGUMENT, message).at(self.args[index].span)
    }

    pub(super) fn misshapen(&self, index: usize, wanted: &str, found: Shape) -> Diagnostic {
        let message = format!("`{}` needs {wanted}, but this is {found}", self.name);
        self.refuse(index, message).with_code(codes::SHAPE_MISMATCH)
    }
}
