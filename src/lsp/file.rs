//! A document that the client has open, and places in it as the protocol gives them.

use std::cell::OnceCell;

use gen_lsp_types::{
    Location, Position, Range, TextDocumentContentChangeEvent, TextEdit, Uri, WorkspaceEdit,
};

use crate::base::encoding::{first_line_end, with_plain_line_ends};
use crate::base::fix::Edit;
use crate::base::source::Span;
use crate::ide::{Document, Positions, Unit};
use crate::settings::{Choices, Lang, OptionSources};

pub struct File {
    pub uri: Uri,
    pub version: i32,
    /// As the client names it.
    pub language: Option<Lang>,
    /// With the client's own line ends, since an edit may split or join a `\r\n`.
    pub text: String,
    /// Whether the client has the diagnostics of this text.
    pub is_published: bool,
    pub view: OnceCell<View>,
    /// The choices in its project's file, or what is wrong there.
    pub project: Result<Choices, String>,
}

/// One version of a file, as `ide` sees it. Lines and columns are the same as in the client's text.
pub struct View {
    pub uri: Uri,
    pub document: Document,
    unit: Unit,
    positions: Positions,
    line_end: &'static str,
}

impl File {
    pub fn change(&mut self, change: TextDocumentContentChangeEvent, unit: Unit) {
        match change {
            TextDocumentContentChangeEvent::TextDocumentContentChangeWholeDocument(it) => {
                self.text = it.text
            }
            TextDocumentContentChangeEvent::TextDocumentContentChangePartial(it) => {
                let [start, end] =
                    [it.range.start, it.range.end].map(|it| offset_in(&self.text, it, unit));
                self.text.replace_range(start.min(end)..start.max(end), &it.text);
            }
        }
        self.forget_analysis();
    }

    pub fn forget_analysis(&mut self) {
        self.view.take();
        self.is_published = false;
    }
}

/// A position past the end of its line, or of the text, means that end.
fn offset_in(text: &str, position: Position, unit: Unit) -> usize {
    let is_line_end = |byte: u8| byte == b'\n' || byte == b'\r';
    let line_length =
        |start: usize| text.as_bytes()[start..].iter().position(|&it| is_line_end(it));
    let mut start = 0;
    for _ in 0..position.line {
        let Some(length) = line_length(start) else { return text.len() };
        start += length + if text[start + length..].starts_with("\r\n") { 2 } else { 1 };
    }
    let end = line_length(start).map_or(text.len(), |length| start + length);
    start + unit.bytes_before(position.character, &text[start..end])
}

impl View {
    pub fn new(file: &File, sources: &OptionSources, unit: Unit) -> Self {
        const BYTE_ORDER_MARK: char = '\u{FEFF}';
        let mut text = with_plain_line_ends(&file.text);
        if text.starts_with(BYTE_ORDER_MARK) {
            // Spaces of the same width keep every column where the client has it.
            text.replace_range(
                ..BYTE_ORDER_MARK.len_utf8(),
                &" ".repeat(unit.length_of(BYTE_ORDER_MARK) as usize),
            );
        }
        let document = Document::with_options(sources, text);
        let positions = Positions::new(document.source.text(), unit);
        Self {
            uri: file.uri.clone(),
            document,
            unit,
            positions,
            line_end: first_line_end(&file.text),
        }
    }

    pub fn offset(&self, position: Position) -> u32 {
        offset_in(self.document.source.text(), position, self.unit) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.document.source.line_of(offset);
        let line_start = self.document.source.line_span(line).start;
        let character =
            self.positions.units_before(offset) - self.positions.units_before(line_start);
        Position { line: line as u32 - 1, character }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    pub fn location(&self, span: Span) -> Location {
        Location { uri: self.uri.clone(), range: self.range(span) }
    }

    pub fn text_edit(&self, edit: &Edit) -> TextEdit {
        TextEdit { range: self.range(edit.span), new_text: edit.text.replace('\n', self.line_end) }
    }

    pub fn workspace_edit<'a>(&self, edits: impl IntoIterator<Item = &'a Edit>) -> WorkspaceEdit {
        let edits = edits.into_iter().map(|edit| self.text_edit(edit)).collect();
        WorkspaceEdit {
            changes: Some([(self.uri.clone(), edits)].into()),
            ..WorkspaceEdit::default()
        }
    }
}
