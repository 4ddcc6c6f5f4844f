//! Invents the unusual ways for a function to end, where code generators lose track of which
//! blocks already have a terminator.

use super::build::{branch, give, group, stmt};
use super::invent::Generator;
use crate::microc::ast::{Loop, Stmt, StmtKind};
use crate::microc::features::Feature;
use crate::microc::syntax::value::Type;

impl Generator<'_> {
    /// Statements that return on every path.
    pub fn ending(&mut self, typ: Type, depth: usize) -> Vec<Stmt> {
        let Some(inner) = depth.checked_sub(1) else {
            return vec![give((typ != Type::Void).then(|| self.pure(typ, 1)))];
        };
        let may_return = match self.random.below(6) {
            0 => return vec![stmt(StmtKind::Block(self.path(typ, inner)))],
            1 | 2 if self.target.has(Feature::ReturnInBothBranches) => {
                let [then, otherwise] = [(); 2].map(|()| group(self.path(typ, inner)));
                return vec![branch(self.condition(), then, Some(otherwise))];
            }
            3 | 4 if self.target.has(Feature::ReturnEndsLoopBody) => {
                let (condition, body) = (Some(self.condition()), group(self.path(typ, inner)));
                let parts = Loop::new(None, condition, None, body);
                stmt(if self.random.chance(75) {
                    StmtKind::While(parts)
                } else {
                    StmtKind::For(parts)
                })
            }
            _ => {
                let (then, otherwise) = (self.statements(0..=1, 0), self.path(typ, inner));
                branch(self.condition(), group(then), Some(group(otherwise)))
            }
        };
        [may_return].into_iter().chain(self.path(typ, 0)).collect()
    }

    fn path(&mut self, typ: Type, depth: usize) -> Vec<Stmt> {
        let mut stmts = self.statements(0..=1, 0);
        stmts.extend(self.ending(typ, depth));
        stmts
    }
}
