//! The table of what each name in a source means: where it is defined, its type, and its uses.

use rustc_hash::FxHashMap;

use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Global,
    Local,
    Parameter,
    Function,
    Builtin,
    /// Under dynamic scoping: means a caller's variable of that name, or else the global.
    Dynamic,
}

impl SymbolKind {
    pub fn name(self) -> &'static str {
        match self {
            SymbolKind::Global => "global",
            SymbolKind::Local => "local",
            SymbolKind::Parameter => "parameter",
            SymbolKind::Function => "function",
            SymbolKind::Builtin => "built-in",
            SymbolKind::Dynamic => "dynamic",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// The span of the name where it is defined. None for a built-in.
    pub definition: Option<Span>,
    /// The type, as the language writes it. None if it is known only at run time.
    pub typ: Option<String>,
    /// The span of the name in each read, assignment and call.
    pub uses: Vec<Span>,
    /// The part of the source in which the name can be used. None means the whole source.
    pub scope: Option<Span>,
    /// The whole definition of a function.
    pub extent: Option<Span>,
    /// Whether a use may mean a built-in. In Mx, the global `pi` is the built-in until assigned.
    pub may_be_builtin: bool,
}

impl Symbol {
    /// The definition, and then the uses.
    pub fn occurrences(&self) -> impl Iterator<Item = Span> {
        self.definition.into_iter().chain(self.uses.iter().copied())
    }
}

#[derive(Default)]
pub struct SymbolTable {
    symbols: Vec<Symbol>,
    by_definition: FxHashMap<Span, usize>,
    builtins: FxHashMap<String, usize>,
}

impl SymbolTable {
    /// A name that recovery inserted has an empty span, and defines nothing.
    pub fn define(&mut self, name: &str, definition: Span, kind: SymbolKind, typ: Option<String>) {
        if !definition.is_empty() {
            self.by_definition.insert(definition, self.symbols.len());
            let definition = Some(definition);
            self.symbols.push(Symbol {
                name: name.to_owned(),
                kind,
                definition,
                typ,
                uses: Vec::new(),
                scope: None,
                extent: None,
                may_be_builtin: false,
            });
        }
    }

    pub fn record_use(&mut self, definition: Span, place: Span) {
        if let Some(&index) = self.by_definition.get(&definition) {
            self.symbols[index].uses.push(place);
        }
    }

    pub fn set_scope(&mut self, definition: Span, scope: Span) {
        if let Some(&index) = self.by_definition.get(&definition) {
            self.symbols[index].scope = Some(scope);
        }
    }

    pub fn set_extent(&mut self, definition: Span, extent: Span) {
        if let Some(&index) = self.by_definition.get(&definition) {
            self.symbols[index].extent = Some(extent);
        }
    }

    pub fn set_may_be_builtin(&mut self, definition: Span) {
        if let Some(&index) = self.by_definition.get(&definition) {
            self.symbols[index].may_be_builtin = true;
        }
    }

    /// A built-in enters the table at its first use.
    pub fn record_builtin_use(
        &mut self,
        name: &str,
        place: Span,
        typ: impl FnOnce() -> Option<String>,
    ) {
        if let Some(&index) = self.builtins.get(name) {
            return self.symbols[index].uses.push(place);
        }
        self.builtins.insert(name.to_owned(), self.symbols.len());
        let (name, kind) = (name.to_owned(), SymbolKind::Builtin);
        self.symbols.push(Symbol {
            name,
            kind,
            definition: None,
            typ: typ(),
            uses: vec![place],
            scope: None,
            extent: None,
            may_be_builtin: false,
        });
    }

    pub fn iter(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter()
    }
}
