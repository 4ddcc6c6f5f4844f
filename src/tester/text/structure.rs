//! The statements, bodies and lists that brackets and indentation suggest.

use std::ops::Range;

use super::tokens::{Kind, Text};

/// Bodies nested deeper than this are not split into statements, which keeps the work linear.
const MAX_DEPTH: usize = 60;

pub struct Structure {
    /// For each token, the index after it. For an opening bracket, the index after its partner.
    ends: Vec<usize>,
    /// The statements of each body. The first body is the whole text.
    pub bodies: Vec<Vec<Statement>>,
}

pub struct Statement {
    pub range: Range<usize>,
    /// The statement's bodies: the tokens in its braces, or on the lines indented under it.
    pub insides: Vec<Range<usize>>,
}

impl Structure {
    pub fn of(text: &Text) -> Self {
        let (mut ends, mut open): (Vec<_>, _) = ((1..=text.tokens.len()).collect(), Vec::new());
        for (index, token) in text.tokens.iter().enumerate() {
            match token.kind {
                Kind::Open => open.push(index),
                Kind::Close if let Some(start) = open.pop() => ends[start] = index + 1,
                _ => {}
            }
        }
        let mut structure = Self { ends, bodies: Vec::new() };
        structure.add_body(text, 0..text.tokens.len(), 0);
        structure
    }

    pub fn statements(&self) -> impl Iterator<Item = &Statement> {
        self.bodies.iter().flatten()
    }

    /// Each pair of brackets, with what is between them.
    pub fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        let all = self.ends.iter().enumerate().map(|(start, &end)| start..end);
        all.filter(|range| range.len() > 1)
    }

    /// Splits the range into pieces, each a single token or a whole bracketed group.
    pub fn pieces(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let piece = move |start: usize| (start < range.end).then(|| start..self.ends[start]);
        std::iter::successors(piece(range.start), move |last| piece(last.end))
    }

    fn add_body(&mut self, text: &Text, range: Range<usize>, depth: usize) {
        let (mut statements, mut start) = (Vec::new(), range.start);
        while start < range.end && depth < MAX_DEPTH {
            let statement = self.statement(text, start..range.end);
            start = statement.range.end;
            statements.push(statement);
        }
        let insides: Vec<_> = statements.iter().flat_map(|it| it.insides.clone()).collect();
        self.bodies.push(statements);
        insides.into_iter().for_each(|inside| self.add_body(text, inside, depth + 1));
    }

    /// The range's first statement. It ends at a `;` or `}`, or before a line indented no deeper.
    fn statement(&self, text: &Text, range: Range<usize>) -> Statement {
        let margin = text.margin(range.start).len();
        let (mut insides, mut indented, mut end) = (Vec::new(), None, range.start);
        for piece in self.pieces(range.clone()) {
            let token = &text.tokens[piece.start];
            if end > range.start {
                let last = &text.tokens[end - 1];
                let is_closed = (last.is(";") || last.is("}")) && token.kind != Kind::Separator;
                match token.indentation() {
                    Some(it) if it.len() > margin && (!is_closed || indented.is_some()) => {
                        indented.get_or_insert(piece.start);
                    }
                    Some(_) if token.is("{") && !is_closed => {}
                    Some(_) => break,
                    None if is_closed && indented.is_none() => break,
                    None => {}
                }
            }
            if token.is("{") && piece.len() > 2 && indented.is_none() {
                insides.push(piece.start + 1..piece.end - 1);
            }
            end = piece.end;
        }
        insides.extend(indented.map(|start| start..end));
        Statement { range: range.start..end, insides }
    }
}
