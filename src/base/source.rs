//! Source text, and positions in it.
//!
//! A REPL holds many sources at once. Each starts at its own offset, so a span alone says which
//! source it lies in.

use std::sync::OnceLock;

use ropey::Rope;

/// A range of byte offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl From<std::ops::Range<usize>> for Span {
    fn from(bytes: std::ops::Range<usize>) -> Self {
        Self::new(bytes.start as u32, bytes.end as u32)
    }
}

impl Span {
    pub fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end.max(self.start))
    }

    pub fn just_after(self) -> Self {
        Self::new(self.end, self.end)
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// A named, decoded text. Its only line end is `\n`.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    start: u32,
    index: OnceLock<Rope>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), start: 0, index: OnceLock::new() }
    }

    /// Moves this source's offsets to lie after those of `earlier`.
    pub fn placed_after(mut self, earlier: Option<&Source>) -> Self {
        self.start = earlier.map_or(0, |earlier| earlier.span().end + 1);
        self
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len() as u32)
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[(span.start - self.start) as usize..(span.end - self.start) as usize]
    }

    pub fn position(&self, offset: u32) -> Position {
        let (rope, line) = (self.rope(), self.line_of(offset));
        let column = rope.byte_to_char(self.byte_at(offset)) - rope.line_to_char(line - 1);
        Position { line, column: column + 1 }
    }

    pub fn line_of(&self, offset: u32) -> usize {
        self.rope().byte_to_line(self.byte_at(offset)) + 1
    }

    /// The span of a line, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let [start, next] =
            [line - 1, line].map(|it| self.start + self.rope().line_to_byte(it) as u32);
        Span::new(start, if line < self.rope().len_lines() { next - 1 } else { next })
    }

    pub fn on_same_line(&self, first: Span, second: Span) -> bool {
        self.line_of(first.end) == self.line_of(second.start)
    }

    /// The text in a form that counts lines and characters quickly.
    pub fn rope(&self) -> &Rope {
        self.index.get_or_init(|| Rope::from_str(&self.text))
    }

    fn byte_at(&self, offset: u32) -> usize {
        self.text.len().min((offset - self.start) as usize)
    }
}

/// The source that contains `span`. `sources` must be sorted by offset.
pub fn source_of(sources: &[Source], span: Span) -> &Source {
    &sources[sources.partition_point(|source| source.start <= span.start).max(1) - 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = Source::new("a", "é\n€x");
        assert_eq!(source.position(6), Position { line: 2, column: 2 });
        assert_eq!(source.slice(source.line_span(1)), "é");
    }

    #[test]
    fn a_span_finds_its_source() {
        let first = Source::new("first", "ab");
        let second = Source::new("second", "cd").placed_after(Some(&first));
        let (end_of_first, whole_second) = (first.span().just_after(), second.span());
        let sources = [first, second];
        assert_eq!(source_of(&sources, end_of_first).name(), "first");
        assert_eq!(source_of(&sources, whole_second).slice(whole_second), "cd");
    }
}
