//! The stages of a compiler: tokens, the tree, and the translation.

use serde_json::{Value, json};

use super::request::Request;
use crate::base::tree::Node;
use crate::render::tree::caption;

/// More tokens, nodes or lines would make the page slow, and nobody would read them.
const MAX_SHOWN: usize = 3000;

pub fn tokens(request: &Request) -> Value {
    let (language, source) = (request.document.language, &request.document.source);
    let rows = language.tokens(source).map(|token| {
        json!({"place": request.place(token.span), "kind": token.kind, "text": source.slice(token.span)})
    });
    listing(rows)
}

pub fn translation(request: &Request) -> Value {
    let Some(translator) = request.document.language.translator() else { return Value::Null };
    match translator.translate(&request.document.source) {
        Ok(translation) => listing(translation.lines.iter().map(
            |line| json!({"place": line.origin.map(|span| request.place(span)), "text": line.text}),
        )),
        Err(errors) => json!({"error": request.rendered(&errors)}),
    }
}

fn listing(mut rows: impl Iterator<Item = Value>) -> Value {
    let shown: Value = rows.by_ref().take(MAX_SHOWN).collect();
    json!({"rows": shown, "isCut": rows.next().is_some()})
}

/// With types where the program has no error, and else as far as it could be parsed.
pub fn tree(request: &Request) -> Value {
    let document = &request.document;
    let typed = document.language.typer().and_then(|typer| typer.typed_tree(&document.source).ok());
    let tree = typed.as_ref().unwrap_or_else(|| &document.analysis().tree);
    let mut room = MAX_SHOWN;
    let root = node(tree.root(&document.source), request, &mut room);
    json!({"root": root, "isCut": room == 0})
}

fn node(this: Node, request: &Request, room: &mut usize) -> Value {
    let caption = caption(&this, &request.document.source);
    let mut children = Vec::new();
    for child in this.children {
        if *room == 0 {
            break;
        }
        *room -= 1;
        children.push(node(child, request, room));
    }
    // The kind and the value make the first line of a box, and what is known of them the second.
    let (title, details) = caption.split_at(1 + usize::from(this.value.is_some()));
    let mut drawn = json!({"place": request.place(this.span), "role": this.role, "title": title.join(" "), "details": details.join(" ")});
    drawn["children"] = children.into();
    drawn
}
