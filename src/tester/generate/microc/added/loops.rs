//! Invents loops that `continue` cannot make endless, among them `do` and `for (int i = 0; ...)`.

use crate::microc::ast::{Expr, Init, Loop, Op, Stmt, StmtKind, Test};
use crate::microc::check::Exit;
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::build::{
    assign, bind, binop, branch, compound, declaration, declarator, group, integer, perform, show,
    stmt, store, variable,
};
use crate::tester::generate::microc::invent::Generator;
use crate::tester::generate::microc::statements::COUNTER_NAMES;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    For,
    DeclaringFor,
    While,
    DoWhile,
}

impl Generator<'_> {
    pub(super) fn added_loop(&mut self, depth: usize) -> Option<Vec<Stmt>> {
        let forms = [
            (Form::For, Feature::For),
            (Form::DeclaringFor, Feature::Part(Part::ForDeclaration)),
            (Form::While, Feature::While),
            (Form::DoWhile, Feature::Extension(Extension::DoWhile)),
        ];
        let forms: Vec<_> =
            forms.iter().filter(|it| self.target.has(it.1)).map(|it| it.0).collect();
        let form =
            self.random.pick(&forms).filter(|_| self.scope.loop_depth < COUNTER_NAMES.len())?;
        let counter = if form == Form::DeclaringFor {
            let counter = bind(Type::Int, self.block_name("m"));
            self.scope.readable.push(counter);
            self.scope.loop_depth += 1;
            counter.name()
        } else {
            self.open_counter()
        };
        let start = self.random.within(0..=2);
        let turns = self.random.one_of([0, 1, 2, 3, 3, 4]);
        let condition = binop(variable(counter), Op::Less, integer(start + turns));
        let step = self.count_up(variable(counter));

        // Where the step is in the body, it comes first, so that a `continue` cannot skip it.
        let has_own_step = matches!(form, Form::For | Form::DeclaringFor);
        let mut turn = if has_own_step { Vec::new() } else { vec![perform(step.clone())] };
        let outer_jumps =
            std::mem::replace(&mut self.scope.jumps, vec![Exit::Break, Exit::Continue]);
        turn.extend(self.statements(0..=1, depth));
        if self.adds(Extension::Break, 70) {
            let middle = integer(start + self.random.within(0..=turns));
            let is_there =
                binop(variable(counter), self.random.one_of([Op::Equal, Op::Geq]), middle);
            turn.extend(self.exit().map(|exit| branch(is_there, exit, None)));
        }
        turn.push(self.simple());
        let shown =
            (!self.scope.is_pure).then(|| show(&self.program.names, Type::Int, variable(counter)));
        turn.extend(shown.clone().filter(|_| self.random.chance(60)));
        self.scope.jumps = outer_jumps;
        self.scope.readable.pop();
        self.scope.loop_depth -= 1;

        let (init, body) = (assign(counter, integer(start)), group(turn));
        let parts = |init, step| Loop::new(init, Some(condition.clone()), step, body.clone());
        let mut stmts = match form {
            Form::For => vec![stmt(StmtKind::For(parts(Some(Init::Expr(init)), Some(step))))],
            Form::While => vec![perform(init), stmt(StmtKind::While(parts(None, None)))],
            Form::DoWhile => {
                vec![
                    perform(init),
                    stmt(StmtKind::While(Box::new(Loop {
                        test: Test::AfterBody,
                        ..*parts(None, None)
                    }))),
                ]
            }
            Form::DeclaringFor => {
                let counter = declarator(bind(Type::Int, counter), Some(integer(start)));
                let init = Init::Declare(declaration(vec![counter]));
                return Some(vec![stmt(StmtKind::For(parts(Some(init), Some(step))))]);
            }
        };
        stmts.extend(shown.filter(|_| self.random.chance(50)));
        Some(stmts)
    }

    /// Adds 1, in any way that the target has.
    pub(super) fn count_up(&mut self, counter: Expr) -> Expr {
        if self.adds(Extension::Increment, 60) {
            self.step(counter, Op::Add)
        } else if self.adds(Extension::CompoundAssignment, 50) {
            compound(counter, Op::Add, integer(1))
        } else {
            store(counter.clone(), binop(counter, Op::Add, integer(1)))
        }
    }

    pub(super) fn jump(&mut self) -> Option<Stmt> {
        let (condition, exit) = (self.condition(), self.exit()?);
        Some(match self.random.below(4) {
            0 => branch(condition, group(vec![self.simple(), exit]), None),
            1 => branch(condition, self.simple(), Some(exit)),
            _ => branch(condition, exit, None),
        })
    }

    fn exit(&mut self) -> Option<Stmt> {
        let mut jumps = self.scope.jumps.clone();
        jumps.retain(|&it| it == Exit::Break || self.target.has(Part::Continue));
        Some(stmt(match self.random.pick(&jumps)? {
            Exit::Break => StmtKind::Break,
            Exit::Continue => StmtKind::Continue,
        }))
    }
}
