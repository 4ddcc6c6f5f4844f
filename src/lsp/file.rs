//! A document that the client has open, and places in it as the protocol gives them.

use std::cell::OnceCell;

use gen_lsp_types::{
    Location, Position, Range, TextDocumentContentChangeEvent, TextEdit, Uri, WorkspaceEdit,
};
use ropey::Rope;

use crate::base::encoding::{first_line_end, with_plain_line_ends};
use crate::base::fix::Edit;
use crate::base::source::Span;
use crate::ide::{Document, Unit};
use crate::settings::{Choices, Lang, OptionSources};

pub struct File {
    pub uri: Uri,
    pub version: i32,
    /// The language that the client's `languageId` names, if microc knows it.
    pub language: Option<Lang>,
    /// The text, with the client's own line ends, since an edit may split or join a `\r\n`.
    pub text: Rope,
    /// Whether the client has the diagnostics of this text.
    pub is_published: bool,
    pub view: OnceCell<View>,
    /// The options in the document's `microc.toml`, or the error in that file.
    pub project: Result<Choices, String>,
}

/// One version of a file, as `ide` sees it. Lines and columns are the same as in the client's text.
pub struct View {
    pub uri: Uri,
    pub document: Document,
    unit: Unit,
    line_end: &'static str,
}

impl File {
    pub fn change(&mut self, change: TextDocumentContentChangeEvent, unit: Unit) {
        match change {
            TextDocumentContentChangeEvent::TextDocumentContentChangeWholeDocument(it) => {
                self.text = it.text.into()
            }
            TextDocumentContentChangeEvent::TextDocumentContentChangePartial(it) => {
                let [start, end] = [it.range.start, it.range.end]
                    .map(|it| characters_before(&self.text, it, unit));
                self.text.remove(start.min(end)..start.max(end));
                self.text.insert(start.min(end), &it.text);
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
fn characters_before(text: &Rope, position: Position, unit: Unit) -> usize {
    let Some(line) = text.get_line(position.line as usize) else { return text.len_chars() };
    let backwards = line.chars_at(line.len_chars()).reversed();
    let length = line.len_chars() - backwards.take_while(|it| matches!(it, '\r' | '\n')).count();
    text.line_to_char(position.line as usize)
        + unit.characters_before(position.character, line.slice(..length))
}

impl View {
    pub fn new(file: &File, sources: &OptionSources, unit: Unit) -> Self {
        let as_typed = file.text.to_string();
        let mut text = with_plain_line_ends(&as_typed);
        if let Some(rest) = text.strip_prefix('\u{FEFF}') {
            // Spaces of the same width as the byte-order mark keep every column where the client has it.
            let width = unit.units_before((text.len() - rest.len()) as u32, &file.text);
            text = " ".repeat(width as usize) + rest;
        }
        let document = Document::with_options(sources, text);
        Self { uri: file.uri.clone(), document, unit, line_end: first_line_end(&as_typed) }
    }

    pub fn offset(&self, position: Position) -> u32 {
        let text = self.document.source.rope();
        text.char_to_byte(characters_before(text, position, self.unit)) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let source = &self.document.source;
        let units_before = |offset| self.unit.units_before(offset, source.rope());
        let line = source.line_of(offset);
        let character = units_before(offset) - units_before(source.line_span(line).start);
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
