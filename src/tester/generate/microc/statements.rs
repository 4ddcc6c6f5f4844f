//! Invents statements. Every loop has a counter of its own, so it ends after a few turns.

use std::ops::RangeInclusive;

use super::build::{
    assign, bind, binop, branch, constant, give, group, integer, perform, show, stmt, variable,
};
use super::invent::Generator;
use crate::base::names::Name;
use crate::microc::ast::{Expr, Init, Loop, Op, Stmt, StmtKind};
use crate::microc::check::Exit;
use crate::microc::features::Dialect;
use crate::microc::syntax::value::{Type, Word};

pub const COUNTER_NAMES: [&str; 3] = ["i", "j", "k"];

impl Generator<'_> {
    pub fn statements(&mut self, count: RangeInclusive<i64>, depth: usize) -> Vec<Stmt> {
        (0..self.random.within(count)).flat_map(|_| self.statement(depth)).collect()
    }

    /// One statement, after any that it needs to prepare it.
    fn statement(&mut self, depth: usize) -> Vec<Stmt> {
        if let Some(added) = self.added_statement(depth) {
            return added;
        }
        let Some(inner) = depth.checked_sub(1) else { return vec![self.simple()] };
        vec![match self.random.below(100) {
            0..22 => {
                let (condition, then) = (self.condition(), self.body(inner));
                let otherwise = self.random.chance(60).then(|| self.body(inner));
                branch(condition, then, otherwise)
            }
            22..30 => {
                let dangling = branch(self.condition(), self.simple(), Some(self.simple()));
                branch(self.condition(), dangling, None)
            }
            30..35 => {
                let rest = branch(self.condition(), self.simple(), Some(self.simple()));
                branch(self.condition(), self.simple(), Some(rest))
            }
            35..58 if self.scope.loop_depth < COUNTER_NAMES.len() => return self.repetition(inner),
            58..62 => stmt(StmtKind::Block(self.statements(0..=2, inner))),
            62..70 => self.early_return().unwrap_or_else(|| self.simple()),
            _ => self.simple(),
        }]
    }

    fn body(&mut self, depth: usize) -> Stmt {
        if self.varies(8) {
            return group(Vec::new());
        }
        group(self.statements(1..=2, depth))
    }

    pub fn simple(&mut self) -> Stmt {
        let (typ, choice) = (self.any_type(), self.random.below(100));
        let target = self.random.pick(&self.scope.assignable);
        match (target.filter(|_| self.scope.is_pure || choice < 45), choice) {
            (Some(target), _) => {
                perform(assign(target.name(), self.any(target.typ, 2, Some(target.name()))))
            }
            (None, 45..53) if !self.callables.is_empty() => {
                perform(self.call_of(|_| true).unwrap_or(integer(0)))
            }
            // Large values find registers and literals that are too narrow.
            (None, 53..58) => {
                let bits = self.random.within(7..=29);
                let large = integer(self.random.within(1 << bits..=3 << (bits - 1)));
                let terms = [large, self.leaf(Type::Int)];
                let value = self.join(Type::Int, terms);
                show(&self.program.names, Type::Int, value)
            }
            (None, _) => {
                let value = self.any(typ, 2, None);
                show(&self.program.names, typ, value)
            }
        }
    }

    fn early_return(&mut self) -> Option<Stmt> {
        let typ = self.scope.result?;
        let value = (typ != Type::Void).then(|| self.pure(typ, 1));
        Some(branch(self.condition(), give(value), None))
    }

    fn repetition(&mut self, depth: usize) -> Vec<Stmt> {
        let counter = self.open_counter();
        let (start, turns) = (self.random.within(-2..=3), self.random.one_of([0, 1, 2, 3, 3, 4]));
        let (direction, stride) = self.random.one_of([(Op::Add, 1), (Op::Add, 1), (Op::Sub, -1)]);
        let (strict, inclusive) =
            if stride > 0 { (Op::Less, Op::Leq) } else { (Op::Greater, Op::Geq) };
        let end = start + turns * stride;
        let init = assign(counter, self.number(start));
        let step = assign(counter, binop(variable(counter), direction, integer(1)));
        let (mut before, mut turn) = (Vec::new(), Vec::new());
        let outer_depth = self.scope.loop_depth - 1;
        let condition = match self.random.below(10) {
            0 if self.program.dialect() == Dialect::Classic => {
                binop(variable(counter), Op::Sub, self.number(end))
            }
            1 => binop(variable(counter), Op::Neq, self.number(end)),
            2..5 => binop(variable(counter), inclusive, self.number(end - stride)),
            // A bound that moves finds one that is evaluated only once.
            5 if self.scope.loop_depth < COUNTER_NAMES.len() => {
                let bound = self.open_counter();
                before.push(perform(assign(bound, self.number(end + turns * stride))));
                turn.push(perform(assign(
                    bound,
                    binop(variable(bound), Op::Sub, self.number(stride)),
                )));
                binop(variable(counter), strict, variable(bound))
            }
            _ => binop(variable(counter), strict, self.number(end)),
        };
        // The step may end up at the end of the body, where a `continue` would skip it.
        let outer_jumps = std::mem::replace(&mut self.scope.jumps, vec![Exit::Break]);
        turn.extend(self.statements(1..=2, depth));
        self.scope.jumps = outer_jumps;
        if self.random.chance(40) {
            turn.extend(self.early_return());
        }
        self.scope
            .readable
            .truncate(self.scope.readable.len() - (self.scope.loop_depth - outer_depth));
        self.scope.loop_depth = outer_depth;

        // A `while` has its start before it and its step inside. A `for` may leave out either too.
        let is_while = self.random.chance(40);
        let mut place = |part: Expr, elsewhere: &mut Vec<Stmt>| {
            if is_while || self.random.chance(15) {
                elsewhere.push(perform(part));
                return None;
            }
            Some(part)
        };
        let (init, step) = (place(init, &mut before).map(Init::Expr), place(step, &mut turn));
        let parts = Loop::new(init, Some(condition), step, group(turn));
        before.push(stmt(if is_while { StmtKind::While(parts) } else { StmtKind::For(parts) }));
        if !self.scope.is_pure && self.random.chance(30) {
            before.push(show(&self.program.names, Type::Int, variable(counter)));
        }
        before
    }

    /// A counter can be read inside its loop, but never assigned there.
    pub fn open_counter(&mut self) -> Name {
        let counter = bind(Type::Int, self.name(COUNTER_NAMES[self.scope.loop_depth]));
        self.scope.loop_depth += 1;
        self.scope.readable.push(counter);
        if !self.scope.locals.iter().any(|local| local.name() == counter.name()) {
            self.scope.locals.push(counter);
        }
        counter.name()
    }

    pub fn number(&self, value: i64) -> Expr {
        constant(self.program.dialect(), Type::Int, Word(value))
    }
}
