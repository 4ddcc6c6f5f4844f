//! `fix` keeps the meaning of C programs, and is harmless on any text.

use super::{c_programs, fixing_is_harmless, language_named, run, texts};
use crate::base::fix::Safety;
use crate::base::fixing;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::settings::LANGUAGES;

/// What the program prints once it is fixed, or else its text, which still has an error.
fn output_when_fixed(c: &str) -> Result<String, String> {
    let language = language_named("microc");
    with_deep_stack(|| {
        let fixed = fixing::fix(&*language, &Source::new("", c), Safety::Safe);
        if fixed.errors.has_errors() {
            return Err(fixed.source.text().to_owned());
        }
        Ok(run(language, &fixed.source, &Options::default()).0)
    })
}

/// A few are left, since for a condition such as `x < 5 || 5` there is only a guess.
fn assert_plain_c_is_fixed_whole(cases: u64) {
    let fixed_whole = super::count_seeds(cases, |seed| {
        let (c, expected) = c_programs::program(seed, 0);
        let Ok(output) = output_when_fixed(&c) else { return false };
        assert_eq!(output, expected, "seed {seed}: {c}");
        true
    });
    println!("{fixed_whole} of {cases} plain programs were fixed whole");
    assert!(100 * fixed_whole >= 99 * cases);
}

#[test]
fn fixed_c_prints_what_the_c_means() {
    assert_plain_c_is_fixed_whole(30);
}

/// Rust itself needs a `cc` on Linux.
#[cfg(target_os = "linux")]
fn assert_fixed_or_still_c(cases: u64) {
    let output_as_c = |c: &str| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.c"), c).unwrap();
        let script = ["-c", "cc -w -fwrapv a.c && ./a.out"];
        let ran = std::process::Command::new("sh").args(script).current_dir(&folder).output();
        String::from_utf8(ran.unwrap().stdout).unwrap()
    };
    let fixed_whole = super::count_seeds(cases, |seed| {
        let (c, expected) = c_programs::program(seed, 8);
        // The generator knows what each program prints, and the compiler checks a sample of that.
        if seed % 10 == 0 {
            assert_eq!(output_as_c(&c), expected, "{c}");
        }
        let output = output_when_fixed(&c);
        match &output {
            Ok(printed) => assert_eq!(*printed, expected, "seed {seed}: {c}"),
            Err(left) => assert_eq!(*left, c, "seed {seed}"),
        }
        output.is_ok()
    });
    println!("{fixed_whole} of {cases} were fixed whole");
    assert!((cases / 10..cases * 9 / 10).contains(&fixed_whole));
}

#[cfg(target_os = "linux")]
#[test]
fn fixed_c_prints_the_same_or_is_still_c_that_does() {
    assert_fixed_or_still_c(40);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "takes several minutes"]
fn fixed_c_prints_the_same_20_000_times() {
    assert_plain_c_is_fixed_whole(1_000);
    assert_fixed_or_still_c(20_000);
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
