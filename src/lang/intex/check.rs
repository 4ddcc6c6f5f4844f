//! The one thing that is checked before running: that each index names an argument.

use super::ast::{Expr, ExprKind, Program};
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::text::count;

pub fn check(program: Program) -> Result<Program, Diagnostics> {
    let explain = |error: Diagnostic| error.label(program.header.span, "the number of arguments");
    indices(&program.body, program.header.arguments, explain).or_ok(program)
}

/// `explain` adds where the number of arguments comes from.
pub fn indices(
    expr: &Expr,
    arguments: usize,
    explain: impl Fn(Diagnostic) -> Diagnostic,
) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    expr.for_each(&mut |expr| {
        if let ExprKind::Argument(index) = expr.kind
            && !(1..=arguments as i64).contains(&index)
        {
            let message =
                format!("index {index} is out of range for {}", count(arguments, "argument"));
            let error = Diagnostic::error(codes::INDEX_OUT_OF_BOUNDS, message).at(expr.span);
            let help = (index < 1).then_some("the first argument is `($ 1)`");
            diagnostics.push(explain(error).maybe_help(help));
        }
    });
    diagnostics
}
