//! When a program's output counts as the output that a test expects.

/// Blanks at the end of a line and blank lines at the end do not count.
pub fn same_lines(expected: &str, actual: &str) -> bool {
    significant_lines(expected).eq(significant_lines(actual))
}

pub fn significant_lines(text: &str) -> impl Iterator<Item = &str> {
    // DOS editors end a file with Ctrl-Z.
    text.trim_end_matches('\x1a').trim_end().lines().map(str::trim_end)
}
