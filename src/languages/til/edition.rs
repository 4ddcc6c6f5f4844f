//! The two editions of TIL.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// The one of the Stratego/XT tutorial.
    #[default]
    Usual,
    /// The one of the TXL examples: `write` ends the line, and an integer is a condition.
    Txl,
}
