//! The types of what C adds. Nothing is converted, here or anywhere.

use super::type_errors::{self, Expectation};
use super::types::TypeChecker;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::lang::microc::codes;
use crate::lang::microc::features::Extension;
use crate::lang::microc::syntax::ast::{
    Declarator, Expr, ExprKind, ExtendedExpr, ExtendedStmt, Scope, Uop,
};
use crate::lang::microc::syntax::value::Type;

impl TypeChecker<'_> {
    /// The statements inside it are left to the caller.
    pub(super) fn extended_stmt(&mut self, stmt: &mut ExtendedStmt, span: Span) {
        match stmt {
            ExtendedStmt::Declare(it) => {
                it.declarators.iter_mut().for_each(|it| self.declarator(it))
            }
            ExtendedStmt::DoWhile { condition, .. } => self.condition(condition),
            ExtendedStmt::Break | ExtendedStmt::Continue if self.open_loops == 0 => {
                let word = if matches!(stmt, ExtendedStmt::Break) { "break" } else { "continue" };
                let error = Diagnostic::error(
                    codes::OUTSIDE_LOOP,
                    format!("`{word}` can only stand in a loop"),
                );
                self.diagnostics.push(error.at(span).help("to leave a function, write `return`"));
            }
            _ => {}
        }
    }

    fn declarator(&mut self, Declarator { bind, brackets, value, scope }: &mut Declarator) {
        let has_arrays = self.program.features.has(Extension::Arrays);
        if let Some(brackets) = brackets.filter(|_| bind.length.is_none() && has_arrays) {
            let message = "the size of an array must be a literal from 1 to 2147483647";
            self.diagnostics.push(Diagnostic::error(codes::INVALID_SIZE, message).at(brackets));
        }
        let Some(value) = value else { return };
        match bind.typ {
            Type::Array(_) if has_arrays => {
                self.diagnostics.push(type_errors::array_assigned(bind.ident.span))
            }
            Type::Array(_) | Type::Void => {}
            _ => self.expect(value, Expectation::Variable(*bind, bind.ident.span)),
        }
        let is_constant = match &value.kind {
            ExprKind::Unop(unop) => unop.op == Uop::Neg && unop.operand.is_literal(),
            _ => value.is_literal(),
        };
        if *scope == Scope::Global
            && !is_constant
            && self.program.features.has(Extension::Initializers)
        {
            let error = Diagnostic::error(codes::INITIALIZER, "a global's value must be a literal");
            self.diagnostics.push(error.at(value.span).help("assign it at the start of `main`"));
        }
    }

    pub(super) fn extended_expr(&mut self, expr: &mut ExtendedExpr) -> Option<Type> {
        match expr {
            ExtendedExpr::Step { target, op, sign } => {
                let typ = self.expr(target)?;
                if typ != Type::Int {
                    let message = format!("`{0}{0}` takes `int`, not `{typ}`", op.symbol());
                    let error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(*sign);
                    self.diagnostics.push(error.label(target.span, format!("this is `{typ}`")));
                }
                Some(typ)
            }
            ExtendedExpr::Compound(binop) => self.binop(binop),
            ExtendedExpr::Item { array, index } => {
                let typ = self.expr(array);
                self.expect(index, Expectation::Index);
                if let Some(typ) = typ.filter(|typ| typ.item().is_none()) {
                    let error = Diagnostic::error(codes::TYPE_MISMATCH, "only an array has items");
                    self.diagnostics.push(error.label(array.span, format!("this is `{typ}`")));
                }
                typ?.item()
            }
            ExtendedExpr::AssignItem { target, value } => {
                let Some(typ) = self.expr(target) else { return self.expr(value).and(None) };
                self.expect(value, Expectation::Item(typ, target.span));
                value.wanted.is_none().then_some(typ)
            }
            ExtendedExpr::Conditional { condition, question_mark, then, otherwise } => {
                self.condition(condition);
                self.branches([then, otherwise], *question_mark)
            }
        }
    }

    fn branches(&mut self, [then, otherwise]: [&mut Expr; 2], question_mark: Span) -> Option<Type> {
        let (first, second) = self.expr(then).zip(self.expr(otherwise))?;
        let message = match first {
            _ if first != second => {
                format!("the branches of `?:` must have one type, not `{first}` and `{second}`")
            }
            Type::Array(_) => "`?:` cannot choose between arrays".to_owned(),
            _ => return Some(first),
        };
        let error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(question_mark);
        let error = error.label(then.span, format!("this is `{first}`"));
        self.diagnostics.push(error.label(otherwise.span, format!("this is `{second}`")));
        None
    }
}
