//! `++`, `--`, `+=` and `%`, whose rewrites write an operand twice, as `x = x + 1` does.

use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::quoted;
use crate::microc::ast::{Expr, ExprKind, Increment, Op, Operation, Precedence, Uop};
use crate::microc::codes;
use crate::microc::features::{Extension, Extensions, Feature};
use crate::microc::syntax::value::Type;

/// The longest operand, in bytes, that a rewrite may write twice.
const LONGEST_REPEATED: usize = 80;

impl Gate<'_> {
    /// The `x` of a `--x` that has been read as two signs.
    pub(super) fn twice_negated<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Unop(outer) = &expr.kind else { return None };
        let ExprKind::Unop(inner) = &outer.operand.kind else { return None };
        (inner.operand.is_assignable() && self.text.of(expr.span).starts_with("--"))
            .then_some(&inner.operand)
    }

    /// Warns of `--x`, which negates twice in MicroC. As a statement, it must mean C's decrement.
    pub(super) fn two_signs(&mut self, expr: &Expr, position: Position) {
        let Some(target) = self.twice_negated(expr).filter(|_| !self.is_c) else { return };
        let help = "`--x` negates twice; to count down, write `x = x - 1`";
        let warning = if position == Position::Discarded {
            let warning =
                Diagnostic::warning(codes::NO_EFFECT, "this statement has no effect").at(expr.span);
            self.as_assignment(
                warning.note("`--x` negates twice").help(help),
                expr,
                position,
                target,
                Op::Sub,
            )
        } else {
            Diagnostic::warning(codes::INCREMENT, "this `--` does not count down")
                .at(expr.span)
                .help(help)
        };
        self.report(warning, Subject::Meaning, Remedy::Rewrite);
    }

    pub(super) fn increment(&mut self, expr: &Expr, increment: &Increment, position: Position) {
        let &Increment { ref target, op, sign, is_prefix } = increment;
        // `++` and `--` take only an `int`, so the checker has reported any other operand.
        let mistyped = self.take_error(sign);
        let remedy = match (&mistyped, position) {
            (Some(_), _) => Remedy::Rewrite,
            (None, Position::Discarded) => Remedy::RewriteOrSwitch(Extension::Increment.into()),
            (None, Position::Value(_)) => Remedy::SwitchOrRewrite(Extension::Increment.into()),
        };
        let operator = format!("`{0}{0}` operator", op.symbol());
        let (error, subject) = match mistyped {
            _ if op == Op::Sub
                && is_prefix
                && self.lacks(Feature::Prefix(Uop::Neg))
                && self.lacks(Extension::Increment) =>
            {
                (
                    self.naming_option(
                        self.text.choice.lacks(&operator, sign),
                        Extension::Increment,
                    ),
                    Subject::Form,
                )
            }
            _ if self.lacks(Extension::Increment) => {
                (self.error_naming(&operator, Extension::Increment, sign), Subject::Form)
            }
            Some(error) => (error, Subject::Meaning),
            None => return,
        };
        let name = self.text.whole(target);
        let may_assign = position == Position::Discarded || !self.lacks(Feature::AssignmentAsValue);
        let error = match target.typ {
            _ if !may_assign => {
                error.help(format!("change {} in a statement of its own", quoted(&name)))
            }
            _ if is_prefix || position == Position::Discarded => {
                self.as_assignment(error, expr, position, target, op)
            }
            Some(Type::Int) | None if self.can_repeat(target) => {
                let new = format!(
                    "({name} = {name} {} 1) {} 1",
                    op.symbol(),
                    if op == Op::Add { '-' } else { '+' }
                );
                self.rewritten(error, expr, position, &new, Precedence::Sum)
            }
            _ => error.help(format!(
                "use {} here, and then change it in a statement of its own",
                quoted(&name)
            )),
        };
        self.report(error, subject, remedy);
    }

    /// Adds the fix `x = x + 1`.
    fn as_assignment(
        &self,
        error: Diagnostic,
        old: &Expr,
        position: Position,
        target: &Expr,
        op: Op,
    ) -> Diagnostic {
        let one = match target.typ {
            _ if !self.can_repeat(target) => return error.help(Extension::Increment.row().help),
            Some(Type::Float | Type::Single) => "1.0",
            Some(Type::Int) | None => "1",
            Some(other) => {
                return error.help(format!(
                    "a `{other}` cannot be counted up or down; assign the value that you mean"
                ));
            }
        };
        let name = self.text.whole(target);
        self.rewritten(
            error,
            old,
            position,
            &format!("{name} = {name} {} {one}", op.symbol()),
            Precedence::Assignment,
        )
    }

    pub(super) fn remainder(&mut self, expr: &Expr, operation: Operation, position: Position) {
        if !self.lacks(Extension::Remainder) {
            return;
        }
        let error = self.error_for(Extension::Remainder, operation.sign);
        if operation.is_on_floats() {
            self.take_error(operation.sign);
            return self.report(
                error.help("C has no `%` on floats either; subtract in a loop"),
                Subject::Form,
                Remedy::Rewrite,
            );
        }
        let error = match self.without_remainder(operation) {
            Some(new) => self.rewritten(error, expr, position, &new, Precedence::Sum),
            None => error,
        };
        self.refuse(error, Extension::Remainder);
    }

    fn without_remainder(&self, Operation { left, right, .. }: Operation) -> Option<String> {
        let is_possible = self.can_repeat(left)
            && self.can_repeat(right)
            && !self.lacks(Feature::Operator(Op::Div));
        let (a, b) = (
            self.text.operand(left, Precedence::Product),
            self.text.operand(right, Precedence::Prefix),
        );
        is_possible.then(|| format!("{a} - {a} / {b} * {b}"))
    }

    pub(super) fn compound_assignment(
        &mut self,
        expr: &Expr,
        operation: Operation,
        position: Position,
    ) {
        let Operation { left: target, op, sign, right: value } = operation;
        let needed =
            [Some(Extension::CompoundAssignment), (op == Op::Rem).then_some(Extension::Remainder)];
        let off: Vec<_> = needed.into_iter().flatten().filter(|&it| self.lacks(it)).collect();
        let Some(&first) = off.first() else { return self.infix(expr, operation, position) };
        let mut error = self.error_naming(&format!("`{}=` operator", op.symbol()), first, sign);
        let name = self.text.whole(target);
        let new_value = match op {
            // C reads the target after the right side, and converts the result back to its type.
            _ if !self.can_repeat(target)
                || self.effect_of(value).disturbs(self.effect_of(target)) =>
            {
                None
            }
            _ if self.text.whole(value).contains("--") => None,
            _ if position != Position::Discarded && self.lacks(Feature::AssignmentAsValue) => None,
            Op::Rem if off.contains(&Extension::Remainder) => self.without_remainder(operation),
            _ => Some(format!(
                "{name} {} {}",
                op.symbol(),
                self.text.operand(value, op.precedence().tighter())
            )),
        };
        if let Some(new_value) = new_value {
            error = self.rewritten(
                error,
                expr,
                position,
                &format!("{name} = {new_value}"),
                Precedence::Assignment,
            );
        }
        let extensions = Extensions::from_iter(off);
        let remedy = if position == Position::Discarded {
            Remedy::RewriteOrSwitch(extensions)
        } else {
            Remedy::SwitchOrRewrite(extensions)
        };
        self.report(error, Subject::Form, remedy);
    }

    /// Whether a rewrite may write the expression twice. It must have no side effect, no `%`, whose
    /// own rewrite would double it again, and no `--`, which may later become a decrement.
    fn can_repeat(&self, expr: &Expr) -> bool {
        let written = self.text.of(expr.span);
        if expr.variable().is_none()
            && (written.len() > LONGEST_REPEATED || written.contains('%') || written.contains("--"))
        {
            return false;
        }
        let effect = self.effect_of(expr);
        !written.is_empty() && !effect.calls && !effect.has_writes()
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::*;

    #[test]
    fn a_remainder_gets_parentheses_only_where_it_needs_them() {
        assert_body_fixed("print(7 % 2);", "print(7 - 7 / 2 * 2);");
        assert_body_fixed("print(1-(3 + 4)%2);", "print(1-((3 + 4) - (3 + 4) / 2 * 2));");
        assert_left(&main_with("printf(7.5 % 2.0);"), &["remainder-operator"]);
    }

    #[test]
    fn a_whole_statement_becomes_an_assignment() {
        assert_body_fixed(
            "int x; x *= 2 + 3; x -= 2 * 3;",
            "int x; x = x * (2 + 3); x = x - 2 * 3;",
        );
        assert_body_fixed("int x; x %= 3;", "int x; x = x - x / 3 * 3;");
        assert_body_fixed("int n; if (true) {} else++n;", "int n; if (true) {} else n = n + 1;");
        assert_left(&main_with("bool b; b++;"), &["increment-operator"]);
    }

    #[test]
    fn a_variable_and_an_item_count_down_alike() {
        let program = |body| extended("arrays", &main_with(&format!("int x; int a[1]; {body}")));
        assert_fixed(
            &program("x--; --x; --a[0];"),
            &program("x = x - 1; x = x - 1; a[0] = a[0] - 1;"),
        );
        assert_body_fixed(
            "int a; print(--a); print(a--a); // c\n",
            "int a; print(--a); print(a--a); /* c */\n",
        );
        let said = advice("main() { int i; i--; --i; }");
        assert_eq!(
            said,
            ["increment-operator: write `i = i - 1`", "not-in-classic: write `i = i - 1`"]
        );
    }
}
