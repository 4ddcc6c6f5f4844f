//! The two editions of Fasto.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    #[default]
    Usual,
    /// Writes `True` and `False`, and starts a `scan` with the neutral element.
    Of2014,
}

impl Edition {
    pub fn spell(self, truth: bool) -> &'static str {
        match (self, truth) {
            (Edition::Usual, false) => "false",
            (Edition::Usual, true) => "true",
            (Edition::Of2014, false) => "False",
            (Edition::Of2014, true) => "True",
        }
    }
}
