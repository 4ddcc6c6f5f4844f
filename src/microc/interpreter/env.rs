//! The environment, which is two maps from names to variables, and the variables themselves.

use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::items::Items;
use super::value::Value;
use crate::base::fault::Fault;
use crate::base::names::Name;
use crate::microc::ast::{Bind, Declaration, Expr};

#[derive(Clone)]
pub struct Env<'a> {
    /// The formals and locals of one call, and under dynamic scoping those of its callers.
    pub locals: Variables<'a>,
    /// Shared by all calls.
    pub globals: &'a Variables<'a>,
}

pub type Variables<'a> = FxHashMap<Name, Rc<Variable<'a>>>;

/// Some names, each with the local that it meant, if it meant one.
pub struct Hidden<'a>(Vec<(Name, Option<Rc<Variable<'a>>>)>);

impl<'a> Env<'a> {
    /// An environment with no locals yet.
    pub fn new(globals: &'a Variables<'a>) -> Self {
        Self { locals: Variables::default(), globals }
    }

    /// Makes a new local, which its name means from now on.
    pub fn declare(
        &mut self,
        declaration: &'a Bind,
        owner: Option<Owner>,
        storage: Storage<'a>,
    ) -> Rc<Variable<'a>> {
        let variable = Rc::new(Variable { declaration, owner, storage });
        self.locals.insert(declaration.name(), variable.clone());
        variable
    }

    /// What the names of a block's declarations mean before the block.
    pub fn hidden_by<'d>(
        &self,
        declarations: impl IntoIterator<Item = &'d Declaration>,
    ) -> Hidden<'a> {
        let declarators = declarations.into_iter().flat_map(|it| &it.declarators);
        let names = declarators.map(|local| local.bind.name());
        Hidden(names.map(|name| (name, self.locals.get(&name).cloned())).collect())
    }

    /// Gives those names their old meanings back, once the block has ended.
    pub fn restore(&mut self, hidden: Hidden<'a>) {
        for (name, variable) in hidden.0 {
            match variable {
                Some(variable) => self.locals.insert(name, variable),
                None => self.locals.remove(&name),
            };
        }
    }
}

pub struct Variable<'a> {
    pub declaration: &'a Bind,
    /// A global has none.
    pub owner: Option<Owner>,
    pub storage: Storage<'a>,
}

/// The call that holds a variable.
#[derive(Clone, Copy, PartialEq)]
pub struct Owner {
    pub function: Name,
    /// How many calls it is within.
    pub depth: u32,
}

/// The course's MicroC has only `Own`. The last three are formals under another `--pass`.
pub enum Storage<'a> {
    Own(Cell<Value>),
    Items(Box<RefCell<Items>>),
    /// By reference: another name for the caller's variable. An array formal is always this.
    Alias(Home<'a>),
    /// By value-result: a copy, and the variable that gets it back.
    Copy(Cell<Value>, Box<Home<'a>>),
    /// By name: the argument as it is written, and the environment that it is written in.
    Unevaluated(&'a Expr, &'a Env<'a>),
}

/// A variable that keeps its own value, or one item or row of an array.
#[derive(Clone)]
pub struct Home<'a> {
    pub variable: Rc<Variable<'a>>,
    /// Of its first cell. The cells of an array of arrays are numbered row after row.
    pub index: Option<usize>,
    pub row_length: Option<usize>,
}

impl Storage<'_> {
    pub fn own(value: Value) -> Self {
        Storage::Own(Cell::new(value))
    }

    /// Zero, or an array of zeros. There may be no room for the array.
    pub fn zero(declaration: &Bind) -> Result<Self, Fault> {
        Ok(match declaration.length {
            Some(_) => Storage::Items(Box::new(Items::new(declaration)?.into())),
            None => Storage::own(Value::zero(declaration.typ)),
        })
    }
}

impl Variable<'_> {
    /// None for an argument that is passed by name. A whole array has the value `Void`.
    pub fn value(&self) -> Option<Value> {
        match &self.storage {
            Storage::Own(cell) | Storage::Copy(cell, _) => Some(cell.get()),
            Storage::Items(_) => Some(Value::Void),
            Storage::Alias(original) => Some(original.get()),
            Storage::Unevaluated(..) => None,
        }
    }

    /// How many items it has of its own.
    pub fn length(&self) -> usize {
        self.declaration.length.map_or(0, |length| length.get() as usize)
    }
}

impl<'a> Home<'a> {
    pub fn of(variable: &Rc<Variable<'a>>) -> Self {
        Self { variable: variable.clone(), index: None, row_length: None }
    }

    /// Those of an array or a row.
    pub fn cells(&self) -> Range<usize> {
        let start = self.index.unwrap_or(0);
        start..start + self.row_length.unwrap_or(self.variable.length())
    }

    pub fn items(&self) -> Option<RefMut<'_, Items>> {
        if let Storage::Items(items) = &self.variable.storage {
            Some(items.borrow_mut())
        } else {
            None
        }
    }

    pub fn get(&self) -> Value {
        match (&self.variable.storage, self.index) {
            (Storage::Items(items), Some(index)) => items.borrow().get(index),
            _ => self.variable.value().unwrap_or(Value::Void),
        }
    }

    pub fn set(&self, value: Value) {
        match (&self.variable.storage, self.index) {
            (Storage::Items(items), Some(index)) => items.borrow_mut().set(index, value),
            (Storage::Own(cell) | Storage::Copy(cell, _), _) => cell.set(value),
            _ => unreachable!("the checker refuses an assignment to a whole array"),
        }
    }
}
