//! Tests the properties on random inputs from fixed seeds, so that a failure can be repeated.

use super::{formatted, formatting_round_trips, run, survives, texts, unrestricted_program};
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::operators::Rounding;
use crate::base::options::{Options, Passing, Rules};
use crate::base::random::Random;
use crate::base::source::Source;
use crate::base::symbols::Symbol;
use crate::languages::fasto::Fasto;
use crate::microc;
use crate::microc::Dialect;
use crate::settings::{LANGUAGES, Lang};
use crate::tester::generate::microc::plans;
use crate::tester::generate::plan::{GeneratorOptions, Plan, Sample};
use crate::tester::porting::{Style, Syntax};

#[test]
fn any_bytes_end_in_a_result_or_a_diagnostic() {
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let bound = random.one_of([128, 256]);
        let bytes: Vec<_> = (0..random.below(60)).map(|_| random.below(bound) as u8).collect();
        for language in LANGUAGES {
            survives(language.about().name, &bytes);
        }
    }
}

#[test]
fn damaged_programs_end_in_a_result_or_a_diagnostic() {
    for &language in LANGUAGES {
        let samples = texts::samples(language);
        for seed in 0..120 {
            let text = texts::mutated(language, &samples, &mut Random::new(seed));
            println!("{text}");
            survives(language.about().name, text.as_bytes());
        }
    }
}

#[test]
fn two_insertions_at_one_place_keep_spans_in_order() {
    survives("microc", b"int n()int i;\n;int a}");
    survives("microc", b"int n()int i;\n;int;}");
}

#[test]
fn a_program_cut_off_at_any_token_keeps_the_definitions_before_the_cut() {
    for &language in LANGUAGES {
        let mut compared = 0;
        for whole in texts::samples(language).iter().filter(|it| it.text().len() < 500) {
            let analysis = language.analyse(whole);
            if analysis.has_syntax_errors {
                continue;
            }
            // In Mx the next token decides whether a name is defined: `x = 1` defines, `x(1)` not.
            let is_mx = language.about().name == "mx";
            let tokens: Vec<_> = language.tokens(whole).map(|token| token.span).collect();
            for (index, cut) in tokens.iter().enumerate() {
                let text = &whole.text()[..cut.end as usize];
                // A function header that is cut off could be a prototype, which defines nothing.
                let next_mark = whole.text()[text.len()..].chars().find(|it| "{};".contains(*it));
                let is_in_header = text.matches('{').count() == text.matches('}').count()
                    && next_mark == Some('{');
                if is_in_header && matches!(language, Lang::MicroC(_)) {
                    continue;
                }
                let kept = language.analyse(&Source::new("", text)).symbols;
                let known_until = if is_mx && index > 0 { tokens[index - 1].end } else { cut.end };
                for symbol in analysis.symbols.iter().filter(|_| !is_mx || index > 0) {
                    let Some(definition) = symbol.definition.filter(|it| it.end <= known_until)
                    else {
                        continue;
                    };
                    let found = kept.iter().find(|it| it.definition == Some(definition));
                    assert_eq!(found.map(|it| &it.name), Some(&symbol.name), "{text}");
                    compared += 1;
                }
            }
        }
        assert!(compared > 0 || language.about().name == "postfix");
    }
}

/// Each symbol as `name kind type: uses`, where a use is given by its column.
fn symbols_of(language: &str, text: &str) -> Vec<String> {
    let analysis = super::language_named(language).analyse(&Source::new("", text));
    let describe = |it: &Symbol| {
        let uses: Vec<_> = it.uses.iter().map(|span| span.start + 1).collect();
        format!("{} {:?} {}: {uses:?}", it.name, it.kind, it.typ.as_deref().unwrap_or("?"))
    };
    analysis.symbols.iter().map(describe).collect()
}

#[test]
fn the_symbols_of_a_statement_being_typed_have_their_types_and_uses() {
    assert_eq!(
        symbols_of("microc", "int x; bool f(float x) { int y; if (x > 0.5) { print(y = f(x +"),
        [
            "x Global int: []",
            "f Function bool(float): [58]",
            "x Parameter float: [37, 60]",
            "y Local int: [54]",
            "print Builtin void(int): [48]"
        ]
    );
    assert_eq!(
        symbols_of("til", "var a : int; while true do var a; a := a @ 1; end write(a"),
        ["a Global int: [57]", "a Local ?: [35, 40]", "write Builtin (any value): [51]"]
    );
    assert_eq!(
        symbols_of("fasto", "fun int f([char] s) = let c = s[0] in ord(c) + f("),
        [
            "f Function [char] -> int: [48]",
            "s Parameter [char]: [31]",
            "c Local char: [43]",
            "ord Builtin char -> int: [39]"
        ]
    );
    assert_eq!(symbols_of("intex", "(intex 1 (+ ($ 1) 2"), ["$ Parameter integer: [13]"]);
    assert_eq!(symbols_of("postfix", "(postfix 0 pop (pop"), ["pop Builtin ?: [12, 17]"]);
    #[cfg(feature = "mx")]
    assert_eq!(
        symbols_of("mx", "g = 1; func f(a) { b = a + g; b = sin([b, "),
        [
            "g Global ?: [28]",
            "f Function func(a): []",
            "a Parameter ?: [24]",
            "b Local ?: [31, 40]",
            "sin Builtin ?: [35]"
        ]
    );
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
                0 => generated(seed, Dialect::Typed),
                _ => unrestricted_program(seed * 4 + seed % 2),
            },
        );
        let tokens = texts::words(Lang::MICROC, &plain);
        let text: String =
            tokens.into_iter().flat_map(|token| [random.one_of(GAPS), token]).collect();
        assert!(formatting_round_trips(text.as_bytes()), "{text}");
    }
}

#[test]
fn formatting_keeps_the_golden_programs() {
    let samples = texts::samples(Lang::MICROC);
    let accepted = samples.iter().filter(|it| formatting_round_trips(it.text().as_bytes())).count();
    assert!(accepted > samples.len() / 2, "only {accepted} of {} were formatted", samples.len());
}

/// Engines that all refuse a program agree too, so this also checks that the programs really run.
#[cfg(feature = "jit")]
fn assert_engines_agree(count: u64, program: impl Fn(u64) -> String + Sync) {
    let endings = std::sync::Mutex::new(std::collections::BTreeSet::new());
    let with_output = super::count_seeds(count, |seed| {
        let (output, error) = super::engines_agree(program(seed).as_bytes());
        endings.lock().unwrap().insert(error.unwrap_or("none"));
        !output.is_empty()
    });
    let endings = endings.into_inner().unwrap();
    println!("{with_output} of {count} programs printed something; their errors: {endings:?}");
    assert!(with_output > count / 2 && endings.contains("none"));
    assert!(endings.contains("index-out-of-bounds"));
    assert!(!endings.iter().any(|it| it.starts_with("syntax") || it.contains("mismatch")));
}

#[cfg(feature = "jit")]
#[test]
fn the_engines_agree_on_unrestricted_programs() {
    assert_engines_agree(80, unrestricted_program);
}

#[cfg(feature = "jit")]
#[test]
fn the_engines_agree_on_loops_over_arrays() {
    assert_engines_agree(150, super::array_loops::program);
}

#[cfg(feature = "jit")]
#[test]
#[ignore = "takes a few minutes"]
fn the_engines_agree_on_20_000_programs_with_loops_over_arrays() {
    assert_engines_agree(20_000, super::array_loops::program);
}

#[cfg(feature = "jit")]
#[test]
#[ignore = "takes a few minutes"]
fn the_engines_agree_on_20_000_programs_with_extensions() {
    assert_engines_agree(20_000, |seed| {
        super::unrestricted::program(&mut Random::new(seed), super::ProgramKind::Extended, 0)
    });
}

fn generated(seed: u64, dialect: Dialect) -> String {
    let plans = plans(Default::default(), Syntax::microc(), &Default::default()).unwrap();
    plans[usize::from(dialect == Dialect::Typed)].sample(seed).unwrap().text().to_owned()
}

/// `signs` pairs features with their tokens, so the lexer can check what the generator claims.
fn assert_each_feature_can_be_left_out(whole: impl Plan, language: Lang, signs: &[(&str, &str)]) {
    let has_token =
        |text: &str, sign: &str| texts::words(language, &Source::new("", text)).contains(&sign);
    let usual: String =
        (0..30).map(|seed| whole.sample(seed).unwrap().text().to_owned() + "\n").collect();
    let mut judged = 0;
    for (seed, feature) in (0..).zip(whole.surveyed()).filter(|it| !whole.is_essential(it.1)) {
        let sample =
            whole.lacking(&[feature]).sample(seed).unwrap_or_else(|| panic!("without {feature}"));
        assert!(!sample.features().contains(&feature));
        for (_, sign) in signs.iter().filter(|it| it.0 == feature.to_string()) {
            assert!(has_token(&usual, sign), "no program has `{sign}`");
            assert!(!has_token(sample.text(), sign), "without {feature}:\n{}", sample.text());
            judged += 1;
        }
    }
    assert_eq!(judged, signs.len());
}

#[test]
#[rustfmt::skip]
fn a_program_can_be_generated_without_any_one_feature() {
    let options = GeneratorOptions { style: Style::Varied, ..GeneratorOptions::default() };
    let request = microc::Request { extensions: microc::Extensions::ALL, ..Default::default() };
    let plan = plans(request, Syntax::microc(), &options).ok().unwrap().remove(0);
    assert_each_feature_can_be_left_out(plan, Lang::MICROC.extended(&["all"]), &[
        ("bool", "bool"), ("printb", "printb"), ("float", "float"), ("printf", "printf"), ("void", "void"),
        ("else", "else"), ("for", "for"), ("add", "+"), ("mul", "*"),
        ("div", "/"), ("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">="), ("eq", "=="), ("ne", "!="),
        ("and", "&&"), ("or", "||"), ("not", "!"), ("remainder", "%"), ("increment", "++"),
        ("compound-assignment", "+="), ("mul-assign", "*="), ("break", "break"), ("continue", "continue"),
        ("do-while", "do"), ("conditional", "?"), ("strings", "prints"), ("arrays", "["),
    ]);
    let plan = crate::tester::generate::fasto::plan(Fasto::USUAL, &options).ok().unwrap();
    assert_each_feature_can_be_left_out(plan, Lang::Fasto(Fasto::USUAL), &[
        ("read", "read"), ("map", "map"), ("reduce", "reduce"), ("mul", "*"), ("div", "/"), ("negate", "~"),
        ("not", "not"), ("and", "&&"), ("or", "||"), ("replicate", "replicate"), ("filter", "filter"),
        ("scan", "scan"), ("true-false", "true"),
    ]);
}

#[test]
fn generated_programs_are_formatted_and_free_of_errors() {
    for (seed, dialect) in
        (0..20).flat_map(|seed| [(seed, Dialect::Classic), (seed, Dialect::Typed)])
    {
        let source = Source::new("", generated(seed, dialect));
        assert_eq!(formatted(Lang::MICROC, &source).ok().as_deref(), Some(source.text()));
        assert!(!Lang::MICROC.analyse(&source).diagnostics.has_errors());
    }
}

#[test]
fn intex_and_its_translation_agree() {
    let mut outcomes = std::collections::BTreeSet::new();
    for seed in 0..1000 {
        let random = &mut Random::new(seed);
        let source = Source::new("", format!("(intex 3 {})", texts::intex_expression(random, 3)));
        let translation = Source::new(
            "",
            Lang::Intex
                .translator()
                .unwrap()
                .translate(&source)
                .expect("the indices are in range")
                .to_string(),
        );
        let arguments: Vec<_> = (0..3).map(|_| random.within(-9..=9)).collect();
        for rounding in [Rounding::Floor, Rounding::Truncate] {
            let options = Options { rounding, arguments: arguments.clone(), ..Options::default() };
            let [direct, translated] = [(Lang::Intex, &source), (Lang::PostFix, &translation)].map(
                |(language, source)| {
                    let (output, result) = run(language, source, &options);
                    (
                        output,
                        result.err().and_then(|errors| errors.iter().next().map(|it| it.code.0)),
                    )
                },
            );
            assert_eq!(direct, translated, "{}", source.text());
            outcomes.insert(direct.1);
        }
    }
    assert_eq!(Vec::from_iter(outcomes), [None, Some("division-by-zero"), Some("overflow")]);
}

/// A program that assigns only to locals, and calls only pure functions in its arguments.
fn program_without_effects(random: &mut Random) -> String {
    fn expression(random: &mut Random, callable: usize, depth: usize) -> String {
        let mut inner = || expression(random, callable, depth.saturating_sub(1));
        let (left, right) = if depth == 0 { Default::default() } else { (inner(), inner()) };
        match random.below(3) {
            _ if depth == 0 => random.one_of(["a", "b", "v", "g", "1", "7"]).to_owned(),
            0 if callable > 0 => format!("f{}({left}, {right})", random.below(callable)),
            1 => left,
            _ => format!("({left} {} {right})", random.one_of(["+", "-", "*", "<"])),
        }
    }
    let mut text = String::from("int g;");
    for index in 0..3 {
        let [first, test, second, result] = [(); 4].map(|()| expression(random, index, 2));
        text += &format!(
            "f{index}(a, b) {{ int v; v = {first}; if ({test}) v = {second}; return {result}; }}"
        );
    }
    text + "main() { int x; for (x = 1; x < 4; x = x + 1) print(f2(x, x + 5)); }"
}

#[test]
fn without_effects_every_way_of_passing_prints_the_same() {
    for seed in 0..100 {
        let source = Source::new("", program_without_effects(&mut Random::new(seed)));
        let outputs = Passing::NAMED.map(|(_, passing)| {
            let options =
                Options { rules: Rules { passing, ..Rules::default() }, ..Options::default() };
            let mut output = Vec::new();
            let mut host = Host::new(&mut output, Limits::default());
            let result = Lang::MICROC.run(&source, &options, &mut host);
            assert!(host.finish(result).is_ok());
            drop(host);
            output
        });
        assert!(
            !outputs[0].is_empty() && outputs.iter().all(|it| *it == outputs[0]),
            "{}",
            source.text()
        );
    }
}

#[test]
fn a_syntax_file_with_any_one_line_spoilt_is_read_or_refused() {
    let lines: Vec<_> = crate::tester::porting::MICROC_SYNTAX.lines().collect();
    for (index, line) in lines.iter().enumerate().filter(|it| it.1.contains('=')) {
        let mut spoilt = lines.clone();
        let (without_holes, lacking) =
            (line.replace('{', ""), format!("{}= false", line.split('=').next().unwrap()));
        spoilt[index] = if index % 2 == 0 { &without_holes } else { &lacking };
        super::settings_are_read(spoilt.join("\n").as_bytes());
    }
}

#[test]
fn a_name_that_means_something_in_the_language_is_offered_as_no_mistake() {
    let file = "[program]\nlocal = '{name} = {zero};'\n[expressions]\ntrue = 'True'";
    let syntax = crate::tester::generate::fit::read_syntax(&Source::new("", file)).ok().unwrap();
    let plans = plans(Default::default(), &syntax, &GeneratorOptions::default()).unwrap();
    let mistakes = plans[0].mistakes(&|_| false);
    let programs: String = (0..700).filter_map(mistakes.program).map(|it| it.text).collect();
    assert!(programs.contains("missing"));
    assert!(!programs.contains("missing ="));
}
