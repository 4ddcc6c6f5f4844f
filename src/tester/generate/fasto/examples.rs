//! The survey's programs: the smallest example of each feature.

use super::feature::{Builder, Feature, Level, Target};
use super::sample::{Body, Sample};
use crate::languages::fasto::ast::{Combinator, Op};
use crate::languages::fasto::value::Basic;

/// An example uses no feature later than `feature` in `Feature::all`. So if the earlier examples
/// pass and this example fails, `feature` is to blame. None if the target lacks what it needs.
pub fn example(feature: Feature, target: &Target) -> Option<Sample> {
    let later = Feature::all().skip_while(|&it| it != feature).skip(1);
    let target = target.lacking(later);
    let checks: Vec<_> = checks(feature).iter().map(|&check| check.to_owned()).collect();
    match feature {
        Feature::DivisionByZero if target.has(Feature::Operator(Op::Divide)) => {
            failing(feature, &checks[0], target)
        }
        Feature::NegativeSize if target.has(Feature::Replicate) => {
            failing(feature, &checks[0], target)
        }
        _ => Sample::new(&checks, 0, &target).filter(|sample| sample.features.contains(&feature)),
    }
}

/// An example whose output ends in the text of a run-time error, as the course's `.out` files do.
fn failing(feature: Feature, check: &str, target: Target) -> Option<Sample> {
    let mut body = Body::new(check).filter(|_| target.has(feature) && target.has(Feature::Read))?;
    let (output, input, error) = body.run(0);
    Some(Sample {
        text: body.source.text().to_owned(),
        input,
        output: format!("{output}Runtime error at line 1: {}\n", error?),
        features: vec![feature],
        checks: Vec::new(),
        first_digit: 0,
        target,
    })
}

#[rustfmt::skip]
fn checks(feature: Feature) -> &'static [&'static str] {
    match feature {
        Feature::Write => &["write(7)"],
        Feature::Read => &["write(read(int))", "write(read(char))"],
        Feature::Functions => &["write(minus(total(3), 2))"],
        Feature::Arrays => &["let v = {7, 2} in write(v[1])"],
        Feature::Traversal(Combinator::Map) => &["map(fn int (int x) => write(x), iota(3))"],
        Feature::Traversal(Combinator::Reduce) => &["write(reduce(fn int (int x, int y) => x - y, 9, {1, 2}))"],
        Feature::ArraysOf(Basic::Bool) => &["let v = {0 < 1, 1 < 0} in write(v[1])"],
        Feature::ArraysOf(_) => &["write({'a', 'b'})"],
        Feature::NestedArrays => &["let v = {{1}, {7, 2}} in let w = v[1] in write(w[1])"],
        Feature::EmptyArrays => &["write(reduce(fn int (int x, int y) => x + y, 7, iota(0)))"],
        Feature::BoolLiterals => &["write(true)", "write(false)"],
        Feature::Operator(Op::Times) => &["write(6 * 7)", "let a = read(int) in write(a * 3)"],
        Feature::Operator(Op::Divide) => &["write(7 / 2)", "write((0 - read(int)) / 2)"],
        Feature::Operator(Op::And) => &["write(0 < 1 && 1 < 0)", "write(1 < 0 && 0 < 1)", "write(0 < 1 && 0 < 1)"],
        Feature::Operator(_) => &["write(0 < 1 || 1 < 0)", "write(1 < 0 || 0 < 1)", "write(1 < 0 || 1 < 0)"],
        Feature::Negate => &["write(~7)", "write(~read(int))"],
        Feature::Not => &["write(not 0 < 1)", "write(not read(int) < 0)"],
        Feature::SeveralBindings => &["let a = 7; b = a + 1; c = b + a in write(c)"],
        Feature::DivisionByZero => &["write(7 / (read(int) - 5))"],
        Feature::Replicate => &["let v = replicate(3, 7) in write(v[2])"],
        Feature::Traversal(Combinator::Filter) => &["map(fn int (int z) => write(z), filter(fn bool (int x) => x < 3, {1, 7, 2}))"],
        Feature::Traversal(Combinator::Scan) => &["map(fn int (int z) => write(z), scan(fn int (int x, int y) => x - y, 9, {1, 2}))"],
        Feature::NegativeSize => &["map(fn int (int x) => write(x), replicate(0 - read(int), 7))"],
        Feature::BytesIn(Builder::Replicate) => &["write(replicate(3, 'a'))"],
        Feature::BytesIn(Builder::Filter) => &["write(filter(fn bool (char x) => x < 'c', \"zebra\"))"],
        Feature::BytesIn(Builder::Scan) => &["write(scan(fn char (char x, char y) => if x < y then y else x, 'c', \"bead\"))"],
        Feature::Copies => &["let a = read(int) in let b = a in write(b)"],
        Feature::UnusedEffects => &["let a = write(7) in let b = read(int) in write(read(int))"],
        Feature::EffectIn(Op::Times) => &["write(0 * write(7))", "write(write(2) * 0)"],
        Feature::EffectIn(Op::And) => &["write(write(true) && false)", "write(false && write(true))"],
        Feature::EffectIn(_) => &["write(write(false) || true)", "write(true || write(false))"],
        // `LetShadowing` and `FnShadowing` have the examples instead.
        Feature::Shadowing => &[],
        Feature::LetShadowing => &["let a = 1 in let a = read(int) in write(a)"],
        Feature::FnShadowing => &["let a = read(int) in let b = a in write(reduce(fn int (int a, int c) => a + b, 0, {1, 2}))"],
        Feature::Precedence(Level::Product) => &["write(1 + 2 * 3)", "write(7 * 3 / 2 * 2)"],
        Feature::Precedence(Level::Negate) => &["write(~1 + 2)"],
        Feature::Precedence(Level::Logic) => &["write(true || false && false)", "write(1 < 2 && 2 == 2)"],
        Feature::Precedence(Level::Not) => &["write(not 1 == 2)", "write(not false && false)"],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_feature_has_an_example_that_uses_no_later_feature() {
        for feature in Feature::all() {
            let has_example = example(feature, &Target::default()).is_some();
            assert_eq!(has_example, feature != Feature::Shadowing, "{feature}");
        }
    }
}
