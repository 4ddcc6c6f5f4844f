//! The editions of Fasto.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// Takes what any year of the course has taken.
    #[default]
    Usual,
    /// Writes `True` and `False`, and starts a `scan` with the neutral element.
    Of2014,
    /// Takes only what the hand-outs since then take.
    Of2023,
}

impl Edition {
    pub fn spell(self, truth: bool) -> &'static str {
        match (self, truth) {
            (Edition::Usual | Edition::Of2023, false) => "false",
            (Edition::Usual | Edition::Of2023, true) => "true",
            (Edition::Of2014, false) => "False",
            (Edition::Of2014, true) => "True",
        }
    }
}
