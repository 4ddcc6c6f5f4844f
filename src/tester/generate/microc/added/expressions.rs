//! Invents `%`, `?:`, `++`, `+=`, strings, and effects that `&&` and `||` may skip.

use crate::base::names::Name;
use crate::microc::ast::{Expr, ExprKind, Op, Stmt};
use crate::microc::features::{Extension, Feature, Part};
use crate::microc::syntax::value::{Type, Word};
use crate::tester::generate::microc::build::{
    assign, binop, compound, conditional, expr, increment, integer, show, store, variable,
};
use crate::tester::generate::microc::expressions::of_type;
use crate::tester::generate::microc::invent::Generator;

/// Some look like a format or a comment, which a compiler must leave alone.
const TEXTS_WITH_PUNCTUATION: [&str; 4] = ["x = 1;", "100%d", "a // b", "a /* b"];
const TEXTS: [&str; 4] = ["a", "hello", "two words", "Z"];
const TEXTS_WITH_ESCAPES: [&str; 6] = ["a\nb", "a\tb", "say \"a\"", "a\\b", "a\\nb", "end\\"];

impl Generator<'_> {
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

    /// An expression without effects.
    pub fn added_value(&mut self, typ: Type, depth: usize) -> Option<Expr> {
        if self.adds(Extension::Conditional, 10) {
            let (condition, then) = (self.pure(Type::Bool, depth), self.pure(typ, depth));
            // A chain shows which way `?:` groups.
            let otherwise = if self.random.chance(30) {
                conditional(self.leaf(Type::Bool), self.leaf(typ), self.leaf(typ))
            } else {
                self.pure(typ, depth)
            };
            return Some(conditional(condition, then, otherwise));
        }
        if typ == Type::Int && self.adds(Extension::Remainder, 14) {
            let remainder = self.remainder(depth);
            // Its neighbour shows how tightly `%` binds.
            return Some(match self.random.below(4) {
                0 => binop(self.leaf(typ), Op::Add, remainder),
                1 => binop(remainder, Op::Mult, self.leaf(typ)),
                _ => remainder,
            });
        }
        if typ == Type::Bool && self.adds(Extension::ShortCircuit, 6) {
            // The left operand guards a division by zero.
            let divisor = variable(self.random.pick(&of_type(&self.scope.readable, Type::Int))?);
            let (test, op) = self.random.one_of([(Op::Neq, Op::And), (Op::Equal, Op::Or)]);
            let quotient = binop(integer(12), Op::Div, divisor.clone());
            let guard = binop(divisor, test, integer(0));
            return Some(binop(guard, op, binop(quotient, Op::Less, self.leaf(Type::Int))));
        }
        None
    }

    fn remainder(&mut self, depth: usize) -> Expr {
        if self.target.has(Part::NegativeRemainder) {
            return binop(self.pure(Type::Int, depth), Op::Rem, self.divisor(Type::Int));
        }
        let factor = self.leaf(Type::Int);
        let left = if self.random.chance(60) {
            binop(factor.clone(), Op::Mult, factor)
        } else {
            integer(self.random.within(0..=40))
        };
        binop(left, Op::Rem, integer(self.random.within(2..=9)))
    }

    /// An expression with effects that nothing beside them could see. It does not assign `spared`.
    pub fn added_effect(&mut self, typ: Type, spared: Option<Name>) -> Option<Expr> {
        let changes = [Extension::Increment, Extension::CompoundAssignment];
        if self.target.has(Feature::AssignmentAsValue)
            && changes.into_iter().any(|it| self.adds(it, 7))
        {
            let terms = [
                self.change(typ, spared).map(|it| it.0).filter(|it| self.has_value(it))?,
                self.literal(typ),
            ];
            return Some(if self.random.chance(50) {
                terms[0].clone()
            } else {
                self.join(typ, terms)
            });
        }
        if self.target.has(Part::ItemAssignmentAsValue) && self.random.chance(8) {
            return Some(store(self.writable_item(typ)?, self.literal(typ)));
        }
        if typ == Type::Bool && self.adds(Extension::ShortCircuit, 20) {
            let [left, right] = [(); 2].map(|()| self.noisy_call(typ).unwrap_or(self.pure(typ, 1)));
            return Some(binop(left, self.random.one_of([Op::And, Op::Or]), right));
        }
        if self.adds(Extension::Conditional, 7) {
            let [then, otherwise] =
                [(); 2].map(|()| self.noisy_call(typ).unwrap_or(self.leaf(typ)));
            return Some(conditional(self.pure(Type::Bool, 1), then, otherwise));
        }
        None
    }

    /// Whether the target lets this `++`, `+=` or assignment stand where its value is used.
    pub(super) fn has_value(&self, change: &Expr) -> bool {
        let is_step = matches!(change.kind, ExprKind::Increment(_));
        self.target.has(if is_step {
            Feature::Part(Part::StepAsValue)
        } else {
            Feature::AssignmentAsValue
        })
    }

    fn noisy_call(&mut self, typ: Type) -> Option<Expr> {
        let may_print = !self.scope.is_pure;
        self.call_of(|it| may_print && !it.is_pure && it.header.typ == typ)
    }

    /// An assignment that `&&`, `||` or `?:` may skip, and then a look at whether it happened.
    pub(super) fn skipped_assignment(&mut self) -> Option<Vec<Stmt>> {
        let name = self.random.pick(&of_type(&self.scope.assignable, Type::Int))?;
        let assignment = assign(name, binop(variable(name), Op::Add, integer(1)));
        let condition = self.pure(Type::Bool, 1);
        let chooses =
            !self.target.has(Extension::ShortCircuit) || self.adds(Extension::Conditional, 40);
        let (typ, whole) = if chooses {
            let mut branches = [assignment, self.leaf(Type::Int)];
            self.random.shuffle(&mut branches);
            let [then, otherwise] = branches;
            (Type::Int, conditional(condition, then, otherwise))
        } else {
            let right = binop(assignment, Op::Less, self.literal(Type::Int));
            (Type::Bool, binop(condition, self.random.one_of([Op::And, Op::Or]), right))
        };
        let names = &self.program.names;
        Some(vec![show(names, typ, whole), show(names, Type::Int, variable(name))])
    }

    /// A `++` or a `+=`, and the variable that it changes, unless that is an item.
    pub(super) fn change(
        &mut self,
        typ: Type,
        spared: Option<Name>,
    ) -> Option<(Expr, Option<Name>)> {
        let mut names = of_type(&self.scope.assignable, typ);
        names.retain(|&name| Some(name) != spared);
        let item = self.random.chance(35).then(|| self.writable_item(typ)).flatten();
        let target = item.or(self.random.pick(&names).map(variable))?;
        let changed = target.variable().map(|it| it.name);
        Some((self.change_of(target, typ)?, changed))
    }

    pub(super) fn change_of(&mut self, target: Expr, typ: Type) -> Option<Expr> {
        let can_compound = self.target.has(Extension::CompoundAssignment);
        if typ == Type::Int && self.adds(Extension::Increment, if can_compound { 50 } else { 100 })
        {
            let op = self.random.one_of([Op::Add, Op::Sub]);
            return Some(self.step(target, op));
        }
        let mut ops = vec![Op::Add, Op::Sub, Op::Sub, Op::Mult, Op::Div];
        if typ == Type::Int && self.target.has(Part::NegativeRemainder) {
            ops.push(Op::Rem);
        }
        ops.retain(|&op| self.target.has_operator(op, typ) && self.target.has(Part::Compound(op)));
        let is_number = matches!(typ, Type::Int | Type::Float);
        let op = self.random.pick(&ops).filter(|_| can_compound && is_number)?;
        let right = match op {
            Op::Div | Op::Rem => self.divisor(typ),
            // A sum shows whether the right side is taken as a whole.
            Op::Mult => binop(self.literal(typ), Op::Sub, self.literal(typ)),
            _ => self.pure(typ, 1),
        };
        Some(compound(target, op, right))
    }

    pub(super) fn step(&mut self, target: Expr, op: Op) -> Expr {
        let is_prefix = self.target.has(Part::PrefixStep) && self.random.chance(45);
        increment(target, op, is_prefix)
    }
}
