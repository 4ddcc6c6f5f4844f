//! Statements become basic blocks, joined by branches.

use super::{Compiler, LoopExits};
use crate::base::source::Span;
use crate::microc::ast::{Expr, If, Init, Loop, Stmt, StmtKind, Test};
use crate::microc::check::{Exit, leaves};
use crate::microc::syntax::value::Type;

impl Compiler<'_> {
    /// Nothing may follow a block's `ret`, so statements that no path reaches are left out.
    pub(super) fn statements(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            if self.builder.is_reachable() {
                self.statement(stmt);
            }
        }
    }

    pub(super) fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(it) => it.declarators.iter().for_each(|local| self.declare(local)),
            StmtKind::Block(stmts) => self.statements(stmts),
            StmtKind::Expr(expr) => {
                self.expression(expr);
            }
            StmtKind::Return(Some(expr)) => {
                let result = self.expression(expr);
                self.ret(result.typ, &result.text, stmt.span);
            }
            StmtKind::Return(None) => self.ret(Type::Void, "", stmt.span),
            StmtKind::If(branches) => self.if_statement(branches, stmt.span),
            StmtKind::For(parts) => self.loop_statement("for", parts, stmt.span),
            StmtKind::While(parts) => match (parts.test, &parts.condition) {
                (Test::AfterBody, Some(condition)) => {
                    self.do_while(&parts.body, condition, stmt.span)
                }
                _ => self.loop_statement("while", parts, stmt.span),
            },
            StmtKind::Break | StmtKind::Continue => {
                let exits = self.open_loops.last().expect("the checker wants a loop around these");
                let is_break = matches!(stmt.kind, StmtKind::Break);
                let label = if is_break { &exits.end } else { &exits.next_turn };
                self.builder.terminate(format!("br label %{label}"), stmt.span);
            }
        }
    }

    pub(super) fn ret(&mut self, typ: Type, value: &str, origin: Span) {
        let instruction = match typ {
            Type::Void => "ret void".to_owned(),
            _ => format!("ret {} {value}", self.typ(typ)),
        };
        self.builder.terminate(instruction, origin);
    }

    fn if_statement(&mut self, branches: &If, span: Span) {
        let number = self.builder.number_statement();
        let [then, otherwise, end] = ["then", "else", "end"].map(|it| format!("if.{it}.{number}"));
        let mut is_end_reached = branches.otherwise.is_none();
        let when_false = if branches.otherwise.is_some() { &otherwise } else { &end };
        self.branch(&branches.condition, &then, when_false);

        for (label, body) in
            [(then, Some(&branches.then)), (otherwise, branches.otherwise.as_ref())]
        {
            let Some(body) = body else { continue };
            self.builder.begin_block(&label, body.span);
            self.statement(body);
            is_end_reached |= self.builder.is_reachable();
            self.builder.jump(&end, body.span);
        }
        // Where both branches return, a block after them would be empty, which LLVM refuses.
        if is_end_reached {
            self.builder.begin_block(&end, span);
        }
    }

    /// A `while` is a `for` with only a condition.
    fn loop_statement(&mut self, keyword: &str, parts: &Loop, span: Span) {
        let number = self.builder.number_statement();
        let [test, body, step, end] =
            ["test", "body", "step", "end"].map(|it| format!("{keyword}.{it}.{number}"));
        match &parts.init {
            Some(Init::Expr(start)) => {
                self.expression(start);
            }
            Some(Init::Declare(it)) => it.declarators.iter().for_each(|local| self.declare(local)),
            None => {}
        }
        let top = if parts.condition.is_some() { &test } else { &body };
        self.builder.jump(top, span);
        if let Some(condition) = &parts.condition {
            self.builder.begin_block(&test, condition.span);
            self.branch(condition, &body, &end);
        }

        self.builder.begin_block(&body, parts.body.span);
        // A `continue` must not skip the step, so the step then needs a block of its own.
        let continues = parts.step.is_some() && leaves(&parts.body, Exit::Continue);
        let next_turn = if continues { step.clone() } else { top.clone() };
        self.loop_body(&parts.body, LoopExits { end: end.clone(), next_turn });
        if continues {
            self.builder.jump(&step, span);
            self.builder.begin_block(&step, span);
        }
        if let Some(step) = parts.step.as_ref().filter(|_| self.builder.is_reachable()) {
            self.expression(step);
        }
        self.builder.jump(top, span);

        // With no condition, only a `return` or a `break` leaves the loop.
        if parts.condition.is_some() || leaves(&parts.body, Exit::Break) {
            self.builder.begin_block(&end, span);
        }
    }

    fn loop_body(&mut self, body: &Stmt, exits: LoopExits) {
        self.open_loops.push(exits);
        self.statement(body);
        self.open_loops.pop();
    }

    fn do_while(&mut self, inside: &Stmt, condition: &Expr, span: Span) {
        let number = self.builder.number_statement();
        let [body, test, end] = ["body", "test", "end"].map(|it| format!("do.{it}.{number}"));
        self.builder.jump(&body, span);
        self.builder.begin_block(&body, inside.span);
        self.loop_body(inside, LoopExits { end: end.clone(), next_turn: test.clone() });
        self.builder.jump(&test, span);
        self.builder.begin_block(&test, condition.span);
        self.branch(condition, &body, &end);
        self.builder.begin_block(&end, span);
    }

    pub(super) fn branch(&mut self, condition: &Expr, when_true: &str, when_false: &str) {
        let holds = self.condition(condition);
        let instruction = format!("br i1 {holds}, label %{when_true}, label %{when_false}");
        self.builder.terminate(instruction, condition.span);
    }
}
