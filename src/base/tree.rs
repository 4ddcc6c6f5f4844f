//! A syntax tree in one shape for every language, for `microc ast` to show.

use super::source::{Source, Span};
use super::symbols::SymbolKind;

/// A language's own tree, which can present itself in the shared shape.
pub trait SyntaxTree {
    /// `source` is the one that the tree was parsed from.
    fn root<'a>(&'a self, source: &Source) -> Node<'a>;
}

/// None stands for a source in which no program was found.
impl<T: SyntaxTree> SyntaxTree for Option<T> {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        self.as_ref().map_or(Node::new("Invalid", source.span()), |tree| tree.root(source))
    }
}

pub struct Node<'a> {
    /// The constructor's name, such as `Binop`.
    pub kind: &'static str,
    /// What the node holds besides its children, such as an operator or a name.
    pub value: Option<String>,
    pub span: Span,
    /// The node's role in its parent, such as `condition`, if its position does not show it.
    pub role: Option<&'static str>,
    /// Measurements of the tree, such as its size.
    pub facts: Vec<(&'static str, Option<i64>)>,
    pub typ: Option<String>,
    pub meaning: Option<Meaning>,
    /// Children are built lazily, so a large source's millions of nodes are never all in memory.
    pub children: Box<dyn Iterator<Item = Node<'a>> + 'a>,
}

/// What a name refers to.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub kind: SymbolKind,
    /// Where the name is defined. None for a built-in.
    pub definition: Option<Span>,
}

impl<'a> Node<'a> {
    pub fn new(kind: &'static str, span: Span) -> Self {
        let children = Box::new(std::iter::empty());
        Self {
            kind,
            value: None,
            span,
            role: None,
            facts: Vec::new(),
            typ: None,
            meaning: None,
            children,
        }
    }

    pub fn value(mut self, value: impl ToString) -> Self {
        self.value = Some(value.to_string());
        self
    }

    pub fn role(mut self, role: &'static str) -> Self {
        self.role = Some(role);
        self
    }

    pub fn fact(mut self, name: &'static str, number: Option<i64>) -> Self {
        self.facts.push((name, number));
        self
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Node<'a>> + 'a) -> Self {
        self.children = Box::new(self.children.chain(children));
        self
    }
}
