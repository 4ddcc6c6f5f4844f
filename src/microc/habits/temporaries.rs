//! New variables, and moving the work of an expression into statements before its own.

use super::edits::is_too_long;
use super::finder::{Advice, Finder};

use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::microc::ast::{Expr, Loop, Op, Scope, Stmt, StmtKind};
use crate::microc::features::{Dialect, Feature};
use crate::microc::syntax::value::Type;

/// An operand up to this long is written twice rather than kept in a variable.
const LONGEST_REPEATED: u32 = 30;

#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub stmt: &'a Stmt,
    /// If not, it is the one statement of an `if` or a loop, and several need braces.
    pub is_in_block: bool,
}

/// The statement that an expression belongs to, as far as it matters for putting others before it.
#[derive(Clone, Copy)]
pub enum Site<'a> {
    /// The expression is evaluated once, as the statement starts.
    Once(Placed<'a>),
    LoopCondition(Placed<'a>, &'a Loop),
    /// Nothing can go before it, as in the step of a `for`.
    Fixed,
}

/// A variable that says whether a loop goes on.
pub struct Flag {
    pub name: String,
    pub declaration: Edit,
    /// The statement that makes it true.
    pub raising: String,
}

impl Finder<'_> {
    /// Whether evaluating it twice is as good as once, and reads as well.
    pub fn can_repeat(&self, expr: &Expr) -> bool {
        // A `%` is itself rewritten by repeating its operands.
        let has_remainder = |part: &Expr| part.operation().is_some_and(|it| it.op == Op::Rem);
        if expr.span.end - expr.span.start > LONGEST_REPEATED || expr.any(&has_remainder) {
            return false;
        }
        let effect = self.effect_of(expr);
        !effect.calls && !effect.has_writes()
    }

    /// A new local, and the edit that declares it. None outside a function.
    pub fn temporary(&mut self, typ: Type) -> Option<(String, Edit)> {
        let function = self.function?;
        let name = self.fresh_name("tmp_", 1);
        let declaration = self.at_top_of(function, &format!("{typ} {name};"));
        Some((name, declaration))
    }

    pub fn flag(&mut self) -> Option<Flag> {
        let is_typed = self.program.dialect() == Dialect::Typed;
        let (typ, truth) = if is_typed { (Type::Bool, "true") } else { (Type::Int, "1") };
        let (name, declaration) = self.temporary(typ)?;
        Some(Flag { raising: format!("{name} = {truth};"), name, declaration })
    }

    /// A fix that computes `expr` before its statement. Given a variable, `assigning` writes the
    /// statements that leave the value in it.
    pub fn compute_first(
        &mut self,
        (expr, typ): (&Expr, Type),
        site: Site,
        message: &str,
        assigning: impl FnOnce(&Self, &str) -> Vec<String>,
    ) -> Advice {
        let fix = match site {
            _ if is_too_long(expr.span) => None,
            Site::Once(placed) if !placed.stmt.exprs().all(|it| self.can_go_first(expr, it)) => {
                None
            }
            Site::Once(placed) => {
                self.before_statement(expr, typ, placed, assigning).zip(Some(placed))
            }
            Site::LoopCondition(placed, parts) => {
                self.condition_into_body(placed, parts).zip(Some(placed))
            }
            Site::Fixed => None,
        };
        match fix {
            Some((edits, placed)) => self.rewrite_statement(placed, message, edits),
            None => Advice::help(message),
        }
    }

    /// Whether it is all the same if `part` is evaluated before the rest of `whole`.
    fn can_go_first(&self, part: &Expr, whole: &Expr) -> bool {
        let (inside, beside): (Vec<_>, Vec<_>) =
            whole.evaluated_operands().partition(|it| it.span.contains(part.span));
        let Some(inside) = inside.first() else { return true };
        // A site lies only in the first operand of these, which goes first anyway.
        let effect = self.effect_of(part);
        let commutes = |other: &&Expr| self.effect_of(other).commutes_with(effect);
        (whole.may_skip_operands() || beside.iter().all(commutes))
            && self.can_go_first(part, inside)
    }

    /// The edits make several statements of one.
    pub fn rewrite_statement(&self, placed: Placed, message: &str, mut edits: Vec<Edit>) -> Advice {
        let span = placed.stmt.span;
        if !placed.is_in_block {
            edits.insert(0, Edit::insert(span.start, "{ "));
            edits.push(Edit::insert(span.end, " }"));
        }
        Advice::Fix(Fix::safe(message, edits).within(span))
    }

    pub fn separator(&self, placed: Placed) -> String {
        if placed.is_in_block {
            self.text.separator_before(placed.stmt.span.start)
        } else {
            " ".to_owned()
        }
    }

    fn before_statement(
        &mut self,
        expr: &Expr,
        typ: Type,
        placed: Placed,
        assigning: impl FnOnce(&Self, &str) -> Vec<String>,
    ) -> Option<Vec<Edit>> {
        let (span, separator) = (placed.stmt.span, self.separator(placed));
        if let Some(name) = own_variable(placed.stmt, expr, typ) {
            return Some(vec![
                self.text.replace(span, &assigning(self, self.text.of(name)).join(&separator)),
            ]);
        }
        let (name, declaration) = self.temporary(typ)?;
        let moved = assigning(self, &name).join(&separator) + &separator;
        Some(vec![
            declaration,
            self.text.insert(span.start, &moved),
            self.text.replace(expr.span, &name),
        ])
    }

    /// Makes the condition a statement of the body. The next round can then put others before it.
    fn condition_into_body(&mut self, placed: Placed, parts: &Loop) -> Option<Vec<Edit>> {
        let condition = parts.condition.as_ref()?;
        let clauses = || parts.start().into_iter().chain([condition]).chain(&parts.step);
        if !self.program.features.has(Feature::IfWithoutElse)
            || clauses().any(|it| is_too_long(it.span))
            || (parts.step.is_some() && self.may_continue(&parts.body))
        {
            return None;
        }
        let Flag { name, declaration, raising } = self.flag()?;
        let separator = self.separator(placed);
        let start = parts
            .start()
            .map_or(String::new(), |it| format!("{};{separator}", self.text.whole(it)));
        let (open, close) = match &parts.step {
            Some(step) => ("{ ", format!(" {}; }} }}", self.text.whole(step))),
            None => ("", " }".to_owned()),
        };
        let test = self.text.whole(condition);
        let head = format!(
            "{start}{raising}{separator}while ({name}) {{ {name} = {test}; if ({name}) {open}"
        );
        let span = placed.stmt.span;
        let head = self.text.replace(Span::new(span.start, parts.body.span.start), &head);
        Some(vec![declaration, head, Edit::insert(span.end, close)])
    }

    /// While `continue` is switched off, it is parsed as a name.
    pub fn may_continue(&self, body: &Stmt) -> bool {
        body.any(&|stmt| match &stmt.kind {
            StmtKind::Expr(expr) => self.text.of(expr.span) == "continue",
            _ => matches!(stmt.kind, StmtKind::Continue),
        })
    }
}

/// The `v` of `v = expr;`, where that is a local which can hold the value while it is worked out.
fn own_variable(stmt: &Stmt, expr: &Expr, typ: Type) -> Option<Span> {
    let StmtKind::Expr(whole) = &stmt.kind else { return None };
    let assign = whole.plain_assignment().filter(|it| std::ptr::eq(&it.value, expr))?;
    let target = assign.target.variable()?;
    let is_used = expr.any(&|part| part.variable() == Some(target));
    (assign.target.typ == Some(typ) && matches!(target.scope, Scope::Local(_)) && !is_used)
        .then_some(assign.target.span)
}
