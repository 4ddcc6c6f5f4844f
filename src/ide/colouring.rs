//! Sorts the text into the classes that an editor gives colours to.

use rustc_hash::FxHashMap;

use super::Document;
use crate::base::source::Span;
use crate::base::symbols::SymbolKind;
use crate::base::syntax::{ListedToken, Role};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Colour {
    Comment,
    Keyword,
    Type,
    Number,
    String,
    Operator,
    Function,
    Parameter,
    Variable,
}

impl Colour {
    pub const ALL: [Colour; 9] = {
        use Colour::*;
        [Comment, Keyword, Type, Number, String, Operator, Function, Parameter, Variable]
    };

    pub fn name(self) -> &'static str {
        match self {
            Colour::Comment => "comment",
            Colour::Keyword => "keyword",
            Colour::Type => "type",
            Colour::Number => "number",
            Colour::String => "string",
            Colour::Operator => "operator",
            Colour::Function => "function",
            Colour::Parameter => "parameter",
            Colour::Variable => "variable",
        }
    }
}

impl Document {
    /// In source order. Brackets and punctuation have no colour.
    pub fn colours(&self) -> Vec<(Span, Colour)> {
        let mut kinds = FxHashMap::default();
        for symbol in self.analysis().symbols.iter() {
            kinds.extend(symbol.occurrences().map(|span| (span, symbol.kind)));
        }
        let (mut colours, mut end) = (Vec::new(), 0);
        for token in self.tokens() {
            colours.extend(self.comment_in(Span::new(end, token.span.start)));
            let colour = self.colour_of(token, kinds.get(&token.span).copied());
            colours.extend(colour.map(|colour| (token.span, colour)));
            end = token.span.end;
        }
        colours.extend(self.comment_in(Span::new(end, self.source.span().end)));
        colours
    }

    /// Whatever lies between two tokens and is not space is a comment.
    fn comment_in(&self, gap: Span) -> Option<(Span, Colour)> {
        let text = self.source.slice(gap);
        let start = gap.end - text.trim_start().len() as u32;
        let end = gap.start + text.trim_end().len() as u32;
        (start < end).then_some((Span::new(start, end), Colour::Comment))
    }

    fn colour_of(&self, token: &ListedToken, kind: Option<SymbolKind>) -> Option<Colour> {
        let text = self.text(token);
        let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic());
        Some(match (kind, token.role) {
            (Some(SymbolKind::Function | SymbolKind::Builtin), _) => Colour::Function,
            (Some(SymbolKind::Parameter), Role::Name) => Colour::Parameter,
            (Some(SymbolKind::Global | SymbolKind::Local), _) => Colour::Variable,
            _ if text.starts_with("/*") || text.starts_with("//") => Colour::Comment,
            _ if text.starts_with('"') || (text.starts_with('\'') && text.len() > 1) => {
                Colour::String
            }
            _ if token.is_invalid => return None,
            (_, Role::TypeName) => Colour::Type,
            (_, Role::Name) if self.vocabulary().keywords.contains(&text) => Colour::Keyword,
            (_, Role::Name) if self.builtin(text).is_some() => Colour::Function,
            (_, Role::Name) => Colour::Variable,
            _ if is_word => Colour::Keyword,
            (_, Role::Literal) => Colour::Number,
            (_, Role::Operator) => Colour::Operator,
            _ => return None,
        })
    }
}
