//! Constant expressions: the size of an array, the value of a global, and that of a `const`.

use rustc_hash::FxHashMap;

use crate::microc::ast::{Expr, ExprKind, Op, Uop};
use crate::microc::syntax::value::{Type, Word};

#[derive(Clone, Copy)]
pub struct Constant(pub Type, pub Word);

/// The values that a `const` was given, by their positions. A variable has only position 0.
pub type Cells = FxHashMap<u32, Word>;

/// For a variable that is `const` and whose value is known: its type, its sizes and its cells.
pub type LookUp<'a> = &'a dyn Fn(&Expr) -> Option<(Type, Vec<u32>, &'a Cells)>;

impl Constant {
    pub fn converted(self, typ: Type) -> Option<Self> {
        Some(Self(typ, self.1.converted(self.0, typ)?))
    }

    fn is_true(self) -> Option<bool> {
        Some(self.converted(Type::Bool)?.1.is_true())
    }
}

/// None unless it is made of literals and constants, and has a value.
pub fn evaluate(expr: &Expr, look_up: LookUp) -> Option<Constant> {
    let value = |part| evaluate(part, look_up);
    match &expr.kind {
        ExprKind::Literal(typ, bits) => Some(Constant(*typ, *bits)),
        ExprKind::Variable(_) | ExprKind::Item(_) => {
            let ((typ, sizes, cells), indices) = (look_up(expr.root())?, expr.indices());
            let mut position = (indices.len() == sizes.len()).then_some(0)?;
            for (item, size) in indices.into_iter().zip(sizes) {
                let index = u32::try_from(value(&item.index)?.converted(Type::Int)?.1.0).ok()?;
                position = position * size + Some(index).filter(|&it| it < size)?;
            }
            Some(Constant(typ, cells.get(&position).copied().unwrap_or_default()))
        }
        ExprKind::Unop(it) => match (it.op, value(&it.operand)?) {
            (Uop::Neg, Constant(Type::Float, bits)) => {
                Some(Constant(Type::Float, (-bits.float()).into()))
            }
            (Uop::Neg, operand) => binary(Constant(Type::Int, Word::ZERO), Op::Sub, operand),
            (Uop::Not, operand) => Some(Constant(Type::Bool, (!operand.is_true()?).into())),
            (Uop::Plus, operand) => Some(operand),
            (Uop::Cast(typ), operand) => operand.converted(typ),
        },
        ExprKind::Binop(it) if it.op.is_logical() => {
            let left = value(&it.left)?.is_true()?;
            let truth =
                if left == (it.op == Op::Or) { left } else { value(&it.right)?.is_true()? };
            Some(Constant(Type::Bool, truth.into()))
        }
        ExprKind::Binop(it) => binary(value(&it.left)?, it.op, value(&it.right)?),
        ExprKind::Conditional(it) => {
            let (then, otherwise) = (value(&it.then)?, value(&it.otherwise)?);
            let chosen = if value(&it.condition)?.is_true()? { then } else { otherwise };
            if then.0 == otherwise.0 {
                Some(chosen)
            } else {
                chosen.converted(then.0.common(otherwise.0)?)
            }
        }
        ExprKind::Assign(_) | ExprKind::Increment(_) | ExprKind::Call(_) => None,
        ExprKind::List(_) | ExprKind::Invalid => None,
    }
}

fn binary(left: Constant, op: Op, right: Constant) -> Option<Constant> {
    let typ = left.0.common(right.0)?;
    // A `float` holds every `int` exactly, so one comparison serves for both.
    let (a, b) = (left.converted(Type::Float)?.1.float(), right.converted(Type::Float)?.1.float());
    let (m, n) = (a as i32, b as i32);
    let number = |float: f64, integer: Option<i32>| match typ {
        Type::Float => Some(Constant(typ, float.into())),
        _ => Some(Constant(typ, Word(integer?.into()))),
    };
    let truth = |holds: bool| Some(Constant(Type::Bool, holds.into()));
    match op {
        Op::Add => number(a + b, Some(m.wrapping_add(n))),
        Op::Sub => number(a - b, Some(m.wrapping_sub(n))),
        Op::Mult => number(a * b, Some(m.wrapping_mul(n))),
        Op::Div => number(a / b, (n != 0).then(|| m.wrapping_div(n))),
        Op::Rem => number(a % b, (n != 0).then(|| m.wrapping_rem(n))),
        Op::Equal => truth(a == b),
        Op::Neq => truth(a.partial_cmp(&b).is_some_and(|order| order.is_ne())),
        Op::Less => truth(a < b),
        Op::Leq => truth(a <= b),
        Op::Greater => truth(a > b),
        Op::Geq => truth(a >= b),
        Op::And | Op::Or => None,
    }
}
