//! Finds locals that are read before anything can have been assigned to them.
//!
//! A read that only might come first, as in `if (i > 0) print(previous);`, is ordinary code and is
//! left alone.

use rustc_hash::FxHashMap;

use crate::base::names::Name;
use crate::base::source::Span;
use crate::lang::microc::syntax::ast::{Bind, Expr, ExprKind, Function, Scope, Stmt, StmtKind};

/// What one branch of an `if` assigns is hidden while the other is searched. Doing that for any
/// number of variables at every level of nesting would take quadratic time, so it stops at this many.
const MAX_HIDDEN: usize = 64;

/// Each such local, with its first read.
pub fn find(function: &Function) -> Vec<(Bind, Span)> {
    let locals = function.locals.iter().map(|local| (local.name(), State::Untouched)).collect();
    let mut search = EarlyReads {
        locals,
        assigned: Vec::new(),
        place: Place { branch: function.span, outer_loop: None },
    };
    for stmt in &function.body {
        search.stmt(stmt);
    }
    let early_read = |local: &Bind| match search.locals.remove(&local.name())? {
        State::Read(span, _) => Some((*local, span)),
        State::Untouched | State::Assigned => None,
    };
    function.locals.iter().filter_map(early_read).collect()
}

#[derive(Clone, Copy)]
enum State {
    Untouched,
    Read(Span, Place),
    Assigned,
}

#[derive(Clone, Copy)]
struct Place {
    /// The innermost statement around it that may or may not run.
    branch: Span,
    outer_loop: Option<Span>,
}

struct EarlyReads {
    locals: FxHashMap<Name, State>,
    /// In the order of their first assignments.
    assigned: Vec<Name>,
    place: Place,
}

impl EarlyReads {
    fn stmt(&mut self, stmt: &Stmt) {
        let outside = self.place;
        match &stmt.kind {
            StmtKind::Block(stmts) => {
                for stmt in stmts {
                    self.stmt(stmt);
                }
            }
            StmtKind::For(parts) | StmtKind::While(parts) => {
                self.place.outer_loop.get_or_insert(stmt.span);
                parts.init.iter().chain(&parts.condition).for_each(|expr| self.expr(expr));
                self.place.branch = stmt.span;
                self.stmt(&parts.body);
                if let Some(expr) = &parts.step {
                    self.expr(expr);
                }
            }
            StmtKind::Extended(_) => {
                if stmt.is_loop() {
                    self.place.outer_loop.get_or_insert(stmt.span);
                    self.place.branch = stmt.span;
                }
                stmt.stmts().for_each(|inner| self.stmt(inner));
                stmt.exprs().for_each(|expr| self.expr(expr));
            }
            _ => {
                stmt.exprs().for_each(|expr| self.expr(expr));
                let assigned: Vec<_> =
                    stmt.stmts().flat_map(|branch| self.branch(branch)).collect();
                for name in assigned {
                    self.assign(name);
                }
            }
        }
        self.place = outside;
    }

    /// Hides what the branch assigns from the other branch, and gives what still holds after both.
    fn branch(&mut self, branch: &Stmt) -> Vec<Name> {
        let before = self.assigned.len();
        self.place.branch = branch.span;
        self.stmt(branch);
        let returns =
            branch.as_list().last().is_some_and(|it| matches!(it.kind, StmtKind::Return(_)));
        // In a loop, one turn's branch does come before the next turn's other branch.
        if self.assigned.len() - before > MAX_HIDDEN
            || (self.place.outer_loop.is_some() && !returns)
        {
            return Vec::new();
        }
        let hidden = self.assigned.split_off(before);
        self.locals.extend(hidden.iter().map(|&name| (name, State::Untouched)));
        if returns { Vec::new() } else { hidden }
    }

    fn assign(&mut self, name: Name) {
        if let Some(state @ State::Untouched) = self.locals.get_mut(&name) {
            *state = State::Assigned;
            self.assigned.push(name);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(call) => call.actuals.iter().rev().for_each(|actual| self.expr(actual)),
            _ => expr.operands().for_each(|operand| self.expr(operand)),
        }
        let (name, is_assignment) = match &expr.kind {
            ExprKind::Local(name) => (*name, false),
            ExprKind::Assign(assign) if assign.scope == Scope::Local => (assign.target.name, true),
            _ => return,
        };
        let Some(state) = self.locals.get_mut(&name) else { return };
        // An earlier turn of a loop may skip the read's branch and make this assignment.
        let can_come_first = |read: Place| {
            read.outer_loop.is_some_and(|it| it.contains(expr.span))
                && !read.branch.contains(expr.span)
        };
        *state = match (*state, is_assignment) {
            (State::Untouched, false) => State::Read(expr.span, self.place),
            (State::Untouched, true) => return self.assign(name),
            (State::Read(_, read), true) if can_come_first(read) => State::Assigned,
            (unchanged, _) => unchanged,
        };
    }
}
