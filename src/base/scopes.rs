//! The variables in scope at one point of a program, as a stack. A variable's place in it is
//! also its place in the interpreter's stack of values.

use super::names::{Name, NameMap, Names};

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

    /// Gives its place.
    pub fn declare(&mut self, name: Name, meaning: T) -> usize {
        let place = self.stack.len();
        let hides = self.innermost[name].replace(place);
        self.stack.push(Some(Entry { name, hides, meaning }));
        place
    }

    pub fn skip_place(&mut self) {
        self.stack.push(None);
    }

    pub fn find(&self, name: Name) -> Option<(usize, &T)> {
        let place = self.innermost[name]?;
        Some((place, &self.stack[place].as_ref()?.meaning))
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
