//! Bookkeeping beside the store: which variable owns each cell, and how each argument was passed.
//! Traces, error messages, `const`, `--pass` and `--scope` need it. The course's MicroC does not.
//!
//! `#[inline(never)]` keeps the recursive `eval` and `exec` small, since a browser's stack is short.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::env::{Address, Env};
use super::value::Array;
use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::names::Name;
use crate::base::source::Span;
use crate::microc::ast::{Bind, Expr, Function};
use crate::microc::codes;

#[derive(Default)]
pub struct Ledger<'a> {
    pub globals: Vec<Variable<'a>>,
    /// The calls in progress. The running one is the last.
    pub calls: Vec<Frame<'a>>,
    /// The owner of each cell. None for an argument whose call has not begun.
    owners: Vec<Option<Owner<'a>>>,
    /// The arguments that were passed by value-result or by name, keyed by the parameter's cell.
    pub passed: BTreeMap<usize, Passed<'a>>,
    /// How many names `--scope dynamic` and `--pass name` have copied. They count towards a limit.
    pub copied_names: usize,
}

pub struct Frame<'a> {
    pub function: &'a Function,
    /// The parameters, and then the locals that have been declared and whose blocks have not ended.
    pub variables: Vec<Variable<'a>>,
    inherited_names: usize,
}

/// A declaration, and the address that its name means.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub declaration: &'a Bind,
    pub address: Address,
}

/// The variable that a cell was allocated for. A parameter passed by reference owns no cell.
#[derive(Clone, Copy)]
pub struct Owner<'a> {
    pub declaration: &'a Bind,
    /// An index into `Ledger::calls`. None for a global.
    pub call: Option<usize>,
}

#[derive(Clone)]
pub enum Passed<'a> {
    /// By value-result: the address that the parameter is copied back to when the call ends.
    CopyOf(Address),
    /// By name: the argument's expression, and the caller's environment to evaluate it in.
    Unevaluated(&'a Expr, Rc<Env<'a>>),
}

impl<'a> Ledger<'a> {
    /// Starts a call. Under dynamic scoping, it inherits `inherited_names` names from its callers.
    #[inline(never)]
    pub fn enter(&mut self, function: &'a Function, inherited_names: usize) {
        self.copied_names += inherited_names;
        self.calls.push(Frame { function, variables: Vec::new(), inherited_names });
    }

    #[inline(never)]
    pub fn leave(&mut self) {
        self.copied_names -= self.calls.pop().map_or(0, |frame| frame.inherited_names);
    }

    /// The variables of the running call, or the globals before there is a call.
    pub fn variables(&self) -> &[Variable<'a>] {
        self.calls.last().map_or(&self.globals, |frame| &frame.variables)
    }

    #[inline(never)]
    pub fn declare(&mut self, declaration: &'a Bind, address: Address) {
        let variables = self.calls.last_mut().map_or(&mut self.globals, |it| &mut it.variables);
        variables.push(Variable { declaration, address });
        let cell = address.cell();
        self.owners.resize(self.owners.len().max(cell + 1), None);
        self.owners[cell]
            .get_or_insert(Owner { declaration, call: self.calls.len().checked_sub(1) });
    }

    /// Forgets all but the first `count` variables of the running call.
    pub fn keep_variables(&mut self, count: usize) {
        self.calls.last_mut().into_iter().for_each(|frame| frame.variables.truncate(count));
    }

    #[inline(never)]
    pub fn shrink_to(&mut self, size: usize) {
        self.owners.truncate(size);
        for passed in self.passed.split_off(&size).into_values() {
            if let Passed::Unevaluated(_, env) = passed {
                self.copied_names -= env.locals.len();
            }
        }
    }

    /// The variable that owns the address. An item belongs to the owner of its array.
    pub fn owner(&self, address: Address) -> Owner<'a> {
        self.owners[address.cell()].expect("only a declared variable has an address")
    }

    /// The function whose call holds the address. None for a global.
    pub fn function_of(&self, address: Address) -> Option<Name> {
        Some(self.calls[self.owner(address).call?].function.name())
    }

    /// Fails on a `const`. The checker misses assignments that reach it by `--pass` or `--scope`.
    #[inline(never)]
    pub fn refuse_constant(&self, address: Address, assignment: Span) -> Result<(), Fault> {
        let Owner { declaration, .. } = self.owner(address);
        if !declaration.is_const {
            return Ok(());
        }
        let error =
            Diagnostic::error(codes::CONSTANT, "a `const` cannot be changed").at(assignment);
        Err(error.label(declaration.span, "the assignment reaches this").into())
    }
}

impl Address {
    /// The address's position in the store. For an item, the cell of its array's variable.
    pub fn cell(self) -> usize {
        let (Address::Cell(cell) | Address::Item(cell, _)) = self;
        cell
    }
}

impl Array {
    pub fn address(self) -> Address {
        Address::Item(self.cell as usize, self.first as usize)
    }
}
