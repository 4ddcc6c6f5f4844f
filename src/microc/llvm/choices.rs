//! Compiles `?:`, and the short-circuit `&&` and `||`. Each becomes a branch, and a `phi` picks the
//! value of the path that was taken.

use super::Compiler;
use super::expressions::Operand;
use crate::base::source::Span;
use crate::microc::ast::{Binop, Expr, Op};
use crate::microc::syntax::value::Type;

impl Compiler<'_> {
    pub(super) fn conditional(
        &mut self,
        condition: &Expr,
        branches: [&Expr; 2],
        span: Span,
    ) -> Operand {
        let number = self.builder.number_statement();
        let [then, otherwise, end] =
            ["then", "else", "end"].map(|it| format!("choice.{it}.{number}"));
        self.branch(condition, &then, &otherwise);
        let (mut typ, mut incoming) = (Type::Void, Vec::new());
        for (label, branch) in [then, otherwise].iter().zip(branches) {
            self.builder.begin_block(label, branch.span);
            let value = self.expression(branch);
            typ = value.typ;
            // The branch may have begun blocks of its own, and the `phi` needs the last of them.
            incoming.push(format!("[ {}, %{} ]", value.text, self.builder.current_block()));
            self.builder.jump(&end, branch.span);
        }
        self.builder.begin_block(&end, span);
        if typ == Type::Void {
            return Operand { typ, text: String::new() };
        }
        self.compute(typ, format!("phi {} {}", self.typ(typ), incoming.join(", ")), span)
    }

    pub(super) fn short_circuit(&mut self, binop: &Binop, span: Span) -> Operand {
        let (number, is_or) = (self.builder.number_statement(), binop.op == Op::Or);
        let word = if is_or { "or" } else { "and" };
        let [right, end] = ["right", "end"].map(|it| format!("{word}.{it}.{number}"));
        let (when_true, when_false) = if is_or { (&end, &right) } else { (&right, &end) };
        self.branch(&binop.left, when_true, when_false);
        let skipped = format!("[ {is_or}, %{} ]", self.builder.current_block());

        self.builder.begin_block(&right, binop.right.span);
        let value = self.expression(&binop.right);
        let evaluated = format!("[ {}, %{} ]", value.text, self.builder.current_block());
        self.builder.jump(&end, span);

        self.builder.begin_block(&end, span);
        self.compute(Type::Bool, format!("phi i1 {skipped}, {evaluated}"), span)
    }
}
