//! The editions of Fasto.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// Accepts the syntax of every year of the course.
    #[default]
    Usual,
    /// Writes `True` and `False`, and starts a `scan` with the neutral element.
    Of2014,
    /// Accepts only the language of the course's hand-outs since 2023.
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
