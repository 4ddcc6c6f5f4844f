//! What the operators compute.

use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::fault::Fault;
use crate::base::limits::Meter;
use crate::base::operators::{Arithmetic, Rounding};
use crate::base::source::Span;
use crate::languages::mx::ast::{Op, Uop};
use crate::languages::mx::value::{Cell, Cells, Range, Value};
use crate::languages::mx::{codes, linear};

/// Where an operator and its operands are written.
#[derive(Clone, Copy)]
pub struct Site {
    pub left: Span,
    pub operator: Span,
    pub right: Span,
}

#[inline]
pub fn binary(
    op: Op,
    left: &Value,
    right: &Value,
    site: Site,
    meter: &Meter,
) -> Result<Value, Fault> {
    match (op, left, right, left.number().zip(right.number())) {
        (Op::Arithmetic(op), &Value::Int(a), &Value::Int(b), _) => {
            let result = op.checked(a, b, Rounding::Truncate).map(Value::Int);
            result.ok_or_else(|| op.fault(a, b, site.operator, site.right))
        }
        (Op::Compare(op), Value::Int(a), Value::Int(b), _) => Ok(Value::Bool(op.holds(a, b))),
        (Op::Arithmetic(op), .., Some((a, b))) => Ok(Value::Double(on_doubles(op, a, b))),
        (Op::Compare(op), .., Some((a, b))) => Ok(Value::Bool(op.holds(a, b))),
        _ => Operation { op, left, right, site }.apply(meter),
    }
}

#[inline(never)]
pub fn unary(op: Uop, value: &Value, operand: Span, span: Span) -> Result<Value, Fault> {
    let what = || format!("the operand of `{}`", op.symbol());
    match (op, value) {
        (Uop::Negate, &Value::Int(number)) => {
            let overflow = || Fault::overflow(span, &format!("-({number})"), 64);
            number.checked_neg().map(Value::Int).ok_or_else(overflow)
        }
        (Uop::Negate, Value::Double(number)) => Ok(Value::Double(-number)),
        (Uop::Negate, _) => Cells::of(value, operand, &what())?.map(span, |cell: f64| -cell),
        (Uop::Not, Value::Bool(truth)) => Ok(Value::Bool(!truth)),
        (Uop::Not, _) => Cells::of(value, operand, &what())?.map(span, |cell: bool| !cell),
        (Uop::Transpose, Value::Mask(mask)) => Ok(mask.transposed(span)?.into()),
        (Uop::Transpose, _) => match Cells::<f64>::of(value, operand, "what is transposed")? {
            Cells::One(_) => Ok(value.clone()),
            Cells::Many(matrix) => Ok(matrix.transposed(span)?.into()),
        },
    }
}

#[inline(always)]
pub fn on_doubles(op: Arithmetic, a: f64, b: f64) -> f64 {
    match op {
        Arithmetic::Add => a + b,
        Arithmetic::Sub => a - b,
        Arithmetic::Mul => a * b,
        Arithmetic::Div => a / b,
        Arithmetic::Rem => a % b,
    }
}

/// A binary operation other than the arithmetic or comparison of two numbers.
struct Operation<'a> {
    op: Op,
    left: &'a Value,
    right: &'a Value,
    site: Site,
}

impl Operation<'_> {
    #[inline(never)]
    fn apply(&self, meter: &Meter) -> Result<Value, Fault> {
        meter.poll(self.site.operator)?;
        match (self.op, self.left, self.right) {
            (Op::RangeTo | Op::RangeOfLength, ..) => self.range(),
            (Op::And, ..) => self.pairwise(&self.operands()?, |a: bool, b| a & b),
            (Op::Or, ..) => self.pairwise(&self.operands()?, |a: bool, b| a | b),
            (Op::Compare(op), Value::String(a), Value::String(b)) if op.is_equality() => {
                Ok(Value::Bool(op.holds(a, b)))
            }
            (Op::Compare(op), Value::Bool(_) | Value::Mask(_), _) if op.is_equality() => {
                self.pairwise(&self.operands()?, |a: bool, b| op.holds(a, b))
            }
            (Op::Compare(op), ..) => self.pairwise(&self.operands()?, |a: f64, b| op.holds(a, b)),
            (Op::Arithmetic(op), ..) => self.arithmetic(op, meter),
            (Op::CellProduct, ..) => self.pairwise(&self.operands()?, |a: f64, b| a * b),
            (Op::CellQuotient, ..) => self.pairwise(&self.operands()?, |a: f64, b| a / b),
            (Op::Solve, ..) => self.solve(meter),
        }
    }

    fn arithmetic(&self, op: Arithmetic, meter: &Meter) -> Result<Value, Fault> {
        let operands = self.operands()?;
        let has_single = operands.iter().any(|it| it.single().is_some());
        match (op, &operands) {
            (Arithmetic::Mul, [Cells::Many(a), Cells::Many(b)])
                if a.shape.columns == b.shape.rows =>
            {
                Ok(linear::product(a, b, self.site.operator, meter)?.into())
            }
            (Arithmetic::Mul, _) if !has_single => {
                let error =
                    self.mismatch("the left must have as many columns as the right has rows");
                let is_one_shape = operands[0].shape() == operands[1].shape();
                Err(error.maybe_help(is_one_shape.then_some("`.*` multiplies cell by cell")).into())
            }
            (Arithmetic::Div | Arithmetic::Rem, _) if !has_single => {
                let help = "`A ./ B` divides cell by cell, and `A /' B` solves `A X = B`";
                Err(self.invalid().help(help).into())
            }
            _ => self.pairwise(&operands, |a, b| on_doubles(op, a, b)),
        }
    }

    fn solve(&self, meter: &Meter) -> Result<Value, Fault> {
        match self.operands()? {
            [Cells::Many(a), Cells::Many(b)]
                if [a.shape.columns, b.shape.rows] == [a.shape.rows; 2] =>
            {
                Ok(linear::solve(&a, &b, self.site.left, meter)?.into())
            }
            [left, Cells::Many(_)] if left.single().is_none() => {
                Err(self.mismatch("the left must be square, with as many rows as the right").into())
            }
            operands => self.pairwise(&operands, |a, b| b / a),
        }
    }

    fn range(&self) -> Result<Value, Fault> {
        let Some((first, second)) = self.left.integer().zip(self.right.integer()) else {
            let error = self.invalid().note("a range runs between integers, in steps of 1");
            return Err(error.help("for another step, scale a range, as in `(0:10) * 0.1`").into());
        };
        if self.op == Op::RangeTo {
            return Ok(Value::Range(Range { first, last: second }));
        }
        if second < 0 {
            let message = format!("a range cannot have the negative length {second}");
            return Err(Diagnostic::error(codes::INVALID_SIZE, message).at(self.site.right).into());
        }
        let overflow = || Fault::overflow(self.site.operator, &format!("{first}::{second}"), 64);
        Ok(Value::Range(Range { first, last: first.checked_add(second - 1).ok_or_else(overflow)? }))
    }

    fn operands<T: Cell>(&self) -> Result<[Cells<T>; 2], Fault> {
        match (T::cells(self.left, self.site.left)?, T::cells(self.right, self.site.right)?) {
            (Some(left), Some(right)) => Ok([left, right]),
            _ => Err(self.invalid().into()),
        }
    }

    fn pairwise<T: Cell, U: Cell>(
        &self,
        [left, right]: &[Cells<T>; 2],
        cell: impl Fn(T, T) -> U,
    ) -> Result<Value, Fault> {
        let result = left.zip(right, self.site.operator, cell);
        result.unwrap_or_else(|| Err(self.mismatch("both must have one shape").into()))
    }

    #[cold]
    fn invalid(&self) -> Diagnostic {
        let operands = [(self.site.left, self.left.noun()), (self.site.right, self.right.noun())];
        errors::invalid_operands(self.op.symbol(), self.site.operator, &operands)
    }

    #[cold]
    fn mismatch(&self, rule: &str) -> Diagnostic {
        self.invalid().with_code(codes::SHAPE_MISMATCH).note(rule)
    }
}
