//! `fix` keeps the meaning of C programs, and is harmless on any text.

use super::{c_programs, fixing_is_harmless, run, texts};
use crate::base::fix::Safety;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::ide::fixing;
use crate::settings::{LANGUAGES, Lang, OptionSources};

/// What the program prints once it is fixed. None if it still has an error.
fn output_when_fixed(c: &str) -> Option<String> {
    with_deep_stack(|| {
        let fixed = fixing::fix(Lang::MICROC, &Source::new("", c), Safety::Safe);
        let language = OptionSources::default().resolve(&fixed.source).unwrap().language;
        (!fixed.errors.has_errors()).then(|| run(language, &fixed.source, &Options::default()).0)
    })
}

fn assert_plain_c_is_fixed_whole(cases: u64) {
    let fixed_whole = super::count_seeds(cases, |seed| {
        let (c, expected) = c_programs::program(seed, 0);
        let Some(output) = output_when_fixed(&c) else { return false };
        assert_eq!(output, expected, "seed {seed}: {c}");
        true
    });
    println!("{fixed_whole} of {cases} plain programs were fixed whole");
    assert_eq!(fixed_whole, cases);
}

#[test]
fn fixed_c_prints_what_the_c_means() {
    assert_plain_c_is_fixed_whole(30);
}

/// Linux only: Rust links with `cc` there, so a C compiler is sure to be installed.
#[cfg(target_os = "linux")]
fn assert_fixed_or_still_wrong(cases: u64) {
    let output_as_c = |c: &str| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.c"), c).unwrap();
        let script = ["-c", "cc -w -fwrapv a.c && ./a.out"];
        let ran = std::process::Command::new("sh").args(script).current_dir(&folder).output();
        String::from_utf8(ran.unwrap().stdout).unwrap()
    };
    let fixed_whole = super::count_seeds(cases, |seed| {
        let (c, expected) = c_programs::program(seed, 8);
        let output = output_when_fixed(&c);
        // Check the generator's expected output against a real C compiler.
        if output.is_some() || seed % 10 == 0 {
            assert_eq!(output_as_c(&c), expected, "{c}");
        }
        output.inspect(|printed| assert_eq!(*printed, expected, "seed {seed}: {c}")).is_some()
    });
    println!("{fixed_whole} of {cases} were fixed whole");
    assert!((cases / 10..cases * 9 / 10).contains(&fixed_whole));
}

#[cfg(target_os = "linux")]
#[test]
fn fixed_c_prints_the_same_or_still_has_an_error() {
    assert_fixed_or_still_wrong(40);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "takes a minute"]
fn fixed_c_prints_the_same_1_000_times() {
    assert_plain_c_is_fixed_whole(1_000);
    assert_fixed_or_still_wrong(1_000);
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
