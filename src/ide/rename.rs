//! Renames a symbol, unless that could change what the program means.
//!
//! This file knows no language's rules of scope. It makes the change, analyses the result, and
//! requires that every use still refers to the same definition as before.

use std::collections::BTreeSet;

use super::Document;
use crate::base::fix::{Edit, Fix};
use crate::base::source::Span;
use crate::base::symbols::{Symbol, SymbolKind};
use crate::base::syntax::Role;
use crate::base::text::quoted;

impl Document {
    /// The symbol at `offset` and its name's span there, or why it cannot be renamed.
    pub fn renamable(&self, offset: u32) -> Result<(&Symbol, Span), String> {
        let (symbol, span) = self.symbol_at(offset).ok_or("there is no defined name here")?;
        let name = quoted(&symbol.name);
        if symbol.definition.is_none_or(|it| self.source.slice(it) != symbol.name) {
            return Err(format!("{name} is part of the language"));
        }
        if symbol.may_be_builtin {
            return Err(format!("{name} is also the name of a built-in"));
        }
        if symbol.kind == SymbolKind::Function && self.vocabulary().entry == Some(&symbol.name) {
            return Err(format!("a program starts at {name}, so it must keep that name"));
        }
        if let Some(line) = self.line_of_unresolved(&symbol.name) {
            return Err(format!(
                "correct the syntax error first: it hides what {name} means on line {line}"
            ));
        }
        Ok((symbol, span))
    }

    pub fn rename(&self, offset: u32, new_name: &str) -> Result<Vec<Edit>, String> {
        let (symbol, _) = self.renamable(offset)?;
        let shown = quoted(new_name);
        let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
        if self.vocabulary().keywords.contains(&new_name) {
            return Err(format!("{shown} is a keyword"));
        }
        if new_name.is_empty() || !new_name.chars().all(is_in_name) {
            return Err(format!("{shown} is not a valid name"));
        }
        let places: BTreeSet<_> = symbol.occurrences().collect();
        let edits = places.into_iter().map(|span| Edit::replace(span, new_name)).collect();
        let fix = Fix::safe("", edits);
        let renamed = Document::new(self.language, fix.applied_to(&self.source));

        let roles = |document: &Document| -> Vec<Role> {
            document.tokens().iter().map(|it| it.role).collect()
        };
        if roles(self) != roles(&renamed) {
            return Err(format!("{shown} is not a valid name here"));
        }
        let place = fix.edits[0].span;
        let errors = |document: &Document| document.analysis().diagnostics.error_count();
        if self.bindings() != renamed.bindings()
            || errors(&renamed) > errors(self)
            || renamed.has_twin(place)
            || renamed.symbol_at(place.start).is_some_and(|(it, _)| it.may_be_builtin)
        {
            let by_whom = if self.builtin(new_name).is_some() { " by a built-in" } else { "" };
            return Err(format!(
                "{shown} is taken{by_whom}, and using it here would change what a name means"
            ));
        }
        match self.line_of_unresolved(new_name) {
            Some(line) => Err(format!(
                "correct the syntax error first: it hides what {shown} means on line {line}"
            )),
            None => Ok(fix.edits),
        }
    }

    /// Whether the symbol at `place` shares its name with another in the same scope. A syntax error
    /// can hide the diagnostic that would report the clash.
    fn has_twin(&self, place: Span) -> bool {
        let Some((symbol, _)) = self.symbol_at(place.start) else { return false };
        let is_function = |it: &Symbol| it.kind == SymbolKind::Function;
        self.analysis().symbols.iter().any(|other| {
            other.definition.is_some_and(|it| Some(it) != symbol.definition)
                && (&other.name, other.scope, is_function(other))
                    == (&symbol.name, symbol.scope, is_function(symbol))
        })
    }

    /// For each symbol, the indices of its tokens. Unlike byte offsets, these survive a rename.
    fn bindings(&self) -> BTreeSet<Vec<usize>> {
        let index = |span: Span| self.tokens_before(span.start).len();
        self.analysis()
            .symbols
            .iter()
            .map(|symbol| symbol.occurrences().map(index).collect())
            .collect()
    }

    /// The line of a use of `name` that belongs to no symbol, because of a syntax error.
    fn line_of_unresolved(&self, name: &str) -> Option<usize> {
        let analysis = Some(self.analysis()).filter(|analysis| analysis.has_syntax_errors)?;
        let symbols = analysis.symbols.iter().filter(|symbol| symbol.name == name);
        let known: BTreeSet<_> = symbols.flat_map(Symbol::occurrences).collect();
        let lost =
            self.tokens().iter().find(|it| self.text(it) == name && !known.contains(&it.span))?;
        Some(self.source.line_of(lost.span.start))
    }
}
