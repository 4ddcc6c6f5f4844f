//! Intex's only check before running: each `($ index)` must name one of the arguments.

use super::ast::{Expr, ExprKind, Program};
use crate::base::analysis::Findings;
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::sexp::Header;
use crate::base::symbols::{SymbolKind, SymbolTable};
use crate::base::text::count;

/// A program whose indices are all in range. The interpreter takes no other.
pub struct Checked(Program);

impl Checked {
    pub fn program(&self) -> &Program {
        &self.0
    }
}

/// Checks the parser's result. Syntax errors, if there are any, are the only errors reported.
pub fn check(
    (program, syntax_errors): (Option<Program>, Diagnostics),
) -> Result<Checked, Diagnostics> {
    match program {
        Some(program) if !syntax_errors.has_errors() => {
            index_errors(&program).or_ok(Checked(program))
        }
        _ => Err(syntax_errors),
    }
}

/// Checks an expression at the REPL as a program that takes the session's arguments.
pub fn check_entry(body: Expr, arguments: usize) -> Result<Checked, Diagnostics> {
    let explain = |error: Diagnostic| error.note("`(#args 6 7)` sets the arguments");
    let errors = indices(&body, arguments, explain);
    let header = Header { arguments, span: body.span };
    errors.or_ok(Checked(Program { header, span: body.span, body }))
}

/// For the editor, every `($ index)` is a use of one symbol, defined by the header's number.
pub fn analyse(program: &Program) -> Findings {
    let mut symbols = SymbolTable::default();
    let definition = program.header.span;
    symbols.define("$", definition, SymbolKind::Parameter, Some("integer".to_owned()));
    program.body.for_each(&mut |expr| {
        if let ExprKind::Argument(_) = expr.kind {
            symbols.record_use(definition, expr.span);
        }
    });
    Findings { symbols, diagnostics: index_errors(program) }
}

fn index_errors(program: &Program) -> Diagnostics {
    let explain = |error: Diagnostic| error.label(program.header.span, "the number of arguments");
    indices(&program.body, program.header.arguments, explain)
}

/// Reports each index out of range. `explain` adds where the number of arguments comes from.
fn indices(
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
