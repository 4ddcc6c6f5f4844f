//! Small random changes to the programs of a suite, made from the suite's own words and lines.

use std::collections::BTreeMap;
use std::ops::Range;

use super::structure::Structure;
use super::tokens::{Kind, Text, Token};
use crate::base::random::Random;
use crate::base::text::quoted;

/// In tokens. Longer statements are not deleted or copied, so that a change stays small.
const LONGEST_STATEMENT: usize = 40;

type Word = Vec<u8>;

pub struct Mutator {
    /// Every program has at least one token.
    programs: Vec<Text>,
    statements: Vec<Vec<Range<usize>>>,
    /// For a left and a right neighbour, every token that stands between them in the suite.
    between: BTreeMap<[Word; 2], Vec<Word>>,
    /// For each token, the tokens that have been swapped with it without causing a syntax error.
    substitutes: BTreeMap<Word, Vec<Word>>,
}

pub struct Change {
    /// The index of the program that was changed.
    pub origin: usize,
    pub text: Text,
    pub description: String,
    /// The old token and the new token, if the change replaced a token.
    swap: Option<[Word; 2]>,
}

impl Mutator {
    pub fn new(programs: Vec<Text>) -> Self {
        let mut between: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for program in &programs {
            for (index, token) in program.tokens.iter().enumerate().filter(|it| can_swap(it.1)) {
                add(between.entry(neighbours(program, index)).or_default(), &token.text);
            }
        }
        let short_statements = |program| {
            let structure = Structure::of(program);
            let ranges = structure.statements().map(|it| it.range.clone());
            ranges.filter(|range| range.len() <= LONGEST_STATEMENT).collect()
        };
        let statements = programs.iter().map(short_statements).collect();
        Self { programs, statements, between, substitutes: BTreeMap::new() }
    }

    /// None if the random choices happen to change nothing.
    pub fn change(&self, random: &mut Random) -> Option<Change> {
        let origin = random.below(self.programs.len());
        let change = match random.chance(70) {
            true => self.swap_token(origin, random)?,
            false => self.move_statement(origin, random)?,
        };
        (change.text != self.programs[origin]).then_some(change)
    }

    /// Call this for each change that got past the parser, since such changes find the most bugs.
    pub fn learn_from(&mut self, change: &Change) {
        if let Some([old, new]) = &change.swap {
            add(self.substitutes.entry(old.clone()).or_default(), new);
            add(self.substitutes.entry(new.clone()).or_default(), old);
        }
    }

    fn swap_token(&self, origin: usize, random: &mut Random) -> Option<Change> {
        let program = &self.programs[origin];
        let index = random.below(program.tokens.len());
        let old = Some(&program.tokens[index]).filter(|it| can_swap(it))?;
        let other = &self.programs[random.below(self.programs.len())];
        // Any operand may replace any other, since type checkers often miss a wrongly typed one.
        let is_operator = old.kind == Kind::Operator;
        let alike = |text: &'_ Text| -> Vec<Word> {
            let fits = |it: &&Token| can_swap(it) && (it.kind == Kind::Operator) == is_operator;
            text.tokens.iter().filter(fits).map(|it| it.text.clone()).collect()
        };
        let choices = match random.below(10) {
            0..4 => self.between.get(&neighbours(program, index))?.clone(),
            4..7 => self.substitutes.get(&old.text)?.clone(),
            7..9 => alike(program),
            _ => alike(other),
        };
        let new = choices.get(random.below(choices.len().max(1)))?;
        let mut text = program.clone();
        text.replace(index..index + 1, vec![Token::new(new)]);
        let [before, after] = [&old.text, new].map(|it| quoted(&String::from_utf8_lossy(it)));
        let description = format!("on line {}, {before} became {after}", program.line_of(index));
        Some(Change { origin, text, description, swap: Some([old.text.clone(), new.clone()]) })
    }

    fn move_statement(&self, origin: usize, random: &mut Random) -> Option<Change> {
        let mut draw = |program: usize| {
            let all = &self.statements[program];
            all.get(random.below(all.len().max(1))).cloned()
        };
        let (program, range) = (&self.programs[origin], draw(origin)?);
        let (margin, line) = (program.margin(range.start), program.line_of(range.start));
        let (mut new, what) = match random.below(4) {
            0 => (Vec::new(), "a statement was deleted".to_owned()),
            1 => (program.moved(range.clone(), margin), "a statement was repeated".to_owned()),
            _ => {
                let other =
                    if random.chance(30) { origin } else { random.below(self.programs.len()) };
                let all = &self.statements[other];
                let taken = all.get(random.below(all.len().max(1)))?.clone();
                (self.programs[other].moved(taken, margin), "a statement was put in".to_owned())
            }
        };
        if !new.is_empty() {
            let mut kept = program.tokens[range.clone()].to_vec();
            kept[0].space = [b"\n", margin].concat();
            new.extend(kept);
        }
        let mut text = program.clone();
        text.replace(range, new);
        Some(Change { origin, text, description: format!("on line {line}, {what}"), swap: None })
    }
}

fn can_swap(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Number | Kind::String | Kind::Operator)
}

/// The tokens on each side of `index`. Literals and short names vary too much, so they are blank.
fn neighbours(program: &Text, index: usize) -> [Word; 2] {
    [index.checked_sub(1), Some(index + 1)].map(|side| {
        match side.and_then(|it| program.tokens.get(it)) {
            Some(Token { kind: Kind::Number | Kind::String, .. }) | None => Word::new(),
            Some(Token { kind: Kind::Word, text, .. }) if text.len() < 3 => Word::new(),
            Some(token) => token.text.clone(),
        }
    })
}

fn add(words: &mut Vec<Word>, word: &Word) {
    if !words.contains(word) {
        words.push(word.clone());
    }
}
