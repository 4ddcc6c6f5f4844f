//! A program compiled to another language, as lines that remember where they came from.

use std::fmt;

use super::source::Span;

#[derive(Default)]
pub struct Translation {
    pub lines: Vec<Line>,
}

pub struct Line {
    pub text: String,
    /// The part of the source that this line was made for.
    pub origin: Option<Span>,
}

impl Translation {
    pub fn push(&mut self, text: String, origin: Span) {
        self.lines.push(Line { text, origin: Some(origin) });
    }

    /// Adds lines that come from no particular part of the source.
    pub fn push_text(&mut self, text: &str) {
        self.lines.extend(text.lines().map(|line| Line { text: line.to_owned(), origin: None }));
    }
}

impl fmt::Display for Translation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(formatter, "{}", line.text))
    }
}
