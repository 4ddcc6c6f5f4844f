//! The warnings of `microc check`: code that is allowed, but probably not what was meant.

use rustc_hash::FxHashSet;

use super::effects::{Effect, Effects};
use super::{flow, unassigned};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Source;
use crate::microc::ast::{
    Bind, Expr, ExprKind, Function, Level, Op, Program, Scope, Stmt, StmtKind, Uop,
};
use crate::microc::codes;
use crate::microc::features::Dialect;
use crate::microc::syntax::value::{Type, Word};

pub fn find(program: &Program, source: &Source, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { program, source, diagnostics };
    let effects = Effects::new(program);
    lint.unused();
    for function in &program.functions {
        lint.control_flow(function);
        lint.unassigned_locals(function);
        for stmt in &function.body {
            lint.conditions(stmt);
            lint.statements_without_effect(stmt, &effects);
        }
        effects.visit(function, &mut |expr, operands| lint.argument_order(expr, operands));
        if program.dialect() == Dialect::Typed {
            function.body.iter().for_each(|stmt| lint.large_literals(stmt));
        } else {
            function.walk(&mut |expr| lint.chained_comparison(expr));
        }
    }
}

struct Lint<'a> {
    program: &'a Program,
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
}

impl Lint<'_> {
    fn name(&self, bind: &Bind) -> String {
        self.program.names.quoted(bind.name())
    }

    /// Formals are exempt: a function may need to take an argument that it ignores.
    fn unused(&mut self) {
        let program = self.program;
        let mut globals = FxHashSet::default();
        for expr in program.outer_exprs() {
            expr.walk(&mut |it| globals.extend(it.variable().map(|it| it.name)));
        }
        let mut called = FxHashSet::from_iter(program.names.find("main"));
        for function in &program.functions {
            let mut is_used = vec![false; function.variables.len()];
            function.walk(&mut |expr| match &expr.kind {
                ExprKind::Variable(variable) => match variable.scope {
                    Scope::Local(index) => is_used[index as usize] = true,
                    Scope::Global | Scope::Unresolved => {
                        globals.insert(variable.name);
                    }
                },
                ExprKind::Call(call) if call.function.name != function.name() => {
                    called.insert(call.function.name);
                }
                _ => {}
            });
            // A name that is declared twice is reported as a duplicate, and not also as unused.
            for local in function.variables.iter().filter(|it| it.is_duplicate) {
                local.hides.into_iter().for_each(|first| is_used[first as usize] = true);
            }
            for (local, is_used) in function.variables.iter().zip(is_used) {
                if !is_used && local.level != Level::Formal {
                    self.unused_variable(&local.bind);
                }
            }
        }
        for global in program.global_binds().filter(|it| globals.insert(it.name())) {
            self.unused_variable(global);
        }
        for function in program.functions.iter().filter(|it| called.insert(it.name())) {
            let message = format!("the function {} is never called", self.name(&function.header));
            let warning = Diagnostic::warning(codes::UNUSED_FUNCTION, message);
            self.diagnostics
                .push(warning.at(function.header.ident.span).help("call it, or remove it"));
        }
    }

    fn unused_variable(&mut self, bind: &Bind) {
        let message = format!("the variable {} is never used", self.name(bind));
        let warning = Diagnostic::warning(codes::UNUSED_VARIABLE, message);
        self.diagnostics.push(warning.at(bind.ident.span).help("remove its declaration"));
    }

    fn control_flow(&mut self, function: &Function) {
        let can_end = flow::visit_unreachable(&function.body, &mut |unreachable, cause| {
            let is_endless = flow::is_endless_loop(cause);
            // A `return` after an endless loop is a common way to please a compiler.
            if !(is_endless && matches!(unreachable.kind, StmtKind::Return(_))) {
                let reason = if is_endless {
                    "this loop never ends, except by `return`"
                } else if cause.any(&|it| matches!(it.kind, StmtKind::Break | StmtKind::Continue)) {
                    "this always jumps away"
                } else {
                    "this always returns"
                };
                let warning =
                    Diagnostic::warning(codes::UNREACHABLE_CODE, "this statement can never run");
                self.diagnostics.push(warning.at(unreachable.span).label(cause.span, reason));
            }
        });
        let header = &function.header;
        let must_return = self.program.dialect() == Dialect::Typed
            && header.typ != Type::Void
            && self.program.names.text(header.name()) != "main";
        if can_end && must_return {
            let message = format!("{} can end without returning a value", self.name(header));
            self.diagnostics.push(
                Diagnostic::warning(codes::MISSING_RETURN, message)
                    .at(header.ident.span)
                    .label(
                        function.closing_brace(),
                        format!("here it gives {}", Word::ZERO.show(header.typ)),
                    )
                    .help("add a `return`, or declare the function `void`"),
            );
        }
    }

    fn unassigned_locals(&mut self, function: &Function) {
        for (local, read) in unassigned::find(function) {
            let message =
                format!("{} is read before anything is assigned to it", self.name(&local));
            self.diagnostics.push(
                Diagnostic::warning(codes::UNASSIGNED_LOCAL, message)
                    .at(read)
                    .label(local.span, "declared here")
                    .note("it starts at zero here, but the course's compilers leave it undefined")
                    .help("assign to it first"),
            );
        }
    }

    fn conditions(&mut self, stmt: &Stmt) {
        // As in C, a second pair of parentheses says that the assignment is meant.
        let is_slip = |it: &&Expr| it.last_assignment().is_some() && !it.has_parentheses;
        if let Some(condition) = stmt.condition().filter(is_slip) {
            let message = "this condition assigns instead of comparing";
            let warning = Diagnostic::warning(codes::ASSIGNMENT_AS_CONDITION, message);
            let help = "write `==` to compare, or put a meant assignment in its own parentheses";
            self.diagnostics.push(warning.at(condition.span).help(help));
        }
        stmt.stmts().for_each(|inner| self.conditions(inner));
    }

    fn statements_without_effect(&mut self, stmt: &Stmt, effects: &Effects) {
        stmt.stmts().for_each(|inner| self.statements_without_effect(inner, effects));
        let StmtKind::Expr(expr) = &stmt.kind else { return };
        let effect = effects.of(expr);
        // `features/gate/operators.rs` gives `--x;` a more specific warning.
        if effect.calls || effect.has_writes() || self.source.slice(expr.span).starts_with("--") {
            return;
        }
        let warning =
            Diagnostic::warning(codes::NO_EFFECT, "this statement has no effect").at(expr.span);
        self.diagnostics.push(match &expr.kind {
            ExprKind::Binop(it) if it.op == Op::Equal && it.left.variable().is_some() => warning
                .fixed_by(Fix::guess(
                    "`==` compares; to assign, write `=`",
                    Edit::replace(it.sign, "="),
                )),
            _ => warning.help("assign or print its value, or remove it"),
        });
    }

    fn chained_comparison(&mut self, expr: &Expr) {
        let orders = |op| matches!(op, Op::Less | Op::Leq | Op::Greater | Op::Geq);
        let ExprKind::Binop(outer) = &expr.kind else { return };
        let ExprKind::Binop(inner) = &outer.left.kind else { return };

        if orders(outer.op) && orders(inner.op) && !outer.left.has_parentheses {
            self.diagnostics.push(
                Diagnostic::warning(codes::CHAINED_COMPARISON, "comparisons do not chain")
                    .at(outer.sign)
                    .label(outer.left.span, "this gives 1 or 0, and that is what is compared next")
                    .help("write `(a < b) * (b < c)` for `a < b < c`"),
            );
        }
    }

    fn argument_order(&mut self, expr: &Expr, operands: &[Effect]) {
        let ExprKind::Call(call) = &expr.kind else { return };
        let known: Vec<_> = operands.iter().map(|effect| effect.on_known_variables()).collect();
        let Some((first, second)) = Effect::first_conflict(&known) else { return };
        let (earlier, order) = match self.program.features.edition.passes_left_to_right() {
            true => (first, "left to right here, but not in every compiler"),
            false => (second, "right to left"),
        };
        let label = |index| {
            if index == earlier { "this is evaluated first" } else { "this is evaluated second" }
        };
        let message = "the result depends on the order of these arguments";
        self.diagnostics.push(
            Diagnostic::warning(codes::ARGUMENT_ORDER, message)
                .label(call.actuals[first].span, label(first))
                .label(call.actuals[second].span, label(second))
                .help(format!("arguments go {order}; compute one into a variable before the call")),
        );
    }

    fn large_literals(&mut self, stmt: &Stmt) {
        let mut negated = None;
        stmt.walk(&mut |expr| match &expr.kind {
            ExprKind::Unop(unop) if unop.op == Uop::Neg => negated = Some(unop.operand.span),
            ExprKind::Literal(Type::Int, value) => {
                let written: i64 = self.source.slice(expr.span).parse().unwrap_or(value.0);
                // The value of an octal literal also differs from `written`, but not by wrapping.
                let wraps = written != value.0 && i64::from(written as i32) == value.0;
                if wraps && !(negated == Some(expr.span) && written == 1 << 31) {
                    let message =
                        format!("{written} does not fit in 32 bits, and becomes {}", value.0);
                    let warning = Diagnostic::warning(codes::LITERAL_WRAPS, message).at(expr.span);
                    self.diagnostics.push(warning.note("the largest `int` is 2147483647"));
                }
            }
            _ => {}
        });
    }
}
