//! Ways to go through the tree, for passes that treat most nodes alike.

use crate::microc::ast::{Callee, Declarator, Expr, ExprKind, Function, Init, Stmt, StmtKind};

/// Defines an accessor once for shared and once for mutable references.
macro_rules! accessors {
    ($exprs:ident, $stmts:ident, $operands:ident, $walk:ident, $as_ref:ident, $($mut:tt)?) => {
        impl Stmt {
            /// The expressions that belong to this statement itself, in source order.
            pub fn $exprs(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let mut declaration = None;
                let exprs = match &$($mut)? self.kind {
                    StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => [None, None, None],
                    StmtKind::Declare(it) => {
                        declaration = Some(it);
                        [None, None, None]
                    }
                    StmtKind::Expr(expr) => [Some(expr), None, None],
                    StmtKind::Return(value) => [value.$as_ref(), None, None],
                    StmtKind::If(it) => [Some(&$($mut)? it.condition), None, None],
                    StmtKind::For(it) | StmtKind::While(it) => {
                        let mut start = None;
                        match &$($mut)? it.init {
                            Some(Init::Expr(expr)) => start = Some(expr),
                            Some(Init::Declare(declared)) => declaration = Some(declared),
                            None => {}
                        }
                        [start, it.condition.$as_ref(), it.step.$as_ref()]
                    }
                };
                let declarators = declaration.into_iter().flat_map(|it| &$($mut)? it.declarators);
                let values = declarators.flat_map(|Declarator { sizes, value, .. }| {
                    let sizes = IntoIterator::into_iter(sizes).flat_map(|it| it.value.$as_ref());
                    sizes.chain(value.$as_ref())
                });
                values.chain(exprs.into_iter().flatten())
            }

            /// The statements directly inside this one.
            pub fn $stmts(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Stmt> {
                let (block, branches) = match &$($mut)? self.kind {
                    StmtKind::Block(stmts) => (Some(stmts), [None, None]),
                    StmtKind::Declare(_) | StmtKind::Expr(_) | StmtKind::Return(_) => (None, [None, None]),
                    StmtKind::Break | StmtKind::Continue => (None, [None, None]),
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
            /// The expressions directly inside this one, in source order, including any target.
            pub fn $operands(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let mut actuals = None;
                let operands = match &$($mut)? self.kind {
                    ExprKind::Literal(..) | ExprKind::Variable(_) | ExprKind::Invalid => [None, None, None],
                    ExprKind::Item(it) => [Some(&$($mut)? it.array), Some(&$($mut)? it.index), None],
                    ExprKind::Binop(it) => [Some(&$($mut)? it.left), Some(&$($mut)? it.right), None],
                    ExprKind::Unop(it) => [Some(&$($mut)? it.operand), None, None],
                    ExprKind::Assign(it) => [Some(&$($mut)? it.target), Some(&$($mut)? it.value), None],
                    ExprKind::Increment(it) => [Some(&$($mut)? it.target), None, None],
                    ExprKind::Conditional(it) => {
                        [&$($mut)? it.condition, &$($mut)? it.then, &$($mut)? it.otherwise].map(Some)
                    }
                    ExprKind::List(values) => {
                        actuals = Some(values);
                        [None, None, None]
                    }
                    ExprKind::Call(it) => {
                        actuals = Some(&$($mut)? it.actuals);
                        [None, None, None]
                    }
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

    /// The index of the called function, for each call in this function's body.
    pub fn callees(&self) -> Vec<usize> {
        let mut callees = Vec::new();
        self.walk(&mut |expr| callees.extend(expr.callee()));
        callees
    }
}

impl Stmt {
    /// Whether `is_wanted` accepts this statement, or any statement inside it.
    pub fn any(&self, is_wanted: &impl Fn(&Stmt) -> bool) -> bool {
        is_wanted(self) || self.stmts().any(|inner| inner.any(is_wanted))
    }
}

impl Expr {
    /// The operands, except the `x` of `x = 1`, which is assigned and not read.
    pub fn evaluated_operands(&self) -> impl Iterator<Item = &Expr> {
        self.operands().skip(usize::from(self.plain_assignment().is_some()))
    }

    /// Whether `is_wanted` accepts this expression, or any part of it.
    pub fn any(&self, is_wanted: &impl Fn(&Expr) -> bool) -> bool {
        is_wanted(self) || self.operands().any(|operand| operand.any(is_wanted))
    }

    /// The index of the called function, if the expression calls one of the program's functions.
    pub fn callee(&self) -> Option<usize> {
        let ExprKind::Call(call) = &self.kind else { return None };
        if let Callee::Function(index) = call.callee { Some(index) } else { None }
    }
}
