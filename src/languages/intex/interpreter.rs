//! Evaluates an Intex expression. Intex has no calls or loops, so there is no step limit.

use super::ast::{Expr, ExprKind};
use super::check::Checked;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::operators::Rounding;

/// Writes the program's result. `observe` is given each subexpression's value, except a literal's.
pub fn run(
    checked: &Checked,
    arguments: &[i64],
    rounding: Rounding,
    host: &mut Host,
    observe: &mut impl FnMut(&Expr, i64, &mut Host) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let program = checked.program();
    program.header.admit(arguments)?;
    let result =
        eval(&program.body, arguments, rounding, &mut |expr, value| observe(expr, value, host))?;
    host.write_line(&result.to_string(), program.span)
}

fn eval(
    expr: &Expr,
    arguments: &[i64],
    rounding: Rounding,
    observe: &mut impl FnMut(&Expr, i64) -> Result<(), Fault>,
) -> Result<i64, Fault> {
    let value = match &expr.kind {
        ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        ExprKind::Literal(number) => return Ok(*number),
        ExprKind::Argument(index) => arguments[*index as usize - 1],
        ExprKind::Application(it) => {
            let left = eval(&it.left, arguments, rounding, observe)?;
            let right = eval(&it.right, arguments, rounding, observe)?;
            let result = it.op.checked(left, right, rounding);
            result.ok_or_else(|| it.op.fault(left, right, it.op_span, it.right.span))?
        }
    };
    observe(expr, value)?;
    Ok(value)
}
