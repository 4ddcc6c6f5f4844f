//! Fast paths for expressions that use only numbers and single cells, which are what a loop spends
//! its time on.
//!
//! On any other expression, or on an error, a fast path changes nothing and gives None. The general
//! evaluator then starts again from the beginning.

use std::rc::Rc;

use super::Interpreter;
use super::operators::on_doubles;
use crate::base::operators::{Arithmetic, Rounding};
use crate::languages::mx::ast::{Assign, Binop, Expr, ExprKind, Op, Subscript, Subscripts, Uop};
use crate::languages::mx::builtins::BUILTINS;
use crate::languages::mx::grid::Shape;
use crate::languages::mx::value::{Value, whole};

/// Unlike a `Value`, a `Number` fits in registers and has nothing to free.
#[derive(Clone, Copy)]
enum Number {
    Int(i64),
    Double(f64),
}

impl Number {
    #[inline(always)]
    fn of(value: &Value) -> Option<Self> {
        match *value {
            Value::Int(number) => Some(Number::Int(number)),
            Value::Double(number) => Some(Number::Double(number)),
            _ => None,
        }
    }

    #[inline(always)]
    fn value(self) -> Value {
        match self {
            Number::Int(number) => Value::Int(number),
            Number::Double(number) => Value::Double(number),
        }
    }

    #[inline(always)]
    fn double(self) -> f64 {
        match self {
            Number::Int(number) => number as f64,
            Number::Double(number) => number,
        }
    }

    #[inline(always)]
    fn apply(self, op: Arithmetic, other: Self) -> Option<Self> {
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => {
                op.checked(a, b, Rounding::Truncate).map(Number::Int)
            }
            _ => Some(Number::Double(on_doubles(op, self.double(), other.double()))),
        }
    }
}

impl<const IS_WATCHED: bool> Interpreter<'_, '_, IS_WATCHED> {
    #[inline(always)]
    fn quick_number(&self, expr: &Expr) -> Option<Number> {
        match &expr.kind {
            ExprKind::Variable(variable) => Number::of(self.value_of(variable)?),
            ExprKind::Int(number) => Some(Number::Int(*number)),
            ExprKind::Double(number) => Some(Number::Double(*number)),
            ExprKind::Binop(binop) => self.quick_arithmetic(binop),
            ExprKind::Index(indexed, at) => self.quick_cell(indexed, at).map(Number::Double),
            _ => self.quick_function(expr),
        }
    }

    // In a debug build, inlining would only make each call use more of Rust's stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quick_condition(&self, expr: &Expr) -> Option<bool> {
        let ExprKind::Binop(binop) = &expr.kind else { return None };
        let Op::Compare(op) = binop.op else { return self.quick_logic(binop) };
        match (self.quick_number(&binop.left)?, self.quick_number(&binop.right)?) {
            (Number::Int(a), Number::Int(b)) => Some(op.holds(a, b)),
            (a, b) => Some(op.holds(a.double(), b.double())),
        }
    }

    #[inline(never)]
    fn quick_logic(&self, Binop { left, op, right, .. }: &Binop) -> Option<bool> {
        match op {
            Op::And => Some(self.quick_condition(left)? && self.quick_condition(right)?),
            Op::Or => Some(self.quick_condition(left)? || self.quick_condition(right)?),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quick_assign(&mut self, assign: &Assign) -> Option<()> {
        let Assign { target, subscripts, op, value, .. } = assign;
        let mut number = self.quick_number(value)?;
        let Some(subscripts) = subscripts else {
            let slot = self.slot(target);
            if let Some(op) = *op {
                number = Number::of(slot.as_ref()?)?.apply(op, number)?;
            }
            match (slot, number) {
                (Some(Value::Int(old)), Number::Int(new)) => *old = new,
                (Some(Value::Double(old)), Number::Double(new)) => *old = new,
                (slot, number) => *slot = Some(number.value()),
            }
            return Some(());
        };
        let indices = self.quick_indices(subscripts)?;
        let Some(Value::Matrix(matrix)) = self.slot(target) else { return None };
        // A matrix that another value shares has to be copied first.
        let matrix = Rc::get_mut(matrix)?;
        let cell = matrix.cells.get_mut(offset(matrix.shape, indices)?)?;
        *cell = op.map_or(number.double(), |op| on_doubles(op, *cell, number.double()));
        Some(())
    }

    #[inline(never)]
    pub(super) fn quick_cell(&self, indexed: &Expr, subscripts: &Subscripts) -> Option<f64> {
        let ExprKind::Variable(variable) = &indexed.kind else { return None };
        let indices = self.quick_indices(subscripts)?;
        let Value::Matrix(matrix) = self.value_of(variable)? else { return None };
        matrix.cells.get(offset(matrix.shape, indices)?).copied()
    }

    #[inline(never)]
    fn quick_arithmetic(&self, Binop { left, op, right, .. }: &Binop) -> Option<Number> {
        let Op::Arithmetic(op) = *op else { return None };
        self.quick_number(left)?.apply(op, self.quick_number(right)?)
    }

    /// A negation, or a call such as `sqrt(x)`.
    #[inline(never)]
    fn quick_function(&self, expr: &Expr) -> Option<Number> {
        match &expr.kind {
            ExprKind::Unop(Uop::Negate, operand) => match self.quick_number(operand)? {
                Number::Int(number) => number.checked_neg().map(Number::Int),
                Number::Double(number) => Some(Number::Double(-number)),
            },
            ExprKind::Call(callee, args) => {
                let (&Value::Builtin { index, .. }, [argument]) = (self.value_of(callee)?, &**args)
                else {
                    return None;
                };
                let function = BUILTINS[usize::from(index)].as_math()?;
                Some(Number::Double(function(self.quick_number(argument)?.double())))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn quick_indices(&self, Subscripts { first, second }: &Subscripts) -> Option<Indices> {
        let first = self.quick_index(first)?;
        Some(match second {
            Some(second) => Indices::Two(first, self.quick_index(second)?),
            None => Indices::One(first),
        })
    }

    #[inline(always)]
    fn quick_index(&self, subscript: &Subscript) -> Option<usize> {
        let Subscript::Expr(expr) = subscript else { return None };
        // Most indices are like `i` or `i + 1`, which are computed inline.
        let simple = match &expr.kind {
            ExprKind::Binop(binop) => self.simple_sum(binop),
            _ => self.simple_integer(expr),
        };
        let index = simple.or_else(|| self.any_integer(expr))?;
        usize::try_from(index).ok()
    }

    #[inline(always)]
    fn simple_sum(&self, Binop { left, op, right, .. }: &Binop) -> Option<i64> {
        let (left, right) = (self.simple_integer(left)?, self.simple_integer(right)?);
        match op {
            Op::Arithmetic(Arithmetic::Add) => left.checked_add(right),
            Op::Arithmetic(Arithmetic::Sub) => left.checked_sub(right),
            _ => None,
        }
    }

    #[inline(always)]
    fn simple_integer(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Variable(it) if let Some(&Value::Int(number)) = self.value_of(it) => {
                Some(number)
            }
            ExprKind::Int(number) => Some(*number),
            _ => None,
        }
    }

    #[inline(never)]
    fn any_integer(&self, expr: &Expr) -> Option<i64> {
        match self.quick_number(expr)? {
            Number::Int(number) => Some(number),
            Number::Double(number) => whole(number),
        }
    }
}

#[derive(Clone, Copy)]
enum Indices {
    One(usize),
    Two(usize, usize),
}

#[inline(always)]
fn offset(Shape { rows, columns }: Shape, indices: Indices) -> Option<usize> {
    match indices {
        Indices::Two(row, column) => {
            (row < rows && column < columns).then(|| row * columns + column)
        }
        Indices::One(index) => (rows == 1 || columns == 1).then_some(index),
    }
}
