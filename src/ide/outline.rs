//! The definitions of a program, each variable under its function.

use super::Document;
use crate::base::source::Span;
use crate::base::symbols::Symbol;

pub struct OutlineItem<'a> {
    pub symbol: &'a Symbol,
    /// The span of the name within the definition.
    pub name: Span,
    pub whole: Span,
    pub children: Vec<OutlineItem<'a>>,
}

impl Document {
    pub fn outline(&self) -> Vec<OutlineItem<'_>> {
        let mut definitions = Vec::new();
        for symbol in self.analysis().symbols.iter() {
            let Some(name) = symbol.definition else { continue };
            let whole = symbol.extent.filter(|extent| extent.contains(name)).unwrap_or(name);
            definitions.push(OutlineItem { symbol, name, whole, children: Vec::new() });
        }
        definitions.sort_by_key(|item| item.name);
        let mut outline: Vec<OutlineItem> = Vec::new();
        for item in definitions {
            match outline.last_mut().filter(|function| function.whole.contains(item.whole)) {
                Some(function) => function.children.push(item),
                None => outline.push(item),
            }
        }
        outline
    }
}
