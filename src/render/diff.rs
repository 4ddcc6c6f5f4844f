//! Differences between two texts, safe to show on a terminal.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};

use super::palette::{AnsiColour, Palette};
use crate::base::text::{count, escaped};

const CONTEXT_LINES: usize = 3;
/// From the first difference on, `brief` compares `BRIEF_WINDOW` lines and shows `BRIEF_LINES`.
const BRIEF_WINDOW: usize = 300;
const BRIEF_LINES: usize = 40;
const BRIEF_COLUMNS: usize = 160;

/// A unified diff that keeps the files' own encoding and line ends, so that `patch` can apply it.
pub fn exact(old: &[u8], new: &[u8], names: [&str; 2]) -> Vec<u8> {
    // Read the bytes as Latin-1, one character each, so that any encoding comes through unchanged.
    let texts = [old, new].map(|bytes| bytes.iter().copied().map(char::from).collect::<String>());
    let [old, new] = texts.each_ref().map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_slices(&old, &new);
    let mut text = format!("--- {}\n+++ {}\n", names[0], names[1]).into_bytes();
    for hunk in diff.unified_diff().context_radius(CONTEXT_LINES).iter_hunks() {
        text.extend(format!("{}\n", hunk.header()).bytes());
        for change in hunk.iter_changes() {
            text.extend(format!("{}{}", change.tag(), change.value()).chars().map(|it| it as u8));
            if !change.value().ends_with('\n') {
                text.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    text
}

/// A unified diff for a person to read.
pub fn whole(old: &str, new: &str, names: [&str; 2], palette: Palette) -> String {
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(old, new);
    let text =
        diff.unified_diff().context_radius(CONTEXT_LINES).header(names[0], names[1]).to_string();
    paint(&text, palette)
}

/// The start of the differences between two outputs of any size.
pub fn brief(expected: &str, actual: &str) -> String {
    let common = expected.lines().zip(actual.lines()).take_while(|(old, new)| old == new).count();
    let skipped = common.saturating_sub(CONTEXT_LINES);
    let [old_count, new_count] = [expected, actual].map(|text| text.lines().count());
    let backwards = expected.lines().rev().zip(actual.lines().rev());
    let common_end = backwards
        .take(old_count.min(new_count) - common)
        .take_while(|(old, new)| old == new)
        .count();
    let unseen = skipped + common_end.saturating_sub(CONTEXT_LINES);
    let [old, new] = [(expected, old_count), (actual, new_count)].map(|(text, count)| {
        text.lines().skip(skipped).take(BRIEF_WINDOW.min(count - unseen)).collect::<Vec<_>>()
    });
    let is_cut_short = old_count.max(new_count) - unseen > BRIEF_WINDOW;
    // Long lines are shown from just before the first difference.
    let first_pair = old.get(common - skipped).zip(new.get(common - skipped));
    let same_columns = first_pair
        .map_or(0, |(old, new)| old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count());
    let first_column = if same_columns > BRIEF_COLUMNS - 20 { same_columns - 20 } else { 0 };

    let diff = TextDiff::configure().diff_slices(&old, &new);
    let mut lines = vec!["--- expected".to_owned(), "+++ actual".to_owned()];
    let mut groups = diff.grouped_ops(CONTEXT_LINES);
    // Drop the last hunk: it may show a line as missing that has only moved out of the window.
    if is_cut_short && groups.len() > 1 {
        groups.pop();
    }
    for group in groups {
        lines.push(format!("@@ line {} @@", skipped + group[0].old_range().start + 1));
        for change in group.iter().flat_map(|op| diff.iter_changes(op)) {
            let start = if change.tag() == ChangeTag::Equal { 0 } else { first_column };
            lines.push(format!("{}{}", change.tag(), window(change.value(), start)));
        }
    }
    if lines.len() > BRIEF_LINES || is_cut_short {
        let [old_count, new_count] = [old_count, new_count].map(|it| count(it, "line"));
        lines.truncate(BRIEF_LINES);
        lines.push(format!("... cut short; expected {old_count} in all, got {new_count}"));
    }
    lines.join("\n") + "\n"
}

/// The first lines of a text of any size.
pub fn head(text: &str, most: usize) -> String {
    let mut shown: String = text.lines().take(most).map(|line| window(line, 0) + "\n").collect();
    if let more @ 1.. = text.lines().skip(most).count() {
        shown += &format!("... and {}\n", count(more, "more line"));
    }
    shown
}

/// The first `most` and the last `most` lines of a text of any size.
pub fn head_and_tail(text: &str, most: usize) -> String {
    let lines: Vec<_> = text.lines().collect();
    let shown =
        |lines: &[&str]| lines.iter().map(|line| window(line, 0) + "\n").collect::<String>();
    if lines.len() <= 2 * most + 1 {
        return shown(&lines);
    }
    let (head, tail) = (shown(&lines[..most]), shown(&lines[lines.len() - most..]));
    format!("{head}... {} more lines ...\n{tail}", lines.len() - 2 * most)
}

/// Escapes each line, and colours those that a diff adds or removes.
pub fn paint(text: &str, palette: Palette) -> String {
    let paint_line = |line: &str| match line.chars().next() {
        Some('-') => palette.paint(AnsiColour::Red, &escaped(line)),
        Some('+') => palette.paint(AnsiColour::Green, &escaped(line)),
        _ => escaped(line).into_owned(),
    };
    text.lines().map(|line| paint_line(line) + "\n").collect()
}

fn window(line: &str, start: usize) -> String {
    let mut rest = line.chars().skip(start);
    let shown: String = rest.by_ref().take(BRIEF_COLUMNS).collect();
    let [before, after] =
        [start > 0, rest.next().is_some()].map(|cut| if cut { "..." } else { "" });
    format!("{before}{}{after}", escaped(&shown))
}
