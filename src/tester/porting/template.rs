//! A template: a text with holes to fill, such as `while ({condition}) {body}`.

#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    lines: Vec<Vec<Piece>>,
}

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Text(String),
    Hole(String),
}

impl Template {
    /// A hole is a word in braces. Every other brace is text.
    pub fn new(text: &str) -> Self {
        Self { lines: text.split('\n').map(pieces).collect() }
    }

    pub fn holes(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().flatten().filter_map(|piece| match piece {
            Piece::Hole(name) => Some(name.as_str()),
            Piece::Text(_) => None,
        })
    }

    /// The character after the first hole, such as the quote that ends a string.
    pub fn closer(&self) -> Option<char> {
        match self.lines.iter().flatten().skip_while(|it| matches!(it, Piece::Text(_))).nth(1)? {
            Piece::Text(text) => text.chars().next(),
            Piece::Hole(_) => None,
        }
    }

    /// The words outside the holes, which the language may have reserved.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let texts = self.lines.iter().flatten().filter_map(|piece| match piece {
            Piece::Text(text) => Some(text),
            Piece::Hole(_) => None,
        });
        texts.flat_map(|text| text.split(|it: char| !it.is_alphanumeric() && it != '_'))
    }

    /// The template unindented. None if it ends in a hole, as then only indentation ends a body.
    pub fn without_margins(&self) -> Option<Self> {
        let [Piece::Text(last)] = &self.lines.last()?[..] else { return None };
        let mut flat = self.clone();
        for line in &mut flat.lines {
            if let Some(Piece::Text(text)) = line.first_mut() {
                *text = text.trim_start().to_owned();
            }
        }
        (!last.trim().is_empty()).then_some(flat)
    }

    /// Fills the holes. Every line of a filling is indented as the line of its hole is. A line that
    /// holds only an empty filling is left out.
    pub fn fill(&self, fillings: &[(&str, &str)]) -> String {
        let filling = |hole: &str| fillings.iter().find(|it| it.0 == hole).map_or("", |it| it.1);
        let mut lines = Vec::new();
        for pieces in &self.lines {
            let mut line = String::new();
            for piece in pieces {
                let text = match piece {
                    Piece::Text(text) => text,
                    Piece::Hole(hole) => &indented(filling(hole), margin(pieces)),
                };
                // `a + ++b` must not become `a+++b`. A string or a comment stays as it is.
                let is_sign = |it| "+-*/<>=&|!".contains(it);
                if line.ends_with(is_sign)
                    && text.starts_with(is_sign)
                    && self.holes().all(|it| it != "text")
                {
                    line.push(' ');
                }
                line += text;
            }
            let has_hole = pieces.iter().any(|piece| matches!(piece, Piece::Hole(_)));
            if !has_hole || !line.trim().is_empty() {
                lines.push(line);
            }
        }
        lines.join("\n")
    }
}

fn pieces(mut line: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some((start, word)) = first_hole(line) {
        pieces.extend([Piece::Text(line[..start].to_owned()), Piece::Hole(word.to_owned())]);
        line = &line[start + word.len() + "{}".len()..];
    }
    pieces.push(Piece::Text(line.to_owned()));
    pieces
}

fn first_hole(line: &str) -> Option<(usize, &str)> {
    line.match_indices('{').find_map(|(start, _)| {
        let rest = &line[start + 1..];
        let length = rest.find(|it: char| !it.is_ascii_alphanumeric() && it != '-' && it != '_')?;
        let is_word = rest.starts_with(|it: char| it.is_ascii_alphabetic());
        (is_word && rest[length..].starts_with('}')).then(|| (start, &rest[..length]))
    })
}

fn margin(line: &[Piece]) -> &str {
    match line.first() {
        Some(Piece::Text(text)) => &text[..text.len() - text.trim_start().len()],
        _ => "",
    }
}

fn indented(text: &str, margin: &str) -> String {
    let mut whole = String::with_capacity(text.len());
    for (index, line) in text.split_inclusive('\n').enumerate() {
        if index > 0 && line != "\n" {
            whole += margin;
        }
        whole += line;
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::Template;

    #[test]
    fn a_filling_is_indented_and_never_searched_for_holes() {
        let template = Template::new("{{name}} {} { x } {0} {\n\t{locals}\n\tdo {body}\n}");
        let filled = template.fill(&[("name", "{body}"), ("body", "a\nb")]);
        assert_eq!(filled, "{{body}} {} { x } {0} {\n\tdo a\n\tb\n}");
    }
}
