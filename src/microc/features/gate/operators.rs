//! Operators and literals that only an extension or another edition has.

use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::ast::{Expr, ExprKind, Op, Operation, Precedence, Unop, Uop};
use crate::microc::codes;
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::{Type, Word};

impl Gate<'_> {
    pub(super) fn operator(&mut self, expr: &Expr, position: Position) {
        let reports_before = self.reports.len();
        match &expr.kind {
            ExprKind::Literal(Type::String, _) => self.string(expr.span),
            ExprKind::Item(item) => self.index(&item.array),
            ExprKind::Binop(binop) if binop.op == Op::Rem => {
                self.remainder(expr, binop.operation(), position)
            }
            ExprKind::Binop(binop) => self.infix(expr, binop.operation(), position),
            ExprKind::Unop(unop) => self.prefix(expr, unop, position),
            ExprKind::Assign(_) if let Some(it) = expr.operation() => {
                self.compound_assignment(expr, it, position)
            }
            ExprKind::Assign(assign) => self.plain_target(&assign.target),
            ExprKind::Increment(increment) => self.increment(expr, increment, position),
            ExprKind::Conditional(it) if self.lacks(Extension::Conditional) => {
                self.refuse(
                    self.error_for(Extension::Conditional, it.question_mark),
                    Extension::Conditional,
                );
            }
            ExprKind::Conditional(_) | ExprKind::Literal(..) | ExprKind::Variable(_) => {}
            ExprKind::Call(_) | ExprKind::List(_) | ExprKind::Invalid => {}
        }
        if position != Position::Discarded
            && expr.is_assignment()
            && self.lacks(Feature::AssignmentAsValue)
            && self.reports.len() == reports_before
        {
            self.report(
                self.text.choice.lacks("assignment as a value", expr.span),
                Subject::Form,
                Remedy::Rewrite,
            );
        }
    }

    fn string(&mut self, span: Span) {
        if self.lacks(Extension::Strings) && !self.taken.contains(&span) {
            let error = self.error_for(Extension::Strings, span);
            // The extension would not mend `print("hi")`.
            match self.take_error(span) {
                Some(_) => self.report(error, Subject::Form, Remedy::Rewrite),
                None => self.refuse(error, Extension::Strings),
            }
        }
    }

    fn index(&mut self, array: &Expr) {
        let extension =
            if array.item().is_some() { Extension::NestedArrays } else { Extension::Arrays };
        if self.lacks(extension) {
            let bracket = self.text.token_after(array.span.end).map_or(array.span, |it| it.span);
            self.refuse(self.error_for(extension, bracket), extension);
        }
    }

    /// The course's grammar has only a bare name before `=`.
    fn plain_target(&mut self, target: &Expr) {
        if target.has_parentheses && target.variable().is_some() && self.lacks(Extension::CSpelling)
        {
            let error = self.error_naming(
                "parentheses round a variable that is assigned",
                Extension::CSpelling,
                target.span,
            );
            self.refuse(
                error.with_code(codes::SYNTAX_ERROR).help("remove the parentheses"),
                Extension::CSpelling,
            );
        }
    }

    pub(super) fn infix(
        &mut self,
        expr: &Expr,
        Operation { left, op, sign, right }: Operation,
        position: Position,
    ) {
        let has_float = |side: &Expr| {
            side.typ
                .map_or_else(|| side.any(&|it| it.typ == Some(Type::Float)), |it| it == Type::Float)
        };
        if self.is_c
            && op == Op::Neq
            && !expr.is_assignment()
            && (has_float(left) || has_float(right))
        {
            let [left, right] =
                [left, right].map(|it| self.text.operand(it, Precedence::Comparison));
            let error = Diagnostic::error(
                codes::INVALID_OPERANDS,
                "`!=` is true of a NaN in C, and false in MicroC",
            );
            let error = self.rewritten(
                error.at(sign),
                expr,
                position,
                &format!("!({left} == {right})"),
                Precedence::Prefix,
            );
            self.report(error, Subject::Form, Remedy::Unfixable);
        }
        // An empty `sign` is an operator that error recovery inserted.
        if !self.lacks(Feature::Operator(op)) || sign.is_empty() {
            return;
        }
        let help = match op {
            Op::And => "nest two `if`s, or multiply comparisons: `(a < b) * (c < d)`",
            Op::Or => "use `else if`, or add comparisons: `(a < b) + (c < d)`",
            Op::Greater => "write `b < a` for `a > b`",
            Op::Leq => "write `(b < a) == false` for `a <= b`",
            Op::Geq => "write `(a < b) == false` for `a >= b`",
            Op::Mult => "add in a loop",
            _ => "subtract in a loop, and count the rounds",
        };
        let error = self.text.choice.lacks(&format!("`{}` operator", op.symbol()), sign);
        self.report(error.help(help), Subject::Form, Remedy::Rewrite);
    }

    fn prefix(&mut self, expr: &Expr, Unop { op, operand }: &Unop, position: Position) {
        // The text has no such operator if error recovery inserted it.
        let Some(sign) = self
            .text
            .token_after(expr.span.start)
            .map(|it| it.span)
            .filter(|it| it.start < operand.span.start)
        else {
            return;
        };
        if !self.lacks(Feature::Prefix(*op)) {
            return self.two_signs(expr, position);
        }
        self.take_error(sign);
        let (what, new, precedence) = match op {
            Uop::Cast(_) => {
                let name = self.text.token_after(sign.end).map_or(sign, |it| it.span);
                return self.refuse(
                    self.error_for(Part::Casts.extension(), name),
                    Part::Casts.extension(),
                );
            }
            Uop::Plus => {
                let error = self
                    .error_naming("prefix `+`", Extension::CSpelling, sign)
                    .with_code(codes::SYNTAX_ERROR);
                let fix = Fix::safe("remove the `+`", vec![self.text.replace(sign, "")]);
                return self.refuse(error.fixed_by(fix), Extension::CSpelling);
            }
            Uop::Neg => (
                "prefix `-`",
                format!("0 - {}", self.text.operand(operand, Precedence::Product)),
                Precedence::Sum,
            ),
            Uop::Not => ("`!` operator", self.compared_with_zero(operand), Precedence::Equality),
        };
        let error =
            self.rewritten(self.text.choice.lacks(what, sign), expr, position, &new, precedence);
        self.report(error, Subject::Form, Remedy::Rewrite);
    }

    /// Writes `!operand` as a comparison, such as `n == 0`.
    pub(super) fn compared_with_zero(&self, operand: &Expr) -> String {
        let zero = Word::ZERO.show(operand.typ.unwrap_or(Type::Bool));
        format!("{} == {zero}", self.text.operand(operand, Precedence::Sum))
    }

    /// Adds the safe fix that puts `new`, an expression of this precedence, in the place of `old`.
    pub(super) fn rewritten(
        &self,
        error: Diagnostic,
        old: &Expr,
        position: Position,
        new: &str,
        precedence: Precedence,
    ) -> Diagnostic {
        let needs_parentheses = precedence < position.least_precedence();
        let edit = self.text.rewrite(
            old.span,
            &if needs_parentheses { format!("({new})") } else { new.to_owned() },
        );
        error.maybe_fixed_by(
            edit.map(|edit| Fix::safe(format!("write {}", quoted(new)), vec![edit])),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn what_one_edit_cannot_rewrite_is_switched_on_wherever_it_is_used() {
        assert_switched_on("remainder", "int n; print((n = 7) % 2); print(n % 2);");
        assert_switched_on("increment", "int i; i++; print(2 * i--);");
        assert_switched_on("compound-assignment", "int x; x += (x = 5);");
        assert_switched_on("conditional,strings", "prints(true ? \"a\" : \"b\");");
        assert_switched_on("conversions", "print((int) 2.5);");
        assert_left("main() { print(1 ? 2 : 3); }", &["unknown-operator"]);
    }

    #[test]
    fn classic_gets_the_long_forms() {
        assert_fixed(
            "f() { return-1; } main() { int i; print(2 * -3); print(!5); print(2 * i++); }",
            "f() { return 0 - 1; } main() { int i; print(2 * (0 - 3)); print(5 == 0); print(2 * ((i = i + 1) - 1)); }",
        );
    }
}
