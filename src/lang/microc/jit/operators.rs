//! Expressions as native code.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};

use super::CompileResult;
use super::runtime::Event;
use super::translate::Translator;
use crate::base::source::Span;
use crate::lang::Overflow;
use crate::lang::microc::features::Dialect;
use crate::lang::microc::syntax::ast::{Binop, Expr, ExprKind, Op, Scope, Unop, Uop};
use crate::lang::microc::syntax::value::{Type, Word};

impl<'p> Translator<'_, 'p, '_> {
    pub fn expr(&mut self, expr: &'p Expr) -> CompileResult<ir::Value> {
        Ok(match &expr.kind {
            ExprKind::Item(_) | ExprKind::Increment(_) | ExprKind::Conditional(_) => {
                unreachable!("a program with extensions runs on the plain interpreter")
            }
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
            ExprKind::Literal(typ, value) => self.constant(*typ, *value),
            ExprKind::Variable(it) if it.scope == Scope::Unresolved => {
                self.fail(Event::Mistake(expr))
            }
            ExprKind::Variable(it) => self.read(it),
            ExprKind::Binop(binop) if binop.op.is_arithmetic() => {
                let (left, right) = (self.expr(&binop.left)?, self.expr(&binop.right)?);
                self.arithmetic(binop, left, right)
            }
            ExprKind::Binop(_) => {
                let truth = self.truth(expr)?;
                match self.unit.program.dialect() {
                    Dialect::Typed => self.code.ins().uextend(I32, truth),
                    Dialect::Classic => {
                        let plain = self.code.ins().uextend(I64, truth);
                        self.code.ins().ishl_imm_u(plain, 1)
                    }
                }
            }
            ExprKind::Unop(unop) => self.unop(unop, expr.span)?,
            ExprKind::Assign(assign) => {
                let value = self.expr(&assign.value)?;
                if assign.target.variable().unwrap().scope == Scope::Unresolved {
                    return Ok(self.fail(Event::Mistake(&assign.target)));
                }
                self.write(&assign.target.variable().unwrap(), value);
                value
            }
            ExprKind::Call(call) => self.call(call, expr)?,
        })
    }

    /// The expression as a flag of 0 or 1, the form that a branch tests directly.
    pub fn truth(&mut self, expr: &'p Expr) -> CompileResult<ir::Value> {
        let binop = match &expr.kind {
            ExprKind::Binop(binop) if !binop.op.is_arithmetic() => binop,
            _ => {
                let value = self.expr(expr)?;
                return Ok(self.code.ins().icmp_imm_s(IntCC::NotEqual, value, 0));
            }
        };
        if binop.op.is_logical() {
            let (left, right) = (self.truth(&binop.left)?, self.truth(&binop.right)?);
            let ins = self.code.ins();
            return Ok(if binop.op == Op::And {
                ins.band(left, right)
            } else {
                ins.bor(left, right)
            });
        }
        let (left, right) = (self.expr(&binop.left)?, self.expr(&binop.right)?);
        let (for_ints, for_floats) = match binop.op {
            Op::Equal => (IntCC::Equal, FloatCC::Equal),
            Op::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
            Op::Leq => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Op::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
            Op::Geq => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
            // Not every back end has "ordered and not equal".
            _ if binop.left.typ == Some(Type::Float) => {
                let less = self.code.ins().fcmp(FloatCC::LessThan, left, right);
                let greater = self.code.ins().fcmp(FloatCC::GreaterThan, left, right);
                return Ok(self.code.ins().bor(less, greater));
            }
            _ => (IntCC::NotEqual, FloatCC::NotEqual),
        };
        Ok(match binop.left.typ {
            Some(Type::Float) => self.code.ins().fcmp(for_floats, left, right),
            _ => self.code.ins().icmp(for_ints, left, right),
        })
    }

    fn unop(&mut self, unop: &'p Unop, span: Span) -> CompileResult<ir::Value> {
        let operand = self.expr(&unop.operand)?;
        Ok(match (unop.op, unop.operand.typ) {
            (Uop::Not, _) => self.code.ins().bxor_imm_u(operand, 1),
            (Uop::Neg, Some(Type::Float)) => self.code.ins().fneg(operand),
            (Uop::Neg, _) => {
                if self.unit.overflow == Overflow::Fail && !unop.operand.is_literal() {
                    let is_smallest = self.equals(operand, i32::MIN.into());
                    self.fail_if(is_smallest, Event::Negation(span), &[]);
                }
                self.code.ins().ineg(operand)
            }
        })
    }

    fn arithmetic(&mut self, binop: &'p Binop, left: ir::Value, right: ir::Value) -> ir::Value {
        if binop.left.typ == Some(Type::Float) {
            return match binop.op {
                Op::Add => self.code.ins().fadd(left, right),
                Op::Sub => self.code.ins().fsub(left, right),
                Op::Mult => self.code.ins().fmul(left, right),
                _ => self.code.ins().fdiv(left, right),
            };
        }
        // A product of two shifted integers would be shifted twice. A constant unshifts for free.
        let (a, b) = match (binop.op, self.unit.program.dialect()) {
            (Op::Div, _) => return self.divide(binop, left, right),
            (Op::Mult, Dialect::Classic) if binop.left.is_literal() => {
                (self.code.ins().sshr_imm_u(left, 1), right)
            }
            (Op::Mult, Dialect::Classic) => (left, self.code.ins().sshr_imm_u(right, 1)),
            _ => (left, right),
        };
        let ins = self.code.ins();
        let (result, has_overflowed) = match (binop.op, self.unit.overflow) {
            (Op::Add, Overflow::Wrap) => return ins.iadd(a, b),
            (Op::Sub, Overflow::Wrap) => return ins.isub(a, b),
            (_, Overflow::Wrap) => return ins.imul(a, b),
            (Op::Add, Overflow::Fail) => ins.sadd_overflow(a, b),
            (Op::Sub, Overflow::Fail) => ins.ssub_overflow(a, b),
            (_, Overflow::Fail) => ins.smul_overflow(a, b),
        };
        self.fail_if(has_overflowed, Event::Operator(binop), &[left, right]);
        result
    }

    /// Cranelift turns division by a constant into a multiplication.
    fn divide(&mut self, binop: &'p Binop, left: ir::Value, right: ir::Value) -> ir::Value {
        let dialect = self.unit.program.dialect();
        let mut operands = (left, right);
        if !matches!(binop.right.kind, ExprKind::Literal(_, Word(1..))) {
            let mut has_no_result = self.equals(right, 0);
            if self.unit.overflow == Overflow::Fail {
                let is_smallest = self.equals(left, -1 << (dialect.integer_bits() - 1));
                let is_minus_one = self.equals(right, -1);
                let overflows = self.code.ins().band(is_smallest, is_minus_one);
                has_no_result = self.code.ins().bor(has_no_result, overflows);
            }
            self.fail_if(has_no_result, Event::Operator(binop), &[left, right]);
            if dialect == Dialect::Typed {
                operands = self.avoid_minus_one(left, right);
            }
        }
        let quotient = self.code.ins().sdiv(operands.0, operands.1);
        // The two shifts have cancelled, so one is put back.
        if dialect == Dialect::Classic { self.code.ins().ishl_imm_u(quotient, 1) } else { quotient }
    }

    /// The hardware traps on the smallest integer divided by -1, so `a / -1` becomes `-a / 1`.
    /// A shifted divisor is even, and needs no such care. A branch here would hide a constant
    /// divisor from Cranelift, as in an inlined `mod(n, 10)`.
    fn avoid_minus_one(&mut self, left: ir::Value, right: ir::Value) -> (ir::Value, ir::Value) {
        let is_minus_one = self.equals(right, -1);
        let mut negate_if_so = |value| {
            let negated = self.code.ins().ineg(value);
            self.code.ins().select(is_minus_one, negated, value)
        };
        (negate_if_so(left), negate_if_so(right))
    }

    fn equals(&mut self, value: ir::Value, integer: i64) -> ir::Value {
        let constant = self.constant(Type::Int, Word(integer));
        self.code.ins().icmp(IntCC::Equal, value, constant)
    }
}
