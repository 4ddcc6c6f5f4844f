//! The properties, on a fixed series of seeds.

use super::{formatting_round_trips, run, survives, texts, wild_program};
use crate::base::operators::Rounding;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::lang::microc::{self, Dialect};
use crate::lang::{LANGUAGES, Options, intex, postfix};

#[test]
fn any_bytes_end_in_a_result_or_a_diagnostic() {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let bound = random.one_of([128, 256]);
        let bytes: Vec<_> = (0..random.below(60)).map(|_| random.below(bound) as u8).collect();
        LANGUAGES.iter().for_each(|language| survives(language.about().name, &bytes));
    }
}

#[test]
fn damaged_programs_end_in_a_result_or_a_diagnostic() {
    for &language in LANGUAGES {
        let samples = texts::samples(language);
        for seed in 0..200 {
            let text = texts::mutated(language, &samples, &mut Random::new(seed));
            println!("{text}");
            survives(language.about().name, text.as_bytes());
        }
    }
}

#[test]
fn a_token_mended_in_after_an_imagined_one_keeps_spans_in_order() {
    survives("microc", b"int n()int i;\n;int a}");
    survives("microc", b"int n()int i;\n;int;}");
}

#[test]
fn formatting_survives_comments_between_any_two_tokens() {
    const GAPS: [&str; 9] = [
        " ",
        " ",
        " ",
        "\n",
        "\n\n\n",
        " /* a */ ",
        "\n/* b\n  c */\n",
        " /**/\n\n",
        "\n\n/* d *//* e */",
    ];
    for seed in 0..60 {
        let random = &mut Random::new(seed);
        let plain = Source::new(
            "",
            match seed % 3 {
                0 => microc::generate(seed, Dialect::Typed).text,
                _ => wild_program(seed),
            },
        );
        let tokens = texts::words(microc::LANGUAGE, &plain);
        let text: String =
            tokens.into_iter().flat_map(|token| [random.one_of(GAPS), token]).collect();
        assert!(microc::parse(&Source::new("", text.as_str()), None).is_ok(), "{text}");
        formatting_round_trips(text.as_bytes());
    }
}

#[test]
fn formatting_keeps_the_golden_programs() {
    texts::samples(microc::LANGUAGE)
        .iter()
        .for_each(|it| formatting_round_trips(it.text().as_bytes()));
}

#[cfg(feature = "jit")]
#[test]
fn the_engines_agree_on_wild_programs() {
    use crate::base::stack::with_deep_stack;
    let mut with_output = 0;
    for text in (0..40).map(wild_program) {
        super::engines_agree(text.as_bytes());
        let output = with_deep_stack(|| {
            run(microc::LANGUAGE, &Source::new("", text), &Options::default()).0
        });
        with_output += usize::from(!output.is_empty());
    }
    assert!(with_output > 20, "only {with_output} programs printed anything");
}

#[test]
fn generated_programs_are_formatted_and_free_of_errors() {
    for (seed, dialect) in
        (0..20).flat_map(|seed| [(seed, Dialect::Classic), (seed, Dialect::Typed)])
    {
        let sample = microc::generate(seed, dialect);
        let source = Source::new("", sample.text);
        assert_eq!(microc::format(&source, None).ok().as_deref(), Some(source.text()));
        assert!(!microc::LANGUAGE.check(&source, &Options::default()).has_errors());
    }
}

#[test]
fn intex_and_its_translation_agree() {
    let mut outcomes = std::collections::BTreeSet::new();
    for seed in 0..1000 {
        let random = &mut Random::new(seed);
        let source = Source::new("", format!("(intex 3 {})", texts::intex_expression(random, 3)));
        let translation =
            Source::new("", intex::translate(&source).expect("the indices are in range"));
        let arguments: Vec<_> = (0..3).map(|_| random.within(-9..=9)).collect();
        for rounding in [Rounding::Floor, Rounding::Truncate] {
            let options = Options { rounding, arguments: arguments.clone(), ..Options::default() };
            let [direct, translated] =
                [(intex::LANGUAGE, &source), (postfix::LANGUAGE, &translation)].map(
                    |(language, source)| {
                        let (output, result) = run(language, source, &options);
                        (
                            output,
                            result
                                .err()
                                .and_then(|errors| errors.iter().next().map(|it| it.code.0)),
                        )
                    },
                );
            assert_eq!(direct, translated, "{}", source.text());
            outcomes.insert(direct.1);
        }
    }
    assert_eq!(Vec::from_iter(outcomes), [None, Some("division-by-zero"), Some("overflow")]);
}
