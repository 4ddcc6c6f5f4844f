//! Statements as native code.

use cranelift_codegen::ir::{self, Block, InstBuilder};

use super::CompileResult;
use super::plan::{cannot_fail, size_of};
use super::translate::Translator;
use crate::lang::Overflow;
use crate::lang::microc::syntax::ast::{
    Assign, Expr, ExprKind, Function, If, Loop, Scope, Stmt, StmtKind, Variable,
};
use crate::lang::microc::syntax::value::{Type, Word};

/// The largest `if`, in nodes, of which both sides are computed to save a hard-to-predict jump.
const LARGEST_BRANCHLESS: usize = 16;

impl<'p> Translator<'_, 'p, '_> {
    /// Gives the current frame its formals and locals.
    pub fn bind(&mut self, function: &Function, arguments: &[ir::Value]) {
        let zeros: Vec<_> =
            function.locals().map(|it| self.constant(it.bind.typ, Word::ZERO)).collect();
        for (bind, &value) in
            function.variables.iter().map(|it| it.bind).zip(arguments.iter().chain(&zeros))
        {
            let variable = self.variable_holding(value);
            self.frame.locals.insert(bind.name(), variable);
        }
    }

    /// Runs the statements to the function's `}`, and gives its result.
    pub fn body(
        &mut self,
        function: &Function,
        stmts: impl IntoIterator<Item = &'p Stmt>,
    ) -> CompileResult<ir::Value> {
        for stmt in stmts {
            self.stmt(stmt)?;
        }
        let zero = self.constant(function.header.typ, Word::ZERO);
        Ok(self.end_frame(zero))
    }

    /// Returns `last`, and gives the result of whichever `return` was reached.
    pub fn end_frame(&mut self, last: ir::Value) -> ir::Value {
        self.leave(last);
        self.start(self.frame.on_return);
        self.code.use_var(self.frame.result)
    }

    pub fn leave(&mut self, result: ir::Value) {
        if self.frame.caches_globals {
            self.store_cached_globals();
        }
        self.code.def_var(self.frame.result, result);
        self.code.ins().jump(self.frame.on_return, &[]);
    }

    fn stmt(&mut self, stmt: &'p Stmt) -> CompileResult<()> {
        match &stmt.kind {
            StmtKind::Declare(_) | StmtKind::DoWhile(_) | StmtKind::Break | StmtKind::Continue => {
                unreachable!("a program with extensions runs on the plain interpreter")
            }
            StmtKind::Block(stmts) => stmts.iter().try_for_each(|stmt| self.stmt(stmt)),
            StmtKind::Expr(expr) => self.expr(expr).map(drop),
            StmtKind::Return(value) => {
                let value = match value {
                    Some(value) => self.expr(value)?,
                    None => self.constant(Type::Void, Word::ZERO),
                };
                self.leave(value);
                let unreachable = self.code.create_block();
                self.start(unreachable);
                Ok(())
            }
            StmtKind::If(branches) => match self.branchless_sides(branches) {
                Some(sides) => self.choose(&branches.condition, sides),
                None => self.branch(branches),
            },
            StmtKind::For(parts) | StmtKind::While(parts) => self.repeat(stmt, parts),
        }
    }

    fn branch(&mut self, branches: &'p If) -> CompileResult<()> {
        let [then, otherwise, after] = [(); 3].map(|()| self.code.create_block());
        self.jump_on(Some(&branches.condition), then, otherwise)?;
        let checked_depth = self.checked_depth;
        for (block, stmt) in
            [(then, Some(&branches.then)), (otherwise, branches.otherwise.as_ref())]
        {
            self.start(block);
            if let Some(stmt) = stmt {
                self.stmt(stmt)?;
            }
            self.checked_depth = checked_depth;
            self.code.ins().jump(after, &[]);
        }
        self.start(after);
        Ok(())
    }

    /// The condition is tested before the loop and again at its foot, so a turn takes one jump.
    fn repeat(&mut self, stmt: &'p Stmt, parts: &'p Loop) -> CompileResult<()> {
        let globals = match self.cached_globals {
            None => self.unit.plan.globals_to_cache(stmt),
            Some(_) => Vec::new(),
        };
        if !globals.is_empty() {
            let cache = globals.iter().map(|&name| {
                let value = self.read(&Variable { name, scope: Scope::Global });
                (name, self.variable_holding(value))
            });
            self.cached_globals = Some(cache.collect());
            self.frame.caches_globals = true;
        }
        let [turn, after] = [self.code.create_block(), self.code.create_block()];
        if let Some(init) = parts.start() {
            self.expr(init)?;
        }
        self.jump_on(parts.condition.as_ref(), turn, after)?;
        let checked_depth = self.checked_depth;
        self.code.switch_to_block(turn);
        self.loop_step(stmt.span);
        self.stmt(&parts.body)?;
        if let Some(step) = &parts.step {
            self.expr(step)?;
        }
        self.jump_on(parts.condition.as_ref(), turn, after)?;
        self.code.seal_block(turn);
        self.start(after);
        self.checked_depth = checked_depth;
        if !globals.is_empty() {
            self.store_cached_globals();
            self.cached_globals = None;
            self.frame.caches_globals = false;
        }
        Ok(())
    }

    pub fn jump_on(
        &mut self,
        condition: Option<&'p Expr>,
        holds: Block,
        fails: Block,
    ) -> CompileResult<()> {
        let truth = match condition {
            Some(condition) => self.truth(condition)?,
            None => self.word(1),
        };
        self.code.ins().brif(truth, holds, &[], fails, &[]);
        Ok(())
    }

    /// The assignment on each side of a small `if`, where both can safely be computed.
    fn branchless_sides(&self, branches: &'p If) -> Option<[Option<&'p Assign>; 2]> {
        let sides = [Some(&branches.then), branches.otherwise.as_ref()];
        let then = sole_assignment(&branches.then)?;
        let otherwise = match &branches.otherwise {
            Some(stmt) => Some(sole_assignment(stmt)?),
            None => None,
        };
        let assignments = [Some(then), otherwise];
        let is_safe = |assign: &&Assign| {
            let is_in_register = assign.target.variable().unwrap().scope != Scope::Unresolved
                && self.register_of(&assign.target.variable().unwrap()).is_some();
            is_in_register && assign.target.typ != Some(Type::Float) && cannot_fail(&assign.value)
        };
        let is_small =
            sides.into_iter().flatten().map(size_of).sum::<usize>() <= LARGEST_BRANCHLESS;
        let is_branchless = self.unit.overflow == Overflow::Wrap
            && is_small
            && assignments.iter().flatten().all(is_safe);
        is_branchless.then_some(assignments)
    }

    fn choose(&mut self, condition: &'p Expr, sides: [Option<&'p Assign>; 2]) -> CompileResult<()> {
        let truth = self.truth(condition)?;
        let mut values = Vec::new();
        for (is_else, assign) in [false, true].into_iter().zip(sides) {
            if let Some(assign) = assign {
                values.push((is_else, assign, self.expr(&assign.value)?));
            }
        }
        for (is_else, assign, new) in values {
            let old = self.read(&assign.target.variable().unwrap());
            let (if_true, if_false) = if is_else { (old, new) } else { (new, old) };
            let chosen = self.code.ins().select(truth, if_true, if_false);
            self.write(&assign.target.variable().unwrap(), chosen);
        }
        Ok(())
    }
}

fn sole_assignment(stmt: &Stmt) -> Option<&Assign> {
    match &stmt.kind {
        StmtKind::Block(stmts) if stmts.len() == 1 => sole_assignment(&stmts[0]),
        StmtKind::Expr(Expr { kind: ExprKind::Assign(assign), .. }) => Some(assign),
        _ => None,
    }
}
