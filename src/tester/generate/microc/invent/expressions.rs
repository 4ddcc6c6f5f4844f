//! Generates expressions without side effects. Values are mostly small, so that comparisons often
//! have equal operands and products stay in range.

use super::{Callable, Generator};
use crate::base::names::Name;
use crate::microc::ast::{Bind, Expr, ExprKind, Op, Uop};
use crate::microc::features::{Dialect, Extension, Feature, Part};
use crate::microc::syntax::value::{Type, Word};
use crate::tester::generate::microc::build::{
    binop, call, conditional, constant, expr, integer, negative, variable,
};

const COMPARISONS: [Op; 6] = [Op::Equal, Op::Neq, Op::Less, Op::Leq, Op::Greater, Op::Geq];
/// Some of these strings look like a `printf` format or a comment, but must be printed unchanged.
const TEXTS_WITH_PUNCTUATION: [&str; 4] = ["x = 1;", "100%d", "a // b", "a /* b"];
const TEXTS: [&str; 4] = ["a", "hello", "two words", "Z"];
const TEXTS_WITH_ESCAPES: [&str; 6] = ["a\nb", "a\tb", "say \"a\"", "a\\b", "a\\nb", "end\\"];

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

    pub fn string(&mut self) -> Expr {
        let has_escapes = self.target.has(Part::Escapes) && self.random.chance(35);
        let text = if has_escapes {
            self.random.one_of(TEXTS_WITH_ESCAPES)
        } else if self.target.has(Part::Punctuation) && self.random.chance(50) {
            self.random.one_of(TEXTS_WITH_PUNCTUATION)
        } else {
            self.random.one_of(TEXTS)
        };
        expr(ExprKind::Literal(Type::String, Word(self.program.names.intern(text).number() + 1)))
    }

    pub fn leaf(&mut self, typ: Type) -> Expr {
        if self.random.chance(25)
            && let Some(item) = self.readable_item(typ)
        {
            return item;
        }
        match self.random.pick(&of_type(&self.scope.readable, typ)) {
            Some(name) if self.random.chance(65) => variable(name),
            _ => self.literal(typ),
        }
    }

    pub fn pure(&mut self, typ: Type, depth: usize) -> Expr {
        if typ == Type::Bool && !self.target.has(Feature::Type(Type::Bool)) {
            return self.flat_condition(depth, &mut Self::test);
        }
        let Some(inner) = depth.checked_sub(1) else { return self.leaf(typ) };
        let dialect = self.program.dialect();
        match (typ, self.random.below(100)) {
            _ if self.may_use(Extension::Conditional, 10) => self.conditional(typ, inner),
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
            (Type::Bool, _) => self.test(inner),
            (Type::Int, _) if self.may_use(Extension::Remainder, 16) => self.remainder(inner),
            _ if self.may_use(Extension::Conversions, 10) => self.converted(typ, inner),
            (_, 20..27) if self.may_use(Extension::CSpelling, 20) => {
                expr(ExprKind::unop(Uop::Plus, self.leaf(typ)))
            }
            (_, 20..27) => negative(dialect, self.pure(typ, inner)),
            (_, 27..42) if dialect == Dialect::Classic => self.comparison(inner),
            (_, 42..58) => self.chain(typ),
            _ => {
                let left = self.pure(typ, inner);
                self.arithmetic(left, typ, inner)
            }
        }
    }

    /// A condition such as `a && b || c`, without parentheses, as a language without `bool` needs.
    pub fn flat_condition(
        &mut self,
        depth: usize,
        test: &mut dyn FnMut(&mut Self, usize) -> Expr,
    ) -> Expr {
        let mut joined = |this: &mut Self| {
            let first = test(this, depth.min(1));
            (0..this.random.below(depth + 1))
                .fold(first, |left, _| binop(left, Op::And, test(this, 0)))
        };
        let first = joined(self);
        (0..self.random.below(depth + 1)).fold(first, |left, _| binop(left, Op::Or, joined(self)))
    }

    /// A condition whose outermost operator is not `&&` or `||`: usually a comparison.
    pub fn test(&mut self, depth: usize) -> Expr {
        let typ = self.number_type();
        match self.random.below(100) {
            0..8 if self.target.has(Extension::Conversions) => {
                expr(ExprKind::unop(Uop::Not, self.leaf(typ)))
            }
            8..20
                if self.target.has(Extension::Conversions)
                    && !self.target.has(Feature::Type(Type::Bool)) =>
            {
                self.pure(typ, depth)
            }
            20..26
                if self.target.has(Feature::LargeIntegers)
                    && self.target.has(Extension::Remainder) =>
            {
                binop(self.wide(), self.random.one_of(COMPARISONS), self.edge_constant(30))
            }
            _ => self.comparison(depth),
        }
    }

    fn number_type(&mut self) -> Type {
        if self.any_type() == Type::Float { Type::Float } else { Type::Int }
    }

    fn conditional(&mut self, typ: Type, depth: usize) -> Expr {
        let (condition, then) = (self.pure(Type::Bool, depth), self.pure(typ, depth));
        // A chain shows which way `?:` groups.
        let otherwise = if self.random.chance(30) {
            conditional(self.pure(Type::Bool, 0), self.leaf(typ), self.leaf(typ))
        } else {
            self.pure(typ, depth)
        };
        conditional(condition, then, otherwise)
    }

    /// A number that is made from a value of another type.
    fn converted(&mut self, typ: Type, depth: usize) -> Expr {
        let other = self.any_type();
        match (typ, other) {
            _ if other.is_scalar() && self.may_use(Part::Casts, 50) => {
                expr(ExprKind::unop(Uop::Cast(typ), self.pure(other, depth)))
            }
            (Type::Float, _) => {
                let terms = [self.pure(Type::Int, depth), self.leaf(typ)];
                self.join(typ, terms)
            }
            (_, Type::Bool) => binop(self.pure(other, depth), Op::Add, self.leaf(typ)),
            _ => self.pure(typ, depth),
        }
    }

    fn remainder(&mut self, depth: usize) -> Expr {
        let remainder = if self.target.has(Part::NegativeRemainder) {
            binop(self.pure(Type::Int, depth), Op::Rem, self.divisor(Type::Int))
        } else {
            let factor = self.leaf(Type::Int);
            binop(
                binop(factor.clone(), Op::Mult, factor),
                Op::Rem,
                integer(self.random.within(2..=9)),
            )
        };
        // An operator beside the `%` shows how tightly `%` binds.
        match self.random.below(4) {
            0 => binop(self.leaf(Type::Int), Op::Add, remainder),
            1 => binop(remainder, Op::Mult, self.leaf(Type::Int)),
            _ => remainder,
        }
    }

    /// A large integer of either sign, computed from a small value. Compilers turn division or
    /// multiplication by a constant into shifts and the like, which can go wrong on large values.
    pub fn wide(&mut self) -> Expr {
        let bits = self.target.largest_integer().ilog2();
        let (small, factor) = (self.leaf(Type::Int), self.edge_constant(bits - 11));
        let terms = [binop(small, Op::Mult, factor), self.edge_constant(bits - 1)];
        let sum = self.join(Type::Int, terms);
        let divisor = if self.random.chance(50) {
            self.constant_divisor(Type::Int)
        } else {
            self.edge_constant(bits)
        };
        match self.random.below(5) {
            0 | 1 => binop(sum, Op::Div, divisor),
            2 | 3 if self.target.has(Part::NegativeRemainder) => binop(sum, Op::Rem, divisor),
            _ => sum,
        }
    }

    /// A non-zero constant of at most about `most_bits` bits. Many lie at the limit of an
    /// instruction's immediate: 8 bits on ARM, 12 on RISC-V, and 16 on both.
    fn edge_constant(&mut self, most_bits: u32) -> Expr {
        let any = self.random.within(2..=most_bits.into());
        let power = 1
            << self
                .random
                .one_of([8, 11, 12, 16, any, any, any, most_bits.into()])
                .min(most_bits.into());
        let other = self.random.within(power / 2..=power);
        let size = self.random.one_of([power - 1, power, power, power + 1, other, other]);
        let sign = self.random.one_of([1, 1, -1]);
        self.number(sign * size)
    }

    pub fn number(&self, value: i64) -> Expr {
        constant(self.program.dialect(), Type::Int, Word(value))
    }

    /// Combines two values so that both affect the result. `first` may have a side effect.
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
        let can_pass = |&shape: &_| !self.arguments_of(shape).is_empty();
        let can_call = |it: &&Callable| is_wanted(it) && it.arrays.iter().all(can_pass);
        let wanted: Vec<_> = self.callables.iter().filter(can_call).collect();
        let callable = self.random.pick(&wanted)?.clone();
        Some(call(callable.header.name(), self.actuals(&callable)))
    }

    pub fn actuals(&mut self, callable: &Callable) -> Vec<Expr> {
        let (depth_percent, mut actuals) = (80 / callable.formals.len().max(1), Vec::new());
        for &typ in &callable.formals {
            let depth = usize::from(self.random.chance(depth_percent));
            actuals.push(self.pure(typ, depth));
        }
        for &shape in &callable.arrays {
            let mut arrays = self.arguments_of(shape);
            actuals.push(arrays.swap_remove(self.random.below(arrays.len())));
        }
        if callable.is_recursive {
            actuals[0] = integer(self.random.within(1..=4));
        }
        actuals
    }

    pub fn comparison(&mut self, depth: usize) -> Expr {
        let typ = self.number_type();
        let left = self.pure(typ, depth);
        let right =
            if self.random.chance(15) && depth == 0 { left.clone() } else { self.pure(typ, depth) };
        binop(left, self.random.one_of(COMPARISONS), right)
    }

    /// Three or four operands with no parentheses between them.
    pub fn chain(&mut self, typ: Type) -> Expr {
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

    pub fn arithmetic(&mut self, left: Expr, typ: Type, depth: usize) -> Expr {
        match self.random.one_of([Op::Add, Op::Sub, Op::Mult, Op::Div]) {
            Op::Div => binop(left, Op::Div, self.divisor(typ)),
            Op::Mult => binop(left, Op::Mult, self.leaf(typ)),
            op => binop(left, op, self.pure(typ, depth)),
        }
    }

    /// An expression that is never zero.
    pub fn divisor(&mut self, typ: Type) -> Expr {
        let may_be_any = typ == Type::Int || self.target.has(Feature::DoublePrecision);
        match self.random.pick(&of_type(&self.scope.readable, typ)) {
            Some(name) if may_be_any && self.random.chance(15) => {
                let one = constant(self.program.dialect(), typ, number(typ, 1));
                binop(binop(variable(name), Op::Mult, variable(name)), Op::Add, one)
            }
            _ => self.constant_divisor(typ),
        }
    }

    pub fn constant_divisor(&mut self, typ: Type) -> Expr {
        let value = match typ {
            Type::Float if !self.target.has(Feature::DoublePrecision) => {
                self.random.one_of([2, 4, -2])
            }
            _ => self.random.one_of([2, 2, 3, 3, 4, 5, 7, 8, 10, 16, -1, -2, -3, -4]),
        };
        constant(self.program.dialect(), typ, number(typ, value))
    }
}

fn number(typ: Type, value: i64) -> Word {
    if typ == Type::Float { Word::from(value as f64) } else { Word(value) }
}

pub fn of_type(binds: &[Bind], typ: Type) -> Vec<Name> {
    binds.iter().filter(|bind| bind.typ == typ).map(Bind::name).collect()
}
