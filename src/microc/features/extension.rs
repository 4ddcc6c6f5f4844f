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
    Conversions,
    Constants,
    NestedArrays,
    ArrayInitializers,
    Prototypes,
    InputOutput,
    CSpelling,
}

/// Those that are switched on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extensions(u32);

impl Extension {
    /// Each with its name, as `--extend` takes it.
    pub const NAMED: [(&str, Extension); 19] = [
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
        ("conversions", Self::Conversions),
        ("constants", Self::Constants),
        ("nested-arrays", Self::NestedArrays),
        ("array-initializers", Self::ArrayInitializers),
        ("prototypes", Self::Prototypes),
        ("input-output", Self::InputOutput),
        ("c-spelling", Self::CSpelling),
    ];

    pub fn all() -> impl Iterator<Item = Extension> {
        Self::NAMED.into_iter().map(|(_, extension)| extension)
    }

    /// All that `--extend` takes.
    pub fn names() -> Vec<&'static str> {
        Self::NAMED.iter().map(|it| it.0).chain(["all", "c"]).collect()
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

impl FromIterator<Extension> for Extensions {
    fn from_iter<I: IntoIterator<Item = Extension>>(extensions: I) -> Self {
        extensions.into_iter().fold(Self::NONE, Self::with)
    }
}

impl Extensions {
    pub const NONE: Self = Self(0);
    /// `all` has always meant the first twelve, and always will.
    pub const ALL: Self = Self((1 << 12) - 1);
    pub const C: Self = Self((1 << Extension::NAMED.len()) - 1);

    /// Of these names, which may include `all` and `c`. One that builds on others brings those too.
    pub fn named(names: &[&str]) -> Self {
        use Extension::*;
        let of_name = |name: &&str| match *name {
            "all" => Self::ALL,
            "c" => Self::C,
            "constants" => [Constants, Initializers].into_iter().collect(),
            "nested-arrays" => [NestedArrays, Arrays].into_iter().collect(),
            "array-initializers" => [ArrayInitializers, Arrays, Initializers].into_iter().collect(),
            _ => Extension::all().filter(|it| it.name() == *name).collect(),
        };
        names.iter().map(of_name).fold(Self::NONE, Self::and)
    }

    pub fn and(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub fn with(self, extension: Extension) -> Self {
        Self(self.0 | 1 << extension as u32)
    }

    pub fn contains(self, extension: Extension) -> bool {
        self == self.with(extension)
    }
}
