//! Operators and literals that only an extension or another edition has.

use super::{Gate, Position, Remedy, Subject};
use crate::base::diagnostic::Diagnostic;
use crate::base::fix::Fix;
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::microc::ast::{Expr, ExprKind, Increment, Op, Operation, Precedence, Unop, Uop};
use crate::microc::codes;
use crate::microc::features::{Extension, Extensions, Feature, Part};
use crate::microc::syntax::value::{Type, Word};

/// The longest operand, in bytes, that a rewrite may write twice.
const LONGEST_REPEATED: usize = 80;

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

    fn infix(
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

    /// The `x` of a `--x` that has been read as two signs.
    pub(super) fn twice_negated<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Unop(outer) = &expr.kind else { return None };
        let ExprKind::Unop(inner) = &outer.operand.kind else { return None };
        (inner.operand.is_assignable() && self.text.of(expr.span).starts_with("--"))
            .then_some(&inner.operand)
    }

    /// Warns of `--x`, which negates twice in MicroC. As a statement, it must mean C's decrement.
    fn two_signs(&mut self, expr: &Expr, position: Position) {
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

    fn increment(&mut self, expr: &Expr, increment: &Increment, position: Position) {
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

    fn remainder(&mut self, expr: &Expr, operation: Operation, position: Position) {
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

    fn compound_assignment(&mut self, expr: &Expr, operation: Operation, position: Position) {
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
