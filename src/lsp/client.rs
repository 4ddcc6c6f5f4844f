//! What the client has said that it can do, and what the server offers in return.

use serde_json::{Value, json};

use crate::ide::{Colour, Unit};

pub const FIX_ALL: &str = "source.fixAll";

/// The client's capabilities, kept as JSON so that one malformed entry does not spoil the rest.
#[derive(Default)]
pub struct Client(pub Value);

#[derive(Clone, Copy)]
pub enum Capability {
    RelatedInformation,
    VersionedDiagnostics,
    NestedSymbols,
    PrepareRename,
    ParameterOffsets,
    ActionLiterals,
    PreferredActions,
}

impl Client {
    pub fn can(&self, capability: Capability) -> bool {
        let path = match capability {
            Capability::RelatedInformation => "/textDocument/publishDiagnostics/relatedInformation",
            Capability::VersionedDiagnostics => "/textDocument/publishDiagnostics/versionSupport",
            Capability::NestedSymbols => {
                "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"
            }
            Capability::PrepareRename => "/textDocument/rename/prepareSupport",
            Capability::ParameterOffsets => {
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport"
            }
            Capability::ActionLiterals => "/textDocument/codeAction/codeActionLiteralSupport",
            Capability::PreferredActions => "/textDocument/codeAction/isPreferredSupport",
        };
        self.0.pointer(path).is_some_and(|it| it == true || it.is_object())
    }

    pub fn prefers_markdown(&self) -> bool {
        self.list("/textDocument/hover/contentFormat").next() == Some("markdown")
    }

    /// The first encoding of positions that the client offers, and else UTF-16.
    pub fn encoding(&self) -> (&'static str, Unit) {
        let known = [("utf-16", Unit::Utf16), ("utf-8", Unit::Utf8), ("utf-32", Unit::Utf32)];
        let mut offered = self.list("/general/positionEncodings");
        offered.find_map(|name| known.into_iter().find(|it| it.0 == name)).unwrap_or(known[0])
    }

    /// The colours that the client knows. A semantic token's colour is an index into this list.
    pub fn legend(&self) -> Vec<Colour> {
        let known: Vec<_> = self.list("/textDocument/semanticTokens/tokenTypes").collect();
        Colour::ALL
            .into_iter()
            .filter(|it| known.is_empty() || known.contains(&it.name()))
            .collect()
    }

    fn list(&self, path: &str) -> impl Iterator<Item = &str> {
        self.0
            .pointer(path)
            .and_then(Value::as_array)
            .into_iter()
            .flatten()
            .filter_map(Value::as_str)
    }

    /// The answer to `initialize`.
    pub fn offer(&self) -> Value {
        const INCREMENTAL: u8 = 2;
        let rename = match self.can(Capability::PrepareRename) {
            true => json!({"prepareProvider": true}),
            false => json!(true),
        };
        // Every fix is a code action with an edit in it, which needs a client of LSP 3.8.
        let actions = match self.can(Capability::ActionLiterals) {
            true => json!({"codeActionKinds": ["quickfix", FIX_ALL]}),
            false => json!(false),
        };
        let token_types: Vec<_> = self.legend().into_iter().map(Colour::name).collect();
        json!({
            "serverInfo": {"name": "microc", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": self.encoding().0,
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL},
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "documentFormattingProvider": true,
                "completionProvider": {},
                "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
                "renameProvider": rename,
                "codeActionProvider": actions,
                "semanticTokensProvider": {"legend": {"tokenTypes": token_types, "tokenModifiers": []}, "full": true},
            },
        })
    }
}
