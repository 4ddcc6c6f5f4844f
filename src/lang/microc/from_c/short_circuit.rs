//! C's `&&` and `||` skip their right side, and MicroC's do not. Where that could be seen, the
//! expression is turned into `if` statements before any other habit in it is touched.

use super::ast::{Expr, ExprKind, Function, Level, Operator, Stmt, StmtKind};
use super::expressions::Usage;
use super::rewriter::{Rewriter, around};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::value::Type;

const MESSAGE: &str =
    "MicroC evaluates both sides of `&&` and `||`, so test the right side inside an `if`";

/// The statement that an expression belongs to, as far as it matters for putting another before it.
#[derive(Clone, Copy)]
pub enum Site {
    /// The expression is evaluated once, as the statement starts.
    Once(Placed),
    /// The statement is `tmp = EXPRESSION;`, and this is the name's span.
    Temporary(Placed, Span),
    /// With the span from `while` to `)`, and that of the condition.
    While(Placed, Span, Span),
    /// Nothing can go before it, as in the head of a `for`.
    Fixed,
}

#[derive(Clone, Copy)]
pub struct Placed {
    pub span: Span,
    /// If not, it is the one statement of an `if` or a loop, and several need braces.
    pub is_in_block: bool,
}

impl Rewriter<'_> {
    pub fn logical(&mut self, whole: Span, left: &Expr, op: Op, right: &Expr) -> Option<Type> {
        if !self.is_typed() {
            return Some(Type::Int);
        }
        let before = self.rewrites.len();
        self.convert(left, Some(Type::Bool), Usage::Operand(Level::And));
        self.convert(right, Some(Type::Bool), Usage::Operand(Level::Equality));
        let has_habits = self.rewrites.len() > before;
        if (has_habits || self.is_surely_c) && self.can_be_noticed(right) {
            self.rewrites.truncate(before);
            match self.as_statements(whole, op, Span::new(left.span.end, right.span.start)) {
                Some(fix) => self.offer(codes::NO_SHORT_CIRCUIT, whole, fix),
                None => {
                    self.has_silent_difference |= !has_habits;
                    self.advise(codes::NO_SHORT_CIRCUIT, whole, MESSAGE);
                }
            }
        }
        Some(Type::Bool)
    }

    /// First the expression moves into `tmp = ...;`. In the next round that is split at its operator.
    fn as_statements(&mut self, whole: Span, op: Op, middle: Span) -> Option<Fix> {
        if !self.has(Feature::IfWithoutElse) || !self.has(Feature::Prefix(Uop::Not)) {
            return None;
        }
        let (placed, mut edits) = match self.site {
            Site::Fixed => return None,
            Site::Temporary(placed, name) if self.is_all_of(placed, name, whole) => {
                let (name, not) = (self.text.of(name), if op == Op::Or { "!" } else { "" });
                let separator = self.separator(placed);
                (
                    placed,
                    vec![
                        self.text
                            .replace(middle, &format!(";{separator}if ({not}{name}) {name} = ")),
                    ],
                )
            }
            Site::Once(placed) | Site::Temporary(placed, _) => {
                let (name, declaration) = self.temporary(Type::Bool);
                let moved = format!("{name} = {};{}", self.text.of(whole), self.separator(placed));
                (
                    placed,
                    vec![
                        declaration,
                        Edit::insert(placed.span.start, moved),
                        Edit::replace(whole, name),
                    ],
                )
            }
            Site::While(placed, head, condition) => {
                let (name, declaration) = self.temporary(Type::Bool);
                let start =
                    format!("{name} = true;{}while ({name}) {{ {name} = ", self.separator(placed));
                let start = self.text.replace(Span::new(head.start, condition.start), &start);
                let test = self
                    .text
                    .replace(Span::new(condition.end, head.end), &format!("; if ({name})"));
                (placed, vec![declaration, start, test, Edit::insert(placed.span.end, " }")])
            }
        };
        if !placed.is_in_block {
            edits.splice(..0, around(placed.span, "{ ", " }"));
        }
        Some(Fix::safe(MESSAGE, edits).within(placed.span))
    }

    /// Whether the statement is just `name = whole;`.
    fn is_all_of(&self, placed: Placed, name: Span, whole: Span) -> bool {
        let code_in = |span: Span| {
            let [start, end] = [span.start, span.end]
                .map(|offset| self.text.lexemes.partition_point(|it| it.span.start < offset));
            end - start
        };
        code_in(Span::new(name.end, whole.start)) == 1
            && code_in(Span::new(whole.end, placed.span.end)) == 1
    }

    fn separator(&self, placed: Placed) -> String {
        if placed.is_in_block {
            self.text.separator_before(placed.span.start)
        } else {
            " ".to_owned()
        }
    }

    /// Whether evaluating it, where C would not, can change anything, fail, or never end.
    fn can_be_noticed(&self, expr: &Expr) -> bool {
        self.can_fail(expr)
            || expr.any(&mut |expr| match expr.kind {
                ExprKind::Step(_, variable) | ExprKind::Assign(variable, ..) => {
                    !self.is_temporary(variable)
                }
                _ => false,
            })
    }

    fn can_fail(&self, expr: &Expr) -> bool {
        let divides =
            |operator| matches!(operator, Operator::Remainder | Operator::Shared(Op::Div));
        self.has_harmful_call(expr)
            || expr.any(&mut |expr| match &expr.kind {
                ExprKind::Binary(_, operator, right)
                | ExprKind::Assign(_, Some(operator), _, right) => {
                    divides(*operator) && !self.is_nonzero_literal(right)
                }
                _ => false,
            })
    }

    pub fn has_harmful_call(&self, expr: &Expr) -> bool {
        let is_harmful = |name| name != "to_int" && !self.harmless.contains(name);
        expr.any(&mut |expr| matches!(expr.kind, ExprKind::Call(name, _) if is_harmful(self.text.of(name))))
    }

    /// Functions are asked about in source order, so one that calls itself or a later one is not.
    pub fn is_harmless(&self, function: &Function) -> bool {
        function.body.iter().all(|stmt| self.is_harmless_stmt(stmt))
    }

    fn is_harmless_stmt(&self, stmt: &Stmt) -> bool {
        let sets_global = &mut |expr: &Expr| match expr.kind {
            ExprKind::Step(_, variable) | ExprKind::Assign(variable, ..) => {
                self.globals.contains_key(self.text.of(variable))
            }
            _ => false,
        };
        let mut is_harmless = |expr: &Expr| !self.can_fail(expr) && !expr.any(sets_global);
        match &stmt.kind {
            StmtKind::Empty => true,
            StmtKind::Expr(expr) => is_harmless(expr),
            StmtKind::Return(value) => value.iter().all(is_harmless),
            StmtKind::Declaration(_, declarators) => {
                declarators.iter().flat_map(|it| &it.value).all(is_harmless)
            }
            StmtKind::Block(stmts) => stmts.iter().all(|stmt| self.is_harmless_stmt(stmt)),
            StmtKind::If(condition, then, otherwise) => {
                is_harmless(condition)
                    && [then].into_iter().chain(otherwise).all(|it| self.is_harmless_stmt(it))
            }
            StmtKind::While(..) | StmtKind::For(_) | StmtKind::Unknown(_) => false,
        }
    }
}
