//! The words that can stand at the cursor.

use rustc_hash::FxHashSet;

use super::{Colour, Document};
use crate::base::source::Span;
use crate::base::symbols::SymbolKind;

pub struct Completion {
    pub word: String,
    pub kind: CompletionKind,
    /// A variable's type, or a function's signature.
    pub detail: Option<String>,
    pub help: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub enum CompletionKind {
    Variable,
    Function,
    Keyword,
}

impl Document {
    /// The names in scope, innermost first, then the built-ins and the keywords. The editor filters
    /// the list by what has been typed.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        let (before, after) = self.source.text().split_at(offset as usize);
        if before.ends_with(|last: char| last.is_ascii_alphanumeric() || last == '_') {
            return self.completions_of_word(offset);
        }
        // An unclosed block ends at its last token, which is before the cursor. Inserting an `x` at
        // the cursor stretches the block, so that its variables are in scope there.
        Document::new(self.language, format!("{before}x{after}")).completions_of_word(offset + 1)
    }

    fn completions_of_word(&self, end: u32) -> Vec<Completion> {
        let last_letter = Span::new(end - 1, end);
        let is_no_code = |&(span, colour): &(Span, Colour)| {
            span.contains(last_letter)
                && matches!(colour, Colour::Comment | Colour::String | Colour::Number)
        };
        if self.colours().iter().any(is_no_code) {
            return Vec::new();
        }
        let mut symbols: Vec<_> = self.analysis().symbols.iter().collect();
        symbols.retain(|symbol| {
            let is_being_defined = symbol.definition.is_none_or(|it| it.contains(last_letter));
            !is_being_defined && symbol.scope.is_none_or(|scope| scope.contains(last_letter))
        });
        symbols.sort_by_key(|symbol| std::cmp::Reverse(symbol.scope.map(|scope| scope.start)));

        let mut completions = Vec::new();
        for symbol in symbols {
            let (kind, detail) = match symbol.kind {
                SymbolKind::Function => (CompletionKind::Function, self.header_of(symbol)),
                _ => (CompletionKind::Variable, symbol.typ.clone()),
            };
            completions.push(Completion { word: symbol.name.clone(), kind, detail, help: None });
        }
        for builtin in &self.vocabulary().builtins {
            let is_constant = builtin.signature == builtin.name;
            completions.push(Completion {
                word: builtin.name.to_owned(),
                kind: if is_constant { CompletionKind::Variable } else { CompletionKind::Function },
                detail: Some(builtin.signature.to_owned()),
                help: Some(builtin.help),
            });
        }
        for &word in &self.vocabulary().keywords {
            let kind = CompletionKind::Keyword;
            completions.push(Completion { word: word.to_owned(), kind, detail: None, help: None });
        }
        // An inner name hides an outer one.
        let mut seen = FxHashSet::default();
        completions.retain(|completion| seen.insert(completion.word.clone()));
        completions
    }
}
