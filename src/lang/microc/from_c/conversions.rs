//! Spells out the conversions that C makes silently.

use super::ast::{Expr, ExprKind, Level, Operator};
use super::expressions::Usage;
use super::rewriter::{Rewriter, around, parentheses_if};
use crate::base::fix::{Edit, Fix};
use crate::lang::microc::codes;
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::value::Type;

const TO_INT: &str = "int to_int(bool b)\n{\n  if (b) return 1;\n  else return 0;\n}\n";

impl Rewriter<'_> {
    /// Rewrites the expression, and then makes it of the wanted type if that can be done.
    pub fn convert(&mut self, expr: &Expr, wanted: Option<Type>, usage: Usage) {
        if let Some((found, wanted)) = self.expr(expr, usage).zip(wanted) {
            self.conversion(expr, found, wanted);
        }
    }

    pub fn condition(&mut self, expr: &Expr) {
        // In C this assigns. From someone who is writing MicroC, it is more likely a slip.
        if let ExprKind::Assign(_, None, place, _) = expr.kind
            && !self.is_surely_c
            && self.is_typed()
        {
            if self.expr(expr, Usage::WHOLE) != Some(Type::Bool) {
                let fix =
                    Fix::guess("`=` assigns; to compare, write `==`", Edit::replace(place, "=="));
                self.offer(codes::INVALID_CONDITION, expr.span, fix);
            }
            return;
        }
        self.convert(expr, Some(Type::Bool), Usage::WHOLE);
    }

    /// Brings the operands of an operator at this level to one type, and gives that type.
    pub fn unify(
        &mut self,
        operands: [&Expr; 2],
        types: [Option<Type>; 2],
        level: Level,
    ) -> Option<Type> {
        let types = [types[0]?, types[1]?];
        let is_zero_or_one = |expr: &&Expr| matches!(self.text.of(expr.span), "0" | "1");
        let common = match types {
            _ if types.contains(&Type::Void) => return None,
            _ if types.contains(&Type::Float) => Type::Float,
            [Type::Bool, Type::Bool] if level == Level::Equality => Type::Bool,
            _ if types.contains(&Type::Bool)
                && level == Level::Equality
                && operands.iter().any(is_zero_or_one) =>
            {
                Type::Bool
            }
            _ => Type::Int,
        };
        for (operand, typ) in operands.into_iter().zip(types) {
            self.conversion(operand, typ, common);
        }
        Some(common)
    }

    fn conversion(&mut self, expr: &Expr, found: Type, wanted: Type) {
        let code = codes::TYPE_MISMATCH;
        match (found, wanted) {
            _ if !self.is_typed() => {}
            (Type::Int, Type::Bool) if let Ok(number) = self.text.of(expr.span).parse::<i32>() => {
                let truth = (number != 0).to_string();
                self.rewrite(
                    code,
                    expr.span,
                    format!("write `{truth}`"),
                    vec![self.text.replace(expr.span, &truth)],
                );
            }
            (Type::Int, Type::Bool) => {
                let (open, close) = parentheses_if(expr.level() < Level::Equality);
                let edits = around(expr.span, open, &format!("{close} != 0"));
                self.rewrite(code, expr.span, "compare it with `0`", edits);
            }
            // A NaN is true in C, but MicroC's `!=` is false of it.
            (Type::Float, Type::Bool) => {
                let (open, close) = parentheses_if(expr.level() < Level::Equality);
                let edits = around(expr.span, &format!("!({open}"), &format!("{close} == 0.0)"));
                self.rewrite(code, expr.span, "compare it with `0.0`", edits);
            }
            (Type::Int, Type::Float) => {
                if let Some(edits) = self.as_floats(expr) {
                    self.rewrite(code, expr.span, "give the number a point, as in `2.0`", edits);
                }
            }
            (Type::Bool, Type::Int) if self.is_surely_c => self.bool_as_int(expr),
            _ => {}
        }
    }

    /// For sums of literals. `1 / 2` is 0 in C even where a float is wanted, so it must stay wrong.
    fn as_floats(&self, expr: &Expr) -> Option<Vec<Edit>> {
        match &expr.kind {
            ExprKind::Literal(_) if self.octal_value(expr).is_some() => None,
            ExprKind::Literal(Type::Int) => Some(vec![Edit::insert(expr.span.end, ".0")]),
            // The integer -0 becomes 0.0, which does not print as -0.0 does.
            ExprKind::Prefix(Uop::Neg, inner) if self.text.of(inner.span) == "0" => {
                Some(vec![self.text.replace(expr.span, "0.0")])
            }
            ExprKind::Prefix(Uop::Neg, inner) if self.is_nonzero_literal(inner) => {
                self.as_floats(inner)
            }
            ExprKind::Parenthesized(inner) => self.as_floats(inner),
            ExprKind::Binary(left, Operator::Shared(Op::Add | Op::Sub), right) => {
                Some([self.as_floats(left)?, self.as_floats(right)?].concat())
            }
            ExprKind::Binary(left, Operator::Shared(Op::Mult), right)
                if self.is_nonzero_literal(left) && self.is_nonzero_literal(right) =>
            {
                Some([self.as_floats(left)?, self.as_floats(right)?].concat())
            }
            _ => None,
        }
    }

    pub fn is_nonzero_literal(&self, expr: &Expr) -> bool {
        match &expr.without_parentheses().kind {
            ExprKind::Prefix(Uop::Neg, inner) => self.is_nonzero_literal(inner),
            _ => self
                .text
                .of(expr.without_parentheses().span)
                .parse::<f64>()
                .is_ok_and(|it| it.is_normal()),
        }
    }

    fn bool_as_int(&mut self, expr: &Expr) {
        let mut edits = around(expr.span, "to_int(", ")");
        match self.functions.get("to_int") {
            Some(function) if self.text.of(function.span) == TO_INT.trim_end() => {}
            Some(_) => return,
            None => edits.push(Edit::insert(self.text.source.span().end, format!("\n{TO_INT}"))),
        }
        self.rewrite(
            codes::TYPE_MISMATCH,
            expr.span,
            "turn the `bool` into 1 or 0 with a function",
            edits,
        );
    }
}
