//! What an Intex expression is worth. With no calls or loops, it takes no steps.

use super::ast::{Expr, ExprKind, Program};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::operators::Rounding;

/// Writes the result of a program that has been through `check`.
pub fn run(
    program: &Program,
    arguments: &[i64],
    rounding: Rounding,
    host: &mut Host,
) -> Result<(), Fault> {
    program.header.admit(arguments)?;
    host.write_line(&eval(&program.body, arguments, rounding)?.to_string(), program.span)
}

pub fn eval(expr: &Expr, arguments: &[i64], rounding: Rounding) -> Result<i64, Fault> {
    match &expr.kind {
        ExprKind::Literal(number) => Ok(*number),
        ExprKind::Argument(index) => Ok(arguments[*index as usize - 1]),
        ExprKind::Application(it) => {
            let left = eval(&it.left, arguments, rounding)?;
            let right = eval(&it.right, arguments, rounding)?;
            let result = it.op.checked(left, right, rounding);
            result.ok_or_else(|| it.op.fault(left, right, it.op_span, it.right.span))
        }
    }
}
