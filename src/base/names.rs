//! Interned names, and maps keyed by them.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::source::Span;
use super::text::quoted;

/// An identifier's text, as a small number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(u32);

impl Name {
    pub fn number(self) -> i64 {
        self.0.into()
    }
}

/// A name at one place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Names {
    texts: Vec<Arc<str>>,
    by_text: FxHashMap<Arc<str>, Name>,
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        self.find(text).unwrap_or_else(|| {
            let (name, text) = (Name(self.texts.len() as u32), Arc::<str>::from(text));
            self.texts.push(text.clone());
            self.by_text.insert(text, name);
            name
        })
    }

    pub fn find(&self, text: &str) -> Option<Name> {
        self.by_text.get(text).copied()
    }

    pub fn text(&self, name: Name) -> &str {
        &self.texts[name.0 as usize]
    }

    /// The text of the name whose `Name::number` is `number`.
    pub fn numbered(&self, number: i64) -> Option<&str> {
        self.texts.get(usize::try_from(number).ok()?).map(|text| &**text)
    }

    pub fn shared_text(&self, name: Name) -> Arc<str> {
        self.texts[name.0 as usize].clone()
    }

    pub fn quoted(&self, name: Name) -> String {
        quoted(self.text(name))
    }
}

/// A map with an entry for every name. Names are numbered densely, so a lookup is one array
/// access and nothing is hashed.
#[derive(Clone, Debug)]
pub struct NameMap<T>(Vec<T>);

impl<T> Default for NameMap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Default> NameMap<T> {
    pub fn new(names: &Names) -> Self {
        let mut map = Self::default();
        map.cover(names);
        map
    }

    /// Adds an entry for each name interned since the map was made.
    pub fn cover(&mut self, names: &Names) {
        self.0.resize_with(names.texts.len(), T::default);
    }
}

impl<T> NameMap<T> {
    pub fn iter(&self) -> impl Iterator<Item = (Name, &T)> {
        (0..).map(Name).zip(&self.0)
    }
}

impl<T> Index<Name> for NameMap<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, name: Name) -> &T {
        &self.0[name.0 as usize]
    }
}

impl<T> IndexMut<Name> for NameMap<T> {
    #[inline(always)]
    fn index_mut(&mut self, name: Name) -> &mut T {
        &mut self.0[name.0 as usize]
    }
}
