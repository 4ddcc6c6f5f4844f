//! Everything that the front end learns from a text, however broken it is.

use super::diagnostic::Diagnostics;
use super::source::Source;
use super::symbols::SymbolTable;
use super::tree::Node;

pub struct Analysis {
    /// Holds the language's own tree. The shape that all languages share is several times larger,
    /// so it is made only when asked for.
    tree: Box<dyn Fn(&Source) -> Node>,
    /// If so, the tree is what recovery made of the text.
    pub has_syntax_errors: bool,
    #[cfg_attr(not(test), allow(dead_code, reason = "no command shows the table yet"))]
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
        tree: impl Fn(&Source) -> Node + 'static,
    ) -> Self {
        let has_syntax_errors = syntax_errors.has_errors();
        let diagnostics = if has_syntax_errors { syntax_errors } else { findings.diagnostics };
        Self { tree: Box::new(tree), has_syntax_errors, symbols: findings.symbols, diagnostics }
    }

    /// `source` is the one that was analysed.
    pub fn tree(&self, source: &Source) -> Node {
        (self.tree)(source)
    }
}
