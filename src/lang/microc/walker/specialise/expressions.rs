//! Chooses the node for an expression.

use bumpalo::Bump;

use super::{Parent, Specialiser};
use crate::base::source::Span;
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::{self, Callee, Expr, ExprKind, Op, Unop, Uop};
use crate::lang::microc::syntax::value::Type;
use crate::lang::microc::walker::Eval;
use crate::lang::microc::walker::calls::{Call, WideCall};
use crate::lang::microc::walker::env::Variable;
use crate::lang::microc::walker::expressions::{
    AnyExpr, Assign, Literal, Mistake, Print, Simple, Unary, UnaryOperator,
};

/// For an expression that is a node by itself.
struct Alone;

impl<'a> Parent<'a> for Alone {
    type Node = AnyExpr<'a>;

    fn holding(self, child: impl Eval + 'a, nodes: &'a Bump) -> AnyExpr<'a> {
        nodes.alloc(child)
    }
}

impl<'a> Specialiser<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> AnyExpr<'a> {
        if let Some(variable) = self.variable(expr) {
            return self.nodes.alloc(variable);
        }
        match &expr.kind {
            ExprKind::Literal(typ, value) => {
                self.nodes.alloc(Literal(self.encoding.encode(*typ, *value)))
            }
            ExprKind::Binop(binop) if binop.op.is_arithmetic() => self.arithmetic(binop, Alone),
            ExprKind::Binop(binop) => self.test(binop, Alone),
            ExprKind::Unop(unop) => self.unary(unop, expr.span),
            ExprKind::Assign(assign) => {
                let value = self.expr(&assign.value);
                match self.variable(&assign.target) {
                    Some(target) => self.nodes.alloc(Assign { target, value }),
                    None => self.mistake(&assign.target, &[value]),
                }
            }
            ExprKind::Call(call) => self.call(call, expr, Alone),
            _ => self.mistake(expr, &[]),
        }
    }

    /// Where the environment holds the value of a variable or a literal.
    pub(super) fn variable(&mut self, expr: &Expr) -> Option<Variable> {
        match expr.kind {
            ExprKind::Variable(it) => self.layout.variable(it.name),
            ExprKind::Literal(typ, value) => self.layout.constant(self.encoding.encode(typ, value)),
            _ => None,
        }
    }

    fn unary(&mut self, unop: &'a Unop, span: Span) -> AnyExpr<'a> {
        // `-2147483648` is how the smallest integer is written, so it is no overflow.
        let may_overflow = self.overflow == Overflow::Fail && !unop.operand.is_literal();
        let operator = match (unop.op, unop.operand.typ) {
            (Uop::Not, _) => UnaryOperator::Not,
            (Uop::Neg, Some(Type::Float)) => UnaryOperator::FloatNeg,
            (Uop::Neg, _) if may_overflow => UnaryOperator::ExactNeg(span),
            (Uop::Neg, _) => UnaryOperator::Neg,
        };
        let operand = self.simple(&unop.operand);
        self.nodes.alloc(Unary(operator, operand))
    }

    pub(super) fn call<P: Parent<'a>>(
        &mut self,
        call: &'a ast::Call,
        expr: &'a Expr,
        parent: P,
    ) -> P::Node {
        let (site, nodes) = (expr.span, self.nodes);
        let index = match call.callee {
            Callee::Function(index) => index,
            Callee::Builtin(builtin) => {
                let (program, argument) = (self.program, self.expr(&call.actuals[0]));
                return parent.holding(Print { builtin, program, argument, site }, nodes);
            }
            Callee::Unresolved => return parent.holding(self.mistake(expr, &[]), nodes),
        };
        let function = &self.program.functions[index];
        if call.actuals.len() != function.formals.len() {
            let actuals: Vec<_> = call.actuals.iter().rev().map(|it| self.expr(it)).collect();
            return parent.holding(self.mistake(expr, &actuals), nodes);
        }
        let actuals: Vec<_> = call.actuals.iter().map(|it| self.simple(it)).collect();
        let callee = self.callee(index);
        let zero = self.zero();
        let argument = |position: usize| actuals.get(position).copied().unwrap_or(zero);
        macro_rules! by_count_of_variables {
            ($($count:literal)*) => {
                match function.formals.len() + function.locals().count() {
                    $($count => {
                        let arguments = std::array::from_fn(argument);
                        parent.holding(Call::<$count> { callee, arguments, site }, nodes)
                    })*
                    _ => {
                        let actuals = nodes.alloc_slice_copy(&actuals);
                        parent.holding(WideCall { callee, actuals, site }, nodes)
                    }
                }
            };
        }
        by_count_of_variables!(0 1 2 3 4 5 6 7 8)
    }

    pub(super) fn simple(&mut self, expr: &'a Expr) -> Simple<'a> {
        if let Some(variable) = self.variable(expr) {
            Simple::Variable(variable)
        } else if let Some((left, right)) = self.on_variables(expr, Op::Add) {
            Simple::Sum { left, sign: 1, right }
        } else if let Some((left, right)) = self.on_variables(expr, Op::Sub) {
            Simple::Sum { left, sign: -1, right }
        } else {
            Simple::Other(self.expr(expr))
        }
    }

    pub(super) fn zero(&mut self) -> Simple<'a> {
        self.layout.constant(0).map_or(Simple::Other(&Literal(0)), Simple::Variable)
    }

    fn mistake(&self, expr: &'a Expr, operands: &[AnyExpr<'a>]) -> AnyExpr<'a> {
        let operands = self.nodes.alloc_slice_copy(operands);
        self.nodes.alloc(Mistake { program: self.program, expr, operands })
    }
}
