//! The state that a grammar's actions use to build a tree: the source, the names and the errors.

use crate::base::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::names::{Ident, Names};
use crate::base::source::{Source, Span};
use crate::base::text::quoted;

/// The greatest depth of a tree, so that every later stage may recurse without a check. The limit
/// is lower in a browser, whose stack is small and cannot be made larger.
pub const MAX_DEPTH: u32 = if cfg!(target_arch = "wasm32") { 200 } else { 10_000 };

#[derive(Clone, Copy, Debug)]
pub struct TooDeep(pub Span);

impl From<TooDeep> for Diagnostics {
    fn from(TooDeep(span): TooDeep) -> Self {
        let limit = match MAX_DEPTH {
            ..1000 => MAX_DEPTH.to_string(),
            _ => format!("{},{:03}", MAX_DEPTH / 1000, MAX_DEPTH % 1000),
        };
        let message = format!("this is nested deeper than the limit of {limit} levels");
        Diagnostic::error(codes::NESTING_TOO_DEEP, message)
            .at(span)
            .note("each link of a chain such as `a + b + ...` or `else if` is a level")
            .into()
    }
}

/// What a text is parsed as.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    File,
    /// An entry at the prompt, which may also be a bare expression.
    Entry,
}

pub struct Builder<'a> {
    pub source: &'a Source,
    pub goal: Goal,
    pub names: &'a mut Names,
    pub diagnostics: Diagnostics,
    /// Whether recovery has edited the tokens.
    pub is_repaired: bool,
    /// The start and depth of each finished node that has no parent yet.
    parentless: Vec<(u32, u32)>,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source, goal: Goal, names: &'a mut Names) -> Self {
        let diagnostics = Diagnostics::default();
        Self { source, goal, names, diagnostics, is_repaired: false, parentless: Vec::new() }
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    pub fn ident(&mut self, span: Span) -> Ident {
        Ident { name: self.names.intern(self.source.slice(span)), span }
    }

    /// Reports a mistake, unless recovery has edited the tokens and so may have caused it.
    pub fn report(&mut self, error: Diagnostic) {
        if !self.is_repaired {
            self.diagnostics.push(error);
        }
    }

    /// Counts a new node toward the depth limit. Nodes are built bottom-up, so its children are
    /// the parentless nodes that lie inside it.
    pub fn node(&mut self, start: u32, end: u32) -> Result<Span, TooDeep> {
        let mut depth = 1;
        while let Some((_, child_depth)) = self.parentless.pop_if(|child| child.0 >= start) {
            depth = depth.max(child_depth + 1);
        }
        self.parentless.push((start, depth));
        let span = Span::new(start, end);
        if depth > MAX_DEPTH { Err(TooDeep(span)) } else { Ok(span) }
    }

    /// The value of a decimal literal. None if it is above `largest`, which is reported as an
    /// error, or if recovery inserted the literal.
    pub fn integer(&mut self, span: Span, largest: i64) -> Option<i64> {
        let text = self.text(span);
        let value = text.parse().ok().filter(|&value| value <= largest);
        if value.is_none() && !span.is_empty() {
            let message = format!("the number {} is too large", quoted(text));
            let error = Diagnostic::error(codes::LITERAL_TOO_LARGE, message).at(span);
            self.diagnostics.push(error.note(format!("the largest literal is {largest}")));
        }
        value
    }
}
