//! Makes a failing text smaller: whole statements first, then ever smaller parts of them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::structure::Structure;
use super::tokens::{Kind, Text, Token};
use crate::tester::shrinking::{Pass, Reply, Shrinkable, greedily};

/// The most adjacent tokens or bracketed groups that one edit cuts out of a statement.
const LONGEST_RUN: usize = 3;

/// Replacements that are made together. They are in order, and do not overlap.
type Edit = Vec<(Range<usize>, Vec<Token>)>;

struct Candidate {
    text: Text,
    shown: String,
}

/// Calls `test` with ever smaller texts. The last text that still fails is the smallest found.
pub fn shrink(text: Text, test: &mut dyn FnMut(&Text) -> Reply) {
    let passes: [Pass<Candidate>; 11] = [
        statements,
        bodies,
        names,
        groups,
        runs_of_items,
        items,
        variables,
        runs_of_tokens,
        words,
        calls,
        literals_and_blank_lines,
    ];
    greedily(Candidate { shown: text.shown(), text }, &passes, &mut |it| test(&it.text));
}

impl Shrinkable for Candidate {
    type Edit = Edit;

    fn identity(&self) -> &str {
        &self.shown
    }

    fn weight(&self) -> (usize, u64) {
        // A word counts twice, so that replacing a variable with a digit is progress.
        let words = self.text.tokens.iter().filter(|it| it.kind == Kind::Word).count();
        (self.text.tokens.len() + words, self.shown.len() as u64)
    }

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let mut text = self.text.clone();
        for (range, new) in edit.iter().rev() {
            text.replace(range.clone(), new.clone());
        }
        Some(Self { shown: text.shown(), text })
    }
}

fn deletion(range: Range<usize>) -> Edit {
    vec![(range, Vec::new())]
}

/// Deletes runs of statements: longest first, then last first, since uses follow definitions.
fn statements(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut ranges = Vec::new();
    for body in Structure::of(text).bodies {
        let mut length = body.len().next_power_of_two();
        while length > 0 {
            let runs = body.rchunks(length);
            ranges.extend(runs.map(|run| run[0].range.start..run[run.len() - 1].range.end));
            length /= 2;
        }
    }
    ranges.sort_by_key(|range| Reverse((range.len(), range.start)));
    ranges.dedup();
    ranges.into_iter().map(deletion).collect()
}

/// Replaces a statement with its body: `if (c) { f(); }` becomes `f();`.
fn bodies(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut edits = Vec::new();
    for statement in Structure::of(text).statements() {
        for inside in &statement.insides {
            let body = text.moved(inside.clone(), text.margin(statement.range.start));
            edits.push(vec![(statement.range.clone(), body)]);
        }
    }
    edits
}

/// Inlines a function: its body replaces a later statement that starts with the function's name.
fn calls(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let structure = Structure::of(text);
    let mut edits = Vec::new();
    for definition in structure.bodies[0].iter().filter(|it| it.insides.len() == 1) {
        let (whole, body) = (&definition.range, &definition.insides[0]);
        let mut head = text.tokens[whole.start..body.start].windows(2);
        let Some([name, _]) = head.find(|pair| pair[1].is("(")) else { continue };
        for call in structure.statements().map(|it| &it.range) {
            if call.start >= whole.end && text.tokens[call.start].text == name.text {
                let body = text.moved(body.clone(), text.margin(call.start));
                edits.push(vec![(whole.clone(), Vec::new()), (call.clone(), body)]);
            }
        }
    }
    edits
}

/// Deletes all the statements that mention a word, since a definition must go with its uses.
fn names(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let structure = Structure::of(text);
    let mut users: BTreeMap<&[u8], Vec<Range<usize>>> = BTreeMap::new();
    for statement in structure.statements() {
        let head = statement.range.start
            ..statement.insides.first().map_or(statement.range.end, |it| it.start);
        for token in text.tokens[head].iter().filter(|it| it.kind == Kind::Word) {
            let ranges = users.entry(&token.text).or_default();
            if !ranges.iter().any(|outer| outer.contains(&statement.range.start)) {
                ranges.push(statement.range.clone());
            }
        }
    }
    let edit = |mut ranges: Vec<Range<usize>>| {
        ranges.sort_by_key(|range| range.start);
        ranges.into_iter().flat_map(deletion).collect()
    };
    users.into_values().filter(|ranges| ranges.len() > 1).map(edit).collect()
}

/// Deletes the first simple statement that mentions a word, and replaces each later use with `0`.
fn variables(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut edits: BTreeMap<&[u8], Edit> = BTreeMap::new();
    let structure = Structure::of(text);
    let mut simple: Vec<_> = structure.statements().filter(|it| it.insides.is_empty()).collect();
    simple.sort_by_key(|statement| statement.range.start);
    for statement in simple {
        let words = text.tokens[statement.range.clone()].iter().filter(|it| it.kind == Kind::Word);
        for word in words {
            edits.entry(&word.text).or_insert_with(|| deletion(statement.range.clone()));
        }
    }
    for (index, token) in text.tokens.iter().enumerate() {
        if let Some(edit) = edits.get_mut(&token.text[..]).filter(|it| it[0].0.end <= index) {
            edit.push((index..index + 1, vec![Token::new(b"0")]));
        }
    }
    edits.into_values().filter(|edit| edit.len() > 1).collect()
}

/// Simplifies a bracketed group: `f(a + b)` becomes `f()`, `0`, `a + b` or `f(0)`.
fn groups(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut edits = Vec::new();
    for group in Structure::of(text).groups() {
        let inside = group.start + 1..group.end - 1;
        let is_call = group.start > 0 && text.tokens[group.start - 1].kind == Kind::Word;
        let whole = group.start - usize::from(is_call)..group.end;
        edits.push(deletion(inside.clone()));
        if !text.tokens[group.start].is("{") {
            edits.push(vec![(whole.clone(), vec![Token::new(b"0")])]);
            edits.push(vec![(whole, text.tokens[inside.clone()].to_vec())]);
            edits.push(vec![(inside, vec![Token::new(b"0")])]);
        }
    }
    edits
}

/// For each pair of brackets, where its list starts, and the index after each item.
fn lists(text: &Text) -> Vec<(usize, Vec<usize>)> {
    let structure = Structure::of(text);
    let list = |group: Range<usize>| {
        let inside = group.start + 1..group.end - 1;
        let commas = structure.pieces(inside.clone()).filter(|it| text.tokens[it.start].is(","));
        (inside.start, commas.map(|comma| comma.start).chain([inside.end]).collect())
    };
    structure.groups().map(list).collect()
}

/// Deletes halves of a list, then quarters and so on, so that a long list needs few attempts.
fn runs_of_items(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut ranges = Vec::new();
    for (_, ends) in lists(text) {
        let mut length = ends.len() / 2;
        while length > 1 {
            let starts = (0..ends.len() - length).step_by(length);
            ranges.extend(starts.map(|first| ends[first]..ends[first + length]));
            length /= 2;
        }
    }
    ranges.sort_by_key(|range| Reverse((range.len(), range.start)));
    ranges.into_iter().map(deletion).collect()
}

/// Deletes an item and its comma: first from every `f(...)` of one name `f`, then from one list.
fn items(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut alike: BTreeMap<(&[u8], usize), Edit> = BTreeMap::new();
    let mut singles = Vec::new();
    for (start, ends) in lists(text) {
        let name = &text.tokens[start.saturating_sub(2)].text;
        for (position, &end) in ends.iter().enumerate() {
            let item = match position {
                0 => start..end + usize::from(ends.len() > 1),
                _ => ends[position - 1]..end,
            };
            let edit = alike.entry((name, position)).or_default();
            if edit.last().is_none_or(|last| last.0.end <= item.start) {
                edit.push((item.clone(), Vec::new()));
            }
            singles.push(deletion(item));
        }
    }
    alike.into_values().filter(|edit| edit.len() > 1).chain(singles).collect()
}

/// Deletes a few adjacent tokens within a statement, or within round or square brackets.
fn runs_of_tokens(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let structure = Structure::of(text);
    let groups = structure.groups().filter(|group| !text.tokens[group.start].is("{"));
    let statements = structure.statements().map(|it| it.range.clone());
    let mut edits = Vec::new();
    for range in statements.chain(groups.map(|it| it.start + 1..it.end - 1)) {
        let pieces = structure.pieces(range).filter(|it| !text.tokens[it.start].is(";"));
        let pieces: Vec<_> = pieces.collect();
        for length in (1..=LONGEST_RUN).rev() {
            edits.extend(
                pieces.windows(length).map(|run| deletion(run[0].start..run[length - 1].end)),
            );
        }
    }
    edits
}

/// Replaces one use of a word, and the brackets after it, with 1 or -1: `a[i]` becomes `1`.
fn words(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let structure = Structure::of(text);
    let ends: BTreeMap<_, _> = structure.groups().map(|it| (it.start, it.end)).collect();
    let mut edits = Vec::new();
    for (index, _) in text.tokens.iter().enumerate().filter(|(_, it)| it.kind == Kind::Word) {
        let mut end = index + 1;
        while let Some(&after) = ends.get(&end).filter(|_| !text.tokens[end].is("{")) {
            end = after;
        }
        edits.extend([&b"1"[..], b"-1"].map(|it| vec![(index..end, vec![Token::new(it)])]));
    }
    edits
}

fn literals_and_blank_lines(Candidate { text, .. }: &Candidate) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, token) in text.tokens.iter().enumerate() {
        let simpler: &[u8] = match token.kind {
            Kind::Number if token.text.contains(&b'.') => b"0.0",
            Kind::Number => b"1",
            Kind::String if token.text[0] == b'"' => b"\"\"",
            _ => continue,
        };
        edits.push(vec![(index..index + 1, vec![Token::new(simpler)])]);
    }
    let mut tokens = text.tokens.clone();
    for token in &mut tokens {
        let lines: Vec<_> = token.space.split_inclusive(|&it| it == b'\n').collect();
        let line_ends = lines.iter().filter(|it| it.ends_with(b"\n")).count();
        token.space = lines[line_ends.saturating_sub(1)..].concat();
    }
    edits.push(vec![(0..tokens.len(), tokens)]);
    edits
}

#[cfg(test)]
mod tests {
    use super::*;

    fn smallest(bytes: &[u8], fails: impl Fn(&str) -> bool) -> Vec<u8> {
        let mut best = bytes.to_owned();
        shrink(Text::new(bytes), &mut |text| {
            if !fails(&text.shown()) {
                return Reply::NoLongerFails;
            }
            best = text.bytes();
            Reply::StillFails
        });
        best
    }

    #[test]
    fn a_body_is_lifted_with_its_indentation_and_the_bytes_stay() {
        let text = b"def f(a):\r\n\tx = 1\r\n\tif a:\r\n\t\twhile b:\r\n\t\t\tboom('\xe9')\r\n\r\nf(2)\r\n";
        let fails = |it: &str| {
            it.contains("def f") && it.contains("\twhile b:\r\n\t\t") && it.contains("('")
        };
        assert_eq!(smallest(text, fails), b"def f\r\n\twhile b:\r\n\t\t('\xe9')\r\n");
    }

    #[test]
    fn a_variable_gives_way_to_a_zero() {
        let fails =
            |it: &str| it.contains("f(1, 0)") || (it.contains("f(1, a)") && it.contains("int a"));
        assert_eq!(
            smallest(b"int a;\nf(1, a);\n", |it| fails(it) && it.contains(");")),
            b"f(1, 0);\n"
        );
    }

    #[test]
    fn any_text_is_shrunk_without_a_panic() {
        let mut random = crate::base::random::Random::new(1);
        for _ in 0..300 {
            let bytes: Vec<_> =
                (0..40).map(|_| random.one_of(*b"(){}[];,a1\"' \t\n\\+!")).collect();
            assert_eq!(Text::new(&bytes).bytes(), bytes);
            let marks = |text: &str| text.matches(['!', '{']).count();
            let wanted = marks(&Text::new(&bytes).shown());
            let best = smallest(&bytes, |it| marks(it) == wanted);
            assert_eq!(marks(&Text::new(&best).shown()), wanted);
            // Shrinking stops only when no cut helps.
            assert_eq!(smallest(&best, |it| marks(it) == wanted), best);
        }
    }
}
