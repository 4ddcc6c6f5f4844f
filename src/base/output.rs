//! Compares a program's output with the output that a test expects.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Same,
    Different,
    /// The outputs differ only in something that the language leaves unspecified, named here.
    Incomparable(&'static str),
}

impl Comparison {
    pub fn same_if(is_same: bool) -> Self {
        if is_same { Self::Same } else { Self::Different }
    }
}

/// Compares line by line, ignoring trailing whitespace and trailing blank lines.
pub fn same_lines(expected: &str, actual: &str) -> bool {
    significant_lines(expected).eq(significant_lines(actual))
}

pub fn significant_lines(text: &str) -> impl Iterator<Item = &str> {
    // DOS editors end a file with Ctrl-Z.
    text.trim_end_matches('\x1a').trim_end().lines().map(str::trim_end)
}

/// The output, and then the exit status on a line of its own.
pub fn with_status(output: &str, status: i32) -> String {
    let line_end = if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
    format!("{output}{line_end}{status}\n")
}
