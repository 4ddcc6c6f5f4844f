//! The two editions of TIL.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// TIL as the Stratego/XT tutorial has it.
    #[default]
    Usual,
    /// TIL as the TXL examples have it: `write` ends the line, and an integer can be a condition.
    Txl,
}
