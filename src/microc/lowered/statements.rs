//! Lowers functions and their statements.

use super::expressions::{assign, constant};
use super::loop_step::take_step;
use super::lowering::Lowering;
use super::tree::{Cell, Function, If, Loop, Place, Program, Slot, Step, Stmt};
use crate::base::options::Overflow;
use crate::microc::ast;
use crate::microc::ast::{Declaration, Declarator, Init, Scope, StmtKind};
use crate::microc::check::{Checked, Exit, leaves};
use crate::microc::syntax::value::{Type, Word};

pub fn lower(checked: Checked<'_>, overflow: Overflow) -> Program<'_> {
    let mut lowering = Lowering::new(checked.program(), overflow);
    lowering.reach(checked.entry_index());
    let mut functions = Vec::new();
    while let Some(&source) = lowering.reached.get(functions.len()) {
        lowering.enter(source);
        let body = without_needless_elses(lowering.block(&source.body));
        functions.push(Function { source, slots: std::mem::take(&mut lowering.slots), body });
    }
    Program { source: checked.program(), overflow, functions }
}

/// Rewrites `if (c) return x; else s` as `if (c) return x; s`. The engines can then recognise more
/// base cases of recursive functions, which they run faster.
fn without_needless_elses(mut pending: Vec<Stmt>) -> Vec<Stmt> {
    let mut body = Vec::new();
    pending.reverse();
    while let Some(mut stmt) = pending.pop() {
        if let Stmt::If(If { then, otherwise, .. }) = &mut stmt
            && let Some(Stmt::Return(_)) = then.last()
        {
            pending.extend(otherwise.drain(..).rev());
        }
        body.push(stmt);
    }
    body
}

impl<'a> Lowering<'a> {
    fn block(&mut self, stmts: &'a [ast::Stmt]) -> Vec<Stmt<'a>> {
        let mut block = Vec::new();
        stmts.iter().for_each(|stmt| self.add(stmt, &mut block));
        scoped(block)
    }

    fn add(&mut self, stmt: &'a ast::Stmt, block: &mut Vec<Stmt<'a>>) {
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declare(declaration, block),
            StmtKind::Block(stmts) => block.extend(self.block(stmts)),
            StmtKind::Expr(expr) => block.push(Stmt::Eval(self.effect(expr))),
            StmtKind::Return(Some(value)) => block.push(Stmt::Return(self.expr(value))),
            StmtKind::Return(None) => block.push(Stmt::Return(constant(Type::Void, Word::ZERO))),
            StmtKind::If(branches) => block.push(Stmt::If(If {
                condition: self.expr(&branches.condition),
                then: self.block(branches.then.as_list()),
                otherwise: self.block(branches.otherwise.as_slice()),
            })),
            StmtKind::For(parts) | StmtKind::While(parts) => {
                let mut whole = Vec::new();
                match &parts.init {
                    Some(Init::Expr(start)) => whole.push(Stmt::Eval(self.effect(start))),
                    Some(Init::Declare(counter)) => self.declare(counter, &mut whole),
                    None => {}
                }
                let (mut condition, mut step) = (parts.condition.as_ref(), Vec::new());
                step.extend(parts.step.as_ref().map(|it| Stmt::Eval(self.effect(it))));
                // `do ... while` becomes an endless loop whose step is `if (!condition) break;`.
                if let Some(last) = condition.take_if(|_| !parts.tests_first()) {
                    let (condition, otherwise) = (self.expr(last), vec![Stmt::Break]);
                    step.push(Stmt::If(If { condition, then: Vec::new(), otherwise }));
                }
                whole.push(self.repeat(stmt, condition, &parts.body, step));
                block.extend(scoped(whole));
            }
            StmtKind::Break => block.push(Stmt::Break),
            StmtKind::Continue => block.push(Stmt::Continue),
        }
    }

    fn repeat(
        &mut self,
        stmt: &ast::Stmt,
        condition: Option<&'a ast::Expr>,
        body: &'a ast::Stmt,
        mut step: Vec<Stmt<'a>>,
    ) -> Stmt<'a> {
        let condition = condition.map_or(constant(Type::Bool, true.into()), |it| self.expr(it));
        let has_continue = leaves(body, Exit::Continue);
        self.open_loops += 1;
        let mut body = self.block(body.as_list());
        self.open_loops -= 1;
        if step.is_empty() {
            step.extend(take_step(&mut body));
        }
        Stmt::Loop(Loop { condition, body, step, has_continue, span: stmt.span })
    }

    fn declare(&mut self, declaration: &'a Declaration, block: &mut Vec<Stmt<'a>>) {
        for declarator @ Declarator { bind, value, scope, .. } in &declaration.declarators {
            let Scope::Local(slot) = *scope else {
                unreachable!("a function declares only locals")
            };
            if bind.length.is_some() {
                block.push(Stmt::Allocate(slot, bind));
                for (position, value) in declarator.values() {
                    let index = constant(Type::Int, Word(position.into()));
                    let steps = vec![Step { index, stride: 1, span: value.span }];
                    let cell = Cell { array: Slot::Local(slot), steps, may_be_in_row: false };
                    block.push(Stmt::Eval(assign(Place::Cell(Box::new(cell)), self.expr(value))));
                }
                continue;
            }
            self.local_constants.extend(declarator.constants.first().map(|it| (slot, it.1)));
            let set = |value| Stmt::Eval(assign(Place::Variable(Slot::Local(slot)), value));
            // Locals are zero when a call starts, but in a loop the slot keeps the last iteration's
            // value. So reset a variable that has no initialiser, or whose initialiser mentions it.
            let is_itself = |part: &ast::Expr| part.variable().is_some_and(|it| it.scope == *scope);
            if self.open_loops > 0 && value.as_ref().is_none_or(|value| value.any(&is_itself)) {
                block.push(set(constant(bind.typ, Word::ZERO)));
            }
            block.extend(value.as_ref().map(|value| set(self.expr(value))));
        }
    }
}

/// Wraps the first `Allocate` and all later statements in a `Scope`, which frees the arrays.
fn scoped(mut block: Vec<Stmt>) -> Vec<Stmt> {
    if let Some(first) = block.iter().position(|it| matches!(it, Stmt::Allocate(..))) {
        let scope = Stmt::Scope(block.split_off(first));
        block.push(scope);
    }
    block
}
