//! Writes statements.

use super::keys::Key;
use super::template::Template;
use super::writer::{Owner, Text, Unsupported, Writer};
use crate::microc::ast::{Callee, Declarator, Expr, ExprKind, If, Init, Loop, Stmt, StmtKind};

impl Writer<'_> {
    pub fn statements(&mut self, stmts: &[Stmt]) -> Text {
        let mut lines = Vec::new();
        self.depth += 1;
        if let Some(key) = self.write_options.comment {
            lines.push(self.fill(key, &[("text", "a comment")])?);
        }
        for stmt in stmts {
            let may_use_array = |expr: &Expr| {
                expr.any(&|it| matches!(it.kind, ExprKind::Item(_) | ExprKind::Call(_)))
            };
            if stmt.declaration().is_none() || stmt.exprs().any(may_use_array) {
                self.set_up_arrays(&mut lines)?;
            }
            lines.push(self.statement(stmt)?);
            let declared = stmt.declaration().into_iter().flat_map(|it| &it.declarators);
            let arrays = declared.filter(|it| it.bind.length.is_some() && it.value.is_none());
            self.arrays_to_set_up.extend(arrays.map(|it| (it.bind, Owner::Function)));
        }
        self.set_up_arrays(&mut lines)?;
        self.depth -= 1;
        Ok(lines.join("\n"))
    }

    fn set_up_arrays(&mut self, lines: &mut Vec<String>) -> Result<(), Unsupported> {
        for (bind, owner) in std::mem::take(&mut self.arrays_to_set_up) {
            if self.syntax.template(Key::ArraySetup).1.is_some() {
                lines.push(self.variable(Key::ArraySetup, &bind, None, owner)?);
            }
        }
        Ok(())
    }

    fn statement(&mut self, stmt: &Stmt) -> Text {
        self.place = stmt.span;
        match &stmt.kind {
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::Expr(effect) => self.effect(effect),
            StmtKind::Return(Some(value)) => self.with_value(Key::Return, "value", value),
            StmtKind::Return(None) => self.fill(Key::BareReturn, &[]),
            StmtKind::If(branches) => self.branches(branches),
            StmtKind::While(parts) if parts.tests_first() => self.repetition(Key::While, "", parts),
            StmtKind::While(parts) => self.repetition(Key::DoWhile, "", parts),
            StmtKind::For(parts) => {
                let init = match &parts.init {
                    Some(Init::Expr(start)) => self.expression(start)?,
                    Some(Init::Declare(declaration)) => self.counter(&declaration.declarators)?,
                    None => String::new(),
                };
                self.repetition(Key::For, &init, parts)
            }
            StmtKind::Declare(it) => self.declaration(&it.declarators, Owner::Function),
            StmtKind::Break => self.fill(Key::Break, &[]),
            StmtKind::Continue => self.fill(Key::Continue, &[]),
        }
    }

    fn counter(&mut self, declarators: &[Declarator]) -> Text {
        match declarators {
            [Declarator { bind, value: Some(value), .. }] => {
                self.variable(Key::ForDeclaration, bind, Some(value), Owner::Function)
            }
            [_] => Err(self.lack("a `for` whose variable has no value")),
            _ => Err(self.lack("a `for` that declares several variables")),
        }
    }

    fn block(&mut self, stmts: &[Stmt]) -> Text {
        let body = self.statements(stmts)?;
        self.fill(Key::Block, &[("body", &body)])
    }

    fn effect(&mut self, effect: &Expr) -> Text {
        match &effect.kind {
            ExprKind::Assign(assign) if assign.op.is_none() => {
                let key =
                    if assign.target.item().is_some() { Key::AssignItem } else { Key::Assign };
                self.assignment(key, effect)
            }
            ExprKind::Call(call)
                if let Callee::Builtin(builtin) = call.callee
                    && call.actuals.len() == 1
                    && !builtin.takes_array() =>
            {
                self.operation(Key::Print(builtin), &["value"], effect)
            }
            ExprKind::Call(_) => self.with_value(Key::CallStatement, "call", effect),
            _ if effect.is_assignment() => self.with_value(Key::CallStatement, "call", effect),
            _ => self.with_value(Key::Expression, "value", effect),
        }
    }

    fn branches(&mut self, If { condition, then, otherwise }: &If) -> Text {
        let condition = self.expression(condition)?;
        let Some(otherwise) = otherwise else {
            let body = self.body(then)?;
            return self.control(Key::If, &[("condition", &condition), ("body", &body)]);
        };
        let needs_braces = self.write_options.may_omit_braces && is_open(then);
        let body = if needs_braces { self.block(then.as_list())? } else { self.body(then)? };
        let otherwise = self.body(otherwise)?;
        self.control(
            Key::IfElse,
            &[("condition", &condition), ("body", &body), ("otherwise", &otherwise)],
        )
    }

    fn repetition(&mut self, key: Key, init: &str, parts: &Loop) -> Text {
        let (condition, step) = (self.optional(&parts.condition)?, self.optional(&parts.step)?);
        let body = self.body(&parts.body)?;
        self.control(
            key,
            &[("init", init), ("condition", &condition), ("step", &step), ("body", &body)],
        )
    }

    /// With `may_omit_braces`, writes one statement. Otherwise a list, for the template's braces.
    fn body(&mut self, body: &Stmt) -> Text {
        if self.write_options.may_omit_braces {
            self.statement(body)
        } else {
            self.statements(body.as_list())
        }
    }

    fn control(&mut self, key: Key, fillings: &[(&str, &str)]) -> Text {
        if !self.write_options.may_omit_braces {
            return self.fill(key, fillings);
        }
        // These are MicroC's own templates, less their braces.
        self.note(key);
        let template = Template::new(match key {
            Key::If => "if ({condition}) {body}",
            Key::IfElse => "if ({condition}) {body}\nelse {otherwise}",
            Key::While => "while ({condition}) {body}",
            Key::For => "for ({init}; {condition}; {step}) {body}",
            _ => "do {body}\nwhile ({condition});",
        });
        Ok(template.fill(fillings))
    }

    fn optional(&mut self, expr: &Option<Expr>) -> Text {
        expr.as_ref().map_or(Ok(String::new()), |expr| self.expression(expr))
    }

    fn with_value(&mut self, key: Key, hole: &str, value: &Expr) -> Text {
        let value = self.expression(value)?;
        self.fill(key, &[(hole, &value)])
    }
}

/// Whether an `else` after the statement would join an `if` inside it.
fn is_open(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::If(it) => it.otherwise.as_ref().is_none_or(is_open),
        StmtKind::For(it) | StmtKind::While(it) => it.tests_first() && is_open(&it.body),
        _ => false,
    }
}
