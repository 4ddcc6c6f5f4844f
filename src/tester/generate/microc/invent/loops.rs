//! Generates loops. Each loop has its own counter, so it ends after a few iterations.

use super::Generator;
use crate::base::names::Name;
use crate::microc::ast::{Init, Loop, Op, Stmt, StmtKind, Test};
use crate::microc::check::Exit;
use crate::microc::features::{Dialect, Extension, Feature, Part};
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::build::{
    assign, bind, binop, branch, declaration, declarator, group, perform, show, stmt, variable,
};

const COUNTER_NAMES: [&str; 4] = ["i", "j", "k", "l"];

/// Where a loop's step stands.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    InHeader,
    StartsBody,
    /// A `continue` would skip the step, so the body has none.
    EndsBody,
}

impl Generator<'_> {
    pub fn repetition(&mut self, depth: usize) -> Option<Vec<Stmt>> {
        let outer_depth = self.has_free_counter().then_some(self.scope.loop_depth)?;
        let test =
            if self.may_use(Extension::DoWhile, 25) { Test::AfterBody } else { Test::BeforeBody };
        let is_for = test == Test::BeforeBody && self.may_use(Feature::For, 60);
        let declares = is_for && self.may_use(Part::ForDeclaration, 35);
        let counter =
            if declares { self.fresh(Type::Int, "m").name() } else { self.open_counter() };
        if declares {
            self.scope.readable.push(bind(Type::Int, counter));
            self.scope.loop_depth += 1;
        }
        let start = self.random.within(-2..=3);
        let turns = self.random.one_of([0, 1, 2, 3, 3, 4]).max((test == Test::AfterBody).into());
        let (direction, stride) = self.random.one_of([(Op::Add, 1), (Op::Add, 1), (Op::Sub, -1)]);
        let (strict, inclusive) =
            if stride > 0 { (Op::Less, Op::Leq) } else { (Op::Greater, Op::Geq) };
        let end = start + turns * stride;
        let (mut before, mut turn) = (Vec::new(), Vec::new());
        let (op, limit) = match self.random.below(10) {
            0 if self.program.dialect() == Dialect::Classic => (Op::Sub, self.number(end)),
            1 => (Op::Neq, self.number(end)),
            2..5 => (inclusive, self.number(end - stride)),
            // A changing bound catches a compiler that evaluates the bound only once.
            5 if self.has_free_counter() => {
                let bound = self.open_counter();
                before.push(perform(assign(bound, self.number(end + turns * stride))));
                turn.push(perform(assign(
                    bound,
                    binop(variable(bound), Op::Sub, self.number(stride)),
                )));
                (strict, variable(bound))
            }
            _ => (strict, self.number(end)),
        };

        let step = self.count(variable(counter), direction);
        let place = match is_for && (declares || self.random.chance(85)) {
            true => Step::InHeader,
            false if self.may_use(Part::Continue, 60) => Step::StartsBody,
            false => Step::EndsBody,
        };
        turn.extend((place == Step::StartsBody).then(|| perform(step.clone())));
        let middle = start + stride * self.random.within(0..=turns);
        turn.extend(self.turn(place, counter, middle, depth));
        turn.extend((place == Step::EndsBody).then(|| perform(step.clone())));
        while self.scope.loop_depth > outer_depth {
            self.close_counter();
        }

        let first = assign(counter, self.number(start));
        let init = if declares {
            let counter = declarator(bind(Type::Int, counter), Some(self.number(start)));
            Some(Init::Declare(declaration(vec![counter])))
        } else if is_for && self.random.chance(85) {
            Some(Init::Expr(first))
        } else {
            before.push(perform(first));
            None
        };
        let condition = Some(binop(variable(counter), op, limit));
        let parts = Box::new(Loop {
            init,
            condition,
            step: (place == Step::InHeader).then_some(step),
            body: group(turn),
            test,
        });
        before.push(stmt(if is_for { StmtKind::For(parts) } else { StmtKind::While(parts) }));
        if !self.scope.is_pure && !declares && self.random.chance(30) {
            before.push(show(&self.program.names, Type::Int, variable(counter)));
        }
        Some(before)
    }

    /// The body of a loop. It may `break` or `continue` when the counter equals `middle`.
    fn turn(&mut self, step: Step, counter: Name, middle: i64, depth: usize) -> Vec<Stmt> {
        let may_continue = step != Step::EndsBody && self.target.has(Part::Continue);
        let jumps = [Exit::Break].into_iter().chain(may_continue.then_some(Exit::Continue));
        let outer_jumps = std::mem::replace(&mut self.scope.jumps, jumps.collect());
        let mut stmts = self.statements(1..=2, depth);
        if self.may_use(Extension::Break, 50) {
            let is_there = binop(variable(counter), Op::Equal, self.number(middle));
            stmts.extend(self.exit().map(|exit| branch(is_there, exit, None)));
            stmts.push(self.simple());
        }
        if self.random.chance(40) {
            stmts.extend(self.early_return());
        }
        self.scope.jumps = outer_jumps;
        stmts
    }

    pub fn jump(&mut self) -> Option<Stmt> {
        let (condition, exit) = (self.condition(), self.exit()?);
        Some(match self.random.below(4) {
            0 => branch(condition, group(vec![self.simple(), exit]), None),
            1 => branch(condition, self.simple(), Some(exit)),
            _ => branch(condition, exit, None),
        })
    }

    fn exit(&mut self) -> Option<Stmt> {
        Some(stmt(match self.random.pick(&self.scope.jumps)? {
            Exit::Break => StmtKind::Break,
            Exit::Continue => StmtKind::Continue,
        }))
    }

    pub fn has_free_counter(&self) -> bool {
        self.scope.loop_depth < COUNTER_NAMES.len()
    }

    /// Brings a loop counter into scope. The loop's body may read the counter, but not assign it.
    pub fn open_counter(&mut self) -> Name {
        let counter = bind(Type::Int, self.name(COUNTER_NAMES[self.scope.loop_depth]));
        self.scope.loop_depth += 1;
        self.scope.readable.push(counter);
        if !self.scope.locals.iter().any(|local| local.name() == counter.name()) {
            self.scope.locals.push(counter);
        }
        counter.name()
    }

    pub fn close_counter(&mut self) {
        self.scope.readable.pop();
        self.scope.loop_depth -= 1;
    }
}
