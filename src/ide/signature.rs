//! Functions' headers, and which parameter of which call the cursor is at.
//!
//! Both are read from the tokens, not the tree, so they work while a call is half typed.

use std::ops::Range;

use super::Document;
use crate::base::source::Span;
use crate::base::symbols::{Symbol, SymbolKind};
use crate::base::syntax::{ListedToken, Role};

/// A header is cut off after this many tokens.
const LONGEST_HEADER: usize = 200;

pub struct Signature {
    pub header: String,
    /// Each parameter's range of bytes in `header`.
    pub parameters: Vec<Range<usize>>,
    /// The index of the argument that is being written.
    pub active: usize,
    pub help: Option<&'static str>,
}

impl Document {
    pub fn signature(&self, offset: u32) -> Option<Signature> {
        let (mut depth, mut commas) = (0, 0);
        for pair in self.tokens_before(offset).windows(2).rev() {
            match pair[1].role {
                Role::Close => depth += 1,
                Role::Open if depth > 0 => depth -= 1,
                Role::Open => match self.signature_of(&pair[0], commas) {
                    Some(signature) if self.text(&pair[1]) == "(" => return Some(signature),
                    // These brackets only group, and the call may be further out.
                    _ => commas = 0,
                },
                Role::OpenBlock | Role::CloseBlock | Role::DeclarationStart => break,
                // A `;` ends the search, except in brackets, as in Mx's `[1; 2]`.
                Role::Terminator if depth == 0 => break,
                _ if depth == 0 && self.text(&pair[1]) == "," => commas += 1,
                _ => {}
            }
        }
        None
    }

    fn signature_of(&self, callee: &ListedToken, active: usize) -> Option<Signature> {
        let name = self.text(callee);
        let resolved = self.symbol_at(callee.span.start).filter(|&(_, span)| span == callee.span);
        // The parser may have skipped the unfinished call. Then look the function up by name.
        let by_name = || {
            self.analysis()
                .symbols
                .iter()
                .find(|it| it.name == name && it.kind == SymbolKind::Function)
        };
        let function = resolved.map(|(symbol, _)| symbol).or_else(by_name);
        let (header, help) = match function.and_then(|symbol| self.header_of(symbol)) {
            Some(header) => (header, None),
            None => self.builtin(name).map(|it| (it.signature.to_owned(), Some(it.help)))?,
        };
        Some(Signature { parameters: parameters_in(&header)?, header, active, help })
    }

    /// A function's definition up to the end of its parameters, on one line and without comments.
    pub(super) fn header_of(&self, function: &Symbol) -> Option<String> {
        let Span { start, end } = function.extent?;
        let first = self.tokens_before(start).len();
        let (mut header, mut written_until) = (String::new(), start);
        for token in self.tokens()[first..].iter().take(LONGEST_HEADER) {
            let text = self.text(token);
            if token.span.end > end || token.role == Role::OpenBlock {
                break;
            }
            if token.span.start > written_until && !header.is_empty() {
                header.push(' ');
            }
            header += text;
            written_until = token.span.end;
            if text == ")" {
                break;
            }
        }
        Some(header)
    }
}

fn parameters_in(header: &str) -> Option<Vec<Range<usize>>> {
    let mut start = header.find('(')? + 1;
    let end = header.rfind(')').filter(|&end| end >= start).unwrap_or(header.len());
    let mut parameters = Vec::new();
    for piece in header[start..end].split(',') {
        let indent = piece.len() - piece.trim_start().len();
        if !piece.trim().is_empty() {
            parameters.push(start + indent..start + piece.trim_end().len());
        }
        start += piece.len() + 1;
    }
    Some(parameters)
}
