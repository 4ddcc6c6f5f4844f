//! What to say of the name under the pointer.

use super::Document;
use crate::base::options::Scoping;
use crate::base::source::Span;
use crate::base::symbols::{Symbol, SymbolKind};

pub struct Hover {
    pub span: Span,
    /// The name with its type, or a signature.
    pub code: String,
    pub description: String,
}

impl Document {
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let Some((symbol, span)) = self.symbol_at(offset).filter(|it| it.0.definition.is_some())
        else {
            return self.hover_on_builtin(offset);
        };
        let code = match (self.header_of(symbol), &symbol.typ) {
            (Some(header), _) => header,
            (None, Some(typ)) => format!("{}: {typ}", symbol.name),
            (None, None) => symbol.name.clone(),
        };
        let what = match symbol.kind {
            SymbolKind::Global => "global variable",
            SymbolKind::Local => "local variable",
            other => other.name(),
        };
        let line = self.source.line_of(symbol.definition?.start);
        let mut description = format!("A {what}, defined on line {line}.");
        let is_namesake = |it: &Symbol| {
            it.name == symbol.name && matches!(it.kind, SymbolKind::Local | SymbolKind::Parameter)
        };
        if self.choices.scoping == Some(Scoping::Dynamic)
            && symbol.kind == SymbolKind::Global
            && symbol.definition != Some(span)
            && self.analysis().symbols.iter().any(is_namesake)
        {
            description = format!(
                "With dynamic scope, the `{}` of the latest caller that has one. Otherwise the global of line {line}.",
                symbol.name
            );
        }
        Some(Hover { span, code, description })
    }

    /// Looks at tokens rather than symbols, since the parser treats some built-ins as keywords.
    fn hover_on_builtin(&self, offset: u32) -> Option<Hover> {
        let passed = self.tokens_before(offset.saturating_sub(1)).len();
        let mut touching =
            self.tokens()[passed..].iter().take_while(|token| token.span.start <= offset);
        touching.find_map(|token| {
            let builtin = self.builtin(self.text(token))?;
            Some(Hover {
                span: token.span,
                code: builtin.signature.to_owned(),
                description: builtin.help.to_owned(),
            })
        })
    }
}
