//! The side effects of an expression, including those of the functions that it calls: what it reads
//! and writes, and whether it can fail. Warnings, fixes, the generator and the engines use them.
//!
//! A set of variables is a bit set, which keeps the analysis linear.

use std::ops::{BitOr, BitOrAssign};

use crate::base::names::{Name, NameMap};
use crate::base::options::Overflow;
use crate::microc::ast::{
    Callee, Expr, ExprKind, Function, Op, Program, Scope, Stmt, StmtKind, Uop,
};
use crate::microc::features::Extension;
use crate::microc::syntax::value::{Type, Word};

const OUTPUT: u128 = 1;
/// Two names may refer to the same array, so the items of all arrays count as one variable.
const ITEMS: u128 = 2;
/// Shared by all the variables for which no bit is left.
const OTHERS: u128 = 4;
const FIRST_GLOBAL: u32 = 3;
const FIRST_LOCAL: u32 = 80;
const LOCALS: u128 = u128::MAX << FIRST_LOCAL;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Effect {
    reads: u128,
    writes: u128,
    /// Globals that are incremented, as in `count = count + 1;`. Two such increments commute.
    adds: u128,
    pub calls: bool,
    /// Whether the expression may stop the program with an error, or never end.
    pub may_fail: bool,
    /// An overflow is an error only under `--check-overflow`.
    may_overflow: bool,
}

impl Effect {
    /// Whether the expression changes a variable or an item, or prints.
    pub fn has_writes(self) -> bool {
        self.writes | self.adds != 0
    }

    /// Whether skipping the expression, as C's `&&` may, could change what a run does.
    pub fn is_noticeable(self) -> bool {
        self.has_writes() || self.may_fail
    }

    /// Whether repeating or skipping the expression changes nothing, not even the count of steps.
    pub fn is_harmless(self, overflow: Overflow) -> bool {
        let may_overflow = self.may_overflow && overflow == Overflow::Fail;
        !(self.is_noticeable() || self.calls || may_overflow)
    }

    /// Whether this expression may change something that the other expression reads or changes.
    pub fn disturbs(self, other: Effect) -> bool {
        self.writes & (other.reads | other.writes | other.adds) != 0 || self.adds & other.reads != 0
    }

    fn conflicts_with(self, other: Effect) -> bool {
        self.disturbs(other) || other.disturbs(self)
    }

    /// The indices of the first pair of effects whose order may change a result.
    pub fn first_conflict(effects: &[Effect]) -> Option<(usize, usize)> {
        let mut earlier = Effect::default();
        let second = effects.iter().position(|&effect| {
            let conflicts = earlier.conflicts_with(effect);
            earlier |= effect;
            conflicts
        })?;
        Some((effects.iter().position(|it| it.conflicts_with(effects[second]))?, second))
    }

    /// Drops the variables that share the bit `OTHERS`, which could cause a false warning.
    pub fn on_known_variables(self) -> Effect {
        self.without(OTHERS)
    }

    fn without(self, bits: u128) -> Effect {
        Effect {
            reads: self.reads & !bits,
            writes: self.writes & !bits,
            adds: self.adds & !bits,
            ..self
        }
    }
}

impl BitOr for Effect {
    type Output = Effect;

    fn bitor(self, other: Effect) -> Effect {
        Effect {
            reads: self.reads | other.reads,
            writes: self.writes | other.writes,
            adds: self.adds | other.adds,
            calls: self.calls | other.calls,
            may_fail: self.may_fail | other.may_fail,
            may_overflow: self.may_overflow | other.may_overflow,
        }
    }
}

impl BitOrAssign for Effect {
    fn bitor_assign(&mut self, other: Effect) {
        *self = *self | other;
    }
}

pub struct Effects {
    /// A global that is never assigned needs no bit.
    global_bits: NameMap<u128>,
    /// What a call of each function does.
    calls: Vec<Effect>,
}

impl Effects {
    pub fn new(program: &Program) -> Self {
        let count = program.functions.len();
        let mut effects = Self {
            global_bits: NameMap::new(&program.names),
            calls: vec![Effect::default(); count],
        };
        let (mut free_bits, mut callers) = (FIRST_GLOBAL..FIRST_LOCAL, vec![Vec::new(); count]);
        for (index, function) in program.functions.iter().enumerate() {
            function.walk(&mut |expr| {
                if let Some(callee) = expr.callee() {
                    callers[callee].push(index);
                    // Recursion may never end. Every cycle of calls includes a call to the same or
                    // a later function, so any such call counts as possible recursion.
                    effects.calls[index].may_fail |= callee >= index;
                } else if let Some(variable) = expr.target().and_then(Expr::variable)
                    && !matches!(variable.scope, Scope::Local(_))
                    && effects.global_bits[variable.name] == 0
                {
                    effects.global_bits[variable.name] =
                        free_bits.next().map_or(OTHERS, |bit| 1 << bit);
                }
            });
        }
        for (index, function) in program.functions.iter().enumerate() {
            for stmt in &function.body {
                let effect = effects.seen_by_caller(stmt, function);
                effects.calls[index] |= effect;
            }
        }
        let mut changed: Vec<usize> = (0..count).collect();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                let joined = effects.calls[caller] | effects.calls[callee];
                if joined != effects.calls[caller] {
                    effects.calls[caller] = joined;
                    changed.push(caller);
                }
            }
        }
        effects
    }

    /// The effect of the whole expression, including its operands.
    pub fn of(&self, expr: &Expr) -> Effect {
        expr.operands().map(|operand| self.of(operand)).fold(self.own(expr), Effect::bitor)
    }

    /// The effect of the expression's own node, excluding its operands.
    pub fn own(&self, expr: &Expr) -> Effect {
        let mut effect = Effect::default();
        match &expr.kind {
            ExprKind::Literal(..)
            | ExprKind::Binop(_)
            | ExprKind::Conditional(_)
            | ExprKind::List(_)
            | ExprKind::Invalid => {}
            ExprKind::Variable(_) => effect.reads = self.bit(expr),
            ExprKind::Item(_) => (effect.reads, effect.may_fail) = (ITEMS, true),
            ExprKind::Unop(unop) => {
                let negates_integer = (unop.op, expr.typ) == (Uop::Neg, Some(Type::Int));
                effect.may_overflow = negates_integer && !unop.operand.is_literal();
            }
            ExprKind::Assign(assign) => effect.writes = self.bit(&assign.target),
            ExprKind::Increment(it) => {
                (effect.writes, effect.may_overflow) = (self.bit(&it.target), true)
            }
            ExprKind::Call(call) => {
                match call.callee {
                    Callee::Function(index) => effect = self.calls[index],
                    Callee::Builtin(it) if !it.is_printer() => {
                        effect.writes = if it.fills_array() { OUTPUT | ITEMS } else { OUTPUT };
                        effect.reads = if it.takes_array() { ITEMS } else { 0 };
                    }
                    Callee::Builtin(_) | Callee::Unresolved => effect.writes = OUTPUT,
                }
                effect.calls = true;
            }
        }
        if let Some(operation) = expr.operation() {
            effect.may_overflow = operation.op.is_arithmetic() && !operation.is_on_floats();
            effect.may_fail = operation.may_divide_by_zero()
                || (expr.is_assignment() && operation.left.converted.is_some());
        }
        effect.may_fail |= expr.is_float() && expr.converted == Some(Type::Int);
        effect
    }

    /// Calls `visit` for each expression of the function, with the effects of its operands.
    pub fn visit(&self, function: &Function, visit: &mut dyn FnMut(&Expr, &[Effect])) {
        let mut pending: Vec<_> = function.body.iter().collect();
        while let Some(stmt) = pending.pop() {
            for expr in stmt.exprs() {
                self.visit_expr(expr, visit);
            }
            pending.extend(stmt.stmts());
        }
    }

    fn visit_expr(&self, expr: &Expr, visit: &mut dyn FnMut(&Expr, &[Effect])) -> Effect {
        let operands: Vec<_> =
            expr.evaluated_operands().map(|it| self.visit_expr(it, visit)).collect();
        visit(expr, &operands);
        operands.into_iter().fold(self.own(expr), Effect::bitor)
    }

    /// A statement's effect as a caller sees it: without the function's variables and own arrays.
    fn seen_by_caller(&self, stmt: &Stmt, function: &Function) -> Effect {
        let is_private = |place: &Expr| match place.root().variable().map(|it| it.scope) {
            Some(Scope::Local(index)) => {
                place.item().is_none() || index as usize >= function.formals.len()
            }
            _ => false,
        };
        let mut effect = Effect { may_fail: stmt.is_loop(), ..Effect::default() };
        if let Some(counter) = counted(stmt) {
            return Effect { adds: self.global_bits[counter], may_overflow: true, ..effect };
        }
        for root in stmt.exprs() {
            root.walk(&mut |expr| {
                let unseen = if is_private(expr.target().unwrap_or(expr)) {
                    LOCALS | OTHERS | ITEMS
                } else {
                    0
                };
                effect |= self.own(expr).without(unseen);
            });
        }
        stmt.stmts().map(|inner| self.seen_by_caller(inner, function)).fold(effect, Effect::bitor)
    }

    /// The bit that stands for `place`, which is a variable or an array item.
    fn bit(&self, place: &Expr) -> u128 {
        let Some(variable) = place.variable() else { return ITEMS };
        match variable.scope {
            Scope::Local(index) => 1_u128.checked_shl(FIRST_LOCAL + index).unwrap_or(OTHERS),
            Scope::Global | Scope::Unresolved => self.global_bits[variable.name],
        }
    }
}

/// The `g` of `g = g + 1;`, for a global integer.
fn counted(stmt: &Stmt) -> Option<Name> {
    let StmtKind::Expr(expr) = &stmt.kind else { return None };
    let assign = expr.plain_assignment()?;
    let counter = assign.target.variable().filter(|it| it.scope == Scope::Global)?;
    let ExprKind::Binop(sum) = &assign.value.kind else { return None };
    let adds_one =
        sum.op == Op::Add && matches!(sum.right.kind, ExprKind::Literal(Type::Int, Word(1)));
    (adds_one && sum.left.variable() == Some(counter)).then_some(counter.name)
}

impl Effects {
    /// Whether the function behaves the same in any order of evaluating operands and arguments.
    /// Without `short-circuit`, the right side of an `&&` or `||` must also write nothing.
    pub fn is_order_free(&self, program: &Program, function: &Function) -> bool {
        let mut is_free = true;
        self.visit(function, &mut |expr, operands| {
            let has_known_order =
                expr.logical().is_none() || program.features.has(Extension::ShortCircuit);
            is_free &= match expr.may_skip_operands() {
                true if has_known_order => true,
                true if operands[1].has_writes() => false,
                _ => Effect::first_conflict(operands).is_none(),
            };
        });
        is_free
    }
}
