//! What an Intex expression is worth. With no calls or loops, it takes no steps.

use super::ast::{Expr, ExprKind};
use super::check::Checked;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::operators::Rounding;

/// Writes the program's result.
pub fn run(
    checked: &Checked,
    arguments: &[i64],
    rounding: Rounding,
    host: &mut Host,
) -> Result<(), Fault> {
    let program = checked.program();
    program.header.admit(arguments)?;
    host.write_line(&eval(&program.body, arguments, rounding)?.to_string(), program.span)
}

fn eval(expr: &Expr, arguments: &[i64], rounding: Rounding) -> Result<i64, Fault> {
    match &expr.kind {
        ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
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
