//! The typed dialect's type checker. An expression whose type is unknown, because of an error
//! inside it, has the type `None` and causes no further errors.

use super::resolve::InScope;
use super::type_errors::{self, Expectation, Typed};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Span;
use crate::lang::microc::features::Extension;
use crate::lang::microc::syntax::ast::{
    Bind, Binop, BlockLocal, Call, Callee, Expr, ExprKind, Op, Program, Stmt, StmtKind, Uop,
};
use crate::lang::microc::syntax::value::Type;

/// Classic MicroC has one type, so there is nothing to check. Gives that type.
pub fn mark_as_integers(body: &mut [Stmt]) -> Option<Type> {
    let int = Some(Type::Int);
    for stmt in body {
        stmt.walk_mut(&mut |expr| {
            expr.typ = int;
            match &mut expr.kind {
                ExprKind::Binop(binop) => binop.operands = int,
                ExprKind::Assign(assign) => assign.typ = int,
                _ => {}
            }
        });
    }
    int
}

pub struct TypeChecker<'a> {
    pub program: &'a Program,
    /// None for the values of globals.
    pub header: Option<Bind>,
    pub in_scope: &'a InScope,
    pub block_locals: &'a [BlockLocal],
    pub diagnostics: &'a mut Diagnostics,
    pub open_loops: usize,
    /// Of the last expression statement.
    pub last_type: Option<Type>,
}

impl TypeChecker<'_> {
    /// Gives the `return` that the statements end in, directly or through plain blocks.
    pub fn block(&mut self, stmts: &mut [Stmt]) -> Option<Span> {
        let mut ending = None;
        let mut may_follow = self.program.features.edition.allows_code_after_return();
        for stmt in stmts {
            if let Some(earlier) = ending.filter(|_| !may_follow) {
                self.diagnostics.push(type_errors::after_return(stmt.span, earlier));
                // One error for the block is enough.
                may_follow = true;
            }
            ending = self.stmt(stmt);
        }
        ending
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> Option<Span> {
        match &mut stmt.kind {
            StmtKind::Block(stmts) => return self.block(stmts),
            StmtKind::Expr(expr) => self.last_type = self.expr(expr),
            StmtKind::Return(value) => {
                match (value, self.header?) {
                    (Some(value), header) => self.expect(value, Expectation::Result(header)),
                    (None, header) if header.typ == Type::Void => {}
                    (None, header) => {
                        self.diagnostics.push(type_errors::bare_return(
                            self.program,
                            header,
                            stmt.span,
                        ));
                    }
                }
                return Some(stmt.span);
            }
            StmtKind::Extended(extended) => self.extended_stmt(extended, stmt.span),
            StmtKind::If(branches) => self.condition(&mut branches.condition),
            StmtKind::For(parts) | StmtKind::While(parts) => {
                for expr in parts.init.iter_mut().chain(&mut parts.step) {
                    self.expr(expr);
                }
                if let Some(condition) = &mut parts.condition {
                    self.condition(condition);
                }
            }
        }
        let opened = usize::from(stmt.is_loop());
        self.open_loops += opened;
        for inner in stmt.stmts_mut() {
            self.stmt(inner);
        }
        self.open_loops -= opened;
        None
    }

    pub(super) fn condition(&mut self, expr: &mut Expr) {
        if let Some(typ) = self.expr(expr).filter(|&typ| typ != Type::Bool) {
            expr.wanted = Some(Type::Bool);
            self.diagnostics.push(type_errors::condition(self.program, Typed { expr, typ }));
        }
    }

    pub(super) fn expect(&mut self, expr: &mut Expr, expectation: Expectation) {
        if let Some(typ) = self.expr(expr).filter(|&typ| typ != expectation.typ()) {
            expr.wanted = Some(expectation.typ());
            self.diagnostics.push(type_errors::mismatch(
                self.program,
                Typed { expr, typ },
                expectation,
            ));
        }
    }

    pub(super) fn expr(&mut self, expr: &mut Expr) -> Option<Type> {
        expr.typ = self.type_of(expr);
        expr.typ
    }

    fn type_of(&mut self, expr: &mut Expr) -> Option<Type> {
        let variable =
            self.in_scope.declaration(expr, self.block_locals).filter(|it| it.typ != Type::Void);
        match &mut expr.kind {
            ExprKind::Invalid => None,
            // While strings are switched off, one is an error already.
            ExprKind::Literal(Type::String, _)
                if !self.program.features.has(Extension::Strings) =>
            {
                None
            }
            ExprKind::Literal(typ, _) => Some(*typ),
            ExprKind::Id(_)
            | ExprKind::Local(_)
            | ExprKind::Global(_)
            | ExprKind::BlockLocal(..) => variable.map(|bind| bind.typ),
            ExprKind::Extended(extended) => self.extended_expr(extended),
            ExprKind::Binop(binop) => self.binop(binop),
            ExprKind::Unop(unop) => {
                let typ = self.expr(&mut unop.operand)?;
                unop.typ = Some(typ);
                if let (Uop::Neg, Type::Int | Type::Float) | (Uop::Not, Type::Bool) = (unop.op, typ)
                {
                    return Some(typ);
                }
                let operand = Typed { expr: &unop.operand, typ };
                self.diagnostics.push(type_errors::unary(
                    self.program,
                    unop.op,
                    expr.span,
                    operand,
                ));
                None
            }
            ExprKind::Assign(assign) => {
                let Some(target) = variable else { return self.expr(&mut assign.value).and(None) };
                if target.typ.item().is_some() {
                    self.diagnostics.push(type_errors::array_assigned(assign.target.span));
                    return self.expr(&mut assign.value).and(None);
                }
                assign.typ = Some(target.typ);
                let errors_before = self.diagnostics.error_count();
                self.expect(&mut assign.value, Expectation::Variable(target, assign.target.span));
                (self.diagnostics.error_count() == errors_before).then_some(target.typ)
            }
            ExprKind::Call(call) => self.call(call),
        }
    }

    pub(super) fn binop(&mut self, binop: &mut Binop) -> Option<Type> {
        let (left, right) = (self.expr(&mut binop.left), self.expr(&mut binop.right));
        if binop.op.is_logical() {
            for operand in [&mut binop.left, &mut binop.right] {
                operand.wanted = operand.typ.filter(|&typ| typ != Type::Bool).and(Some(Type::Bool));
            }
        }
        let (left, right) = (left?, right?);
        binop.operands = Some(left);
        let takes = match binop.op {
            Op::And | Op::Or => left == Type::Bool,
            Op::Equal | Op::Neq => matches!(left, Type::Int | Type::Float | Type::Bool),
            Op::Rem => left == Type::Int,
            _ => matches!(left, Type::Int | Type::Float),
        };
        if left != right || !takes {
            self.diagnostics.push(type_errors::binary(self.program, binop, left, right));
            return None;
        }
        Some(if binop.op.is_arithmetic() { left } else { Type::Bool })
    }

    fn call(&mut self, call: &mut Call) -> Option<Type> {
        let callee = match call.callee {
            Callee::Builtin(builtin) => {
                self.expect(&mut call.actuals[0], Expectation::Builtin(builtin));
                return Some(builtin.result(self.program.dialect()));
            }
            Callee::Function(index) if !self.in_scope.ambiguous_functions[call.function.name] => {
                Some(&self.program.functions[index])
            }
            Callee::Function(_) | Callee::Unresolved => None,
        };
        // With the wrong count, there is no telling which argument was meant for which formal.
        let matched = callee.filter(|callee| callee.formals.len() == call.actuals.len());
        for (index, actual) in call.actuals.iter_mut().enumerate() {
            match matched.map(|callee| callee.formals[index]).filter(|it| it.typ != Type::Void) {
                Some(formal) => self.expect(actual, Expectation::Formal(formal, call.function)),
                None => {
                    self.expr(actual);
                }
            }
        }
        callee.map(|callee| callee.header.typ)
    }
}
