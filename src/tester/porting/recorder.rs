//! Watches a program run: records what it prints, and whether its behaviour is portable.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::microc::ast::{Expr, Op, Scope};
use crate::microc::features::{Feature, Part};
use crate::microc::interpreter::{Address, Event, Memory, Observer, Value};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Word;

/// The largest 31-bit integer, which is OCaml's limit on a 32-bit machine.
pub const LARGEST_VALUE: i64 = (1 << 30) - 1;

#[derive(Default)]
pub struct PortabilityObserver {
    pub printed: Vec<(Builtin, Value)>,
    /// The largest absolute value of any integer in the run.
    pub largest_integer: i64,
    /// Features that show only at run time, such as the remainder of a negative number.
    pub features: Vec<Feature>,
    /// Whether a float grew too large or may be -0.0, or an unassigned item or string was read.
    pub is_unportable: bool,
    /// The last value of each expression.
    pub latest: FxHashMap<Span, Word>,
    last_fetched: Word,
    assigned_globals: FxHashSet<Name>,
    assigned_items: FxHashSet<Address>,
}

impl Observer for PortabilityObserver {
    fn observe(&mut self, event: Event, memory: Memory, _: &mut Host) -> Result<(), Fault> {
        match event {
            Event::Printing(builtin, value, _) => self.printed.push((builtin, value)),
            Event::Evaluated(_, Value::Array(_)) => {}
            Event::Evaluated(expr, value) => self.evaluated(expr, value),
            Event::Declared(_, array) => self.assigned_items.retain(|it| it.cell() != array.cell()),
            Event::Assigned { address, .. } => {
                self.measure(memory.store.get(address));
                self.assigned_items.insert(address);
            }
            Event::Fetched(address) => {
                self.is_unportable |= matches!(address, Address::Item(..))
                    && !memory.ledger.owner(address).declaration.has_list
                    && !self.assigned_items.contains(&address);
                self.last_fetched = memory.store.get(address).bits();
            }
            _ => {}
        }
        Ok(())
    }
}

impl PortabilityObserver {
    fn evaluated(&mut self, expr: &Expr, value: Value) {
        self.measure(value);
        if let Ok(converted) = value.converted(expr.converted, expr.span) {
            self.measure(converted);
        }
        // In C, a global string that was never assigned is a null pointer.
        let global =
            |expr: &Expr| Some(expr.variable().filter(|it| it.scope == Scope::Global)?.name);
        self.assigned_globals.extend(expr.target().and_then(global));
        self.is_unportable |= matches!(value, Value::String(Word::ZERO))
            && global(expr).is_some_and(|name| !self.assigned_globals.contains(&name));
        let is_negative =
            |operand: &Expr| self.latest.get(&operand.span).is_some_and(|it| it.0 < 0);
        let has_negative_remainder = expr.operation().is_some_and(|it| {
            let is_left_negative =
                if expr.is_assignment() { self.last_fetched.0 < 0 } else { is_negative(it.left) };
            it.op == Op::Rem && (is_left_negative || is_negative(it.right))
        });
        self.note(Feature::Part(Part::NegativeRemainder), has_negative_remainder);
        // gcc rewrites `0.0 - n` as `-(float) n`, which is a negative zero where `n` is 0.
        self.is_unportable |= matches!(value, Value::Float(0.0))
            && expr.operation().is_some_and(|it| {
                it.op == Op::Sub
                    && it.right.converted.is_some()
                    && self.latest.get(&it.right.span) == Some(&Word::ZERO)
            });
        self.latest.insert(expr.span, value.bits());
    }

    fn note(&mut self, feature: Feature, is_used: bool) {
        if is_used && !self.features.contains(&feature) {
            self.features.push(feature);
        }
    }

    fn measure(&mut self, value: Value) {
        match value {
            Value::Int(number) => self.largest_integer = self.largest_integer.max(number.abs()),
            Value::Float(number) => {
                self.is_unportable |= number.is_nan() || number.abs() > LARGEST_VALUE as f64;
                self.note(Feature::DoublePrecision, f64::from(number as f32) != number);
            }
            Value::Single(_)
            | Value::Bool(_)
            | Value::Void
            | Value::String(_)
            | Value::Array(_) => {}
        }
    }
}
