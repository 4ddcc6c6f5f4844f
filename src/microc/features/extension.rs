//! Extensions by name, and sets of them.

use super::dialect::Dialect;
use super::table::{Extension, Row, TABLE};
use crate::base::controls;

/// Both of these names stand for every extension.
const NAMES_FOR_ALL: [&str; 2] = ["all", "c"];

/// A set of extensions, such as those that are switched on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extensions(u32);

impl Extension {
    pub fn all() -> impl Iterator<Item = Extension> {
        TABLE.iter().map(|row| row.extension)
    }

    /// Every name that `--extend` takes.
    pub fn names() -> Vec<&'static str> {
        Self::all().map(Self::name).chain(NAMES_FOR_ALL).collect()
    }

    /// The keywords that extensions add. Each is an ordinary name while its extension is off.
    pub fn keywords() -> impl Iterator<Item = (&'static str, Extension)> {
        let tokens =
            TABLE.iter().flat_map(|row| row.tokens.split(' ').map(|it| (it, row.extension)));
        tokens.filter(|(spelling, _)| spelling.starts_with(char::is_alphabetic))
    }

    pub fn with_keyword(word: &str) -> Option<Extension> {
        Self::keywords().find(|(keyword, _)| *keyword == word).map(|(_, extension)| extension)
    }

    pub fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// The note for an error that says that MicroC lacks this extension.
    pub fn note(self, dialect: Dialect) -> String {
        let condition = match dialect {
            Dialect::Classic => ", but only in typed MicroC, which has `int main()`",
            Dialect::Typed => "",
        };
        format!("{} switches this on{condition}", controls::extension(self.name()))
    }
}

impl From<Extension> for Extensions {
    fn from(extension: Extension) -> Self {
        Self::NONE.with(extension)
    }
}

impl FromIterator<Extension> for Extensions {
    fn from_iter<I: IntoIterator<Item = Extension>>(extensions: I) -> Self {
        extensions.into_iter().fold(Self::NONE, Self::with)
    }
}

impl Extensions {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << TABLE.len()) - 1);

    pub fn named(names: &[&str]) -> Self {
        if names.iter().any(|name| NAMES_FOR_ALL.contains(name)) {
            return Self::ALL;
        }
        Extension::all().filter(|it| names.contains(&it.name())).collect()
    }

    pub fn and(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    /// Adds the extension, and every extension that it builds on.
    pub fn with(self, extension: Extension) -> Self {
        let added = Self(self.0 | 1 << extension as u32);
        extension.row().builds_on.iter().copied().fold(added, Self::with)
    }

    pub fn contains(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Extension> {
        Extension::all().filter(move |&it| self.contains(it))
    }

    /// The shortest list for `--extend` that switches on exactly this set.
    pub fn list(self) -> String {
        let is_implied =
            |it: &Extension| self.iter().any(|other| other.row().builds_on.contains(it));
        let names: Vec<_> = self.iter().filter(|it| !is_implied(it)).map(Extension::name).collect();
        names.join(",")
    }
}
