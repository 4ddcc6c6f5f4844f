//! The variables in scope at one point of a program, as a stack. A variable's index in this stack
//! is also its index in the interpreter's stack of values.

use super::names::{Name, NameMap, Names};

/// A variable's index in `Scopes`, and so in the interpreter's stack of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(u32);

impl Place {
    /// The placeholder that the parser gives each variable until the checker finds its declaration.
    pub const UNRESOLVED: Place = Place(u32::MAX);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Scopes<T> {
    innermost: NameMap<Option<usize>>,
    /// None for a place that holds a value with no name.
    stack: Vec<Option<Entry<T>>>,
}

struct Entry<T> {
    name: Name,
    hides: Option<usize>,
    meaning: T,
}

impl<T> Scopes<T> {
    pub fn new(names: &Names) -> Self {
        Self { innermost: NameMap::new(names), stack: Vec::new() }
    }

    pub fn declare(&mut self, name: Name, meaning: T) -> Place {
        let place = self.stack.len();
        let hides = self.innermost[name].replace(place);
        self.stack.push(Some(Entry { name, hides, meaning }));
        Place(place as u32)
    }

    pub fn skip_place(&mut self) {
        self.stack.push(None);
    }

    pub fn find(&self, name: Name) -> Option<(Place, &T)> {
        let place = self.innermost[name]?;
        Some((Place(place as u32), &self.stack[place].as_ref()?.meaning))
    }

    pub fn height(&self) -> usize {
        self.stack.len()
    }

    /// Ends the scope of everything declared since the stack had this height.
    pub fn truncate(&mut self, height: usize) {
        for entry in self.stack.drain(height..).rev().flatten() {
            self.innermost[entry.name] = entry.hides;
        }
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.stack.iter().flatten().map(|entry| entry.name)
    }
}
