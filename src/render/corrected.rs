//! The note that shows the user's lines as they would be after a fix.

use crate::base::fix::{Edit, Fix, Safety, apply};
use crate::base::source::{Source, Span, source_of};
use crate::base::text::escaped;

const MAX_LINES: usize = 8;
const MAX_LINE_BYTES: usize = 160;

/// None for a fix that only removes whole lines, or whose lines are too many or too long to show.
pub fn note(fix: &Fix, sources: &[Source]) -> Option<String> {
    let source = source_of(sources, fix.region);
    let edits = fix.ordered_edits();
    let shares_line =
        |a: &&Edit, b: &&Edit| source.line_of(a.span.end) >= source.line_of(b.span.start);
    let mut lines = Vec::new();
    for group in edits.chunk_by(shares_line) {
        let (first, last) = (group.first()?, group.last()?);
        let start = source.line_span(source.line_of(first.span.start)).start;
        let whole = Span::new(start, source.line_span(source.line_of(last.span.end)).end);
        let old = source.slice(whole);
        let new = apply(source, whole, group);
        let is_new = |line: &&str| !line.trim().is_empty() && !old.lines().any(|it| it == *line);
        lines.extend(
            new.lines()
                .filter(is_new)
                .take(MAX_LINES + 1)
                .map(|line| escaped(line.trim()).into_owned()),
        );
    }
    if !(1..=MAX_LINES).contains(&lines.len())
        || lines.iter().any(|line| line.len() > MAX_LINE_BYTES)
    {
        return None;
    }
    let heading = if fix.safety == Safety::Safe { "fixed:" } else { "perhaps:" };
    let margin = " ".repeat(heading.len());
    Some(format!("{heading} {}", lines.join(&format!("\n{margin} "))))
}
