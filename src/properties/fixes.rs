//! `fix` keeps the meaning of C programs, and is harmless on any text.

use std::process::Command;

use super::{c_programs, fixing_is_harmless, language_named, run, texts};
use crate::base::fix::Safety;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::lang::{LANGUAGES, Options, fixing};

/// What the program prints once it is fixed, if no error is left.
fn output_when_fixed(c: &str) -> Option<String> {
    let language = language_named("microc");
    with_deep_stack(|| {
        let fixed = fixing::fix(&*language, &Source::new("", c), Safety::Safe);
        (!fixed.errors.has_errors()).then(|| run(language, &fixed.source, &Options::default()).0)
    })
}

fn is_fixed_by_guessing(c: &str) -> bool {
    let language = language_named("microc");
    with_deep_stack(|| {
        !fixing::fix(&*language, &Source::new("", c), Safety::Guess).errors.has_errors()
    })
}

#[test]
fn fixed_c_prints_what_the_c_means() {
    for seed in 0..30 {
        let (c, expected) = c_programs::program(seed);
        assert_eq!(output_when_fixed(&c), Some(expected), "{c}");
    }
}

#[test]
#[ignore = "needs gcc, and takes minutes"]
fn fixed_c_prints_what_gcc_prints() {
    let folder = tempfile::tempdir().unwrap();
    let mut unfixed = Vec::new();
    for seed in 0..1000 {
        let c = c_programs::program(seed).0;
        std::fs::write(folder.path().join("a.c"), &c).unwrap();
        let script = ["-c", "gcc -w -fwrapv a.c && ./a.out"];
        let ran = Command::new("sh").args(script).current_dir(&folder).output().unwrap();
        assert!(ran.status.success(), "{c}");
        match output_when_fixed(&c) {
            Some(output) => assert_eq!(output.as_bytes(), ran.stdout, "{c}"),
            // `x == 1 || 2` is seldom meant as C reads it, so `fix` only offers a guess.
            None if is_fixed_by_guessing(&c) => {}
            None => unfixed.push(seed),
        }
    }
    assert!(unfixed.is_empty(), "these seeds keep an error: {unfixed:?}");
}

#[test]
fn fixing_ends_keeps_comments_and_leaves_correct_programs_alone() {
    for &language in LANGUAGES {
        let (name, samples) = (language.about().name, texts::samples(language));
        let mut random = Random::new(17);
        for sample in samples.iter().filter(|it| it.text().len() < 600).take(30) {
            fixing_is_harmless(name, sample.text().as_bytes());
            fixing_is_harmless(name, texts::mutated(language, &samples, &mut random).as_bytes());
        }
    }
}
