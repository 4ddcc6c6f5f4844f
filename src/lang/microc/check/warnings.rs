//! The warnings of `microc check`: code that is allowed, but probably not what was meant.

use rustc_hash::FxHashSet;

use super::effects::{Access, Effects};
use super::{flow, unassigned};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix};
use crate::base::names::Name;
use crate::base::source::{Source, Span};
use crate::lang::microc::codes;
use crate::lang::microc::features::Dialect;
use crate::lang::microc::syntax::ast::{
    Bind, Expr, ExprKind, ExtendedStmt, Function, Op, Program, Scope, Stmt, StmtKind, Uop,
};
use crate::lang::microc::syntax::value::{Type, Word};

pub fn find(program: &Program, source: &Source, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { program, source, diagnostics };
    let mut effects = Effects::new(program);
    lint.unused();
    for function in &program.functions {
        lint.control_flow(function);
        lint.unassigned_locals(function);
        for stmt in &function.body {
            lint.conditions(stmt);
            lint.statements_without_effect(stmt);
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
        let mut called = FxHashSet::from_iter(program.names.find("main"));
        for function in &program.functions {
            let mut locals = FxHashSet::default();
            let mut inner = FxHashSet::default();
            function.walk(&mut |expr| {
                match (expr.mention(), &expr.kind) {
                    (Some((ident, Scope::Local)), _) => locals.insert(ident.name),
                    (Some((_, Scope::Block(index))), _) => inner.insert(index),
                    (Some((ident, _)), _) => globals.insert(ident.name),
                    (None, ExprKind::Call(it)) => {
                        it.function.name != function.name() && called.insert(it.function.name)
                    }
                    _ => false,
                };
            });
            for (_, local) in
                (0..).zip(&function.block_locals).filter(|(index, _)| !inner.contains(index))
            {
                self.unused_variables(&[local.bind], FxHashSet::default());
            }
            self.unused_variables(&function.locals, locals);
        }
        self.unused_variables(&program.globals, globals);
        for function in program.functions.iter().filter(|it| called.insert(it.name())) {
            let message = format!("the function {} is never called", self.name(&function.header));
            let warning = Diagnostic::warning(codes::UNUSED_FUNCTION, message);
            self.diagnostics
                .push(warning.at(function.header.ident.span).help("call it, or remove it"));
        }
    }

    fn unused_variables(&mut self, binds: &[Bind], mut used: FxHashSet<Name>) {
        for bind in binds.iter().filter(|bind| used.insert(bind.name())) {
            let message = format!("the variable {} is never used", self.name(bind));
            let warning = Diagnostic::warning(codes::UNUSED_VARIABLE, message);
            self.diagnostics.push(warning.at(bind.ident.span).help("remove its declaration"));
        }
    }

    fn control_flow(&mut self, function: &Function) {
        let can_end = flow::visit_unreachable(&function.body, &mut |unreachable, cause| {
            let is_endless = cause.is_loop();
            // A `return` after an endless loop is a common way to please a compiler.
            if !(is_endless && matches!(unreachable.kind, StmtKind::Return(_))) {
                let reason = if is_endless {
                    "this loop never ends, except by `return`"
                } else if cause.any(&|it| {
                    matches!(it.extended(), Some(ExtendedStmt::Break | ExtendedStmt::Continue))
                }) {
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
        let (condition, own_parentheses) = match &stmt.kind {
            StmtKind::If(branches) => (Some(&branches.condition), 1),
            StmtKind::While(parts) => (parts.condition.as_ref(), 1),
            StmtKind::For(parts) => (parts.condition.as_ref(), 0),
            _ => (None, 0),
        };
        if let Some(Expr { kind: ExprKind::Assign(_), span, .. }) = condition {
            // As in C, a second pair of parentheses says that the assignment is meant.
            let before = self.source.slice(Span::new(stmt.span.start, span.start));
            let opening = before.chars().rev().filter(|it| !it.is_whitespace());
            if opening.take_while(|&it| it == '(').count() <= own_parentheses {
                let message = "this condition assigns instead of comparing";
                let warning =
                    Diagnostic::warning(codes::ASSIGNMENT_AS_CONDITION, message).at(*span);
                let help =
                    "write `==` to compare, or put a meant assignment in its own parentheses";
                self.diagnostics.push(warning.help(help));
            }
        }
        stmt.stmts().for_each(|inner| self.conditions(inner));
    }

    fn statements_without_effect(&mut self, stmt: &Stmt) {
        stmt.stmts().for_each(|inner| self.statements_without_effect(inner));
        let StmtKind::Expr(expr) = &stmt.kind else { return };
        let has_effect =
            expr.any(&|part| part.is_assignment() || matches!(part.kind, ExprKind::Call(_)));
        // `habits` has its own words for `--x`.
        if has_effect || self.source.slice(expr.span).starts_with("--") {
            return;
        }
        let warning =
            Diagnostic::warning(codes::NO_EFFECT, "this statement has no effect").at(expr.span);
        self.diagnostics.push(match &expr.kind {
            ExprKind::Binop(it) if it.op == Op::Equal && it.left.variable().is_some() => warning
                .fixed_by(Fix::guess(
                    "`==` compares; to assign, write `=`",
                    Edit::replace(it.op_span(), "="),
                )),
            _ => warning.help("assign or print its value, or remove it"),
        });
    }

    fn chained_comparison(&mut self, expr: &Expr) {
        let orders = |op| matches!(op, Op::Less | Op::Leq | Op::Greater | Op::Geq);
        let ExprKind::Binop(outer) = &expr.kind else { return };
        let ExprKind::Binop(inner) = &outer.left.kind else { return };
        let has_parentheses = expr.span.start < outer.left.span.start;
        if orders(outer.op) && orders(inner.op) && !has_parentheses {
            self.diagnostics.push(
                Diagnostic::warning(codes::CHAINED_COMPARISON, "comparisons do not chain")
                    .at(outer.op_span())
                    .label(outer.left.span, "this gives 1 or 0, and that is what is compared next")
                    .help("write `(a < b) * (b < c)` for `a < b < c`"),
            );
        }
    }

    fn argument_order(&mut self, expr: &Expr, accesses: &[Access]) {
        let ExprKind::Call(call) = &expr.kind else { return };
        let Some((first, second)) = Access::first_conflict(accesses) else { return };
        self.diagnostics.push(
            Diagnostic::warning(
                codes::ARGUMENT_ORDER,
                "the result depends on the order of these arguments",
            )
            .label(call.actuals[first].span, "this is evaluated second")
            .label(call.actuals[second].span, "this is evaluated first")
            .help("arguments go right to left; compute one into a variable before the call"),
        );
    }

    fn large_literals(&mut self, stmt: &Stmt) {
        let mut negated = None;
        stmt.walk(&mut |expr| match &expr.kind {
            ExprKind::Unop(unop) if unop.op == Uop::Neg => negated = Some(unop.operand.span),
            ExprKind::Literal(Type::Int, value) => {
                let written = self.source.slice(expr.span).parse().unwrap_or(value.0);
                if written != value.0 && !(negated == Some(expr.span) && written == 1 << 31) {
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
