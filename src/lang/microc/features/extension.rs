//! The features of C that students add to MicroC. Each is always parsed, and is an error while it
//! is switched off.

use super::dialect::Dialect;
use crate::base::controls;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Extension {
    LineComments,
    Remainder,
    Increment,
    CompoundAssignment,
    Initializers,
    LocalDeclarations,
    Break,
    DoWhile,
    Conditional,
    ShortCircuit,
    Strings,
    Arrays,
}

/// Those that are switched on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extensions(u16);

impl Extension {
    /// Each with its name, as `--extend` takes it.
    pub const NAMED: [(&str, Extension); 12] = [
        ("line-comments", Self::LineComments),
        ("remainder", Self::Remainder),
        ("increment", Self::Increment),
        ("compound-assignment", Self::CompoundAssignment),
        ("initializers", Self::Initializers),
        ("local-declarations", Self::LocalDeclarations),
        ("break", Self::Break),
        ("do-while", Self::DoWhile),
        ("conditional", Self::Conditional),
        ("short-circuit", Self::ShortCircuit),
        ("strings", Self::Strings),
        ("arrays", Self::Arrays),
    ];

    pub fn all() -> impl Iterator<Item = Extension> {
        Self::NAMED.into_iter().map(|(_, extension)| extension)
    }

    /// All that `--extend` takes.
    pub fn names() -> Vec<&'static str> {
        Self::NAMED.iter().map(|it| it.0).chain(["all"]).collect()
    }

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// The note for an error that says that MicroC lacks it.
    pub fn note(self, dialect: Dialect) -> String {
        let condition = match dialect {
            Dialect::Classic => ", but only in typed MicroC, which has `int main()`",
            Dialect::Typed => "",
        };
        format!("{} switches this on{condition}", controls::extension(self.name()))
    }
}

impl Extensions {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Extension::NAMED.len()) - 1);

    /// Of these names, which may include `all`.
    pub fn named(names: &[&str]) -> Self {
        let is_named = |name| names.contains(name) || names.contains(&"all");
        let named = Extension::NAMED.iter().filter(|(name, _)| is_named(name));
        named.fold(Self::NONE, |all, &(_, extension)| all.with(extension))
    }

    pub fn and(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub fn with(self, extension: Extension) -> Self {
        Self(self.0 | 1 << extension as u16)
    }

    pub fn contains(self, extension: Extension) -> bool {
        self == self.with(extension)
    }
}
