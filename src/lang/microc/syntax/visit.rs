//! Ways to go through the tree, for passes that treat most nodes alike.

use super::ast::{Callee, Expr, ExprKind, Function, Stmt, StmtKind};

/// Defines an accessor once for shared and once for mutable references.
macro_rules! accessors {
    ($exprs:ident, $stmts:ident, $operands:ident, $walk:ident, $as_ref:ident, $($mut:tt)?) => {
        impl Stmt {
            /// The expressions that belong to this statement itself, in source order.
            pub fn $exprs(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let exprs = match &$($mut)? self.kind {
                    StmtKind::Block(_) => [None, None, None],
                    StmtKind::Expr(expr) => [Some(expr), None, None],
                    StmtKind::Return(value) => [value.$as_ref(), None, None],
                    StmtKind::If(it) => [Some(&$($mut)? it.condition), None, None],
                    StmtKind::For(it) | StmtKind::While(it) => {
                        [it.init.$as_ref(), it.condition.$as_ref(), it.step.$as_ref()]
                    }
                };
                exprs.into_iter().flatten()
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
                let (actuals, operands) = match &$($mut)? self.kind {
                    ExprKind::Binop(it) => {
                        (None, [Some(&$($mut)? it.left), Some(&$($mut)? it.right)])
                    }
                    ExprKind::Unop(it) => (None, [Some(&$($mut)? it.operand), None]),
                    ExprKind::Assign(it) => (None, [Some(&$($mut)? it.value), None]),
                    ExprKind::Call(it) => (Some(&$($mut)? it.actuals), [None, None]),
                    _ => (None, [None, None]),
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

impl Expr {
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
