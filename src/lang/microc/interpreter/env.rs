//! The environment, which is two maps from names to variables, and the variables themselves.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::base::memory::max_variables;
use crate::base::names::Name;
use crate::lang::Scoping;
use crate::lang::microc::syntax::ast::{Bind, Expr};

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
        Self { locals: Variables::default(), globals, own: &[], variable_count: 0 }
    }

    /// The environment inside a call that has these formals and locals.
    pub fn for_call(&self, variables: &'a [Variable<'a>], scoping: Scoping) -> Self {
        let mut locals = match scoping {
            Scoping::Static => Variables::default(),
            // This line is all of dynamic scoping: a call sees what its caller saw.
            Scoping::Dynamic => self.locals.clone(),
        };
        locals.extend(variables.iter().map(|variable| (variable.declaration.name(), variable)));
        let variable_count = self.variable_count + locals.len();
        Self { locals, globals: self.globals, own: variables, variable_count }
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

/// Ordinary MicroC has only `Own`. The others are formals under another `--pass`.
pub enum Storage<'a> {
    Own(Cell<Value>),
    /// By reference: another name for the caller's variable.
    Alias(&'a Variable<'a>),
    /// By value-result: a copy, and the variable that gets it back.
    Copy(Cell<Value>, &'a Variable<'a>),
    /// By name: the argument as it is written, and the environment that it is written in.
    Unevaluated(&'a Expr, &'a Env<'a>),
}

impl<'a> Variable<'a> {
    pub fn new(declaration: &'a Bind, owner: Option<Name>, value: Value) -> Self {
        Self { declaration, owner, storage: Storage::Own(Cell::new(value)) }
    }

    /// For a variable that keeps its own value.
    pub fn set(&self, value: Value) {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => cell.set(value),
            Storage::Alias(_) | Storage::Unevaluated(..) => unreachable!("only a home is assigned"),
        }
    }

    /// None for an argument that is passed by name, which has a value only while it is used.
    pub fn value(&self) -> Option<Value> {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Some(cell.get()),
            Storage::Alias(original) => original.value(),
            Storage::Unevaluated(..) => None,
        }
    }
}
