//! Watches a run for the playground's stepper, and keeps a picture of every call in progress.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::env::{Home, Storage, Variable};
use super::narrator::Narrator;
use super::observer::{Event, Observer};
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::base::steps::{Cell, Contents, Frame, Recorder, Slot, Snapshot};
use crate::microc::ast::{Bind, ExprKind};

/// Of a longer array, a step shows these and the item that has just changed.
const SHOWN_ITEMS: usize = 128;

/// An event lends its variables only for a moment, so they are remembered by their addresses.
/// An item also has its index.
type Address = (usize, Option<usize>);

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
    declaration: Bind,
    /// For an alias, that of the original.
    address: Address,
    note: Option<String>,
    /// Of an array.
    length: Option<usize>,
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

impl Stepper<'_> {
    pub fn finish(&mut self) {
        self.state.change = None;
        self.recorder.finish(|| self.state.variables());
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
        Event::Started(_) | Event::Fetched(_) | Event::Left(_) => false,
        _ => true,
    }
}

fn address_of(home: &Home) -> Address {
    (Rc::as_ptr(&home.variable).addr(), home.index)
}

impl State<'_> {
    fn follow(&mut self, event: Event) {
        self.change = None;
        match event {
            Event::Started(globals) => self.enter(None, globals),
            Event::Calling(function, variables, site) => {
                self.enter(Some((function.name(), site)), variables)
            }
            Event::Assigned { home, .. } | Event::CopiedBack(_, home, _) => {
                let old = self.values.insert(address_of(home), home.get());
                // An item that is not remembered has had no value but its first.
                let zero = Value::zero(home.get().typ());
                self.change = Some((address_of(home), old.unwrap_or(zero)));
            }
            Event::Declared(variable) => self.add(variable),
            Event::Left(block) if let Some(scope) = self.scopes.last_mut() => {
                let is_inside = |it: &mut Remembered| block.span.contains(it.declaration.span);
                while scope.variables.pop_if(is_inside).is_some() {}
            }
            _ => {}
        }
    }

    fn enter(&mut self, call: Option<(Name, Span)>, variables: &[Rc<Variable>]) {
        self.scopes.push(Scope { call, variables: Vec::new() });
        variables.iter().for_each(|variable| self.add(variable));
    }

    /// Shows a new variable, and forgets whatever was at its address before.
    fn add(&mut self, variable: &Rc<Variable>) {
        let (narrator, own) = (&self.narrator, Home::of(variable));
        let (home, note) = match &variable.storage {
            Storage::Own(_) | Storage::Items(_) => (&own, None),
            Storage::Alias(original) => {
                (original, Some(format!("alias of {}", narrator.full_name(original))))
            }
            Storage::Copy(_, original) => {
                (&own, Some(format!("goes back to {}", narrator.full_name(original))))
            }
            Storage::Unevaluated(actual, _) => {
                (&own, Some(format!("stands for {}", narrator.text(actual))))
            }
        };
        let address = address_of(home);
        match variable.value() {
            Some(value) => self.values.insert(address, value),
            None => self.values.remove(&address),
        };
        if variable.length() > 0 {
            self.values.retain(|&(other, _), _| other != address.0);
        }
        for index in 0..variable.length() {
            let item = Home { index: Some(index), ..own.clone() };
            if index < SHOWN_ITEMS || item.get() != Value::zero(item.get().typ()) {
                self.values.insert(address_of(&item), item.get());
            }
        }
        let declaration = *variable.declaration;
        let length = declaration.typ.item().map(|_| home.cells().len());
        if let Some(scope) = self.scopes.last_mut() {
            scope.variables.push(Remembered { declaration, address, note, length });
        }
    }

    fn describe(&self, event: Event) -> (Span, String) {
        let narrator = &self.narrator;
        let show = |value: Value| value.show(narrator.program);
        match (event, self.change) {
            (Event::Evaluated(expr, value), _) => {
                (expr.span, format!("{} is {}", narrator.text(expr), show(value)))
            }
            (Event::Assigned { assignment, home, .. }, Some((_, old))) => {
                let (_, name) = narrator.target(assignment, home).unzip();
                let (name, old, new) = (name.unwrap_or_default(), show(old), show(home.get()));
                (assignment.span, format!("{name} was {old}, and is now {new}"))
            }
            _ => narrator.describe(event).unwrap_or_default(),
        }
    }

    fn slot(&self, variable: &Remembered) -> Slot {
        let program = self.narrator.program;
        let cell = |address: Address| {
            let has_changed = self.change.is_some_and(|(changed, _)| changed == address);
            Some(Cell { value: self.values.get(&address)?.show(program), has_changed })
        };
        let contents = match variable.length {
            Some(length) => {
                let start = variable.address.1.unwrap_or(0);
                let items =
                    (0..length.min(SHOWN_ITEMS)).map(|it| (variable.address.0, Some(start + it)));
                let further = self.change.and_then(|(changed, _)| {
                    let index = changed
                        .1?
                        .checked_sub(start)
                        .filter(|it| (SHOWN_ITEMS..length).contains(it))?;
                    Some((index, cell(changed).filter(|_| changed.0 == variable.address.0)?))
                });
                Contents::Array { shown: items.filter_map(cell).collect(), length, further }
            }
            None => cell(variable.address).map_or(Contents::Nothing, Contents::One),
        };
        let name = program.names.text(variable.declaration.name()).to_owned();
        Slot { name, contents, note: variable.note.clone() }
    }

    fn snapshot(&self, event: Event) -> Snapshot {
        let ((span, sentence), (globals, frames)) = (self.describe(event), self.variables());
        Snapshot { span, sentence, globals, frames }
    }

    fn variables(&self) -> (Vec<Slot>, Vec<Frame>) {
        let names = &self.narrator.program.names;
        let (mut globals, mut frames) = (Vec::new(), Vec::new());
        for (depth, scope) in self.scopes.iter().enumerate() {
            let slots = scope.variables.iter().map(|it| self.slot(it)).collect();
            match scope.call {
                None => globals = slots,
                Some((function, site)) => frames.push(Frame {
                    title: names.text(function).to_owned(),
                    // Nothing in the program calls `main`.
                    call_site: (depth > 1).then_some(site),
                    slots,
                }),
            }
        }
        (globals, frames)
    }
}
