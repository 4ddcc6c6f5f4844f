//! Watches a run for the playground's stepper, and keeps a picture of every call in progress.

use rustc_hash::FxHashMap;

use super::env::{Storage, Variable};
use super::narrator::Narrator;
use super::observer::{Event, Observer};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::base::steps::{Frame, Recorder, Slot, Snapshot};
use crate::lang::microc::syntax::ast::ExprKind;

/// An event lends its variables only for a moment, so they are remembered by their addresses.
type Address = usize;

pub struct Stepper<'a> {
    recorder: &'a mut Recorder,
    state: State<'a>,
}

struct State<'a> {
    narrator: Narrator<'a>,
    /// The globals first, and then the calls.
    scopes: Vec<Scope>,
    values: FxHashMap<Address, Value>,
    /// The variable that the latest event changed, and its value before.
    change: Option<(Address, Value)>,
}

struct Scope {
    /// The function, and where it was called.
    call: Option<(Name, Span)>,
    variables: Vec<Remembered>,
}

struct Remembered {
    name: Name,
    /// For an alias, that of the original.
    address: Address,
    note: Option<String>,
}

impl<'a> Stepper<'a> {
    pub fn new(narrator: Narrator<'a>, recorder: &'a mut Recorder) -> Self {
        Self {
            recorder,
            state: State {
                narrator,
                scopes: Vec::new(),
                values: FxHashMap::default(),
                change: None,
            },
        }
    }
}

impl Observer for Stepper<'_> {
    fn observe(&mut self, event: Event, _: &mut Host) -> Result<(), Fault> {
        let state = &mut self.state;
        state.follow(event);
        if is_step(event) {
            let depth = state.scopes.len();
            self.recorder.step(depth, || state.describe(event).0, || state.snapshot(event))?;
        }
        if let Event::Returned(..) = event {
            state.scopes.pop();
        }
        Ok(())
    }
}

/// Reading a variable is too small to be a step, and a comparison is told with its branch.
fn is_step(event: Event) -> bool {
    match event {
        Event::Evaluated(expr, _) => {
            matches!(&expr.kind, ExprKind::Binop(it) if it.op.is_arithmetic())
        }
        Event::Started(_) => false,
        _ => true,
    }
}

fn address_of(variable: &Variable) -> Address {
    std::ptr::from_ref(variable).addr()
}

impl State<'_> {
    fn follow(&mut self, event: Event) {
        self.change = None;
        match event {
            Event::Started(globals) => self.enter(None, globals),
            Event::Calling(function, variables, site) => {
                self.enter(Some((function.name(), site)), variables)
            }
            Event::Assigned { variable, .. } | Event::CopiedBack(_, variable, _) => {
                self.change = self.remember_value(variable).map(|old| (address_of(variable), old));
            }
            _ => {}
        }
    }

    /// Gives the value that was remembered before.
    fn remember_value(&mut self, variable: &Variable) -> Option<Value> {
        match variable.value() {
            Some(value) => self.values.insert(address_of(variable), value),
            None => self.values.remove(&address_of(variable)),
        }
    }

    fn enter(&mut self, call: Option<(Name, Span)>, variables: &[Variable]) {
        let mut remembered = Vec::new();
        for variable in variables {
            self.remember_value(variable);
            let narrator = &self.narrator;
            let (home, note) = match variable.storage {
                Storage::Own(_) => (variable, None),
                Storage::Alias(original) => {
                    (original, Some(format!("alias of {}", narrator.full_name(original))))
                }
                Storage::Copy(_, original) => {
                    (variable, Some(format!("goes back to {}", narrator.full_name(original))))
                }
                Storage::Unevaluated(actual, _) => {
                    (variable, Some(format!("stands for {}", narrator.text(actual))))
                }
            };
            remembered.push(Remembered {
                name: variable.declaration.name(),
                address: address_of(home),
                note,
            });
        }
        self.scopes.push(Scope { call, variables: remembered });
    }

    fn describe(&self, event: Event) -> (Span, String) {
        let narrator = &self.narrator;
        match (event, self.change) {
            (Event::Evaluated(expr, value), _) => {
                (expr.span, format!("{} is {value}", narrator.text(expr)))
            }
            (Event::Assigned { assign, value, .. }, Some((_, old))) => {
                let name = narrator.names.text(assign.target.name);
                (
                    assign.target.span.to(assign.value.span),
                    format!("{name} was {old}, and is now {value}"),
                )
            }
            _ => narrator.describe(event).unwrap_or_default(),
        }
    }

    fn snapshot(&self, event: Event) -> Snapshot {
        let names = self.narrator.names;
        let slot = |variable: &Remembered| Slot {
            name: names.text(variable.name).to_owned(),
            value: self.values.get(&variable.address).map(Value::to_string),
            note: variable.note.clone(),
            has_changed: self.change.is_some_and(|(address, _)| address == variable.address),
        };
        let mut frames = Vec::new();
        for (depth, scope) in self.scopes.iter().enumerate() {
            if scope.call.is_some() || !scope.variables.is_empty() {
                frames.push(Frame {
                    title: scope
                        .call
                        .map_or("Globals", |(function, _)| names.text(function))
                        .to_owned(),
                    // Nothing in the program calls `main`.
                    call_site: scope.call.filter(|_| depth > 1).map(|(_, site)| site),
                    slots: scope.variables.iter().map(slot).collect(),
                });
            }
        }
        let (span, sentence) = self.describe(event);
        Snapshot { span, sentence, frames }
    }
}
