//! What the operators compute.

use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::lang::Overflow;
use crate::lang::microc::ast::{Binop, Op, Unop, Uop};
use crate::lang::microc::dialect::Dialect;
use crate::lang::microc::errors::{negation_overflow, operator_fault};
use crate::lang::microc::value::{Type, Word};

/// How wide integers are, and what happens to a result that does not fit.
#[derive(Clone, Copy)]
pub struct Integers {
    /// The bits of an `i64` that an integer does not use.
    spare_bits: u32,
    overflow: Overflow,
}

impl Integers {
    pub fn new(dialect: Dialect, overflow: Overflow) -> Self {
        Self { spare_bits: 64 - dialect.integer_bits(), overflow }
    }

    #[inline(always)]
    pub fn binary(&self, binop: &Binop, left: Word, right: Word) -> Result<Word, Fault> {
        if binop.operands == Some(Type::Float) {
            return Ok(float_binary(binop.op, left.float(), right.float()));
        }
        let (a, b) = (left.0, right.0);
        let fail = || operator_fault(binop, 64 - self.spare_bits, a, b);
        match binop.op {
            Op::Add => self.fit(a.wrapping_add(b)).ok_or_else(fail),
            Op::Sub => self.fit(a.wrapping_sub(b)).ok_or_else(fail),
            Op::Mult => self.fit_product(a.overflowing_mul(b)).ok_or_else(fail),
            Op::Div => a.checked_div(b).and_then(|it| self.fit(it)).ok_or_else(fail),
            Op::Equal => Ok((a == b).into()),
            Op::Neq => Ok((a != b).into()),
            Op::Less => Ok((a < b).into()),
            Op::Leq => Ok((a <= b).into()),
            Op::Greater => Ok((a > b).into()),
            Op::Geq => Ok((a >= b).into()),
            Op::And => Ok(Word(a & b)),
            Op::Or => Ok(Word(a | b)),
        }
    }

    pub fn unary(&self, unop: &Unop, span: Span, operand: Word) -> Result<Word, Fault> {
        match (unop.op, unop.typ) {
            (Uop::Not, _) => Ok((!operand.is_true()).into()),
            (Uop::Neg, Some(Type::Float)) => Ok((-operand.float()).into()),
            // `-2147483648` is how the smallest integer is written, so it is no overflow.
            (Uop::Neg, _) if unop.operand.is_literal() => Ok(self.wrap(-operand.0)),
            (Uop::Neg, _) => self.fit(-operand.0).ok_or_else(|| negation_overflow(span)),
        }
    }

    /// Brings a result into range.
    #[inline(always)]
    fn fit(&self, exact: i64) -> Option<Word> {
        self.fit_product((exact, false))
    }

    /// Only a product can go beyond an `i64`, since the operands have at most 63 bits.
    #[inline(always)]
    fn fit_product(&self, (exact, beyond_i64): (i64, bool)) -> Option<Word> {
        let wrapped = self.wrap(exact);
        if self.overflow == Overflow::Fail {
            std::hint::cold_path();
            return (!beyond_i64 && wrapped.0 == exact).then_some(wrapped);
        }
        Some(wrapped)
    }

    #[inline(always)]
    fn wrap(&self, exact: i64) -> Word {
        Word(exact << self.spare_bits >> self.spare_bits)
    }
}

#[inline(always)]
fn float_binary(op: Op, a: f64, b: f64) -> Word {
    match op {
        Op::Add => (a + b).into(),
        Op::Sub => (a - b).into(),
        Op::Mult => (a * b).into(),
        Op::Div => (a / b).into(),
        Op::Equal => (a == b).into(),
        // The course compares with LLVM's ordered `one`, which is false for a NaN.
        Op::Neq => a.partial_cmp(&b).is_some_and(|order| order.is_ne()).into(),
        Op::Less => (a < b).into(),
        Op::Leq => (a <= b).into(),
        Op::Greater => (a > b).into(),
        Op::Geq => (a >= b).into(),
        Op::And | Op::Or => unreachable!("the type checker refuses `&&` and `||` on floats"),
    }
}
