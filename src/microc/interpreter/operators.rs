//! What the operators compute.
//!
//! `#[inline(never)]` keeps the recursive `eval` and `exec` small, since a browser's stack is short.

use std::cmp::Ordering;

use super::value::Value::{self, Bool, Float, Int, Single};
use crate::base::fault::Fault;
use crate::base::options::Overflow;
use crate::base::source::Span;
use crate::microc::ast::{Op, Unop, Uop};
use crate::microc::check::errors::{OperatorSite, negation_overflow};
use crate::microc::features::Dialect;

pub struct Operators {
    dialect: Dialect,
    overflow: Overflow,
}

impl Operators {
    pub const fn new(dialect: Dialect, overflow: Overflow) -> Self {
        Self { dialect, overflow }
    }

    #[inline(never)]
    pub fn binary(&self, site: OperatorSite, left: Value, right: Value) -> Result<Value, Fault> {
        Ok(match (site.op, left, right) {
            (op, Int(a), Int(b)) if op.is_arithmetic() => {
                let result = self.integer_arithmetic(op, a.into(), b.into());
                result.ok_or_else(|| site.fault(self.dialect.integer_bits(), a, b))?
            }
            (Op::Add, Float(a), Float(b)) => Float(a + b),
            (Op::Sub, Float(a), Float(b)) => Float(a - b),
            (Op::Mult, Float(a), Float(b)) => Float(a * b),
            (Op::Div, Float(a), Float(b)) => Float(a / b),
            (Op::Add, Single(a), Single(b)) => Single(a + b),
            (Op::Sub, Single(a), Single(b)) => Single(a - b),
            (Op::Mult, Single(a), Single(b)) => Single(a * b),
            (Op::Div, Single(a), Single(b)) => Single(a / b),
            // SysY follows C, where `!=` is true of a NaN.
            (Op::Neq, Single(a), Single(b)) => Bool(a != b),
            (op, Single(a), Single(b)) => self.compare(op, a.partial_cmp(&b)),
            (Op::And, Bool(a), Bool(b)) => Bool(a && b),
            (Op::Or, Bool(a), Bool(b)) => Bool(a || b),
            (op, Int(a), Int(b)) => self.compare(op, a.partial_cmp(&b)),
            (op, Bool(a), Bool(b)) => self.compare(op, a.partial_cmp(&b)),
            (op, Float(a), Float(b)) => self.compare(op, a.partial_cmp(&b)),
            _ => unreachable!("the type checker refuses these operands"),
        })
    }

    #[inline(never)]
    pub fn unary(&self, unop: &Unop, operand: Value, span: Span) -> Result<Value, Fault> {
        Ok(match (unop.op, operand) {
            // The checker marks a cast's operand for conversion, so `eval` has converted it.
            (Uop::Plus | Uop::Cast(_), _) => operand,
            (Uop::Not, Bool(truth)) => Bool(!truth),
            (Uop::Neg, Float(number)) => Float(-number),
            (Uop::Neg, Single(number)) => Single(-number),
            // `-2147483648` is how the smallest integer is written, so it is no overflow.
            (Uop::Neg, Int(number)) if unop.operand.is_literal() => {
                Int(self.wrap(-i128::from(number)))
            }
            (Uop::Neg, Int(number)) => {
                self.fit(-i128::from(number)).ok_or_else(|| negation_overflow(span))?
            }
            _ => unreachable!("the type checker refuses this operand"),
        })
    }

    /// Computes exactly, in 128 bits. Division truncates. None on division by 0 or if `fit` fails.
    fn integer_arithmetic(&self, op: Op, a: i128, b: i128) -> Option<Value> {
        match op {
            Op::Add => self.fit(a + b),
            Op::Sub => self.fit(a - b),
            Op::Mult => self.fit(a * b),
            Op::Rem => self.fit(a.checked_rem(b)?),
            _ => self.fit(a.checked_div(b)?),
        }
    }

    /// A result that is too large wraps round, unless the user has asked for an error.
    fn fit(&self, exact: i128) -> Option<Value> {
        let wrapped = self.wrap(exact);
        let has_overflowed = i128::from(wrapped) != exact;
        if has_overflowed && self.overflow == Overflow::Fail { None } else { Some(Int(wrapped)) }
    }

    /// Keeps the low 63 bits in classic and 32 in typed MicroC, as a signed number.
    fn wrap(&self, exact: i128) -> i64 {
        let unused_bits = 128 - self.dialect.integer_bits();
        ((exact << unused_bits) >> unused_bits) as i64
    }

    /// A NaN has no order, and then every comparison is false, even `!=`.
    fn compare(&self, op: Op, order: Option<Ordering>) -> Value {
        let holds = order.is_some_and(|order| match op {
            Op::Equal => order.is_eq(),
            Op::Neq => order.is_ne(),
            Op::Less => order.is_lt(),
            Op::Leq => order.is_le(),
            Op::Greater => order.is_gt(),
            Op::Geq => order.is_ge(),
            _ => unreachable!("the type checker refuses these operands"),
        });
        match self.dialect {
            Dialect::Classic => Int(holds.into()),
            Dialect::Typed => Bool(holds),
        }
    }
}
