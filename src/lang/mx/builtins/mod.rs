//! The built-in functions. Each is the first value of a global, so a program may reuse its name.

mod drawing;
mod files;
mod matrices;
mod printing;

use std::ops::RangeInclusive;
use std::rc::Rc;

pub use printing::print;

use super::ast::Expr;
use super::codes;
use super::grid::{Matrix, Shape};
use super::picture::Palette;
use super::value::{Cells, Value};
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::limits::Meter;
use crate::base::random::{Random, fresh_seed};
use crate::base::source::Span;

pub struct Builtin {
    pub name: &'static str,
    action: Action,
}

enum Action {
    Print,
    /// Applies to a number, or to each element.
    Math(fn(f64) -> f64),
    /// Takes this many arguments.
    Function(usize, fn(&mut Call) -> Result<Value, Fault>),
    Procedure(usize, fn(&mut Call) -> Result<(), Fault>),
}

const fn builtin(name: &'static str, action: Action) -> Builtin {
    Builtin { name, action }
}

pub const BUILTINS: &[Builtin] = {
    use Action::{Function, Math, Print, Procedure};
    &[
        builtin("print", Print),
        builtin("input", Function(0, printing::input)),
        builtin("zeros", Function(2, matrices::zeros)),
        builtin("random", Function(2, matrices::random)),
        builtin("width", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.columns as i64)))),
        builtin("height", Function(1, |call| Ok(Value::Int(call.shape_of(0)?.rows as i64)))),
        builtin("inv", Function(1, matrices::inv)),
        builtin("flip", Function(1, matrices::flip)),
        builtin("mirror", Function(1, matrices::mirror)),
        builtin("sin", Math(f64::sin)),
        builtin("cos", Math(f64::cos)),
        builtin("tan", Math(f64::tan)),
        builtin("asin", Math(f64::asin)),
        builtin("acos", Math(f64::acos)),
        builtin("atan", Math(f64::atan)),
        builtin("exp", Math(f64::exp)),
        builtin("log", Math(f64::ln)),
        builtin("sqrt", Math(f64::sqrt)),
        builtin("abs", Function(1, matrices::abs)),
        builtin("floor", Function(1, |call| matrices::whole(call, f64::floor))),
        builtin("ceil", Function(1, |call| matrices::whole(call, f64::ceil))),
        builtin("round", Function(1, |call| matrices::whole(call, f64::round))),
        builtin("pow", Function(2, matrices::pow)),
        builtin("load", Function(4, files::load)),
        builtin("save", Procedure(3, files::save)),
        builtin("plot", Procedure(1, drawing::plot)),
        builtin("paint", Procedure(1, drawing::paint)),
        builtin("color", Procedure(3, drawing::color)),
        builtin("colormap", Procedure(1, drawing::colormap)),
    ]
};

/// What the built-ins remember between calls.
pub struct Tools {
    random: Random,
    palette: Palette,
}

impl Tools {
    pub fn new(seed: Option<u64>) -> Self {
        Self { random: Random::new(seed.unwrap_or_else(fresh_seed)), palette: Palette::default() }
    }
}

/// A call of a built-in, with its arguments evaluated.
pub struct Call<'a, 'h> {
    pub builtin: &'static Builtin,
    pub values: &'a [Value],
    pub args: &'a [Expr],
    pub span: Span,
    pub tools: &'a mut Tools,
    pub host: &'a mut Host<'h>,
    pub meter: &'a Meter,
}

impl Call<'_, '_> {
    #[inline(never)]
    pub fn run(mut self) -> Result<Option<Value>, Fault> {
        self.meter.poll(self.span)?;
        let arity = match self.builtin.action {
            Action::Print => self.values.len(),
            Action::Math(_) => 1,
            Action::Function(arity, _) | Action::Procedure(arity, _) => arity,
        };
        if arity != self.values.len() {
            let name = self.builtin.name;
            return Err(errors::argument_count(name, self.span, arity, self.values.len()).into());
        }
        match self.builtin.action {
            Action::Print => {
                let each = |value| print(value, self.span, self.host, self.meter);
                self.values.iter().try_for_each(each).map(|()| None)
            }
            Action::Math(function) => self.cells(0)?.map(self.span, function).map(Some),
            Action::Function(_, function) => function(&mut self).map(Some),
            Action::Procedure(_, procedure) => procedure(&mut self).map(|()| None),
        }
    }

    fn cells(&self, index: usize) -> Result<Cells<f64>, Fault> {
        Cells::of(&self.values[index], self.args[index].span, "this argument")
    }

    /// A number counts as a 1x1 matrix, and a mask as one of zeros and ones.
    fn matrix(&self, index: usize) -> Result<Rc<Matrix>, Fault> {
        if let Value::Mask(mask) = &self.values[index] {
            return Ok(mask.map(self.span, |cell| f64::from(u8::from(cell)))?.into());
        }
        match self.cells(index)? {
            Cells::One(cell) => Ok(Matrix::new(Shape::new(1, 1), self.span, || vec![cell])?.into()),
            Cells::Many(matrix) => Ok(matrix),
        }
    }

    fn shape_of(&self, index: usize) -> Result<Shape, Fault> {
        match &self.values[index] {
            Value::Mask(mask) => Ok(mask.shape),
            _ => Ok(self.cells(index)?.shape()),
        }
    }

    /// From the argument at `index` and the next.
    fn wanted_shape(&self, index: usize) -> Result<Shape, Fault> {
        let side = |index: usize| {
            let side =
                self.values[index].integer().ok_or_else(|| self.is_not(index, "an integer"))?;
            usize::try_from(side).map_err(|_| {
                let message = format!("a matrix cannot have the negative size {side}");
                Fault::from(
                    Diagnostic::error(codes::INVALID_SIZE, message).at(self.args[index].span),
                )
            })
        };
        Ok(Shape::new(side(index)?, side(index + 1)?))
    }

    fn number_within(&self, index: usize, range: RangeInclusive<f64>) -> Result<f64, Fault> {
        let number = self.values[index].number().ok_or_else(|| self.is_not(index, "a number"))?;
        let (least, most, found) = (range.start(), range.end(), self.values[index].summary());
        let refusal =
            || self.refuse(index, format!("this must be from {least} to {most}, but is {found}"));
        range.contains(&number).then_some(number).ok_or_else(|| refusal().into())
    }

    fn string(&self, index: usize) -> Result<Rc<str>, Fault> {
        match &self.values[index] {
            Value::String(text) => Ok(text.clone()),
            _ => Err(self.is_not(index, "a string")),
        }
    }

    fn is_not(&self, index: usize, wanted: &str) -> Fault {
        let what = format!("this argument of `{}`", self.builtin.name);
        self.values[index].is_not(wanted, &what, self.args[index].span)
    }

    /// The error for an argument of the right kind that still cannot be used.
    fn refuse(&self, index: usize, message: String) -> Diagnostic {
        Diagnostic::error(codes::INVALID_ARGUMENT, message).at(self.args[index].span)
    }

    fn misshapen(&self, index: usize, wanted: &str, found: Shape) -> Diagnostic {
        let message = format!("`{}` needs {wanted}, but this is {found}", self.builtin.name);
        self.refuse(index, message).with_code(codes::SHAPE_MISMATCH)
    }
}
