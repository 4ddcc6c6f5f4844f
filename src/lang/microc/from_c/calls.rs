//! Rewrites calls: the types of their arguments, and other languages' ways of printing.

use super::ast::{Expr, ExprKind};
use super::expressions::Usage;
use super::rewriter::Rewriter;
use crate::base::fix::{Fix, Safety};
use crate::base::source::Span;
use crate::lang::microc::codes;
use crate::lang::microc::syntax::ast::Uop;
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::value::Type;

impl Rewriter<'_> {
    pub fn call(
        &mut self,
        whole: Span,
        name: Span,
        arguments: &[Expr],
        usage: Usage,
    ) -> Option<Type> {
        let word = self.text.of(name);
        if let Some(&function) = self.functions.get(word) {
            let formals =
                function.formals.as_ref().filter(|formals| formals.len() == arguments.len());
            for (index, argument) in arguments.iter().enumerate() {
                self.convert(argument, formals.map(|formals| formals[index].0), Usage::WHOLE);
            }
            return Some(function.result);
        }
        match (Builtin::named(word, self.choice.edition), arguments) {
            (_, [format @ Expr { kind: ExprKind::Text, .. }, value])
                if word == "printf" && usage == Usage::Discarded =>
            {
                self.formatted_print(whole, format.span, value);
            }
            (Some(builtin), [value]) if builtin.formal() != Type::Bool && is_literal(value) => {
                self.convert(value, Some(builtin.formal()), Usage::WHOLE);
                return Some(builtin.result(self.choice.dialect()));
            }
            (builtin, [value]) => {
                self.print_by_type(name, builtin, value);
                return builtin.map(|builtin| builtin.result(self.choice.dialect()));
            }
            _ => arguments.iter().for_each(|argument| _ = self.expr(argument, Usage::WHOLE)),
        }
        None
    }

    fn formatted_print(&mut self, whole: Span, format: Span, value: &Expr) {
        let Some(typ) = self.expr(value, Usage::WHOLE) else { return };
        let Some(builtin) = Builtin::printing(typ, self.choice.edition) else { return };
        let safety = match (self.text.of(format).trim_matches('"'), typ) {
            ("%d\\n" | "%i\\n", Type::Int | Type::Bool) | ("%g\\n", Type::Float) => Safety::Safe,
            _ => Safety::Guess,
        };
        let edit = self
            .text
            .replace(Span::new(whole.start, value.span.start), &format!("{}(", builtin.name()));
        let message =
            format!("write `{}(...)`, which prints just the value, on a line", builtin.name());
        self.offer(codes::TEXT_LITERAL, whole, Fix::new(safety, message, vec![edit]));
    }

    /// For `print(1.5)`, `print_int(7)` and `System.out.println(7)`.
    fn print_by_type(&mut self, name: Span, used: Option<Builtin>, value: &Expr) {
        let Some(typ) = self.expr(value, Usage::WHOLE) else { return };
        let Some(right) = Builtin::printing(typ, self.choice.edition) else { return };
        let word = self.text.of(name);
        let (code, anchor, safety) = match used {
            Some(used) if used.formal() == typ || used == Builtin::PrintBig => return,
            Some(_) => (codes::TYPE_MISMATCH, value.span, Safety::Guess),
            None if word.starts_with("System") => (
                codes::UNKNOWN_OPERATOR,
                name,
                if typ == Type::Int { Safety::Safe } else { Safety::Guess },
            ),
            None if word.to_lowercase().contains("print") => {
                (codes::UNDEFINED_FUNCTION, name, Safety::Guess)
            }
            None => return,
        };
        let message = format!("print `{typ}` with `{}`", right.name());
        self.offer(
            code,
            anchor,
            Fix::new(safety, message, vec![self.text.replace(name, right.name())]),
        );
    }
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Prefix(Uop::Neg, inner) => is_literal(inner),
        kind => matches!(kind, ExprKind::Literal(Type::Int)),
    }
}
