//! The rules under which a program's text means the same in every correct implementation.

use rustc_hash::FxHashSet;

use crate::tester::porting::Target;

use crate::base::names::Name;
use crate::microc::ast::{
    Callee, Declaration, Expr, ExprKind, Function, Level, Op, Operation, Program, Scope, Stmt,
    StmtKind,
};
use crate::microc::check;
use crate::microc::check::{Checked, Effects, Exit, leaves};
use crate::microc::features::Dialect;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

/// The locals that are definitely assigned: they have a value on every path to the current point.
type Assigned = FxHashSet<Scope>;

pub fn is_portable(checked: Checked, target: &Target) -> bool {
    let program = checked.program();
    let effects = Effects::new(program);
    program.functions.iter().enumerate().all(|(index, function)| {
        has_portable_shape(program, function, index == checked.entry_index())
            && !(target.syntax.is_foreign
                && (has_disputed_scope(function) || has_odd_for(function)))
            && effects.is_order_free(program, function)
    })
}

fn has_portable_shape(program: &Program, function: &Function, is_main: bool) -> bool {
    let returns = function.body.iter().map(count_returns).sum::<usize>();
    let ends_properly = match (program.dialect(), is_main) {
        (Dialect::Classic, true) => returns == 0,
        (Dialect::Classic, false) => true,
        (Dialect::Typed, true) => {
            let last = function.body.last().filter(|last| matches!(last.kind, StmtKind::Return(_)));
            let value = last.and_then(|last| last.exprs().next()).map(|value| &value.kind);
            returns == 1 && matches!(value, Some(ExprKind::Literal(Type::Int, Word(0))))
        }
        (Dialect::Typed, false) => {
            function.header.typ == Type::Void || !check::can_end(&function.body)
        }
    };
    let mut assigned: Assigned = (0..function.formals.len() as u32).map(Scope::Local).collect();
    // In typed MicroC a local may hide a parameter. In classic MicroC, compilers disagree on this.
    let may_hide = program.dialect() == Dialect::Typed;
    ends_properly
        && function.variables.iter().all(|it| !it.is_duplicate && (may_hide || it.hides.is_none()))
        && function.body.iter().all(|stmt| is_portable_stmt(stmt, &mut assigned))
}

/// Whether a local hides a parameter, or a block uses a name and later declares it. Other languages
/// reject such code, or give it another meaning.
fn has_disputed_scope(function: &Function) -> bool {
    let declares = |stmt: &Stmt, name: Name| {
        stmt.declaration().is_some_and(|it| it.declarators.iter().any(|it| it.bind.name() == name))
    };
    let is_used_early = |stmts: &[Stmt]| {
        let mut is_found = false;
        for (index, stmt) in stmts.iter().enumerate() {
            stmt.walk(&mut |expr| {
                let name = expr.variable().map(|it| it.name);
                is_found |=
                    name.is_some_and(|name| stmts[index + 1..].iter().any(|it| declares(it, name)));
            });
        }
        is_found
    };
    function.variables.iter().any(|it| it.level == Level::Top && it.hides.is_some())
        || is_used_early(&function.body)
        || function.body.iter().any(|stmt| stmt.any(&|inner| is_used_early(inner.as_list())))
}

/// Whether a `for` starts or steps with anything but an assignment, as other languages may forbid.
fn has_odd_for(function: &Function) -> bool {
    let is_odd = |stmt: &Stmt| match &stmt.kind {
        StmtKind::For(parts) => {
            parts.start().into_iter().chain(&parts.step).any(|it| !it.is_assignment())
        }
        _ => false,
    };
    function.body.iter().any(|stmt| stmt.any(&is_odd))
}

fn count_returns(stmt: &Stmt) -> usize {
    usize::from(matches!(stmt.kind, StmtKind::Return(_)))
        + stmt.stmts().map(count_returns).sum::<usize>()
}

fn is_portable_stmt(stmt: &Stmt, assigned: &mut Assigned) -> bool {
    match &stmt.kind {
        StmtKind::Block(stmts) => stmts.iter().all(|stmt| is_portable_stmt(stmt, assigned)),
        StmtKind::Expr(Expr { kind: ExprKind::Call(call), .. }) => {
            call.actuals.iter().all(|actual| is_portable_expr(actual, assigned))
        }
        StmtKind::While(parts) if !parts.tests_first() => {
            let mut inside = assigned.clone();
            !parts.body.ends_in_return()
                && is_portable_stmt(&parts.body, &mut inside)
                && parts
                    .condition
                    .iter()
                    .all(|it| is_portable_after(&parts.body, it, assigned, &inside))
        }
        StmtKind::For(parts) | StmtKind::While(parts) => {
            let starts = parts.declaration().is_none_or(|it| is_portable_declaration(it, assigned))
                && parts
                    .start()
                    .into_iter()
                    .chain(&parts.condition)
                    .all(|it| is_portable_expr(it, assigned));
            let mut inside = assigned.clone();
            starts
                && parts.condition.is_some()
                // The course's compilers would emit the loop's step after the body's `ret`, in the
                // same basic block, which is invalid LLVM IR.
                && !(parts.step.is_some() && parts.body.ends_in_return())
                && is_portable_stmt(&parts.body, &mut inside)
                && parts.step.iter().all(|it| is_portable_after(&parts.body, it, assigned, &inside))
        }
        StmtKind::Declare(declaration) => is_portable_declaration(declaration, assigned),
        StmtKind::Break | StmtKind::Continue => true,
        StmtKind::Expr(_) | StmtKind::Return(_) | StmtKind::If(_) => {
            stmt.exprs().all(|expr| is_portable_expr(expr, assigned))
                && stmt.stmts().all(|branch| is_portable_stmt(branch, &mut assigned.clone()))
        }
    }
}

fn is_portable_declaration(declaration: &Declaration, assigned: &mut Assigned) -> bool {
    declaration.declarators.iter().all(|it| {
        let is_portable = it.value.iter().all(|value| is_portable_expr(value, assigned));
        if it.value.is_some() || it.bind.length.is_some() {
            assigned.insert(it.scope);
        }
        is_portable
    })
}

/// Checks a `for` step or `do` condition. A `continue` may have skipped the body's assignments.
fn is_portable_after(body: &Stmt, expr: &Expr, before: &Assigned, after: &Assigned) -> bool {
    let assigned = if leaves(body, Exit::Continue) { before } else { after };
    is_portable_expr(expr, &mut assigned.clone())
}

fn is_portable_expr(expr: &Expr, assigned: &mut Assigned) -> bool {
    let mut operands = expr.evaluated_operands();
    let are_operands_portable = if expr.may_skip_operands() {
        operands.next().is_some_and(|first| is_portable_expr(first, assigned))
            && operands.all(|operand| is_portable_expr(operand, &mut assigned.clone()))
    } else {
        operands.all(|operand| is_portable_expr(operand, assigned))
    };
    // A compiler may refuse a division by `0` even where it is never reached.
    let divides_by_zero = |it: Operation| {
        matches!(it.op, Op::Div | Op::Rem)
            && matches!(it.right.kind, ExprKind::Literal(_, Word::ZERO))
    };
    are_operands_portable
        && !expr.operation().is_some_and(divides_by_zero)
        && match &expr.kind {
            ExprKind::Assign(assign)
                if let (None, Some(variable)) = (assign.op, assign.target.variable()) =>
            {
                assigned.insert(variable.scope);
                !assign.value.any(&|it| it.target().and_then(Expr::variable) == Some(variable))
            }
            ExprKind::Variable(it) => it.scope == Scope::Global || assigned.contains(&it.scope),
            // Compilers differ in what `print` returns, so its result must not be used.
            ExprKind::Call(call) => {
                !matches!(call.callee, Callee::Builtin(it) if it != Builtin::GetInt)
            }
            // In C, `a[a[0]++]++` may modify one item twice, which is undefined behaviour.
            ExprKind::Item(item) => {
                !item.index.any(&|it| it.target().and_then(Expr::item).is_some())
            }
            _ => true,
        }
}
