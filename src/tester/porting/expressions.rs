//! Writes expressions, with only the parentheses that they need.

use super::keys::Key;
use super::precedence::{Grouping, is_disputed};
use super::template::Template;
use super::writer::{Text, Unsupported, Writer};
use crate::microc::ast::{Expr, ExprKind, Precedence, Uop};
use crate::microc::syntax::value::{Type, Word};

impl Writer<'_> {
    pub fn expression(&mut self, expr: &Expr) -> Text {
        let typed = |typ: Option<Type>| typ.unwrap_or(Type::Int);
        match &expr.kind {
            ExprKind::Literal(typ, bits) => self.literal(*typ, *bits),
            ExprKind::Binop(it) => {
                self.operation(Key::Operator(it.op, typed(it.left.typ)), &["left", "right"], expr)
            }
            ExprKind::Unop(it) if let Uop::Cast(typ) = it.op => {
                let (typ, operand) = (self.fill(Key::TypeName(typ), &[])?, self.operand(expr, 0)?);
                self.fill(Key::Cast, &[("type", &typ), ("operand", &operand)])
            }
            ExprKind::List(_) => {
                let items = self.operands(expr)?.join(", ");
                self.fill(Key::List, &[("items", &items)])
            }
            ExprKind::Unop(it) => {
                self.operation(Key::Prefix(it.op, typed(it.operand.typ)), &["operand"], expr)
            }
            ExprKind::Assign(it) => match it.op {
                Some(op) => self.operation(
                    Key::Compound(op, typed(it.target.typ)),
                    &["target", "value"],
                    expr,
                ),
                None if it.target.item().is_some() => self.assignment(Key::ItemAssignment, expr),
                None => self.assignment(Key::Assignment, expr),
            },
            ExprKind::Call(call)
                if let Some(it) =
                    self.syntax.operation(self.program.names.text(call.function.name)) =>
            {
                let mut actuals = self.operands(expr)?;
                // The template's precedence is unknown, so compound arguments get parentheses.
                for (text, actual) in actuals.iter_mut().zip(&call.actuals) {
                    if !matches!(actual.precedence(), Precedence::Atom | Precedence::Assignment) {
                        *text = self.fill(Key::Parentheses, &[("value", text)])?;
                    }
                }
                let fillings =
                    it.formals.iter().zip(&actuals).map(|(formal, text)| (&*formal.0, &**text));
                self.within_limit(it.template.fill(&fillings.collect::<Vec<_>>()))
            }
            ExprKind::Call(call)
                if self.syntax.has_own_main()
                    && self.program.names.text(call.function.name) == "main" =>
            {
                self.place = expr.span;
                Err(self.lack("a `main` that can be called"))
            }
            ExprKind::Call(call) => {
                let builtin =
                    self.program.features.builtin(self.program.names.text(call.function.name));
                let is_alike = |key| matches!((key, builtin), (Key::Print(a), Some(b)) if a.is_printer() == b.is_printer());
                if !self.syntax.keeps(is_alike) {
                    return Err(self.lack("a built-in that is called as a function"));
                }
                let (name, actuals) =
                    (self.function_name(call.function.name), self.operands(expr)?);
                self.fill(Key::Call, &[("name", &name), ("actuals", &actuals.join(", "))])
            }
            ExprKind::Increment(it) => {
                let key = if it.is_prefix { Key::PreStep(it.op) } else { Key::PostStep(it.op) };
                self.operation(key, &["target"], expr)
            }
            ExprKind::Item(_) => self.operation(Key::Item, &["name", "index"], expr),
            ExprKind::Conditional(_) => {
                self.operation(Key::Conditional, &["condition", "then", "otherwise"], expr)
            }
            ExprKind::Variable(it) => Ok(self.variable_name(it.name, it.scope.into())),
            ExprKind::Invalid => Err(self.lack("an expression that is not whole")),
        }
    }

    /// Writes an assignment to a variable or an array item, as a statement or as an expression.
    pub fn assignment(&mut self, key: Key, assignment: &Expr) -> Text {
        let value = self.operand(assignment, 1)?;
        let target = assignment.target().unwrap_or(assignment);
        let parts = match target.variable() {
            Some(variable) => vec![self.variable_name(variable.name, variable.scope.into())],
            None => self.operands(target)?,
        };
        self.place = assignment.span;
        let mut fillings: Vec<_> =
            ["name", "index"].into_iter().zip(parts.iter().map(String::as_str)).collect();
        fillings.push(("value", &value));
        self.fill(key, &fillings)
    }

    pub fn literal(&mut self, typ: Type, bits: Word) -> Text {
        let text = self.program.literal(typ, bits);
        match typ {
            Type::Bool => self.fill(Key::Truth(bits.is_true()), &[]),
            Type::String => {
                let text = &text[1..text.len() - 1];
                // A string cannot hold its closing quote, unless that is `"`, whose escape we know.
                let closer = self.syntax.template(Key::Literal(typ)).1.and_then(Template::closer);
                match closer.filter(|&it| it != '"' && text.contains(it)) {
                    Some(closer) => Err(self.lack(format!("a string with `{closer}` in it"))),
                    None => self.fill(Key::Literal(typ), &[("text", text)]),
                }
            }
            Type::Float if bits == Word::from(f64::INFINITY) => {
                self.fill(Key::Literal(typ), &[("digits", "1.0e999")])
            }
            // A float needs its point, even before an exponent.
            Type::Float if !text.contains('.') => {
                self.fill(Key::Literal(typ), &[("digits", &text.replace('e', ".0e"))])
            }
            Type::Int if self.write_options.uses_other_bases && bits.0 > 8 && bits.0 % 5 < 2 => {
                let digits = if bits.0 % 5 == 0 {
                    format!("{:#x}", bits.0)
                } else {
                    format!("0{:o}", bits.0)
                };
                self.fill(Key::Literal(typ), &[("digits", &digits)])
            }
            Type::Int | Type::Float => self.fill(Key::Literal(typ), &[("digits", &text)]),
            Type::Single | Type::Void | Type::Array(_) => {
                Err(self.lack(format!("a literal of type `{typ}`")))
            }
        }
    }

    /// `holes` has one name for each operand.
    pub fn operation(&mut self, key: Key, holes: &[&str], expr: &Expr) -> Text {
        let operands = self.operands(expr)?;
        self.place = expr.span;
        let fillings: Vec<_> =
            holes.iter().copied().zip(operands.iter().map(String::as_str)).collect();
        self.fill(key, &fillings)
    }

    fn operands(&mut self, expr: &Expr) -> Result<Vec<String>, Unsupported> {
        (0..expr.operands().count()).map(|position| self.operand(expr, position)).collect()
    }

    fn operand(&mut self, expr: &Expr, position: usize) -> Text {
        let Some(operand) = expr.operands().nth(position) else { return Ok(String::new()) };
        let text = self.expression(operand)?;
        let grouping = if self.write_options.parenthesises_all {
            &Grouping::Explicit
        } else {
            &self.syntax.grouping
        };
        if grouping.needs_parentheses(expr, position, self.program.dialect())
            || (self.syntax.is_foreign && is_disputed(expr, operand))
        {
            let key = if operand.typ == Some(Type::Bool) {
                Key::ConditionParentheses
            } else {
                Key::Parentheses
            };
            return self.fill(key, &[("value", &text)]);
        }
        Ok(text)
    }
}
