//! Expressions as native code.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};

use super::CompileResult;
use super::runtime::Event;
use super::translate::Translator;
use crate::base::options::Overflow;
use crate::microc::ast::Op;
use crate::microc::features::Dialect;
use crate::microc::lowered::{Binary, Expr, ExprKind, Place, UnaryOp};
use crate::microc::syntax::value::{Type, Word};

impl<'p> Translator<'_, 'p, '_> {
    pub fn expr(&mut self, expr: &'p Expr<'p>) -> CompileResult<ir::Value> {
        Ok(match &expr.kind {
            ExprKind::Constant(value) => self.constant(expr.typ, *value),
            // A bare array name gets here only from a statement such as `a;`, which does nothing.
            ExprKind::Read(Place::Variable(_)) if expr.typ.item().is_some() => {
                self.constant(Type::Void, Word::ZERO)
            }
            ExprKind::Read(Place::Variable(slot)) => self.read(*slot, expr.typ),
            ExprKind::Read(Place::Cell(cell)) => {
                let address = self.address_of(cell, expr.typ)?;
                self.load_cell(address, expr.typ)
            }
            ExprKind::Assign(Place::Variable(slot), value) => {
                let value = self.expr(value)?;
                self.write(*slot, value);
                value
            }
            ExprKind::Assign(Place::Cell(cell), value) => self.assign_cell(cell, value)?,
            ExprKind::Unary(op, operand) => {
                let operand = self.expr(operand)?;
                self.unary(*op, operand)
            }
            ExprKind::Binary(binary) if binary.operator.op.is_arithmetic() => {
                let (left, right) = (self.expr(&binary.left)?, self.expr(&binary.right)?);
                self.arithmetic(binary, left, right)
            }
            ExprKind::Binary(_) => {
                let truth = self.truth(expr)?;
                match self.unit.program.source.dialect() {
                    Dialect::Typed => self.code.ins().uextend(I32, truth),
                    Dialect::Classic => {
                        let plain = self.code.ins().uextend(I64, truth);
                        self.code.ins().ishl_imm_u(plain, 1)
                    }
                }
            }
            ExprKind::Conditional(choice) => self.conditional(choice, expr.typ)?,
            ExprKind::Sequence(first, last) => {
                for expr in first {
                    self.expr(expr)?;
                }
                self.expr(last)?
            }
            ExprKind::Call(index, actuals, span) => self.call(*index, actuals, *span)?,
            ExprKind::Builtin(builtin, argument, array, span) => {
                let argument = self.expr(argument)?;
                let array = array.as_ref().map(|it| self.array_argument(it)).transpose()?;
                self.builtin(*builtin, argument, array.flatten(), *span)
            }
            ExprKind::Row(_) => {
                self.array_argument(expr)?;
                self.constant(Type::Void, Word::ZERO)
            }
            ExprKind::Mistake(expr) => self.fail(Event::Mistake(expr)),
        })
    }

    /// The expression as a flag of 0 or 1, the form that a branch tests directly.
    pub fn truth(&mut self, expr: &'p Expr<'p>) -> CompileResult<ir::Value> {
        let binary = match &expr.kind {
            ExprKind::Binary(binary) if !binary.operator.op.is_arithmetic() => binary,
            _ => {
                let value = self.expr(expr)?;
                return Ok(self.code.ins().icmp_imm_s(IntCC::NotEqual, value, 0));
            }
        };
        if binary.operator.op.is_logical() {
            let (left, right) = (self.truth(&binary.left)?, self.truth(&binary.right)?);
            let ins = self.code.ins();
            return Ok(if binary.operator.op == Op::And {
                ins.band(left, right)
            } else {
                ins.bor(left, right)
            });
        }
        let (left, right) = (self.expr(&binary.left)?, self.expr(&binary.right)?);
        let (for_ints, for_floats) = match binary.operator.op {
            Op::Equal => (IntCC::Equal, FloatCC::Equal),
            Op::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
            Op::Leq => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Op::Greater => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
            Op::Geq => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
            // MicroC's `!=` is false for a NaN. Not every Cranelift target has that comparison.
            _ if binary.left.typ == Type::Float => {
                let less = self.code.ins().fcmp(FloatCC::LessThan, left, right);
                let greater = self.code.ins().fcmp(FloatCC::GreaterThan, left, right);
                return Ok(self.code.ins().bor(less, greater));
            }
            _ => (IntCC::NotEqual, FloatCC::NotEqual),
        };
        Ok(match binary.left.typ {
            Type::Float | Type::Single => self.code.ins().fcmp(for_floats, left, right),
            _ => self.code.ins().icmp(for_ints, left, right),
        })
    }

    fn unary(&mut self, op: UnaryOp, operand: ir::Value) -> ir::Value {
        match op {
            UnaryOp::Not => self.code.ins().bxor_imm_u(operand, 1),
            UnaryOp::FloatNeg => self.code.ins().fneg(operand),
            UnaryOp::Neg => self.code.ins().ineg(operand),
            UnaryOp::BoolToInt => operand,
            UnaryOp::IntToFloat => self.code.ins().fcvt_from_sint(F64, operand),
            UnaryOp::IntToSingle => self.code.ins().fcvt_from_sint(F32, operand),
            UnaryOp::FloatToInt(span) => {
                let is_single = self.code.func.dfg.value_type(operand) == F32;
                let operand =
                    if is_single { self.code.ins().fpromote(F64, operand) } else { operand };
                let ends = [f64::from(i32::MIN) - 1.0, f64::from(i32::MAX) + 1.0];
                let [below, above] = ends.map(|it| self.code.ins().f64const(it));
                let is_over = self.code.ins().fcmp(FloatCC::GreaterThan, operand, below);
                let is_under = self.code.ins().fcmp(FloatCC::LessThan, operand, above);
                let fits = self.code.ins().band(is_over, is_under);
                let is_outside = self.code.ins().bxor_imm_u(fits, 1);
                self.fail_if(is_outside, Event::NoInteger(span), &[operand]);
                self.code.ins().fcvt_to_sint_sat(I32, operand)
            }
            UnaryOp::ExactNeg(span) => {
                let is_smallest = self.equals(operand, i32::MIN.into());
                self.fail_if(is_smallest, Event::Negation(span), &[]);
                self.code.ins().ineg(operand)
            }
        }
    }

    fn arithmetic(&mut self, binary: &'p Binary, left: ir::Value, right: ir::Value) -> ir::Value {
        if binary.left.typ.is_float() {
            return match binary.operator.op {
                Op::Add => self.code.ins().fadd(left, right),
                Op::Sub => self.code.ins().fsub(left, right),
                Op::Mult => self.code.ins().fmul(left, right),
                _ => self.code.ins().fdiv(left, right),
            };
        }
        // Classic integers are shifted left by one, so one factor must be shifted back first. A
        // constant factor is preferred, since Cranelift shifts it at compile time.
        let (a, b) = match (binary.operator.op, self.unit.program.source.dialect()) {
            (Op::Div | Op::Rem, _) => return self.divide(binary, left, right),
            (Op::Mult, Dialect::Classic) if binary.left.constant().is_some() => {
                (self.code.ins().sshr_imm_u(left, 1), right)
            }
            (Op::Mult, Dialect::Classic) => (left, self.code.ins().sshr_imm_u(right, 1)),
            _ => (left, right),
        };
        let ins = self.code.ins();
        let (result, has_overflowed) = match (binary.operator.op, self.unit.program.overflow) {
            (Op::Add, Overflow::Wrap) => return ins.iadd(a, b),
            (Op::Sub, Overflow::Wrap) => return ins.isub(a, b),
            (_, Overflow::Wrap) => return ins.imul(a, b),
            (Op::Add, Overflow::Fail) => ins.sadd_overflow(a, b),
            (Op::Sub, Overflow::Fail) => ins.ssub_overflow(a, b),
            (_, Overflow::Fail) => ins.smul_overflow(a, b),
        };
        self.fail_if(has_overflowed, Event::Operator(binary.operator), &[left, right]);
        result
    }

    /// `/` and `%`. A positive constant divisor needs no checks, and Cranelift turns the division
    /// into a multiplication.
    fn divide(&mut self, binary: &'p Binary, left: ir::Value, right: ir::Value) -> ir::Value {
        let dialect = self.unit.program.source.dialect();
        let (mut operands, divides) = ((left, right), binary.operator.op == Op::Div);
        if !matches!(binary.right.constant(), Some(Word(1..))) {
            let mut has_no_result = self.equals(right, 0);
            if divides && self.unit.program.overflow == Overflow::Fail {
                let is_smallest = self.equals(left, -1 << (dialect.integer_bits() - 1));
                let is_minus_one = self.equals(right, -1);
                let overflows = self.code.ins().band(is_smallest, is_minus_one);
                has_no_result = self.code.ins().bor(has_no_result, overflows);
            }
            self.fail_if(has_no_result, Event::Operator(binary.operator), &[left, right]);
            if divides && dialect == Dialect::Typed {
                operands = self.avoid_minus_one(left, right);
            }
        }
        // Classic integers need no correction here, since `2a % 2b` is `2 * (a % b)`.
        if !divides {
            return self.code.ins().srem(left, right);
        }
        let quotient = self.code.ins().sdiv(operands.0, operands.1);
        // For classic integers, `2a / 2b` is `a / b`, so the quotient must be shifted again.
        if dialect == Dialect::Classic { self.code.ins().ishl_imm_u(quotient, 1) } else { quotient }
    }

    /// The hardware traps on the smallest integer divided by -1, so `a / -1` becomes `-a / 1`. A
    /// classic divisor is shifted, so it is never -1. This uses `select`, since a branch would hide
    /// a constant divisor from Cranelift, as in an inlined `mod(n, 10)`.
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
