//! Corrections to a source, as data.

use rustc_hash::FxHashSet;

use super::source::{Source, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub message: String,
    pub safety: Safety,
    pub edits: Vec<Edit>,
    /// The text that the fix rewrites. Two fixes whose regions overlap cannot be applied together.
    /// An edit outside the region, such as a new declaration, never conflicts with another fix.
    pub region: Span,
    pub turn: FixOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FixOrder {
    Any,
    /// The fix removes text that other fixes rely on, so `microc fix` applies it after them.
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Safety {
    /// Keeps what the text means in the language that it was borrowed from, such as C.
    Safe,
    /// The likeliest repair of a typing mistake. It may not be what the author meant.
    Guess,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: u32, text: impl Into<String>) -> Self {
        Self::replace(Span::new(offset, offset), text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// Like `replace`, but adds a space where `text` would otherwise join a neighbouring word.
    pub fn replace_with_word(source: &Source, span: Span, text: &str) -> Self {
        let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
        let before = source.slice(Span::new(source.span().start, span.start));
        let after = source.slice(Span::new(span.end, source.span().end));
        let space_if = |would_join: bool| if would_join { " " } else { "" };
        let left = space_if(before.ends_with(is_in_word) && text.starts_with(is_in_word));
        let right = space_if(after.starts_with(is_in_word) && text.ends_with(is_in_word));
        Self::replace(span, format!("{left}{text}{right}"))
    }
}

impl Fix {
    pub fn new(safety: Safety, message: impl Into<String>, edits: Vec<Edit>) -> Self {
        let start = edits.iter().map(|edit| edit.span.start).min().unwrap_or_default();
        let end = edits.iter().map(|edit| edit.span.end).max().unwrap_or_default();
        Self {
            message: message.into(),
            safety,
            edits,
            region: Span::new(start, end),
            turn: FixOrder::Any,
        }
    }

    pub fn safe(message: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self::new(Safety::Safe, message, edits)
    }

    pub fn guess(message: impl Into<String>, edit: Edit) -> Self {
        Self::new(Safety::Guess, message, vec![edit])
    }

    pub fn within(self, region: Span) -> Self {
        Self { region, ..self }
    }

    /// The fix's edits, in source order.
    pub fn ordered_edits(&self) -> Vec<&Edit> {
        ordered_edits(&[self])
    }

    pub fn applied_to(&self, source: &Source) -> String {
        apply(source, source.span(), &self.ordered_edits())
    }
}

/// The edits of fixes that do not overlap, in source order. Where several fixes need the same edit
/// outside their regions, it is made once.
pub fn ordered_edits<'a>(fixes: &[&'a Fix]) -> Vec<&'a Edit> {
    let mut shared = FxHashSet::default();
    let mut edits = Vec::new();
    for fix in fixes {
        for edit in &fix.edits {
            let is_inside = fix.region.contains(edit.span);
            if is_inside || shared.insert(edit) {
                edits.push((edit.span, is_inside, edit));
            }
        }
    }
    edits.sort_by_key(|&(span, is_inside, _)| (span, is_inside));
    edits.into_iter().map(|(_, _, edit)| edit).collect()
}

/// The text of `part` with `edits` applied. The edits must be in source order and inside `part`.
pub fn apply(source: &Source, part: Span, edits: &[&Edit]) -> String {
    let mut text = String::new();
    let mut copied = part.start;
    for edit in edits {
        text += source.slice(Span::new(copied, edit.span.start.max(copied)));
        text += &edit.text;
        copied = copied.max(edit.span.end);
    }
    text + source.slice(Span::new(copied, part.end))
}
