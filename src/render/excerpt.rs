//! The source lines that one diagnostic shows, made fit for a terminal.
//!
//! `codespan-reporting` prints whole lines, control characters and all. So it gets small substitute
//! files, in which long lines are cut down and control characters are escaped. These files still
//! report the line and column numbers of the real source.

use std::collections::BTreeSet;
use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::base::source::{Source, Span, source_of};
use crate::base::text::escaped;

/// A line of up to this many bytes is shown whole.
const WHOLE_LINE_BYTES: u32 = 140;
/// A longer line shows only this many bytes on either side of a label's start and end.
const WINDOW_BYTES: u32 = 30;

pub struct Excerpts<'a>(Vec<Excerpt<'a>>);

struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    /// Each line's number in the source, and its place in `text`.
    lines: Vec<(usize, Range<usize>)>,
    /// Pairs of a shown character's offset in the source and its offset in `text`, in order.
    offsets: Vec<(u32, usize)>,
}

impl<'a> Excerpts<'a> {
    pub fn new(sources: &'a [Source], spans: &[Span]) -> Self {
        let mut excerpts: Vec<Excerpt> = Vec::new();
        for source in spans.iter().map(|&span| source_of(sources, span)) {
            if !excerpts.iter().any(|known| std::ptr::eq(known.source, source)) {
                let inside = spans.iter().filter(|&&span| source.span().contains(span));
                let clipped: Vec<_> = inside.map(|&span| first_line_of(source, span)).collect();
                excerpts.push(Excerpt::new(source, &clipped));
            }
        }
        Self(excerpts)
    }

    /// The substitute file and range for one of the spans.
    pub fn locate(&self, span: Span) -> (usize, Range<usize>) {
        let file = self.0.iter().position(|it| it.source.span().contains(span)).unwrap_or(0);
        let excerpt = &self.0[file];
        let span = first_line_of(excerpt.source, span);
        let shown = |offset| {
            let index = excerpt.offsets.partition_point(|&(original, _)| original < offset);
            excerpt.offsets.get(index).map_or(excerpt.text.len(), |&(_, shown)| shown)
        };
        (file, shown(span.start)..shown(span.end))
    }
}

/// A label over several lines is clearer as an underline of the first.
fn first_line_of(source: &Source, span: Span) -> Span {
    Span::new(span.start, span.end.min(source.line_span(source.line_of(span.start)).end))
}

impl<'a> Excerpt<'a> {
    fn new(source: &'a Source, spans: &[Span]) -> Self {
        let mut excerpt =
            Self { source, text: String::new(), lines: Vec::new(), offsets: Vec::new() };
        let labelled: BTreeSet<_> = spans.iter().map(|span| source.line_of(span.start)).collect();
        for number in labelled {
            // Between two labels, codespan shows one line but elides two or more, so two suffice.
            let previous = excerpt.lines.last().map_or(number, |&(previous, _)| previous);
            for between in (previous + 1..number).take(2) {
                excerpt.push_line(between, &[]);
            }
            excerpt.push_line(number, spans);
        }
        excerpt
    }

    fn push_line(&mut self, number: usize, spans: &[Span]) {
        let line = self.source.line_span(number);
        let mut anchors: Vec<_> = spans
            .iter()
            .filter(|&&it| line.contains(it))
            .flat_map(|it| [it.start, it.end])
            .collect();
        if anchors.is_empty() {
            anchors.push(line.start);
        }
        let is_short = line.end - line.start <= WHOLE_LINE_BYTES;
        let is_shown =
            |offset: u32| is_short || anchors.iter().any(|it| it.abs_diff(offset) <= WINDOW_BYTES);
        let (start, mut in_gap) = (self.text.len(), false);
        for (index, character) in self.source.slice(line).char_indices() {
            let offset = line.start + index as u32;
            if is_shown(offset) {
                self.offsets.push((offset, self.text.len()));
                self.text += &escaped(character.encode_utf8(&mut [0; 4]));
            } else if !in_gap {
                self.text += "...";
            }
            in_gap = !is_shown(offset);
        }
        self.offsets.push((line.end, self.text.len()));
        self.text.push('\n');
        self.lines.push((number, start..self.text.len()));
    }
}

impl<'a> Files<'a> for Excerpts<'a> {
    type FileId = usize;
    type Name = std::borrow::Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<Self::Name, Error> {
        Ok(escaped(self.0[file].source.name()))
    }

    fn source(&'a self, file: usize) -> Result<&'a str, Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.0[file].lines.partition_point(|(_, range)| range.end <= offset))
    }

    fn line_number(&'a self, file: usize, index: usize) -> Result<usize, Error> {
        self.0[file].lines.get(index).map(|&(number, _)| number).ok_or(Error::FileMissing)
    }

    fn column_number(&'a self, file: usize, _: usize, offset: usize) -> Result<usize, Error> {
        let excerpt = &self.0[file];
        let found = excerpt.offsets.iter().find(|&&(_, shown)| shown >= offset);
        found
            .map(|&(original, _)| excerpt.source.position(original).column)
            .ok_or(Error::FileMissing)
    }

    fn line_range(&'a self, file: usize, index: usize) -> Result<Range<usize>, Error> {
        self.0[file].lines.get(index).map(|(_, range)| range.clone()).ok_or(Error::FileMissing)
    }
}
