//! Checks the functions' names, and `main`.

use rustc_hash::FxHashMap;

use super::Checker;
use super::traversals::Signature;
use crate::base::diagnostic::Diagnostic;
use crate::base::errors;
use crate::base::symbols::SymbolKind;
use crate::languages::fasto::ast::Function;
use crate::languages::fasto::builtins::Builtin;
use crate::languages::fasto::codes;

impl Checker<'_> {
    pub fn declarations(&mut self, functions: &[Function]) {
        let mut seen = FxHashMap::default();
        for function in functions {
            let ident = function.header.ident;
            let name = self.names.text(ident.name);
            let params = function.params.iter().map(|param| param.typ).collect();
            let typ = Signature { params, result: function.header.typ }.to_string();
            self.symbols.define(name, ident.span, SymbolKind::Function, Some(typ));
            self.symbols.set_extent(ident.span, function.span);
            let first = *seen.entry(ident.name).or_insert(ident);
            if matches!(Builtin::named(name), Some(Builtin::Ord | Builtin::Chr)) {
                self.found.push(errors::builtin_redefined(name, ident.span));
            } else if first != ident {
                self.found.push(errors::duplicate("function", name, ident.span, first.span));
            }
        }
    }

    pub(super) fn find_main(&mut self) -> Option<usize> {
        let Some(main) = self.names.find("main").and_then(|main| self.by_name[main]) else {
            let idents = self.headers.iter().map(|heading| heading.header.ident);
            let functions = idents.map(|it| (self.names.text(it.name), it.span));
            self.found.push(errors::missing_main(functions, "fun int main() = ..."));
            return None;
        };
        let params = &self.headers[main].params;
        if let Some((first, last)) = params.first().zip(params.last()) {
            let error = Diagnostic::error(codes::MAIN_HAS_FORMALS, "`main` cannot take parameters")
                .at(first.span.to(last.span));
            self.found.push(error.help("write `main()`, and get its input with `read`"));
        }
        Some(main)
    }
}
