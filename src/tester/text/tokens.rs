//! A text as a list of tokens, from which the original bytes can be rebuilt exactly.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    Word,
    Number,
    String,
    Operator,
    Open,
    Close,
    /// A `;` or a `,`.
    Separator,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// The blanks and line ends before the token.
    pub space: Vec<u8>,
    pub text: Vec<u8>,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub(super) tokens: Vec<Token>,
    /// The blanks and line ends after the last token.
    ending: Vec<u8>,
}

impl Token {
    pub fn new(text: &[u8]) -> Self {
        Self { space: Vec::new(), text: text.to_owned(), kind: first_token(text).0 }
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text.as_bytes()
    }

    /// None unless a line end comes before the token.
    pub fn indentation(&self) -> Option<&[u8]> {
        Some(&self.space[self.space.iter().rposition(|&it| it == b'\n' || it == b'\r')? + 1..])
    }
}

impl Text {
    pub fn new(mut bytes: &[u8]) -> Self {
        let mut tokens = Vec::new();
        loop {
            let (space, rest) = bytes.split_at(bytes.len() - bytes.trim_ascii_start().len());
            if rest.is_empty() {
                return Self { tokens, ending: space.to_owned() };
            }
            let (kind, length) = first_token(rest);
            tokens.push(Token { space: space.to_owned(), text: rest[..length].to_owned(), kind });
            bytes = &rest[length..];
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let pieces = self.tokens.iter().flat_map(|it| [&it.space, &it.text]);
        pieces.chain([&self.ending]).flatten().copied().collect()
    }

    /// The text for display, with any invalid UTF-8 replaced.
    pub fn shown(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }

    /// The number of the line that holds the token at `index`, counted from 1.
    pub(super) fn line_of(&self, index: usize) -> usize {
        let spaces = self.tokens.iter().take(index + 1).flat_map(|it| &it.space);
        1 + spaces.filter(|&&it| it == b'\n').count()
    }

    /// The indentation of the line that holds the token at `index`.
    pub(super) fn margin(&self, index: usize) -> &[u8] {
        let earlier = self.tokens[..=index].iter().rev();
        earlier.filter_map(Token::indentation).next().unwrap_or(&self.tokens[0].space)
    }

    /// A copy of the tokens in `range`, re-indented for a place whose indentation is `margin`.
    pub(super) fn moved(&self, range: Range<usize>, margin: &[u8]) -> Vec<Token> {
        let mut tokens = self.tokens[range.clone()].to_vec();
        for token in &mut tokens {
            let Some(old) = token.indentation().map(<[u8]>::to_vec) else { continue };
            let deeper = old.strip_prefix(self.margin(range.start)).unwrap_or_default();
            token.space.truncate(token.space.len() - old.len());
            token.space.extend([margin, deeper].concat());
        }
        tokens
    }

    /// Keeps the layout: the first token now at `range.start` takes the old tokens' leading space.
    pub(super) fn replace(&mut self, range: Range<usize>, new: Vec<Token>) {
        let (start, count) = (range.start, new.len());
        let space = self.tokens.get(start).map(|it| it.space.clone()).unwrap_or_default();
        self.tokens.splice(range, new);
        if let Some(first) = self.tokens.get_mut(start)
            && (count > 0 || start == 0 || first.indentation().is_none())
        {
            first.space = space;
        }
        for index in [start, start + count] {
            if let Some([before, after]) = self.tokens.get_mut(index.saturating_sub(1)..=index)
                && after.space.is_empty()
                && first_token(&[&before.text[..], &after.text].concat()).1 != before.text.len()
            {
                after.space.push(b' ');
            }
        }
    }
}

fn first_token(bytes: &[u8]) -> (Kind, usize) {
    let run = |belongs: fn(&u8) -> bool| bytes.iter().take_while(|it| belongs(it)).count();
    match bytes[0] {
        b'0'..=b'9' => (Kind::Number, run(|it| is_in_word(it) || *it == b'.')),
        first if is_in_word(&first) => (Kind::Word, run(is_in_word)),
        b'"' | b'\'' if let Some(length) = string_length(bytes) => (Kind::String, length),
        b'(' | b'[' | b'{' => (Kind::Open, 1),
        b')' | b']' | b'}' => (Kind::Close, 1),
        b';' | b',' => (Kind::Separator, 1),
        _ => (Kind::Operator, run(|it| b"+-*/%<>=!&|^~?:.".contains(it)).max(1)),
    }
}

/// No encoding is assumed, so a letter of several bytes stays in one piece.
fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}

/// None if the quote is not closed on its line, as with an apostrophe in a comment.
fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut end = 1;
    while *bytes.get(end).filter(|&&it| it != b'\n')? != bytes[0] {
        end += if bytes[end] == b'\\' { 2 } else { 1 };
    }
    Some(end + 1)
}
