//! Generates statements.

use std::ops::RangeInclusive;

use super::Generator;
use super::expressions::of_type;
use crate::microc::ast::{Loop, Op, Stmt, StmtKind};
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::build::{
    assign, binop, branch, call, declare, give, group, integer, perform, show, stmt, variable,
};

/// Makes a statement, with any others that it needs around it. None if it is not allowed here.
type StatementMaker = fn(&mut Generator, usize) -> Option<Vec<Stmt>>;

/// Marks a kind of statement that is always offered, since `lower` can rewrite it for any target.
const BASIC: Feature = Feature::Assignment;

/// Each kind of statement: its weight, the feature it needs, and a generator that takes a depth.
#[rustfmt::skip]
const KINDS: [(usize, Feature, StatementMaker); 15] = [
    (30, BASIC, |it, _| Some(vec![it.simple()])),
    (35, BASIC, |it, depth| Some(vec![it.branches(depth.checked_sub(1)?)])),
    (26, BASIC, |it, depth| it.repetition(depth.checked_sub(1)?)),
    (4, BASIC, |it, depth| Some(vec![stmt(StmtKind::Block(it.statements(0..=2, depth.checked_sub(1)?)))])),
    (8, BASIC, |it, depth| Some(vec![it.early_return().filter(|_| depth > 0)?])),
    (2, Feature::Locals, |it, depth| it.many_live_values(depth.checked_sub(1)?)),
    (14, Feature::Extension(Extension::Break), |it, _| Some(vec![it.jump()?])),
    (12, Feature::Extension(Extension::LocalDeclarations), |it, depth| Some(it.late_declaration(depth.saturating_sub(1)))),
    (18, Feature::Extension(Extension::Arrays), |it, _| it.array_statements()),
    (9, Feature::Extension(Extension::Increment), |it, _| it.changed_and_shown()),
    (9, Feature::Extension(Extension::CompoundAssignment), |it, _| it.changed_and_shown()),
    (7, Feature::Extension(Extension::ShortCircuit), |it, _| it.skipped_assignment()),
    (7, Feature::Extension(Extension::Conditional), |it, _| it.skipped_assignment()),
    (6, Feature::Extension(Extension::Conversions), |it, _| it.converting_assignment()),
    (3, Feature::Extension(Extension::InputOutput), |it, _| it.written_line()),
];

impl Generator<'_> {
    pub fn statements(&mut self, count: RangeInclusive<i64>, depth: usize) -> Vec<Stmt> {
        (0..self.random.within(count)).flat_map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> Vec<Stmt> {
        let offered = KINDS.iter().filter(|(_, feature, _)| self.target.has(*feature));
        let lots: Vec<_> = offered.flat_map(|&(weight, _, invent)| vec![invent; weight]).collect();
        let invented = self.random.pick(&lots).and_then(|invent| invent(self, depth));
        invented.unwrap_or_else(|| vec![self.simple()])
    }

    fn branches(&mut self, depth: usize) -> Stmt {
        match self.random.below(35) {
            0..8 => {
                let dangling = branch(self.condition(), self.simple(), Some(self.simple()));
                branch(self.condition(), dangling, None)
            }
            8..13 => {
                let rest = branch(self.condition(), self.simple(), Some(self.simple()));
                branch(self.condition(), self.simple(), Some(rest))
            }
            _ => {
                let (condition, then) = (self.condition(), self.body(depth));
                let otherwise = self.random.chance(60).then(|| self.body(depth));
                branch(condition, then, otherwise)
            }
        }
    }

    pub fn body(&mut self, depth: usize) -> Stmt {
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
            (None, 53..65) if !self.scope.is_pure => {
                let value = self.wide();
                show(&self.program.names, Type::Int, value)
            }
            (None, 65..68) if self.varies(100) && self.target.has(Feature::ExpressionStatement) => {
                perform(self.pure(typ, 1))
            }
            (None, _) => {
                let value = self.any(typ, 2, None);
                show(&self.program.names, typ, value)
            }
        }
    }

    pub fn early_return(&mut self) -> Option<Stmt> {
        let typ = self.scope.result?;
        let value = (typ != Type::Void).then(|| self.pure(typ, 1));
        Some(branch(self.condition(), give(value), None))
    }

    /// Keeps more values live across a statement than a processor has registers, to force spills.
    fn many_live_values(&mut self, depth: usize) -> Option<Vec<Stmt>> {
        let typ = if self.may_use(Feature::FLOAT, 25) { Type::Float } else { Type::Int };
        let target = self.random.pick(&of_type(&self.scope.assignable, typ))?;
        let (mut stmts, mut sum) = (Vec::new(), self.literal(typ));
        let declares_here = self.target.has(Extension::LocalDeclarations)
            && self.target.has(Extension::Initializers);
        for _ in 0..self.random.one_of([10, 18, 36]) {
            let local = self.fresh(typ, "r");
            let terms = [self.leaf(typ), self.leaf(typ)];
            let value = self.join(typ, terms);
            if declares_here {
                stmts.push(declare(local, Some(value)));
            } else {
                stmts.push(perform(assign(local.name(), value)));
                self.scope.locals.push(local);
            }
            sum = binop(sum, self.random.one_of([Op::Add, Op::Sub]), variable(local.name()));
        }
        stmts.push(stmt(StmtKind::Block(self.statements(1..=1, depth))));
        stmts.push(if self.scope.is_pure {
            perform(assign(target, sum))
        } else {
            show(&self.program.names, typ, sum)
        });
        Some(stmts)
    }

    fn changed_and_shown(&mut self) -> Option<Vec<Stmt>> {
        let typ = self.random.one_of([Type::Int, Type::Int, Type::Float]);
        let (change, changed) = self.change(typ, None)?;
        let shown = changed
            .filter(|_| !self.scope.is_pure)
            .map(|it| show(&self.program.names, typ, variable(it)));
        Some([perform(change)].into_iter().chain(shown).collect())
    }

    /// Assigns a `float` to an `int`, or an `int` to a `float`.
    fn converting_assignment(&mut self) -> Option<Vec<Stmt>> {
        let [to, from] = self.random.one_of([[Type::Int, Type::Float], [Type::Float, Type::Int]]);
        let target = self
            .random
            .pick(&of_type(&self.scope.assignable, to))
            .filter(|_| self.target.has(Feature::FLOAT))?;
        Some(vec![perform(assign(target, self.pure(from, 1)))])
    }

    /// `putint(n); putch(10);`, where `n` is sometimes `getint()`.
    fn written_line(&mut self) -> Option<Vec<Stmt>> {
        let mut value = (!self.scope.is_pure).then(|| self.pure(Type::Int, 1))?;
        if self.may_use(Part::Input, 40) {
            value = call(self.name("getint"), Vec::new());
        }
        let calls = [("putint", value), ("putch", integer(10))];
        Some(calls.map(|(name, value)| perform(call(self.name(name), vec![value]))).into())
    }

    /// Statements that return on every path. They test whether a code generator knows which basic
    /// blocks already end in a `return`.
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

    pub fn path(&mut self, typ: Type, depth: usize) -> Vec<Stmt> {
        let mut stmts = self.statements(0..=1, 0);
        stmts.extend(self.ending(typ, depth));
        stmts
    }
}
