//! The type of a comprehension, and the scope of its names.

use super::{Checker, VariableInfo, mismatch};
use crate::base::source::Span;
use crate::base::symbols::SymbolKind;
use crate::languages::fasto::ast::{Bind, Comprehension, Expr, Generator};
use crate::languages::fasto::value::Type;

impl Checker<'_> {
    pub(super) fn comprehension(&mut self, it: &mut Comprehension, whole: Span) -> Type {
        // The arrays are looked up first, so that no generator's name hides one of them.
        let item_types: Vec<_> = it.generators.iter_mut().map(|it| self.generated(it)).collect();
        let height = self.scopes.height();
        for (&Generator { ident, .. }, typ) in it.generators.iter().zip(item_types) {
            let declared = VariableInfo { typ, span: ident.span, name_span: ident.span };
            self.declare(ident, SymbolKind::Local, declared);
            self.symbols.set_scope(ident.span, whole);
        }

        let Bind { typ, ident, span } = it.middle;
        self.as_declared(&mut it.middle_value, typ, span, &self.names.quoted(ident.name));
        let declared = VariableInfo { typ: Some(typ), span, name_span: ident.span };
        self.declare(ident, SymbolKind::Local, declared);
        self.symbols.set_scope(ident.span, whole);

        if let Some(condition) = &mut it.condition {
            self.demand(condition, Type::BOOL, "a comprehension's condition");
        }
        self.as_declared(&mut it.item, it.item_type, it.item_type_span, "each item");
        self.scopes.truncate(height);
        it.item_type.array()
    }

    fn generated(&mut self, Generator { array, .. }: &mut Generator) -> Option<Type> {
        let VariableInfo { typ, span, .. } = self.variable(array)?;
        self.item_of(typ?, array.ident.span, "what follows `<-`", Some(span))
    }

    fn as_declared(&mut self, expr: &mut Expr, wanted: Type, declaration: Span, what: &str) {
        if let Some(found) = self.expr(expr).filter(|&found| found != wanted) {
            let message = format!("{what} must be `{wanted}`, but this is `{found}`");
            let error = mismatch(message, expr.result_span(), found);
            self.found.push(error.label(declaration, format!("declared `{wanted}` here")));
        }
    }
}
