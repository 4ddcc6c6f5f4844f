//! Evaluates constant expressions: array sizes, and the initial values of globals and `const`s.
//!
//! The arithmetic is the interpreter's own, so a constant has the value that a run would give it.

use rustc_hash::FxHashMap;

use super::errors::index_out_of_range;
use crate::base::fault::Fault;
use crate::base::options::Overflow;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Binop, Expr, ExprKind, Op, Unop, Uop};
use crate::microc::features::{Dialect, Extension, Features};
use crate::microc::interpreter::operators::Operators;
use crate::microc::interpreter::value::Value;
use crate::microc::syntax::value::{Type, Word};

/// An operand has a type even if evaluating it fails, since `n ? 10 / n : 5` may skip the division.
pub struct Constant {
    pub typ: Type,
    pub value: Result<Value, Fault>,
}

/// A `const`'s initial values, keyed by cell position. A non-array has only position 0.
pub type Cells = FxHashMap<u32, Word>;

/// Gives a variable's declaration, sizes and cells, if it is a `const` whose value is known.
pub type LookUp<'a> = &'a dyn Fn(&Expr) -> Option<(Bind, Vec<u32>, &'a Cells)>;

const OPERATORS: Operators = Operators::new(Dialect::Typed, Overflow::Wrap);

impl Constant {
    /// Converts the constant as C would. None if there is no conversion between the two types.
    pub fn converted(self, typ: Type, place: Span) -> Option<Self> {
        let converts = self.typ == typ || (self.typ.is_scalar() && typ.is_scalar());
        converts
            .then(|| Self { typ, value: self.value.and_then(|it| it.converted(Some(typ), place)) })
    }
}

/// None unless the expression is made of literals and constants. Types have not been checked yet,
/// so operands are converted as in C. The type checker later reports any forbidden conversion.
pub fn evaluate(expr: &Expr, features: Features, look_up: LookUp) -> Option<Constant> {
    Evaluator { features, look_up }.constant(expr)
}

struct Evaluator<'a> {
    features: Features,
    look_up: LookUp<'a>,
}

impl Evaluator<'_> {
    fn constant(&self, expr: &Expr) -> Option<Constant> {
        match &expr.kind {
            ExprKind::Literal(typ, bits) => {
                Some(Constant { typ: *typ, value: Ok(Value::from_bits(*typ, *bits)) })
            }
            ExprKind::Variable(_) | ExprKind::Item(_) => self.cell(expr),
            ExprKind::Unop(unop) => self.unary(unop, expr.span),
            ExprKind::Binop(binop) => self.binary(binop),
            ExprKind::Conditional(it) => {
                let holds = self.constant(&it.condition)?.converted(Type::Bool, expr.span)?.value;
                let (then, otherwise) = (self.constant(&it.then)?, self.constant(&it.otherwise)?);
                let typ = if then.typ == otherwise.typ {
                    then.typ
                } else {
                    then.typ.common(otherwise.typ)?
                };
                match holds {
                    Ok(holds) => {
                        if holds.is_true() { then } else { otherwise }.converted(typ, expr.span)
                    }
                    value => Some(Constant { typ, value }),
                }
            }
            ExprKind::Assign(_) | ExprKind::Increment(_) | ExprKind::Call(_) => None,
            ExprKind::List(_) | ExprKind::Invalid => None,
        }
    }

    fn cell(&self, expr: &Expr) -> Option<Constant> {
        let ((bind, sizes, cells), items) = ((self.look_up)(expr.root())?, expr.indices());
        let typ = bind.typ.item().unwrap_or(bind.typ);
        let mut position = (items.len() == sizes.len()).then_some(Ok(0))?;
        for (item, size) in items.into_iter().zip(sizes) {
            let index = self.constant(&item.index)?.converted(Type::Int, expr.span)?.value;
            position = position.and_then(|row: u32| match index?.bits().0 {
                index if (0..size.into()).contains(&index) => Ok(row * size + index as u32),
                index => Err(index_out_of_range(&bind, size as usize, index, item.index.span)),
            });
        }
        let value_at =
            |position| Value::from_bits(typ, cells.get(&position).copied().unwrap_or_default());
        Some(Constant { typ, value: position.map(value_at) })
    }

    fn unary(&self, unop: &Unop, span: Span) -> Option<Constant> {
        let operand = self.constant(&unop.operand)?;
        let typ = match unop.op {
            Uop::Not => Type::Bool,
            Uop::Cast(typ) => typ,
            Uop::Neg | Uop::Plus => operand.typ.common(Type::Int)?,
        };
        let value = operand.converted(typ, unop.operand.span)?.value;
        Some(Constant { typ, value: value.and_then(|it| OPERATORS.unary(unop, it, span)) })
    }

    fn binary(&self, binop: &Binop) -> Option<Constant> {
        let (left, right) = (self.constant(&binop.left)?, self.constant(&binop.right)?);
        let common = match (binop.op, left.typ.common(right.typ)?) {
            (Op::And | Op::Or, _) => Type::Bool,
            (Op::Rem, Type::Float | Type::Single) => return None,
            (_, common) => common,
        };
        let left = left.converted(common, binop.sign)?.value;
        let right = right.converted(common, binop.sign)?.value;
        let value = left.and_then(|left| {
            if binop.op.is_decided_by(left.is_true()) && self.features.has(Extension::ShortCircuit)
            {
                return Ok(left);
            }
            OPERATORS.binary(binop.operation().into(), left, right?)
        });
        Some(Constant { typ: if binop.op.is_arithmetic() { common } else { Type::Bool }, value })
    }
}
