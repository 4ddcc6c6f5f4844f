//! An expression becomes instructions, and an operand that holds its value.

use super::{Compiler, Slot, runtime};
use crate::base::source::Span;
use crate::microc::ast::{Binop, Call, Callee, Expr, ExprKind, Op, Operation, Unop, Uop};
use crate::microc::features::{Dialect, Extension};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

/// A constant or a register.
pub struct Operand {
    pub typ: Type,
    pub text: String,
}

impl Compiler<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Operand {
        let value = self.unconverted(expr);
        self.converted(value, expr.converted, expr.span)
    }

    fn converted(&mut self, value: Operand, typ: Option<Type>, span: Span) -> Operand {
        let Some(typ) = typ.filter(|&it| it != value.typ) else { return value };
        let operand = format!("{} {}", self.typ(value.typ), value.text);
        let instruction = match (value.typ, typ) {
            (Type::Int, Type::Bool) => format!("icmp ne {operand}, 0"),
            (_, Type::Bool) => format!("fcmp une {operand}, 0.0"),
            (Type::Bool, Type::Int) => format!("zext {operand} to i32"),
            (Type::Bool, _) => format!("uitofp {operand} to {}", self.typ(typ)),
            (Type::Int, _) => format!("sitofp {operand} to {}", self.typ(typ)),
            _ => format!("fptosi {operand} to i32"),
        };
        self.compute(typ, instruction, span)
    }

    fn unconverted(&mut self, expr: &Expr) -> Operand {
        match &expr.kind {
            ExprKind::Literal(typ, value) => {
                Operand { typ: *typ, text: self.constant(*typ, *value) }
            }
            ExprKind::Item(_) if expr.is_array() => {
                Operand { typ: expr.typ.unwrap_or(Type::Void), text: self.place(expr).pointer }
            }
            ExprKind::Variable(_) | ExprKind::Item(_) => {
                let slot = self.place(expr);
                match slot.length {
                    Some(_) => self.first_item(&slot, expr.span),
                    None => self.load(&slot, expr.span),
                }
            }
            ExprKind::Assign(assign) => {
                let place = self.place(&assign.target);
                let mut value = self.expression(&assign.value);
                if let Some(operation) = expr.operation() {
                    let old = self.load(&place, expr.span);
                    let old = self.converted(old, assign.target.converted, expr.span);
                    value = self.operate(operation, old, value, expr.span);
                    value = self.converted(value, assign.target.typ, expr.span);
                }
                self.store(&value.text, &place, expr.span);
                value
            }
            ExprKind::Increment(increment) => {
                let place = self.place(&increment.target);
                let old = self.load(&place, expr.span);
                let opcode = if increment.op == Op::Add { "add" } else { "sub" };
                let new =
                    self.compute(Type::Int, format!("{opcode} i32 {}, 1", old.text), expr.span);
                self.store(&new.text, &place, expr.span);
                if increment.is_prefix { new } else { old }
            }
            ExprKind::Binop(binop) => {
                let result = self.binary(binop, expr.span);
                // Classic MicroC has no `bool`, so its comparisons give 1 or 0.
                if result.typ == Type::Bool && self.program.dialect() == Dialect::Classic {
                    return self.compute(
                        Type::Int,
                        format!("zext i1 {} to i63", result.text),
                        expr.span,
                    );
                }
                result
            }
            ExprKind::Unop(unop) => self.unary(unop, expr.span),
            ExprKind::Call(call) => self.call(call, expr.span),
            ExprKind::Conditional(it) => {
                self.conditional(&it.condition, [&it.then, &it.otherwise], expr.span)
            }
            ExprKind::List(_) => unreachable!("a declaration stores the values of its list"),
            ExprKind::Invalid => unreachable!("a tree with a syntax error is never checked"),
        }
    }

    /// Gives an `i1`. In classic MicroC any integer but 0 is true.
    pub(super) fn condition(&mut self, expr: &Expr) -> String {
        let value = match &expr.kind {
            ExprKind::Binop(binop) if expr.converted.is_none() => self.binary(binop, expr.span),
            _ => self.expression(expr),
        };
        match value.typ {
            Type::Bool => value.text,
            _ => self.builder.compute(format!("icmp ne i63 {}, 0", value.text), expr.span),
        }
    }

    pub(super) fn load(&mut self, slot: &Slot, origin: Span) -> Operand {
        self.compute(
            slot.typ,
            format!("load {0}, {0}* {1}", self.typ(slot.typ), slot.pointer),
            origin,
        )
    }

    pub(super) fn store(&mut self, value: &str, slot: &Slot, origin: Span) {
        let typ = self.typ(slot.typ);
        self.builder.emit(format!("store {typ} {value}, {typ}* {}", slot.pointer), origin);
    }

    pub(super) fn compute(&mut self, typ: Type, instruction: String, origin: Span) -> Operand {
        Operand { typ, text: self.builder.compute(instruction, origin) }
    }

    /// In the course's MicroC both operands are always evaluated, so `&&` and `||` need no branch.
    fn binary(&mut self, binop: &Binop, span: Span) -> Operand {
        if binop.op.is_logical() && self.program.features.has(Extension::ShortCircuit) {
            return self.short_circuit(binop, span);
        }
        let left = self.expression(&binop.left);
        let right = self.expression(&binop.right);
        self.operate(binop.operation(), left, right, span)
    }

    fn operate(&mut self, binop: Operation, left: Operand, right: Operand, span: Span) -> Operand {
        let may_be_minus_one = !binop.right.is_literal() || right.text == "-1";
        let (for_integers, for_floats) = match binop.op {
            Op::Rem => ("srem", "frem"),
            Op::Add => ("add", "fadd"),
            Op::Sub => ("sub", "fsub"),
            Op::Mult => ("mul", "fmul"),
            Op::Div => ("sdiv", "fdiv"),
            Op::Equal => ("icmp eq", "fcmp oeq"),
            Op::Neq if left.typ == Type::Single => ("icmp ne", "fcmp une"),
            Op::Neq => ("icmp ne", "fcmp one"),
            Op::Less => ("icmp slt", "fcmp olt"),
            Op::Leq => ("icmp sle", "fcmp ole"),
            Op::Greater => ("icmp sgt", "fcmp ogt"),
            Op::Geq => ("icmp sge", "fcmp oge"),
            Op::And => ("and", "and"),
            Op::Or => ("or", "or"),
        };
        let opcode = if left.typ.is_float() { for_floats } else { for_integers };
        if matches!(opcode, "sdiv" | "srem") && may_be_minus_one {
            return self.wide_division(opcode, &left, &right, span);
        }
        let result = if binop.op.is_arithmetic() { left.typ } else { Type::Bool };
        self.compute(
            result,
            format!("{opcode} {} {}, {}", self.typ(left.typ), left.text, right.text),
            span,
        )
    }

    /// The smallest integer divided by -1 wraps round in MicroC, but is undefined for `sdiv` and
    /// `srem`. In 64 bits the quotient fits.
    fn wide_division(
        &mut self,
        opcode: &str,
        left: &Operand,
        right: &Operand,
        span: Span,
    ) -> Operand {
        let int = self.typ(Type::Int);
        let left = self.builder.compute(format!("sext {int} {} to i64", left.text), span);
        let right = self.builder.compute(format!("sext {int} {} to i64", right.text), span);
        let quotient = self.builder.compute(format!("{opcode} i64 {left}, {right}"), span);
        self.compute(Type::Int, format!("trunc i64 {quotient} to {int}"), span)
    }

    fn unary(&mut self, unop: &Unop, span: Span) -> Operand {
        let Operand { typ, text } = self.expression(&unop.operand);
        let instruction = match (unop.op, typ) {
            (Uop::Plus | Uop::Cast(_), _) => return Operand { typ, text },
            (Uop::Not, _) => format!("xor i1 {text}, true"),
            (Uop::Neg, _) if typ.is_float() => format!("fneg {} {text}", self.typ(typ)),
            (Uop::Neg, _) => format!("sub {} 0, {text}", self.typ(typ)),
        };
        self.compute(typ, instruction, span)
    }

    fn call(&mut self, call: &Call, span: Span) -> Operand {
        let (mut arguments, is_putf) = (Vec::new(), call.callee == Callee::Builtin(Builtin::PutF));
        for actual in self.program.in_order_of_passing(call.actuals.iter().collect()) {
            let mut argument = self.expression(actual);
            // `putf` is C's `printf`, which takes each float as a `double`.
            if is_putf && argument.typ == Type::Single {
                argument = self.compute(
                    Type::Float,
                    format!("fpext float {} to double", argument.text),
                    span,
                );
            }
            arguments.push(format!("{} {}", self.typ(argument.typ), argument.text));
        }
        let arguments = self.program.in_order_of_passing(arguments);
        let (result, name) = match call.callee {
            Callee::Function(index) => {
                (self.program.functions[index].header.typ, self.function_names[index].clone())
            }
            Callee::Builtin(builtin) => {
                if !self.used_builtins.contains(&builtin) {
                    self.used_builtins.push(builtin);
                }
                (builtin.result(self.program.dialect()), runtime::name(builtin))
            }
            Callee::Unresolved => unreachable!("the checker refuses an unknown function"),
        };
        let signature = if is_putf { "i32 (i8*, ...)" } else { self.typ(result) };
        let instruction = format!("call {signature} {name}({})", arguments.join(", "));
        if result == Type::Void && !is_putf {
            self.builder.emit(instruction, span);
            return Operand { typ: Type::Void, text: String::new() };
        }
        self.compute(result, instruction, span)
    }
}
