//! Generates expressions with side effects: assignments, `++`, `+=`, calls and short circuits.

use super::Generator;
use super::expressions::of_type;
use crate::base::names::Name;
use crate::microc::ast::{Expr, ExprKind, Op, Stmt};
use crate::microc::features::{Dialect, Extension, Feature, Part};
use crate::microc::syntax::value::Type;
use crate::tester::generate::microc::build::{
    assign, binop, compound, conditional, increment, integer, show, store, variable,
};

impl Generator<'_> {
    /// An expression that may have side effects, but does not assign `spared`. Its result does not
    /// depend on the order of evaluation.
    pub fn any(&mut self, typ: Type, depth: usize, spared: Option<Name>) -> Expr {
        let mut targets = of_type(&self.scope.assignable, typ);
        targets.retain(|&it| Some(it) != spared);
        let effect = match self.random.below(100) {
            0..10 => self.random.pick(&targets).map(|target| assign(target, self.pure(typ, 1))),
            10..24 => self.impure_call(typ),
            24..38 if self.target.has(Feature::AssignmentAsValue) => {
                self.change(typ, spared).map(|it| it.0).filter(|it| self.has_value(it))
            }
            38..45 if self.target.has(Part::ItemAssignmentAsValue) => {
                self.writable_item(typ).map(|item| store(item, self.literal(typ)))
            }
            45..52 if self.target.has(Extension::Conditional) => {
                let [then, otherwise] =
                    [(); 2].map(|()| self.impure_call(typ).unwrap_or(self.leaf(typ)));
                Some(conditional(self.pure(Type::Bool, 1), then, otherwise))
            }
            52..72 if typ == Type::Bool && self.target.has(Extension::ShortCircuit) => {
                Some(self.skipping_condition())
            }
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

    pub fn condition(&mut self) -> Expr {
        let depth = self.random.below(2);
        match self.program.dialect() {
            _ if self.may_use(Extension::ShortCircuit, 25) => self.skipping_condition(),
            _ if self.random.chance(50) => self.test(depth),
            // In classic MicroC any integer is a condition, even a negative integer.
            Dialect::Classic => self.any(Type::Int, depth, None),
            Dialect::Typed if self.target.has(Feature::Type(Type::Bool)) => {
                self.any(Type::Bool, depth + 1, None)
            }
            Dialect::Typed => self.pure(Type::Bool, depth + 1),
        }
    }

    /// A condition that reveals whether `&&` and `||` short-circuit.
    fn skipping_condition(&mut self) -> Expr {
        if let Some(divisor) =
            self.random.pick(&of_type(&self.scope.readable, Type::Int)).map(variable)
            && self.random.chance(25)
        {
            // The left operand guards a division by zero.
            let (test, op) = self.random.one_of([(Op::Neq, Op::And), (Op::Equal, Op::Or)]);
            let quotient = binop(integer(12), Op::Div, divisor.clone());
            let guard = binop(divisor, test, integer(0));
            return binop(guard, op, binop(quotient, Op::Less, self.leaf(Type::Int)));
        }
        self.flat_condition(1, &mut |this, _| match this.impure_call(Type::Int) {
            Some(call) if this.random.chance(60) => binop(call, Op::Less, this.literal(Type::Int)),
            _ => this.test(0),
        })
    }

    /// Whether the target lets this `++`, `+=` or assignment stand where its value is used.
    pub fn has_value(&self, change: &Expr) -> bool {
        let is_step = matches!(change.kind, ExprKind::Increment(_));
        self.target.has(if is_step {
            Feature::Part(Part::StepAsValue)
        } else {
            Feature::AssignmentAsValue
        })
    }

    pub fn impure_call(&mut self, typ: Type) -> Option<Expr> {
        let may_print = !self.scope.is_pure;
        self.call_of(|it| may_print && !it.is_pure && it.header.typ == typ)
    }

    /// Generates two print statements. The first prints an `&&`, `||` or `?:` that may skip
    /// `x = x + 1`. The second prints `x`, to show whether it was skipped.
    pub fn skipped_assignment(&mut self) -> Option<Vec<Stmt>> {
        (!self.scope.is_pure && self.target.has(Feature::AssignmentAsValue)).then_some(())?;
        let name = self.random.pick(&of_type(&self.scope.assignable, Type::Int))?;
        let assignment = assign(name, binop(variable(name), Op::Add, integer(1)));
        let condition = self.pure(Type::Bool, 1);
        let chooses =
            !self.target.has(Extension::ShortCircuit) || self.may_use(Extension::Conditional, 40);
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

    /// An expression such as `x++` or `x += 2`, and its variable (None if it changes an item).
    pub fn change(&mut self, typ: Type, spared: Option<Name>) -> Option<(Expr, Option<Name>)> {
        let mut names = of_type(&self.scope.assignable, typ);
        names.retain(|&name| Some(name) != spared);
        let item = self.random.chance(35).then(|| self.writable_item(typ)).flatten();
        let target = item.or(self.random.pick(&names).map(variable))?;
        let changed = target.variable().map(|it| it.name);
        Some((self.change_of(target, typ)?, changed))
    }

    pub fn change_of(&mut self, target: Expr, typ: Type) -> Option<Expr> {
        let can_compound = self.target.has(Extension::CompoundAssignment);
        if typ == Type::Int
            && self.may_use(Extension::Increment, if can_compound { 50 } else { 100 })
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
            // `x *= a - b` shows whether the right side is evaluated as a whole.
            Op::Mult => binop(self.literal(typ), Op::Sub, self.literal(typ)),
            _ => self.pure(typ, 1),
        };
        Some(compound(target, op, right))
    }

    pub fn step(&mut self, target: Expr, op: Op) -> Expr {
        let is_prefix = self.target.has(Part::PrefixStep) && self.random.chance(45);
        increment(target, op, is_prefix)
    }

    /// Adds 1 to `counter` or subtracts 1, as `i++`, `i += 1` or `i = i + 1`.
    pub fn count(&mut self, counter: Expr, op: Op) -> Expr {
        if self.may_use(Extension::Increment, 60) {
            self.step(counter, op)
        } else if self.may_use(Extension::CompoundAssignment, 50) {
            compound(counter, op, integer(1))
        } else {
            store(counter.clone(), binop(counter, op, integer(1)))
        }
    }
}
