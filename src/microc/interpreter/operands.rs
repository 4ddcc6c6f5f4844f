//! The values that a condition compared, so that a trace can say `i < n - 1 is false (3 < 3)`.

use rustc_hash::FxHashMap;

use super::observer::{Event, Memory};
use super::value::Value;
use crate::base::source::Span;
use crate::microc::ast::{Expr, ExprKind, Program};

/// No values are shown for a condition whose `&&` and `||` nest deeper than this.
const MAX_DEPTH: usize = 6;

/// The latest value of each expression. A recursion evaluates one expression in several calls,
/// so the number of calls in progress is part of the key.
#[derive(Default)]
pub struct Operands(FxHashMap<(usize, Span), Value>);

impl Operands {
    pub fn note(&mut self, event: Event, memory: Memory) {
        let calls = memory.ledger.calls.len();
        match event {
            Event::Evaluated(expr, value) => _ = self.0.insert((calls, expr.span), value),
            Event::Skipped(binop) => _ = self.0.remove(&(calls, binop.right.span)),
            _ => {}
        }
    }

    /// The operands' values, as in `3 < 3`. None unless `condition` is a comparison, `&&` or `||`.
    pub fn of(&self, condition: &Expr, program: &Program, memory: Memory) -> Option<String> {
        matches!(&condition.kind, ExprKind::Binop(it) if !it.op.is_arithmetic())
            .then(|| self.show(condition, program, memory.ledger.calls.len(), 0))?
    }

    fn show(&self, expr: &Expr, program: &Program, calls: usize, depth: usize) -> Option<String> {
        let Some(value) = self.0.get(&(calls, expr.span)) else { return Some("...".to_owned()) };
        let binop = match &expr.kind {
            _ if depth > MAX_DEPTH => return None,
            ExprKind::Binop(it) if !it.op.is_arithmetic() => it,
            _ => return Some(value.show(program)),
        };
        let side = |operand: &Expr| {
            let text = self.show(operand, program, calls, depth + 1)?;
            let needs_brackets = matches!(&operand.kind, ExprKind::Binop(inner)
                if !inner.op.is_arithmetic() && (inner.op.is_logical() || !binop.op.is_logical()));
            Some(if needs_brackets && text.contains(' ') { format!("({text})") } else { text })
        };
        Some(format!("{} {} {}", side(&binop.left)?, binop.op.symbol(), side(&binop.right)?))
    }
}
