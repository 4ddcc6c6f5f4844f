//! The stages of a compiler: tokens, the tree, and the translation.

use super::compiled_text::coloured;
use super::messages::{Listing, Row, Translation, Tree, TreeNode};
use super::subject::Subject;
use crate::base::options::Rules;
use crate::base::tree::Node;
use crate::render::tree::caption;

/// More tokens, nodes or lines would make the page slow, and nobody would read them.
const MAX_SHOWN: usize = 3000;

pub fn tokens(subject: &Subject) -> Listing {
    let (language, source) = (subject.document.language, &subject.document.source);
    listing(language.tokens(source).map(|token| Row {
        place: Some(subject.place(token.span)),
        pieces: vec![
            (token.kind.to_string(), "kind"),
            (source.slice(token.span).to_owned(), "variable"),
        ],
    }))
}

/// None for a language that has no compiler.
pub fn translation(subject: &Subject) -> Option<Translation> {
    let translator = subject.document.language.translator()?;
    if subject.rules != Rules::default() {
        return Some(Translation::OtherRules);
    }
    Some(match translator.translate(&subject.document.source) {
        Ok(translation) => Translation::Made(listing(translation.lines.iter().map(|line| Row {
            place: line.origin.map(|span| subject.place(span)),
            pieces: coloured(&line.text).map(|(text, it)| (text.to_owned(), it.name())).collect(),
        }))),
        Err(errors) => Translation::Failed(subject.failure(&errors)),
    })
}

fn listing(mut rows: impl Iterator<Item = Row>) -> Listing {
    let shown = rows.by_ref().take(MAX_SHOWN).collect();
    Listing { rows: shown, is_cut: rows.next().is_some() }
}

/// The typed tree if the program has no error, and otherwise as much as could be parsed.
pub fn tree(subject: &Subject) -> Tree {
    let document = &subject.document;
    let typed = document
        .language
        .type_annotator()
        .and_then(|type_annotator| type_annotator.typed_tree(&document.source).ok());
    let tree = typed.as_ref().unwrap_or_else(|| &document.analysis().tree);
    let mut room = MAX_SHOWN;
    let root = node(tree.root(&document.source), subject, &mut room);
    Tree { root, is_cut: room == 0 }
}

fn node(this: Node, subject: &Subject, room: &mut usize) -> TreeNode {
    let caption = caption(&this, &subject.document.source);
    let mut children = Vec::new();
    for child in this.children {
        if *room == 0 {
            break;
        }
        *room -= 1;
        children.push(node(child, subject, room));
    }
    // A node's box has its kind and value on the first line, and the other parts on the second.
    let (title, details) = caption.split_at(1 + usize::from(this.value.is_some()));
    TreeNode {
        place: subject.place(this.span),
        role: this.role.map(str::to_owned),
        title: title.join(" "),
        details: details.join(" "),
        children,
    }
}
