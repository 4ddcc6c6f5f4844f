//! Ways to go through the tree, for passes that treat most nodes alike.

use super::ast::{Callee, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Function, Stmt, StmtKind};

/// Defines an accessor once for shared and once for mutable references.
macro_rules! accessors {
    ($exprs:ident, $stmts:ident, $operands:ident, $walk:ident, $as_ref:ident, $($mut:tt)?) => {
        impl Stmt {
            /// The expressions that belong to this statement itself, in source order.
            pub fn $exprs(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let mut declarators = None;
                let exprs = match &$($mut)? self.kind {
                    StmtKind::Block(_) => [None, None, None],
                    StmtKind::Expr(expr) => [Some(expr), None, None],
                    StmtKind::Return(value) => [value.$as_ref(), None, None],
                    StmtKind::If(it) => [Some(&$($mut)? it.condition), None, None],
                    StmtKind::For(it) | StmtKind::While(it) => {
                        [it.init.$as_ref(), it.condition.$as_ref(), it.step.$as_ref()]
                    }
                    StmtKind::Extended(it) => match &$($mut)? **it {
                        ExtendedStmt::DoWhile { condition, .. } => [Some(condition), None, None],
                        ExtendedStmt::Declare(it) => {
                            declarators = Some(&$($mut)? it.declarators);
                            [None, None, None]
                        }
                        _ => [None, None, None],
                    },
                };
                let values = declarators.into_iter().flatten().filter_map(|it| it.value.$as_ref());
                exprs.into_iter().flatten().chain(values)
            }

            /// The statements directly inside this one.
            pub fn $stmts(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Stmt> {
                let (block, branches) = match &$($mut)? self.kind {
                    StmtKind::Block(stmts) => (Some(stmts), [None, None]),
                    StmtKind::Expr(_) | StmtKind::Return(_) => (None, [None, None]),
                    StmtKind::If(it) => (None, [Some(&$($mut)? it.then), it.otherwise.$as_ref()]),
                    StmtKind::For(it) | StmtKind::While(it) => {
                        (None, [Some(&$($mut)? it.body), None])
                    }
                    StmtKind::Extended(it) => match &$($mut)? **it {
                        ExtendedStmt::DoWhile { body, .. } => (None, [Some(body), None]),
                        ExtendedStmt::DeclaringFor { declaration, repetition } => {
                            (None, [Some(declaration), Some(repetition)])
                        }
                        _ => (None, [None, None]),
                    },
                };
                block.into_iter().flatten().chain(branches.into_iter().flatten())
            }

            /// Visits every expression at any depth, each before its operands.
            pub fn $walk(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Expr)) {
                for expr in self.$exprs() {
                    expr.$walk(visit);
                }
                for stmt in self.$stmts() {
                    stmt.$walk(visit);
                }
            }
        }

        impl Expr {
            /// The expressions directly inside this one, in source order.
            pub fn $operands(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let mut actuals = None;
                let operands = match &$($mut)? self.kind {
                    ExprKind::Binop(it) => [Some(&$($mut)? it.left), Some(&$($mut)? it.right), None],
                    ExprKind::Unop(it) => [Some(&$($mut)? it.operand), None, None],
                    ExprKind::Assign(it) => [Some(&$($mut)? it.value), None, None],
                    ExprKind::Call(it) => {
                        actuals = Some(&$($mut)? it.actuals);
                        [None, None, None]
                    }
                    ExprKind::Extended(it) => match &$($mut)? **it {
                        ExtendedExpr::Step { target, .. } => [Some(target), None, None],
                        ExtendedExpr::Compound(it) => {
                            [Some(&$($mut)? it.left), Some(&$($mut)? it.right), None]
                        }
                        ExtendedExpr::Item { array, index } => [Some(array), Some(index), None],
                        ExtendedExpr::AssignItem { target, value } => {
                            [Some(target), Some(value), None]
                        }
                        ExtendedExpr::Conditional { condition, then, otherwise, .. } => {
                            [Some(condition), Some(then), Some(otherwise)]
                        }
                    },
                    _ => [None, None, None],
                };
                actuals.into_iter().flatten().chain(operands.into_iter().flatten())
            }

            pub fn $walk(&$($mut)? self, visit: &mut impl FnMut(&$($mut)? Expr)) {
                visit(self);
                for operand in self.$operands() {
                    operand.$walk(visit);
                }
            }
        }
    };
}

accessors!(exprs, stmts, operands, walk, as_ref,);
accessors!(exprs_mut, stmts_mut, operands_mut, walk_mut, as_mut, mut);

impl Function {
    pub fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        for stmt in &self.body {
            stmt.walk(visit);
        }
    }

    /// The index of the function behind each call in this one.
    pub fn callees(&self) -> Vec<usize> {
        let mut callees = Vec::new();
        self.walk(&mut |expr| callees.extend(expr.callee()));
        callees
    }
}

impl Stmt {
    /// Whether this statement, or one inside it, is such a one.
    pub fn any(&self, is_wanted: &impl Fn(&Stmt) -> bool) -> bool {
        is_wanted(self) || self.stmts().any(|inner| inner.any(is_wanted))
    }
}

impl Expr {
    /// Whether this expression, or a part of it, is such a one.
    pub fn any(&self, is_wanted: &impl Fn(&Expr) -> bool) -> bool {
        is_wanted(self) || self.operands().any(|operand| operand.any(is_wanted))
    }

    /// The index of the function that this expression calls, if it is such a call.
    pub fn callee(&self) -> Option<usize> {
        match &self.kind {
            ExprKind::Call(call) => match call.callee {
                Callee::Function(index) => Some(index),
                Callee::Builtin(_) | Callee::Unresolved => None,
            },
            _ => None,
        }
    }
}
