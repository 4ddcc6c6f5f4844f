//! Finds locals that are read before anything can have been assigned to them.
//!
//! A read that may follow an assignment, such as `if (i > 0) print(previous);` in a loop, is
//! ordinary code and is not reported.

use crate::base::source::Span;
use crate::microc::ast::{
    Bind, Declaration, Expr, ExprKind, Function, Local, Scope, Stmt, StmtKind,
};

/// One branch's assignments are undone while the other branch of the `if` is searched. To avoid
/// quadratic time under deep nesting, a branch that assigns more variables than this keeps them.
const MAX_HIDDEN: usize = 64;

/// Each local that is read before it is assigned, with the span of its first read.
pub fn find(function: &Function) -> Vec<(Bind, Span)> {
    let mut search = EarlyReads {
        locals: vec![State::Assigned; function.variables.len()],
        assigned: Vec::new(),
        place: Place { branch: function.span, outer_loop: None },
    };
    for stmt in &function.body {
        search.stmt(stmt);
    }
    let early_read = |(local, state): (&Local, State)| match state {
        State::Read(span, _) => Some((local.bind, span)),
        State::Untouched | State::Assigned => None,
    };
    function.variables.iter().zip(search.locals).filter_map(early_read).collect()
}

#[derive(Clone, Copy)]
enum State {
    Untouched,
    Read(Span, Place),
    Assigned,
}

#[derive(Clone, Copy)]
struct Place {
    /// The innermost enclosing statement that may or may not run.
    branch: Span,
    outer_loop: Option<Span>,
}

struct EarlyReads {
    /// In the order of `Function::variables`.
    locals: Vec<State>,
    /// The indices of the assigned locals, in the order of their first assignments.
    assigned: Vec<usize>,
    place: Place,
}

impl EarlyReads {
    fn stmt(&mut self, stmt: &Stmt) {
        let outside = self.place;
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Block(stmts) => {
                for stmt in stmts {
                    self.stmt(stmt);
                }
            }
            StmtKind::For(parts) | StmtKind::While(parts) => {
                self.place.outer_loop.get_or_insert(stmt.span);
                parts.declaration().into_iter().for_each(|it| self.declaration(it));
                let (before, after) = match parts.tests_first() {
                    true => (parts.condition.as_ref(), &parts.step),
                    false => (None, &parts.condition),
                };
                parts.start().into_iter().chain(before).for_each(|expr| self.expr(expr));
                self.place.branch = stmt.span;
                self.stmt(&parts.body);
                after.iter().for_each(|expr| self.expr(expr));
            }
            StmtKind::Break | StmtKind::Continue => {}
            StmtKind::Expr(_) | StmtKind::Return(_) | StmtKind::If(_) => {
                stmt.exprs().for_each(|expr| self.expr(expr));
                let assigned: Vec<_> =
                    stmt.stmts().flat_map(|branch| self.branch(branch)).collect();
                for index in assigned {
                    self.assign(index);
                }
            }
        }
        self.place = outside;
    }

    /// Arrays are not tracked, so they count as assigned.
    fn declaration(&mut self, declaration: &Declaration) {
        for declarator in &declaration.declarators {
            match (&declarator.value, declarator.scope) {
                (Some(value), _) => self.expr(value),
                (None, Scope::Local(index)) if declarator.brackets.is_none() => {
                    self.locals[index as usize] = State::Untouched
                }
                (None, _) => {}
            }
        }
    }

    /// Searches a branch and undoes its assignments. Gives the locals to re-mark after the `if`.
    fn branch(&mut self, branch: &Stmt) -> Vec<usize> {
        let before = self.assigned.len();
        self.place.branch = branch.span;
        self.stmt(branch);
        let returns =
            branch.as_list().last().is_some_and(|it| matches!(it.kind, StmtKind::Return(_)));
        // In a loop, this branch may run one iteration before the other, so its assignments stay.
        if self.assigned.len() - before > MAX_HIDDEN
            || (self.place.outer_loop.is_some() && !returns)
        {
            return Vec::new();
        }
        let hidden = self.assigned.split_off(before);
        hidden.iter().for_each(|&index| self.locals[index] = State::Untouched);
        if returns { Vec::new() } else { hidden }
    }

    fn assign(&mut self, index: usize) {
        if let State::Untouched = self.locals[index] {
            self.locals[index] = State::Assigned;
            self.assigned.push(index);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(call) => call.actuals.iter().rev().for_each(|it| self.expr(it)),
            _ => expr.evaluated_operands().for_each(|operand| self.expr(operand)),
        }
        let Some(Scope::Local(index)) = expr.target().unwrap_or(expr).variable().map(|it| it.scope)
        else {
            return;
        };
        let index = index as usize;
        // An earlier iteration may skip the branch with the read, and still make this assignment.
        let can_come_first = |read: Place| {
            read.outer_loop.is_some_and(|it| it.contains(expr.span))
                && !read.branch.contains(expr.span)
        };
        self.locals[index] = match (self.locals[index], expr.is_assignment()) {
            (State::Untouched, false) => State::Read(expr.span, self.place),
            (State::Untouched, true) => return self.assign(index),
            (State::Read(_, read), true) if can_come_first(read) => State::Assigned,
            (unchanged, _) => unchanged,
        };
    }
}
