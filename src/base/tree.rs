//! A syntax tree in one shape for every language, for `microc ast` to show.

use super::source::Span;

#[derive(Debug)]
pub struct Node {
    /// The constructor's name, such as `Binop`.
    pub kind: &'static str,
    /// What the node holds besides its children, such as an operator or a name.
    pub value: Option<String>,
    pub span: Span,
    /// What the node is to its parent, such as `condition`, where position alone does not say.
    pub role: Option<&'static str>,
    /// Measurements of the tree, such as its size.
    pub facts: Vec<(&'static str, Option<i64>)>,
    pub children: Vec<Node>,
}

impl Node {
    pub fn new(kind: &'static str, span: Span) -> Self {
        Self { kind, value: None, span, role: None, facts: Vec::new(), children: Vec::new() }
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

    pub fn children(mut self, children: impl IntoIterator<Item = Node>) -> Self {
        // A large source has millions of nodes, most with fewer children than a `Vec` makes room for.
        let children = children.into_iter();
        self.children.reserve_exact(children.size_hint().0);
        self.children.extend(children);
        self
    }
}
