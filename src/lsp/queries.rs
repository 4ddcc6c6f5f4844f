//! The answers to requests that only read a document.

use gen_lsp_types::{
    self as lsp, ActiveParameter, BaseSymbolInformation, CompletionItem, CompletionItemKind,
    Contents, DocumentHighlight, DocumentSymbol, Documentation, Hover, Location, MarkupContent,
    MarkupKind, ParameterInformation, ParameterInformationLabel, SignatureHelp,
    SignatureInformation, SymbolInformation,
};
use serde_json::{Value, json};

use super::client::{Capability, Client};
use super::file::View;
use crate::base::source::Span;
use crate::base::symbols::{Symbol, SymbolKind};
use crate::ide::{CompletionKind, OutlineItem};

pub fn hover(view: &View, offset: u32, client: &Client) -> Option<Hover> {
    let hover = view.document.hover(offset)?;
    let (code, description) = (hover.code, hover.description);
    let contents = if client.prefers_markdown() {
        // A header with a syntax error may hold backticks, which would end the code block.
        let (language, code) = (view.document.language.about().name, code.replace('`', "'"));
        MarkupContent {
            kind: MarkupKind::Markdown,
            value: format!("```{language}\n{code}\n```\n{description}"),
        }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: format!("{code}\n{description}") }
    };
    Some(Hover { contents: Contents::MarkupContent(contents), range: Some(view.range(hover.span)) })
}

pub fn definition(view: &View, offset: u32) -> Option<Location> {
    Some(view.location(view.document.symbol_at(offset)?.0.definition?))
}

pub fn references(view: &View, offset: u32, includes_definition: bool) -> Option<Vec<Location>> {
    let (symbol, _) = view.document.symbol_at(offset)?;
    let mut spans = symbol.uses.clone();
    spans.extend(symbol.definition.filter(|_| includes_definition));
    spans.sort();
    Some(spans.into_iter().map(|span| view.location(span)).collect())
}

pub fn highlights(view: &View, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let places = references(view, offset, true)?.into_iter();
    Some(places.map(|place| DocumentHighlight { range: place.range, kind: None }).collect())
}

pub fn completions(view: &View, offset: u32) -> Vec<CompletionItem> {
    let mut items = Vec::new();
    for (rank, completion) in view.document.completions(offset).into_iter().enumerate() {
        items.push(CompletionItem {
            label: completion.word,
            kind: Some(match completion.kind {
                CompletionKind::Variable => CompletionItemKind::Variable,
                CompletionKind::Function => CompletionItemKind::Function,
                CompletionKind::Keyword => CompletionItemKind::Keyword,
            }),
            detail: completion.detail,
            documentation: completion.help.map(documentation),
            sort_text: Some(format!("{rank:07}")),
            ..CompletionItem::default()
        });
    }
    items
}

pub fn signature(view: &View, offset: u32, client: &Client) -> Option<SignatureHelp> {
    let signature = view.document.signature(offset)?;
    let header = &signature.header;
    let parameter = |range: std::ops::Range<usize>| {
        // The range counts bytes. Those match the client's units only if the header is ASCII.
        let label = if client.can(Capability::ParameterOffsets) && header.is_ascii() {
            ParameterInformationLabel::Tuple((range.start as u32, range.end as u32))
        } else {
            ParameterInformationLabel::String(header[range].to_owned())
        };
        ParameterInformation { label, documentation: None }
    };
    Some(SignatureHelp {
        signatures: vec![SignatureInformation {
            label: header.clone(),
            documentation: signature.help.map(documentation),
            parameters: Some(signature.parameters.iter().cloned().map(parameter).collect()),
            active_parameter: None,
        }],
        active_signature: Some(0),
        active_parameter: Some(ActiveParameter::Int(signature.active as u32)),
    })
}

fn documentation(help: &str) -> Documentation {
    Documentation::String(help.to_owned())
}

pub fn outline(view: &View, client: &Client) -> Value {
    let outline = view.document.outline();
    if client.can(Capability::NestedSymbols) {
        return outline.iter().map(|item| json!(nested_symbol(view, item))).collect();
    }
    let mut symbols = Vec::new();
    for item in &outline {
        symbols.push(flat_symbol(view, item, None));
        symbols
            .extend(item.children.iter().map(|child| flat_symbol(view, child, Some(item.symbol))));
    }
    json!(symbols)
}

#[allow(deprecated, reason = "the type has a deprecated field, which is left empty")]
fn nested_symbol(view: &View, item: &OutlineItem) -> DocumentSymbol {
    DocumentSymbol {
        name: item.symbol.name.clone(),
        detail: item.symbol.typ.clone(),
        kind: kind_of(item.symbol),
        tags: None,
        deprecated: None,
        range: view.range(item.whole),
        selection_range: view.range(item.name),
        children: Some(item.children.iter().map(|child| nested_symbol(view, child)).collect()),
    }
}

#[allow(deprecated, reason = "the type has a deprecated field, which is left empty")]
fn flat_symbol(view: &View, item: &OutlineItem, container: Option<&Symbol>) -> SymbolInformation {
    SymbolInformation {
        deprecated: None,
        location: view.location(item.whole),
        base_symbol_information: BaseSymbolInformation {
            name: item.symbol.name.clone(),
            kind: kind_of(item.symbol),
            tags: None,
            container_name: container.map(|it| it.name.clone()),
        },
    }
}

fn kind_of(symbol: &Symbol) -> lsp::SymbolKind {
    if symbol.kind == SymbolKind::Function {
        lsp::SymbolKind::Function
    } else {
        lsp::SymbolKind::Variable
    }
}

/// Five numbers a token: line and column (relative to the previous token), length, colour, and 0.
pub fn semantic_tokens(view: &View, client: &Client) -> Value {
    let (legend, source) = (client.legend(), &view.document.source);
    let (mut data, mut previous) = (Vec::new(), lsp::Position::default());
    for (span, colour) in view.document.colours() {
        let Some(index) = legend.iter().position(|&it| it == colour) else { continue };
        // Not every client accepts a token that spans lines, so send one for each line.
        for line in source.line_of(span.start)..=source.line_of(span.end) {
            let line = source.line_span(line);
            let lsp::Range { start, end } =
                view.range(Span::new(span.start.max(line.start), span.end.min(line.end)));
            if start != end {
                let column = start.character
                    - if start.line == previous.line { previous.character } else { 0 };
                data.extend([
                    start.line - previous.line,
                    column,
                    end.character - start.character,
                    index as u32,
                    0,
                ]);
                previous = start;
            }
        }
    }
    json!({"data": data})
}
