//! Everything that the front end learns from a text, however broken it is.

use super::diagnostic::Diagnostics;
use super::symbols::SymbolTable;
use super::tree::SyntaxTree;

pub struct Analysis {
    pub tree: Box<dyn SyntaxTree>,
    /// If so, the tree is what recovery made of the text.
    pub has_syntax_errors: bool,
    pub symbols: SymbolTable,
    pub diagnostics: Diagnostics,
}

/// What a language's checker finds in a tree.
#[derive(Default)]
pub struct Findings {
    pub symbols: SymbolTable,
    pub diagnostics: Diagnostics,
}

impl Analysis {
    /// In a recovered tree, the checker's complaints may be about what recovery guessed. So where
    /// there are syntax errors, they are the only diagnostics.
    pub fn new(
        syntax_errors: Diagnostics,
        findings: Findings,
        tree: impl SyntaxTree + 'static,
    ) -> Self {
        let has_syntax_errors = syntax_errors.has_errors();
        let diagnostics = if has_syntax_errors { syntax_errors } else { findings.diagnostics };
        Self { tree: Box::new(tree), has_syntax_errors, symbols: findings.symbols, diagnostics }
    }
}
