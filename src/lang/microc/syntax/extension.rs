//! The features of C that students add to MicroC. Each is always parsed, and is an error while it
//! is switched off.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

impl Extensions {
    pub const NONE: Self = Self(0);

    pub fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u16) != 0
    }
}
