//! The rules under which a program's text means the same in every correct implementation.

use rustc_hash::FxHashSet;

use super::target::Target;
use super::uses::ends_in_return;
use crate::base::names::Name;
use crate::lang::microc::check::{self, Access, Checked, Effects, Exit, leaves};
use crate::lang::microc::features::{Dialect, Extension};
use crate::lang::microc::syntax::ast::{
    Bind, Binop, Callee, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Function, Op, Program, Scope,
    Stmt, StmtKind,
};
use crate::lang::microc::syntax::value::{Type, Word};

/// The locals that have a value on every path to some place.
type Assigned = FxHashSet<(Name, Scope)>;

pub fn is_portable(checked: Checked, target: &Target) -> bool {
    let program = checked.program();
    let mut effects = Effects::new(program);
    program.functions.iter().enumerate().all(|(index, function)| {
        has_portable_shape(program, function, index == checked.entry_index())
            && !(target.syntax.is_foreign()
                && (has_disputed_scope(function) || has_odd_for(function)))
            && is_order_free(&mut effects, program, function)
    })
}

fn has_portable_shape(program: &Program, function: &Function, is_main: bool) -> bool {
    let mut names = FxHashSet::default();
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
    let mut assigned: Assigned =
        function.formals.iter().map(|it| (it.name(), Scope::Local)).collect();
    let has_distinct_formals = assigned.len() == function.formals.len();
    // Only typed compilers agree that a local hides a formal.
    let may_hide = program.dialect() == Dialect::Typed;
    let mut is_new =
        |name| (!assigned.remove(&(name, Scope::Local)) || may_hide) && names.insert(name);
    ends_properly
        && has_distinct_formals
        && function.locals.iter().all(|local| is_new(local.name()))
        && function.body.iter().all(|stmt| is_portable_stmt(stmt, &mut assigned))
}

/// Whether a local hides a formal, or a block uses a name and later declares it. Other languages
/// refuse these, or give them another meaning.
fn has_disputed_scope(function: &Function) -> bool {
    let declares = |stmt: &Stmt, name: Name| {
        stmt.declaration().is_some_and(|it| it.declarators.iter().any(|it| it.bind.name() == name))
    };
    let is_used_early = |stmts: &[Stmt]| {
        let mut is_found = false;
        for (index, stmt) in stmts.iter().enumerate() {
            stmt.walk(&mut |expr| {
                let name = expr.mention().map(|(ident, _)| ident.name);
                is_found |=
                    name.is_some_and(|name| stmts[index + 1..].iter().any(|it| declares(it, name)));
            });
        }
        is_found
    };
    let is_hidden = |formal: &Bind| {
        function.locals.iter().any(|it| it.name() == formal.name())
            || function.body.iter().any(|it| declares(it, formal.name()))
    };
    function.formals.iter().any(is_hidden)
        || is_used_early(&function.body)
        || function.body.iter().any(|stmt| stmt.any(&|inner| is_used_early(inner.as_list())))
}

/// In another language, a `for` starts and steps only with assignments.
fn has_odd_for(function: &Function) -> bool {
    let is_odd = |stmt: &Stmt| match &stmt.kind {
        StmtKind::For(parts) => parts.init.iter().chain(&parts.step).any(|it| !it.is_assignment()),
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
        StmtKind::For(parts) | StmtKind::While(parts) => {
            let starts =
                parts.init.iter().chain(&parts.condition).all(|it| is_portable_expr(it, assigned));
            let mut inside = assigned.clone();
            starts
                && parts.condition.is_some()
                // The course's compilers write the step after the `return`, which LLVM refuses.
                && !(parts.step.is_some() && ends_in_return(&parts.body))
                && is_portable_stmt(&parts.body, &mut inside)
                && parts.step.iter().all(|it| is_portable_after(&parts.body, it, assigned, &inside))
        }
        StmtKind::Extended(extended) => match &**extended {
            ExtendedStmt::Declare(declaration) => declaration.declarators.iter().all(|it| {
                let is_portable = it.value.iter().all(|value| is_portable_expr(value, assigned));
                if it.value.is_some() || it.bind.length.is_some() {
                    assigned.insert((it.bind.name(), it.scope));
                }
                is_portable
            }),
            ExtendedStmt::DoWhile { body, condition } => {
                let mut inside = assigned.clone();
                !ends_in_return(body)
                    && is_portable_stmt(body, &mut inside)
                    && is_portable_after(body, condition, assigned, &inside)
            }
            _ => stmt.stmts().all(|part| is_portable_stmt(part, assigned)),
        },
        _ => {
            stmt.exprs().all(|expr| is_portable_expr(expr, assigned))
                && stmt.stmts().all(|branch| is_portable_stmt(branch, &mut assigned.clone()))
        }
    }
}

/// For what follows each turn of a loop. A `continue` may have skipped the body's assignments.
fn is_portable_after(body: &Stmt, expr: &Expr, before: &Assigned, after: &Assigned) -> bool {
    let assigned = if leaves(body, Exit::Continue) { before } else { after };
    is_portable_expr(expr, &mut assigned.clone())
}

fn is_portable_expr(expr: &Expr, assigned: &mut Assigned) -> bool {
    let mut operands = expr.operands();
    let are_operands_portable = if may_skip_operands(expr) {
        operands.next().is_some_and(|first| is_portable_expr(first, assigned))
            && operands.all(|operand| is_portable_expr(operand, &mut assigned.clone()))
    } else {
        operands.all(|operand| is_portable_expr(operand, assigned))
    };
    are_operands_portable
        && match (&expr.kind, expr.mention()) {
            (ExprKind::Assign(assign), _) => {
                assigned.insert((assign.target.name, assign.scope));
                !assigns(&assign.value, assign.target.name)
            }
            (_, Some((ident, scope))) => {
                scope == Scope::Global || assigned.contains(&(ident.name, scope))
            }
            // Implementations differ in what `print` gives.
            (ExprKind::Call(call), _) => !matches!(call.callee, Callee::Builtin(_)),
            // A compiler may refuse this even where it is never reached.
            (ExprKind::Binop(binop), _) => !divides_by_zero(binop),
            _ => match expr.extended() {
                Some(ExtendedExpr::Compound(binop)) => !divides_by_zero(binop),
                // In C, `a[a[0]++]++` may change one item twice at once.
                Some(ExtendedExpr::Item { index, .. }) => {
                    !index.any(&|it| it.target().is_some_and(|target| target.item().is_some()))
                }
                _ => true,
            },
        }
}

fn divides_by_zero(binop: &Binop) -> bool {
    matches!(binop.op, Op::Div | Op::Rem)
        && matches!(binop.right.kind, ExprKind::Literal(_, Word::ZERO))
}

fn assigns(expr: &Expr, name: Name) -> bool {
    expr.any(&|part| part.assigned().is_some_and(|(ident, _)| ident.name == name))
}

fn may_skip_operands(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Binop(it) if it.op.is_logical())
        || matches!(expr.extended(), Some(ExtendedExpr::Conditional { .. }))
}

/// Whether the order of operands and arguments cannot be seen. Nor may short-circuiting be, unless
/// an extension says what happens.
fn is_order_free(effects: &mut Effects, program: &Program, function: &Function) -> bool {
    let mut is_free = true;
    effects.visit(function, &mut |expr, operands| {
        let has_known_order =
            expr.extended().is_some() || program.features.has(Extension::ShortCircuit);
        is_free &= match may_skip_operands(expr) {
            true if has_known_order => true,
            true if operands[1].has_writes() => false,
            _ => Access::first_conflict(operands).is_none(),
        };
    });
    is_free
}
