//! Inputs for the tests: golden programs, random mutations of them, and random Intex expressions.

use std::path::{Path, PathBuf};

use crate::base::random::Random;
use crate::base::source::Source;
use crate::settings::Lang;

/// The language's test programs in `tests/golden/`.
pub fn samples(language: Lang) -> Vec<Source> {
    let children = |folder: &Path| {
        let entries = folder.read_dir().expect("the golden programs are there");
        let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths
    };
    let root =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(language.about().name);
    let files = children(&root).into_iter().flat_map(|topic| children(&topic));
    let programs =
        files.filter(|it| it.extension().is_some_and(|it| it == language.about().extension));
    programs
        .map(|path| Source::new("", std::fs::read_to_string(path).expect("it is text")))
        .collect()
}

pub fn words(language: Lang, source: &Source) -> Vec<&str> {
    language.tokens(source).map(|token| source.slice(token.span)).collect()
}

/// A random sample with a few tokens deleted, replaced or inserted. The new tokens come from a
/// second random sample.
pub fn mutated(language: Lang, samples: &[Source], random: &mut Random) -> String {
    let [mut tokens, donors] =
        [(); 2].map(|()| words(language, &samples[random.below(samples.len())]));
    for _ in 0..=random.below(3) {
        let (place, donor) = (random.below(tokens.len() + 1), random.pick(&donors));
        let end = (place + random.below(2)).min(tokens.len());
        tokens.splice(place..end, donor.filter(|_| random.chance(70)));
    }
    tokens.into_iter().flat_map(|token| [token, random.one_of([" ", " ", " ", "\n"])]).collect()
}

pub fn intex_expression(random: &mut Random, depth: usize) -> String {
    match random.below(if depth == 0 { 3 } else { 9 }) {
        0 => random.one_of([0, 1, -1, 2, -3, 7, 1 << 40, i64::MIN, i64::MAX]).to_string(),
        1 | 2 => format!("($ {})", random.within(1..=3)),
        _ => {
            let [left, right] = [(); 2].map(|()| intex_expression(random, depth - 1));
            format!("({} {left} {right})", random.one_of(["+", "-", "*", "/", "%"]))
        }
    }
}
