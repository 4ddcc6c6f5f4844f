//! Prints an expression with as few parentheses as the grammar and the target allow.

use super::feature::{Feature, Level, Target};
use crate::base::names::Names;
use crate::base::source::Source;
use crate::languages::fasto::ast::{Expr, ExprKind, FunArgKind, Op, Traversal};

pub struct Printer<'a> {
    pub source: &'a Source,
    pub names: &'a Names,
    pub target: &'a Target,
    /// The levels of precedence that the text relies on.
    pub relied_on: Vec<Feature>,
}

/// An expression's precedence (higher binds tighter), and its `Level`. None for an atom or a call.
fn strength(expr: &Expr) -> Option<(u8, Option<Level>)> {
    Some(match &expr.kind {
        ExprKind::If(_) | ExprKind::Let(..) => (0, None),
        ExprKind::Not(_) => (3, Some(Level::Not)),
        ExprKind::Negate(_) => (7, Some(Level::Negate)),
        ExprKind::Binop(binop) => match binop.op {
            Op::Or => (1, Some(Level::Logic)),
            Op::And => (2, Some(Level::Logic)),
            Op::Equal | Op::Less | Op::Greater => (4, None),
            Op::Plus | Op::Minus => (5, None),
            Op::Times | Op::Divide => (6, Some(Level::Product)),
        },
        _ => return None,
    })
}

impl Printer<'_> {
    pub fn expr(&mut self, expr: &Expr) -> String {
        let names = self.names;
        match &expr.kind {
            ExprKind::Binop(it) => {
                let (left, right) =
                    (self.operand(expr, &it.left, 0), self.operand(expr, &it.right, 1));
                format!("{left} {} {right}", it.op.symbol())
            }
            ExprKind::Not(operand) => format!("not {}", self.operand(expr, operand, 0)),
            ExprKind::Negate(operand) => format!("~{}", self.operand(expr, operand, 0)),
            ExprKind::Index(array, index) => {
                format!("{}[{}]", names.text(array.ident.name), self.expr(index))
            }
            ExprKind::Array(_) => format!("{{{}}}", self.list(expr.operands())),
            ExprKind::Call(call) => {
                format!("{}({})", names.text(call.function.name), self.list(expr.operands()))
            }
            ExprKind::Write(value, _) => format!("write({})", self.expr(value)),
            ExprKind::Iota(size) => format!("iota({})", self.expr(size)),
            ExprKind::Replicate(..) => format!("replicate({})", self.list(expr.operands())),
            ExprKind::If(it) => {
                format!(
                    "if {} then {} else {}",
                    self.expr(&it.condition),
                    self.expr(&it.then),
                    self.expr(&it.otherwise)
                )
            }
            ExprKind::Let(bindings, body) => {
                let mut parts = Vec::new();
                for binding in bindings {
                    // Grammars differ on where an `if` or a `let` ends before a `;`.
                    let is_open =
                        bindings.len() > 1 && strength(&binding.value).is_some_and(|it| it.0 == 0);
                    let value = self.expr(&binding.value);
                    let value = if is_open { format!("({value})") } else { value };
                    parts.push(format!("{} = {value}", names.text(binding.ident.name)));
                }
                format!("let {} in {}", parts.join("; "), self.expr(body))
            }
            ExprKind::Traversal(traversal) => self.traversal(traversal),
            _ => self.source.slice(expr.span).to_owned(),
        }
    }

    fn traversal(
        &mut self,
        Traversal { combinator, function, neutral, array }: &Traversal,
    ) -> String {
        let function = match &function.kind {
            FunArgKind::Lambda(lambda) => {
                let params: Vec<_> =
                    lambda.params.iter().map(|it| self.source.slice(it.span)).collect();
                format!(
                    "fn {} ({}) => {}",
                    lambda.result,
                    params.join(", "),
                    self.expr(&lambda.body)
                )
            }
            _ => self.source.slice(function.span).to_owned(),
        };
        format!(
            "{}({function}, {})",
            combinator.name(),
            self.list(neutral.iter().chain([array]).collect())
        )
    }

    fn list(&mut self, items: Vec<&Expr>) -> String {
        items.into_iter().map(|item| self.expr(item)).collect::<Vec<_>>().join(", ")
    }

    /// `position` is 1 for a right operand.
    fn operand(&mut self, outer: &Expr, operand: &Expr, position: usize) -> String {
        let text = self.expr(operand);
        let Some(((outside, outer_level), (inside, inner_level))) =
            strength(outer).zip(strength(operand))
        else {
            return text;
        };
        // Operators associate to the left, but grammars differ on whether comparisons (4) do.
        let binds_first = inside > outside || (inside == outside && position == 0 && inside != 4);
        let relied_on: Vec<_> =
            [outer_level, inner_level].into_iter().flatten().map(Feature::Precedence).collect();
        if !binds_first || !relied_on.iter().all(|&it| self.target.has(it)) {
            return format!("({text})");
        }
        self.relied_on.extend(relied_on);
        text
    }
}
