//! `fmt` and `translate` keep a program's meaning even where operators touch, as in `a- -b`.

use super::unrestricted::{self, ProgramKind};
use super::{count_seeds, formatted, run, texts};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::source::Source;
use crate::microc::{Extensions, Request};
use crate::settings::Lang;
use crate::tester::generate::fit::read_syntax;
use crate::tester::generate::microc as generate;
use crate::tester::porting::{Errors, MICROC_SYNTAX, port};

const EXTENSIONS: [&[&str]; 4] =
    [&[], &["increment", "line-comments"], &["arrays", "strings"], &["all"]];

/// `#` is an expression, and `@` a statement. The last few need extensions, or are never MicroC.
const STATEMENTS: [&str; 12] = [
    "print ( # ) ;",
    "a = # ;",
    "# ;",
    "if ( # < # ) @",
    "if ( ! ( # == # ) ) @ else @",
    "while ( ( c = c + 1 ) < 3 ) @",
    "{ @ @ }",
    "b -= # ;",
    "do @ while ( false ) ;",
    "if ( # < 1 ) ; else @",
    ";",
    "switch ( # ) { }",
];
const EXPRESSIONS: [&str; 13] = [
    "# - #", "# + #", "- #", "- #", "# * #", "# / 3", "( # )", "# - - #", "-- a", "++ b", "a --",
    "b ++ + #", "+ #",
];

/// Fills in each `#` and `@`, using the first `choices` entries of `EXPRESSIONS` and `STATEMENTS`.
fn expand(shape: &str, random: &mut Random, choices: usize, depth: usize) -> String {
    let mut text = String::new();
    for word in shape.split(' ') {
        let mut one_of = |shapes: &[&str], simplest: &[&str]| {
            let shapes = if depth == 0 { simplest } else { &shapes[..choices.min(shapes.len())] };
            let shape = shapes[random.below(shapes.len())];
            expand(shape, random, choices, depth.saturating_sub(1))
        };
        text += &match word {
            "#" => one_of(&EXPRESSIONS, &["a", "b", "7", "010"]),
            "@" => one_of(&STATEMENTS, &["print ( a ) ;"]),
            _ => word.to_owned(),
        };
        let needs_gap = ["else", "do"].contains(&word);
        text += if needs_gap { " " } else { random.one_of(["", "", "", " ", " ", "\n", " /**/"]) };
    }
    text
}

fn program_of_signs(random: &mut Random) -> Source {
    let choices = random.one_of([7, 7, 11, 13]);
    let body = expand("@ @ print ( # ) ;", random, choices, 2);
    let start = "int a; int b; int c; a = 5; b = 2; c = 0;";
    Source::new("", format!("int main() {{ {start} {body} return 0; }}"))
}

fn assert_formatting_keeps_tokens(cases: u64) {
    let taken = count_seeds(cases, |seed| {
        let random = &mut Random::new(seed);
        let before = program_of_signs(random);
        let Ok(after) = formatted(Lang::MICROC.extended(random.one_of(EXTENSIONS)), &before) else {
            return false;
        };
        let after = Source::new("", after);
        // Skip extensions under which the text is invalid, such as `a--==b` without `increment`.
        let languages = EXTENSIONS.map(|it| Lang::MICROC.extended(it)).into_iter();
        for language in languages.filter(|&it| formatted(it, &before).is_ok()) {
            let [old, new] = [&before, &after].map(|it| texts::words(language, it));
            assert_eq!(old, new, "{}", before.text());
        }
        true
    });
    println!("{taken} of {cases} were formatted");
    assert!(taken > cases / 4);
}

/// MicroC's own syntax file, with some spaces beside punctuation removed from its templates.
fn respaced_syntax(random: &mut Random) -> String {
    let percent = random.one_of([30, 70, 100]);
    let is_sign = |it| "+-*/%<>=&|!?:();,".contains(it);
    let mut file = String::new();
    for line in MICROC_SYNTAX.lines().filter(|line| !line.starts_with('#')) {
        let mut words = line.split(' ');
        file.extend(words.next());
        for word in words {
            let may_go = file.ends_with(is_sign) || word.starts_with(is_sign);
            if !(may_go && random.chance(percent)) {
                file.push(' ');
            }
            file += word;
        }
        file.push('\n');
    }
    file
}

fn assert_translation_prints_the_same(cases: u64) {
    let language = Lang::MICROC.extended(&["c"]);
    let taken = count_seeds(cases, |seed| {
        let random = &mut Random::new(seed);
        let before = match seed % 4 {
            0 => Source::new("", unrestricted::program(random, ProgramKind::Extended, 0)),
            _ => program_of_signs(random),
        };
        let syntax = read_syntax(&Source::new("", respaced_syntax(random))).ok().unwrap();
        let request = Request { extensions: Extensions::ALL, ..Default::default() };
        let plans = generate::plans(request, &syntax, &Default::default()).unwrap();
        let Ok(after) = port(&before, &plans[0].target, Errors::Refused) else { return false };
        let outcome = |source: &Source| {
            let (output, result) = run(language, source, &Options::default());
            (output, result.map_err(|errors| errors.iter().next().map(|it| it.code)))
        };
        let after = Source::new("", after);
        assert_eq!(outcome(&before), outcome(&after), "{}\n{}", before.text(), after.text());
        true
    });
    println!("{taken} of {cases} were translated");
    assert!(taken > cases / 4);
}

#[test]
fn formatting_changes_no_token_under_any_extensions() {
    assert_formatting_keeps_tokens(300);
}

#[test]
fn a_translation_prints_the_same_however_the_templates_are_spaced() {
    assert_translation_prints_the_same(100);
}

#[test]
#[ignore = "takes a minute"]
fn formatting_and_translation_keep_the_meaning_20_000_times() {
    assert_formatting_keeps_tokens(20_000);
    assert_translation_prints_the_same(20_000);
}
