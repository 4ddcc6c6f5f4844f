//! S-expressions to `Program`.

use super::ast::{Application, Expr, ExprKind, Program};
use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::operators::Arithmetic;
use crate::base::sexp::{self, Sexp, SexpKind};
use crate::base::source::Source;

/// As much of the program as could be parsed, and its syntax errors.
pub fn parse(source: &Source) -> (Option<Program>, Diagnostics) {
    sexp::parse_with(source, program)
}

/// program = "(" "intex" NUMARGS exp ")"
pub fn program(sexps: &[Sexp]) -> (Option<Program>, Diagnostics) {
    let (header, body) = match sexp::program(sexps, "intex", "(intex 1 (+ ($ 1) 2))") {
        Ok(parts) => parts,
        Err(error) => return (None, error.into()),
    };
    let span = sexps[0].span;
    let mut errors = Diagnostics::default();
    let expr = match body.first() {
        Some(first) => exp(first, &mut errors),
        None => Expr { kind: ExprKind::Invalid, span: span.just_after() },
    };
    if body.len() != 1 {
        let message = format!("a program has one expression, but this has {}", body.len());
        let place = body.get(1).map_or(span, |extra| extra.span);
        errors = Diagnostic::error(codes::SYNTAX_ERROR, message).at(place).into();
    }
    (Some(Program { header, body: expr, span }), errors)
}

pub fn expression(sexp: &Sexp) -> Result<Expr, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let expr = exp(sexp, &mut diagnostics);
    diagnostics.or_ok(expr)
}

/// exp = INT | "$"INDEX | "(" "$" INDEX ")" | "(" op exp exp ")"
fn exp(sexp: &Sexp, diagnostics: &mut Diagnostics) -> Expr {
    let kind = match &sexp.kind {
        SexpKind::Integer(number) => Ok(ExprKind::Literal(*number)),
        SexpKind::Symbol(word) if let Some(index) = short_argument(word) => {
            Ok(ExprKind::Argument(index))
        }
        SexpKind::List(items) if !items.is_empty() => form(sexp, items, diagnostics),
        _ => Err(sexp.is_not("an expression").help(EXPRESSIONS)),
    };
    let kind = kind.unwrap_or_else(|error| {
        diagnostics.push(error);
        ExprKind::Invalid
    });
    Expr { kind, span: sexp.span }
}

/// `$1` is short for `($ 1)`.
fn short_argument(word: &str) -> Option<i64> {
    let digits = word.strip_prefix('$')?;
    digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

const EXPRESSIONS: &str = "an expression looks like `7`, `($ 1)` or `(+ ($ 1) 7)`";

fn form(whole: &Sexp, items: &[Sexp], found: &mut Diagnostics) -> Result<ExprKind, Diagnostic> {
    let (head, operands) = (&items[0], &items[1..]);
    let wrong_count = |symbol: &str, wanted: &str| {
        let message = format!("`{symbol}` takes {wanted}, but is given {}", operands.len());
        Diagnostic::error(codes::SYNTAX_ERROR, message).at(whole.span)
    };
    let op = Arithmetic::ALL.into_iter().find(|op| head.symbol() == Some(op.symbol()));
    match (op, head.symbol(), operands) {
        (Some(op), _, [left, right]) => {
            let (left, right) = (exp(left, found), exp(right, found));
            Ok(ExprKind::Application(Box::new(Application { op, op_span: head.span, left, right })))
        }
        (Some(op), ..) => Err(wrong_count(op.symbol(), "2 operands").help(EXPRESSIONS)),
        (_, Some("$"), [Sexp { kind: SexpKind::Integer(it), .. }]) => Ok(ExprKind::Argument(*it)),
        (_, Some("$"), [index]) => Err(index.is_not("an argument's index, such as `1`")),
        (_, Some("$"), _) => Err(wrong_count("$", "1 index")),
        _ => Err(head.is_not("`+`, `-`, `*`, `/`, `%` or `$`").help(EXPRESSIONS)),
    }
}
