//! Invents what the extensions add. Each way in asks `Generator::adds`, or looks at what only an
//! extension can have declared, so with all of them off no random number is drawn.

mod arrays;
mod declarations;
mod expressions;
mod loops;

use super::build::{perform, show, variable};
use super::invent::Generator;
use crate::microc::ast::Stmt;
use crate::microc::features::Extension;
use crate::microc::syntax::value::Type;

impl Generator<'_> {
    /// None leaves the statement to the course's MicroC.
    pub fn added_statement(&mut self, depth: usize) -> Option<Vec<Stmt>> {
        if !self.scope.jumps.is_empty() && self.adds(Extension::Break, 15) {
            return self.jump().map(|jump| vec![jump]);
        }
        let in_loops = [Extension::Break, Extension::DoWhile, Extension::LocalDeclarations];
        if depth > 0 && in_loops.into_iter().any(|it| self.adds(it, 9)) {
            return self.added_loop(depth - 1);
        }
        if self.adds(Extension::LocalDeclarations, 10) {
            return Some(self.late_declaration(depth.saturating_sub(1)));
        }
        if self.adds(Extension::Arrays, 14) {
            return self.array_statements();
        }
        let changes = [Extension::Increment, Extension::CompoundAssignment];
        if changes.into_iter().any(|it| self.adds(it, 7)) {
            let typ = self.random.one_of([Type::Int, Type::Int, Type::Float]);
            let (change, changed) = self.change(typ, None)?;
            let mut stmts = vec![perform(change)];
            if let Some(name) = changed.filter(|_| !self.scope.is_pure) {
                stmts.push(show(&self.program.names, typ, variable(name)));
            }
            return Some(stmts);
        }
        let skippers = [Extension::ShortCircuit, Extension::Conditional];
        if !self.scope.is_pure && skippers.into_iter().any(|it| self.adds(it, 6)) {
            return self.skipped_assignment();
        }
        None
    }
}
