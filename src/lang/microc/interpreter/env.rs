//! The environment: two maps from names to values.

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::base::names::Name;
use crate::lang::microc::ast::Function;

/// Calls in progress may hold this many variables in all, which is about 1 GiB of maps.
const MAX_VARIABLES: usize = 20_000_000;

pub type Variables = FxHashMap<Name, Value>;

pub struct Env<'g> {
    /// The formals and locals of one call. No other call can see them.
    locals: Variables,
    /// Shared by all calls.
    globals: &'g mut Variables,
    /// How many variables this call and its callers have.
    variable_count: usize,
}

impl<'g> Env<'g> {
    /// The environment before any call.
    pub fn new(globals: &'g mut Variables) -> Self {
        Self { locals: Variables::default(), globals, variable_count: 0 }
    }

    /// The environment inside a call: the formals hold the arguments, in order, and the locals
    /// start at zero. Of two variables with one name, the later one wins.
    pub fn for_call(&mut self, function: &Function, arguments: &[Value]) -> Env<'_> {
        let mut locals = Variables::default();
        for (formal, argument) in function.formals.iter().zip(arguments) {
            locals.insert(formal.name(), *argument);
        }
        for local in &function.locals {
            locals.insert(local.name(), Value::zero(local.typ));
        }
        let variable_count = self.variable_count + locals.len();
        Env { locals, globals: self.globals, variable_count }
    }

    /// A local hides a global of its name.
    pub fn variable(&mut self, name: Name) -> Option<&mut Value> {
        self.locals.get_mut(&name).or(self.globals.get_mut(&name))
    }

    pub fn is_full(&self) -> bool {
        self.variable_count > MAX_VARIABLES
    }
}
