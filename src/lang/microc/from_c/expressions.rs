//! Rewrites C's own operators: `++`, `op=` and `%`, and the prefixes that an edition lacks.

use super::ast::{Expr, ExprKind, Level, Operator};
use super::rewriter::{Rewriter, around, parentheses_if};
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::base::text::quoted;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::feature::Feature;
use crate::lang::microc::syntax::value::Type;

/// An operand up to this long is written twice rather than kept in a variable.
const LONGEST_COPY: u32 = 30;

/// What is done with an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Discarded,
    /// It stands where an expression looser than this needs parentheses.
    Operand(Level),
}

impl Usage {
    pub const WHOLE: Usage = Usage::Operand(Level::Assignment);

    pub fn parentheses_for(self, level: Level) -> (&'static str, &'static str) {
        parentheses_if(matches!(self, Usage::Operand(least) if level < least))
    }
}

impl Rewriter<'_> {
    /// Gives the type that the expression has in MicroC, where that is known.
    pub fn expr(&mut self, expr: &Expr, usage: Usage) -> Option<Type> {
        match &expr.kind {
            ExprKind::Literal(typ) => {
                if let Some(number) = self.octal_value(expr) {
                    let message = format!("write `{number}`: in C, a leading 0 means octal");
                    let edit = Edit::replace(expr.span, number.to_string());
                    self.rewrite(codes::MALFORMED_NUMBER, expr.span, message, vec![edit]);
                }
                Some(*typ)
            }
            ExprKind::Text => None,
            ExprKind::Name => self.type_of_variable(expr.span),
            ExprKind::Parenthesized(inner) => self.expr(inner, Usage::WHOLE),
            ExprKind::Prefix(op, operand) => self.prefix(expr.span, *op, operand, usage),
            ExprKind::Step(op, variable) => self.step(expr.span, *op, *variable, usage),
            ExprKind::Binary(left, Operator::Shared(op), right) if op.is_logical() => {
                self.logical(expr.span, left, *op, right)
            }
            ExprKind::Binary(left, operator, right) => {
                self.binary(expr, left, *operator, right, usage)
            }
            ExprKind::Assign(variable, None, _, value) => {
                let typ = self.type_of_variable(*variable);
                self.convert(value, typ, Usage::WHOLE);
                typ
            }
            ExprKind::Assign(variable, Some(operator), place, value) => {
                self.compound_assignment(*variable, *operator, *place, value);
                self.expr(value, Usage::Operand(Level::Prefix));
                self.type_of_variable(*variable)
            }
            ExprKind::Call(name, arguments) => self.call(expr.span, *name, arguments, usage),
        }
    }

    /// The value in C of a literal such as `010`, which MicroC reads as ten.
    pub fn octal_value(&self, literal: &Expr) -> Option<u64> {
        let digits = self.text.of(literal.span).strip_prefix('0').filter(|_| self.is_surely_c)?;
        u64::from_str_radix(digits, 8).ok().filter(|&number| number >= 8)
    }

    fn binary(
        &mut self,
        whole: &Expr,
        left: &Expr,
        operator: Operator,
        right: &Expr,
        usage: Usage,
    ) -> Option<Type> {
        let (level, right_level) = operator.levels();
        let types =
            [self.expr(left, Usage::Operand(level)), self.expr(right, Usage::Operand(right_level))];
        let operands = self.unify([left, right], types, level);
        match operator {
            Operator::Remainder if types.contains(&Some(Type::Float)) => {
                self.advise(
                    codes::REMAINDER,
                    whole.span,
                    "C has no `%` on floats either; subtract in a loop",
                );
                None
            }
            Operator::Remainder => {
                self.remainder(whole.span, left, right, usage);
                Some(Type::Int)
            }
            Operator::Shared(op) if op.is_arithmetic() => operands,
            Operator::Shared(_) => Some(if self.is_typed() { Type::Bool } else { Type::Int }),
        }
    }

    fn prefix(&mut self, whole: Span, op: Uop, operand: &Expr, usage: Usage) -> Option<Type> {
        let typ = self.expr(operand, Usage::Operand(Level::Prefix));
        let sign = Span::new(whole.start, whole.start + 1);
        let is_lacking = !self.has(Feature::Prefix(op));
        let code = if is_lacking { codes::NOT_IN_CLASSIC } else { codes::INVALID_OPERANDS };
        let zero = match (op, typ) {
            (Uop::Neg, _) => {
                if is_lacking {
                    let (open, close) = usage.parentheses_for(Level::Sum);
                    let edits = vec![
                        Edit::replace(sign, format!("{open}0 - ")),
                        Edit::insert(whole.end, close),
                    ];
                    self.rewrite(code, whole, "subtract from zero", edits);
                }
                return typ;
            }
            (Uop::Not, Some(Type::Float)) => Some("0.0"),
            (Uop::Not, Some(Type::Int)) => Some("0"),
            (Uop::Not, Some(Type::Bool)) if is_lacking => Some("false"),
            (Uop::Not, _) => None,
        };
        if let Some(zero) = zero {
            let (open, close) = usage.parentheses_for(Level::Equality);
            let edits = vec![
                Edit::replace(sign, open),
                Edit::insert(whole.end, format!(" == {zero}{close}")),
            ];
            let fix = Fix::safe(format!("compare with `{zero}` instead"), edits);
            self.offer(code, if is_lacking { whole } else { operand.span }, fix);
        }
        Some(if self.is_typed() { Type::Bool } else { Type::Int })
    }

    fn step(&mut self, whole: Span, op: Op, variable: Span, usage: Usage) -> Option<Type> {
        let (name, typ) = (self.text.of(variable), self.type_of_variable(variable));
        let one = if typ == Some(Type::Float) { "1.0" } else { "1" };
        let assignment = format!("{name} = {name} {} {one}", op.symbol());
        let is_postfix = variable.start == whole.start;
        let new = match usage {
            Usage::Discarded => assignment,
            _ if !is_postfix => format!("({assignment})"),
            // Undoing the step would not give a float's old value exactly.
            _ if typ == Some(Type::Float) => {
                let help = format!(
                    "use {} here, and then write {} as a statement",
                    quoted(name),
                    quoted(&assignment)
                );
                self.advise(codes::INCREMENT, whole, help);
                return typ;
            }
            _ => {
                let (open, close) = usage.parentheses_for(Level::Sum);
                format!("{open}({assignment}) {} 1{close}", if op == Op::Add { '-' } else { '+' })
            }
        };
        let why = if is_postfix && usage != Usage::Discarded {
            ", which gives the old value"
        } else {
            ""
        };
        self.rewrite(
            codes::INCREMENT,
            whole,
            format!("write {}{why}", quoted(&new)),
            vec![self.text.replace(whole, &new)],
        );
        typ
    }

    fn compound_assignment(
        &mut self,
        variable: Span,
        operator: Operator,
        place: Span,
        value: &Expr,
    ) {
        let (whole, name, symbol) =
            (variable.to(value.span), self.text.of(variable), operator.symbol());
        let (open, close) = parentheses_if(value.level() < operator.levels().1);
        // C reads the variable after any call on the right, and the call may change a global.
        let may_change = self.bindings.local(variable).is_none() && self.has_harmful_call(value);
        let (before, after) = match operator {
            Operator::Shared(Op::Add | Op::Mult) if may_change => {
                (open.to_owned(), format!("{close} {symbol} {name}"))
            }
            Operator::Shared(Op::Sub) if may_change => {
                (format!("0 - {open}"), format!("{close} + {name}"))
            }
            _ if may_change => {
                let help = format!(
                    "put the right side in a variable first, since it may change {}",
                    quoted(name)
                );
                return self.advise(codes::COMPOUND_ASSIGNMENT, whole, help);
            }
            Operator::Remainder if self.can_copy(value) => (
                format!("{name} - {name} / {open}"),
                format!("{close} * {open}{}{close}", self.text.of(value.span)),
            ),
            _ => (format!("{name} {symbol} {open}"), close.to_owned()),
        };
        let shown = if self.can_copy(value) { self.text.of(value.span) } else { "..." };
        let message = format!("write `{name} = {before}{shown}{after}`");
        let edits = [vec![Edit::replace(place, "=")], around(value.span, &before, &after)].concat();
        self.rewrite(codes::COMPOUND_ASSIGNMENT, whole, message, edits);
    }

    /// `a % b` is `a - a / b * b`. An operand that cannot be written twice is kept in a variable.
    fn remainder(&mut self, whole: Span, left: &Expr, right: &Expr, usage: Usage) {
        if !self.has(Feature::Operator(Op::Div)) {
            return self.advise(codes::REMAINDER, whole, "subtract in a loop");
        }
        let (open, close) = usage.parentheses_for(Level::Sum);
        let mut edits = Vec::new();
        let mut reusable = |this: &mut Self, operand: &Expr| {
            if this.can_copy(operand) {
                return (String::new(), "", this.text.of(operand.span).to_owned());
            }
            let (name, declaration) = this.temporary(Type::Int);
            edits.push(declaration);
            (format!("({name} = "), ")", name)
        };
        let (before_left, after_left, dividend) = reusable(self, left);
        let (before_right, after_right, divisor) = reusable(self, right);
        edits.push(Edit::insert(whole.start, format!("{open}{before_left}")));
        edits.push(self.text.replace(
            Span::new(left.span.end, right.span.start),
            &format!("{after_left} - {dividend} / "),
        ));
        edits.push(Edit::insert(right.span.start, before_right));
        edits.push(Edit::insert(whole.end, format!("{after_right} * {divisor}{close}")));
        edits.retain(|edit| !edit.text.is_empty());
        self.rewrite(
            codes::REMAINDER,
            whole,
            "write `a % b` as `a - a / b * b`, and evaluate each only once",
            edits,
        );
    }

    fn can_copy(&self, operand: &Expr) -> bool {
        let acts = &mut |expr: &Expr| {
            matches!(
                expr.kind,
                ExprKind::Call(..)
                    | ExprKind::Step(..)
                    | ExprKind::Assign(..)
                    | ExprKind::Binary(_, Operator::Remainder, ..)
            )
        };
        let span = operand.span;
        span.end - span.start <= LONGEST_COPY
            && self.text.comments_in(span).is_empty()
            && !operand.any(acts)
    }
}
