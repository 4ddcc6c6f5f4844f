//! The environment, which is two maps from names to variables, and the variables themselves.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::items::Items;
use super::value::Value;
use crate::base::memory::max_variables;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::lang::Scoping;
use crate::lang::microc::syntax::ast::{Bind, BlockLocal, Expr, Function};

/// Calls in progress may hold this many variables in all, which is about 1 GiB.
const MAX_VARIABLES: usize = 12_000_000;

pub type Variables<'a> = FxHashMap<Name, &'a Variable<'a>>;

pub struct Env<'a> {
    /// The formals and locals of one call, and under dynamic scoping those of its callers.
    locals: Variables<'a>,
    /// Shared by all calls.
    globals: &'a Variables<'a>,
    /// What this call itself declares.
    own: &'a [Variable<'a>],
    /// Those among them that its blocks declare, which only an extension allows, and their scopes.
    in_blocks: (&'a [Variable<'a>], &'a [BlockLocal]),
    /// How many variables this call and its callers can name.
    variable_count: usize,
}

/// Of two variables with one name, the later one wins.
pub fn by_name<'a>(variables: &'a [Variable<'a>]) -> Variables<'a> {
    variables.iter().map(|variable| (variable.declaration.name(), variable)).collect()
}

impl<'a> Env<'a> {
    /// The environment before any call.
    pub fn new(globals: &'a Variables<'a>) -> Self {
        Self {
            locals: Variables::default(),
            globals,
            own: &[],
            in_blocks: (&[], &[]),
            variable_count: 0,
        }
    }

    /// The environment inside a call, which is made at `site` and has these variables.
    pub fn for_call(
        &self,
        function: &'a Function,
        own: &'a [Variable<'a>],
        site: Span,
        scoping: Scoping,
    ) -> Self {
        let mut locals = match scoping {
            Scoping::Static => Variables::default(),
            // This line is all of dynamic scoping: a call sees what its caller saw.
            Scoping::Dynamic => self.visible_at(site),
        };
        let (at_top, in_blocks) = own.split_at(own.len() - function.block_locals.len());
        locals.extend(at_top.iter().map(|variable| (variable.declaration.name(), variable)));
        let variable_count = self.variable_count + locals.len() + in_blocks.len();
        let in_blocks = (in_blocks, &function.block_locals[..]);
        Self { locals, globals: self.globals, own, in_blocks, variable_count }
    }

    fn visible_at(&self, place: Span) -> Variables<'a> {
        let mut visible = self.locals.clone();
        for (variable, local) in self.in_blocks.0.iter().zip(self.in_blocks.1) {
            if local.scope.contains(place) {
                visible.insert(local.bind.name(), variable);
            }
        }
        visible
    }

    /// Blocks may declare one name many times, so these go by the number that the checker gave them.
    pub fn block_local(&self, index: u32) -> &'a Variable<'a> {
        &self.in_blocks.0[index as usize]
    }

    /// A local hides a global of its name.
    pub fn variable(&self, name: Name) -> Option<&'a Variable<'a>> {
        self.locals.get(&name).copied().or_else(|| self.global(name))
    }

    pub fn global(&self, name: Name) -> Option<&'a Variable<'a>> {
        self.globals.get(&name).copied()
    }

    /// Whether the variable is one of this very call's, and not of another call of its function.
    pub fn owns(&self, variable: &Variable) -> bool {
        self.own.as_ptr_range().contains(&std::ptr::from_ref(variable).cast())
    }

    pub fn is_full(&self) -> bool {
        self.variable_count > max_variables(MAX_VARIABLES)
    }
}

pub struct Variable<'a> {
    pub declaration: &'a Bind,
    /// The function whose call holds it. A global has none.
    pub owner: Option<Name>,
    pub storage: Storage<'a>,
}

/// Ordinary MicroC has only `Own`. The next three are formals under another `--pass`.
pub enum Storage<'a> {
    Own(Cell<Value>),
    /// By reference: another name for the caller's variable. An array formal is always this.
    Alias(Home<'a>),
    /// By value-result: a copy, and the variable that gets it back.
    Copy(Cell<Value>, Home<'a>),
    /// By name: the argument as it is written, and the environment that it is written in.
    Unevaluated(&'a Expr, &'a Env<'a>),
    Items(Rc<Items>),
}

/// A variable that keeps its own value, or one item of an array.
#[derive(Clone, Copy)]
pub struct Home<'a> {
    pub variable: &'a Variable<'a>,
    pub index: Option<usize>,
}

impl<'a> Variable<'a> {
    pub fn new(declaration: &'a Bind, owner: Option<Name>, value: Value) -> Self {
        Self { declaration, owner, storage: Storage::Own(Cell::new(value)) }
    }

    /// None for an array, and for an argument that is passed by name.
    pub fn value(&self) -> Option<Value> {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Some(cell.get()),
            Storage::Alias(original) => Some(original.get()).filter(|&it| it != Value::Void),
            Storage::Unevaluated(..) | Storage::Items(_) => None,
        }
    }

    /// How many items it has of its own.
    pub fn length(&self) -> usize {
        if let Storage::Items(items) = &self.storage { items.length() } else { 0 }
    }
}

impl<'a> Home<'a> {
    pub fn of(variable: &'a Variable<'a>) -> Self {
        Self { variable, index: None }
    }

    /// A whole array has no value.
    pub fn get(self) -> Value {
        match (&self.variable.storage, self.index) {
            (Storage::Items(items), Some(index)) => items.get(index),
            (Storage::Own(cell) | Storage::Copy(cell, _), _) => cell.get(),
            _ => Value::Void,
        }
    }

    pub fn set(self, value: Value) {
        match (&self.variable.storage, self.index) {
            (Storage::Items(items), Some(index)) => items.set(index, value),
            (Storage::Own(cell) | Storage::Copy(cell, _), _) => cell.set(value),
            _ => unreachable!("the checker refuses an assignment to a whole array"),
        }
    }
}
