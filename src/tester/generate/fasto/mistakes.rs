//! Programs that each break one of the type rules that students implement.

use super::feature::{Feature, Target};
use crate::base::random::Random;
use crate::tester::generate::plan::WrongProgram;

/// Each row has a rule, the feature that the rule needs, and expressions that break the rule.
#[rustfmt::skip]
const RULES: [(&str, &str, &[&str]); 19] = [
    ("the operands of `*`", "mul", &["1 * 'a'", "'a' * 1", "(0 < 1) * (0 < 1)", "{1} * {1}"]),
    ("the result of `*`", "mul", &["if 1 * 1 then 1 else 2"]),
    ("the operands of `/`", "div", &["1 / 'a'", "'a' / 1", "(0 < 1) / (0 < 1)"]),
    ("the result of `/`", "div", &["if 1 / 1 then 1 else 2"]),
    ("the operand of `~`", "negate", &["~'a'", "~(0 < 1)", "~{1}", "if ~1 then 1 else 2"]),
    ("the operand of `not`", "not", &["not 1", "not 'a'", "1 + (not (0 < 1))"]),
    ("the operands of `&&`", "and", &["1 && (0 < 1)", "(0 < 1) && 1", "1 && 1", "1 + ((0 < 1) && (0 < 1))"]),
    ("the operands of `||`", "or", &["1 || (0 < 1)", "(0 < 1) || 1", "1 || 1", "1 + ((0 < 1) || (0 < 1))"]),
    ("the type of `true` and `false`", "true-false", &["1 + true", "1 + false"]),
    ("a binding sees only those before it", "several-bindings", &["let a = b; b = 1 in a", "let a = 1; b = b in a", "let a = 1; b = 'a' in a + b"]),
    ("the size of `replicate`", "replicate", &["replicate('a', 1)", "replicate(0 < 1, 1)", "replicate({1}, 1)"]),
    ("the result of `replicate`", "replicate", &["1 + replicate(1, 1)", "let v = replicate(1, 'a') in 1 + v[0]"]),
    ("the function of `filter`", "filter", &[
        "filter(fn int (int x) => x, {1})", "filter(fn bool (char x) => x == 'a', {1})",
        "filter(fn bool (int x, int y) => x < y, {1})", "filter(missing, {1})",
    ]),
    ("the array of `filter`", "filter", &["filter(fn bool (int x) => x < 1, 1)"]),
    ("the result of `filter`", "filter", &["let v = filter(fn bool (int x) => x < 1, {0}) in if v[0] then 1 else 2"]),
    ("the function of `scan`", "scan", &[
        "scan(fn int (int x) => x, 0, {1})", "scan(fn bool (int x, int y) => x < y, 0, {1})",
        "scan(fn char (char x, char y) => x, 1, {1})", "scan(fn int (int x, int y, int z) => x, 0, {1})",
    ]),
    ("the neutral element of `scan`", "scan", &["scan(fn int (int x, int y) => x, 'a', {1})"]),
    ("the array of `scan`", "scan", &["scan(fn int (int x, int y) => x, 0, 1)"]),
    ("the result of `scan`", "scan", &["1 + scan(fn int (int x, int y) => x, 0, {1})"]),
];

pub fn programs(target: &Target) -> Vec<WrongProgram> {
    let mut programs = Vec::new();
    for (rule, feature, mistakes) in RULES {
        for mistake in
            mistakes.iter().filter(|_| Feature::named(feature).is_some_and(|it| target.has(it)))
        {
            let text = format!("fun int main() = let wrong = ({mistake}) in 0\n");
            programs.push(WrongProgram { original: text.clone(), text, rule, setting: None });
        }
    }
    // Shuffle, so that even a short run meets many different rules.
    Random::new(0).shuffle(&mut programs);
    programs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::source::Source;
    use crate::languages::fasto::Fasto;
    use crate::settings::Lang;

    #[test]
    fn each_program_parses_and_has_exactly_one_error() {
        let programs = programs(&Target::default());
        assert_eq!(programs.len(), RULES.iter().map(|rule| rule.2.len()).sum::<usize>());
        for WrongProgram { text, .. } in programs {
            let analysis = Lang::Fasto(Fasto::USUAL).analyse(&Source::new("", text.clone()));
            assert!(
                !analysis.has_syntax_errors && analysis.diagnostics.error_count() == 1,
                "{text}"
            );
        }
    }
}
