//! The nodes for expressions.
//!
//! A node holds its children by their own types, so a child that is a `Variable` or a small
//! `Binary` is compiled into its parent. Only an `AnyExpr` costs a call.

use super::Eval;
use super::env::{Bits, Encoding, Env, SPARE_BITS, TRUE, Variable, View};
use super::operators::Operator;
use crate::base::fault::Fault;
use crate::base::source::Span;
use crate::microc::ast::{Expr, Program};
use crate::microc::check::errors::{self, no_integer};
use crate::microc::lowered::UnaryOp;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

pub type AnyExpr<'a> = &'a (dyn Eval + 'a);

impl Eval for AnyExpr<'_> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        (**self).eval(env)
    }
}

impl Eval for Variable {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        Ok(env.get(*self))
    }
}

/// An argument, or an operand of a less common operator. The usual forms, `n`, `n + 1` and `n - 1`,
/// are evaluated inline by a `match`, which is quicker than a dynamic call.
#[derive(Clone, Copy)]
pub enum Simple<'a> {
    Variable(Variable),
    /// `left + sign * right`, where `sign` is 1 or -1. With a fourth variant, the `match` would
    /// become a jump through a table, which is as slow as a call.
    Sum {
        left: Variable,
        sign: i8,
        right: Variable,
    },
    Other(AnyExpr<'a>),
}

impl Eval for Simple<'_> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        match *self {
            Simple::Variable(variable) => Ok(env.get(variable)),
            Simple::Sum { left, sign, right } => {
                Ok(env.get(left).wrapping_add(env.get(right).wrapping_mul(sign.into())))
            }
            Simple::Other(expr) => expr.eval(env),
        }
    }
}

/// A literal held in its own node. Most literal operands are instead read from a slot in `Env`.
pub struct Literal(pub Bits);

impl Eval for Literal {
    fn eval(&self, _: &mut Env) -> Result<Bits, Fault> {
        Ok(self.0)
    }
}

pub struct Binary<O, L, R> {
    pub op: O,
    pub left: L,
    pub right: R,
}

impl<O: Operator, L: Eval, R: Eval> Eval for Binary<O, L, R> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let left = self.left.eval(env)?;
        let right = self.right.eval(env)?;
        self.op.apply(left, right)
    }
}

pub struct Unary<'a>(pub UnaryOp, pub Simple<'a>);

impl Eval for Unary<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        const SIGN_BIT: Bits = Bits::MIN;
        let operand = self.1.eval(env)?;
        match self.0 {
            UnaryOp::Not => Ok(operand ^ TRUE),
            UnaryOp::FloatNeg => Ok(operand ^ SIGN_BIT),
            UnaryOp::Neg => Ok(operand.wrapping_neg()),
            UnaryOp::BoolToInt => Ok((operand / TRUE) << SPARE_BITS),
            UnaryOp::IntToFloat => Ok(Word::from((operand >> SPARE_BITS) as f64).0),
            UnaryOp::IntToSingle => Ok(Word::from((operand >> SPARE_BITS) as f32).0),
            UnaryOp::FloatToInt(span) => match Word(operand).converted(Type::Float, Type::Int) {
                Some(Word(number)) => Ok(number << SPARE_BITS),
                None => Err(no_integer(Word(operand).float(), span).into()),
            },
            UnaryOp::ExactNeg(span) => {
                operand.checked_neg().ok_or_else(|| errors::negation_overflow(span))
            }
        }
    }
}

pub struct Assign<E> {
    pub target: Variable,
    pub value: E,
}

impl<E: Eval> Eval for Assign<E> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let value = self.value.eval(env)?;
        env.set(self.target, value);
        Ok(value)
    }
}

pub struct BuiltinCall<'a> {
    pub builtin: Builtin,
    pub program: &'a Program,
    pub encoding: Encoding,
    pub typ: Type,
    /// How far the result is shifted to encode it. A built-in gives an integer, a float or nothing.
    pub result_shift: u32,
    pub argument: AnyExpr<'a>,
    pub array: Option<AnyExpr<'a>>,
    pub site: Span,
}

impl Eval for BuiltinCall<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        let argument = self.encoding.decode(self.typ, self.argument.eval(env)?);
        let mut cells = None;
        if let Some(array) = self.array {
            let older = env.rows.len();
            let bits = array.eval(env)?;
            let View { array, start, length } = env.view_of(bits);
            env.rows.truncate(older);
            cells = Some((&mut env.arrays[array], start..start + length));
        }
        let result = self.builtin.call(argument, cells, self.program, env.host, self.site)?;
        Ok(result.0 << self.result_shift)
    }
}

pub struct Conditional<'a> {
    pub condition: AnyExpr<'a>,
    pub then: Simple<'a>,
    pub otherwise: Simple<'a>,
}

impl Eval for Conditional<'_> {
    #[inline(always)]
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        if self.condition.eval(env)? != 0 { self.then.eval(env) } else { self.otherwise.eval(env) }
    }
}

pub struct Sequence<'a>(pub &'a [AnyExpr<'a>], pub AnyExpr<'a>);

impl Eval for Sequence<'_> {
    fn eval(&self, env: &mut Env) -> Result<Bits, Fault> {
        for expr in self.0 {
            expr.eval(env)?;
        }
        self.1.eval(env)
    }
}

pub struct Mistake<'a>(pub &'a Program, pub &'a Expr);

impl Eval for Mistake<'_> {
    fn eval(&self, _: &mut Env) -> Result<Bits, Fault> {
        Err(errors::reached(self.0, self.1))
    }
}
