//! Invents expressions. Values are kept small, so that comparisons often meet equal operands and
//! products stay in range.

use super::build::{assign, binop, call, constant, expr, integer, negative, variable};
use super::invent::{Callable, Generator};
use crate::base::names::Name;
use crate::microc::ast::{Bind, Expr, ExprKind, Op, Uop};
use crate::microc::features::{Dialect, Feature};
use crate::microc::syntax::value::{Type, Word};

const COMPARISONS: [Op; 6] = [Op::Equal, Op::Neq, Op::Less, Op::Leq, Op::Greater, Op::Geq];

impl Generator<'_> {
    pub fn literal(&mut self, typ: Type) -> Expr {
        if typ == Type::String {
            return self.string();
        }
        let size = self.random.one_of([2, 2, 5, 5, 9, 9, 9, 30, 100]);
        let number = self.random.within(-size / 2..=size);
        let value = match typ {
            Type::Bool => Word::from(number % 2 == 0),
            Type::Float => {
                let finest = if self.target.has(Feature::DoublePrecision) { 10.0 } else { 8.0 };
                Word::from(number as f64 / self.random.one_of([1.0, 2.0, 4.0, finest]))
            }
            _ => Word(number),
        };
        constant(self.program.dialect(), typ, value)
    }

    pub fn leaf(&mut self, typ: Type) -> Expr {
        if let Some(item) = self.added_leaf(typ) {
            return item;
        }
        match self.random.pick(&of_type(&self.scope.readable, typ)) {
            Some(name) if self.random.chance(65) => variable(name),
            _ => self.literal(typ),
        }
    }

    /// An expression without effects.
    pub fn pure(&mut self, typ: Type, depth: usize) -> Expr {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf(typ) };
        if let Some(added) = self.added_value(typ, inner) {
            return added;
        }
        let dialect = self.program.dialect();
        match (typ, self.random.below(100)) {
            (_, 0..10) => self.leaf(typ),
            (_, 10..20) => self
                .call_of(|it| it.is_pure && it.header.typ == typ)
                .unwrap_or_else(|| self.leaf(typ)),
            (Type::String, _) => self.leaf(typ),
            (Type::Bool, 20..32) => expr(ExprKind::unop(Uop::Not, self.pure(typ, inner))),
            (Type::Bool, 32..65) => {
                let ops = [Op::And, Op::And, Op::Or, Op::Or, Op::Equal, Op::Neq];
                let first =
                    binop(self.pure(typ, inner), self.random.one_of(ops), self.pure(typ, inner));
                // Mixed chains tell whether `&&` binds tighter than `||`.
                if self.random.chance(35) { binop(self.leaf(typ), Op::Or, first) } else { first }
            }
            (Type::Bool, _) => self.comparison(inner),
            (_, 20..27) => negative(dialect, self.pure(typ, inner)),
            (_, 27..42) if dialect == Dialect::Classic => self.comparison(inner),
            (_, 42..58) => self.chain(typ),
            _ => {
                let left = self.pure(typ, inner);
                self.arithmetic(left, typ, inner)
            }
        }
    }

    /// An expression with at most one effect, and nothing beside it that could see it happen.
    /// It does not assign `spared`.
    pub fn any(&mut self, typ: Type, depth: usize, spared: Option<Name>) -> Expr {
        let targets: Vec<_> = of_type(&self.scope.assignable, typ)
            .into_iter()
            .filter(|&it| Some(it) != spared)
            .collect();
        if let Some(added) = self.added_effect(typ, spared) {
            return added;
        }
        let may_print = !self.scope.is_pure;
        let effect = match self.random.below(100) {
            0..10 => self.random.pick(&targets).map(|target| assign(target, self.pure(typ, 1))),
            10..24 if may_print => self.call_of(|it| it.header.typ == typ),
            _ => None,
        };
        match effect {
            None => self.pure(typ, depth),
            Some(effect) if self.random.chance(50) => effect,
            Some(effect) => {
                let terms = [effect, self.literal(typ)];
                self.join(typ, terms)
            }
        }
    }

    /// In classic any integer is a condition, even a negative one.
    pub fn condition(&mut self) -> Expr {
        let depth = self.random.below(2);
        match self.program.dialect() {
            _ if self.random.chance(55) => self.comparison(depth),
            Dialect::Classic => self.any(Type::Int, depth, None),
            Dialect::Typed => self.any(Type::Bool, depth + 1, None),
        }
    }

    /// Combines two values so that both show in the result. The first may have an effect.
    pub fn join(&mut self, typ: Type, [first, second]: [Expr; 2]) -> Expr {
        if typ == Type::String {
            return first;
        } else if typ == Type::Bool {
            return binop(first, self.random.one_of([Op::Equal, Op::Neq, Op::And, Op::Or]), second);
        }
        let op = self.random.one_of([Op::Add, Op::Sub]);
        if self.random.chance(50) { binop(first, op, second) } else { binop(second, op, first) }
    }

    pub fn call_of(&mut self, is_wanted: impl Fn(&Callable) -> bool) -> Option<Expr> {
        let can_pass = |&typ: &Type| typ.item().is_none() || !self.arrays_of(typ).is_empty();
        let can_call = |it: &&Callable| is_wanted(it) && it.formals.iter().all(can_pass);
        let wanted: Vec<_> = self.callables.iter().filter(can_call).collect();
        let callable = self.random.pick(&wanted)?.clone();
        Some(call(callable.header.name(), self.actuals(&callable)))
    }

    pub fn actuals(&mut self, callable: &Callable) -> Vec<Expr> {
        let depth_percent = 80 / callable.formals.len().max(1);
        let mut actuals: Vec<_> = (callable.formals.iter())
            .map(|&typ| {
                if let Some(array) = self.random.pick(&self.arrays_of(typ)) {
                    return variable(array.bind.name());
                }
                let depth = usize::from(self.random.chance(depth_percent));
                self.pure(typ, depth)
            })
            .collect();
        if callable.is_recursive {
            actuals[0] = integer(self.random.within(1..=4));
        }
        actuals
    }

    fn comparison(&mut self, depth: usize) -> Expr {
        let typ = if self.any_type() == Type::Float { Type::Float } else { Type::Int };
        let left = self.pure(typ, depth);
        let right =
            if self.random.chance(15) && depth == 0 { left.clone() } else { self.pure(typ, depth) };
        binop(left, self.random.one_of(COMPARISONS), right)
    }

    /// Three or four operands with no parentheses between them.
    fn chain(&mut self, typ: Type) -> Expr {
        let mut chain = self.leaf(typ);
        if self.random.chance(30) {
            chain = binop(chain, Op::Mult, constant(self.program.dialect(), typ, number(typ, 12)));
            for _ in 0..2 {
                let op = self.random.one_of([Op::Div, Op::Div, Op::Mult]);
                chain = binop(chain, op, self.divisor(typ));
            }
        } else {
            for _ in 0..2 + self.random.below(2) {
                chain =
                    binop(chain, self.random.one_of([Op::Sub, Op::Sub, Op::Add]), self.leaf(typ));
            }
        }
        chain
    }

    fn arithmetic(&mut self, left: Expr, typ: Type, depth: usize) -> Expr {
        match self.random.one_of([Op::Add, Op::Sub, Op::Mult, Op::Div]) {
            Op::Div => binop(left, Op::Div, self.divisor(typ)),
            Op::Mult => binop(left, Op::Mult, self.leaf(typ)),
            op => binop(left, op, self.pure(typ, depth)),
        }
    }

    /// Never zero.
    pub fn divisor(&mut self, typ: Type) -> Expr {
        let dialect = self.program.dialect();
        if typ == Type::Float && !self.target.has(Feature::DoublePrecision) {
            return constant(dialect, typ, number(typ, self.random.one_of([2, 4, -2])));
        }
        match self.random.pick(&of_type(&self.scope.readable, typ)) {
            Some(name) if self.random.chance(15) => binop(
                binop(variable(name), Op::Mult, variable(name)),
                Op::Add,
                constant(dialect, typ, number(typ, 1)),
            ),
            _ => constant(
                dialect,
                typ,
                number(typ, self.random.one_of([2, 2, 3, 3, 4, 5, 7, 8, 10, -1, -2, -3])),
            ),
        }
    }
}

fn number(typ: Type, value: i64) -> Word {
    if typ == Type::Float { Word::from(value as f64) } else { Word(value) }
}

pub fn of_type(binds: &[Bind], typ: Type) -> Vec<Name> {
    binds.iter().filter(|bind| bind.typ == typ).map(Bind::name).collect()
}
