//! Fasto's implementation of the traits `Plan` and `Sample`, which `generate` and `difftest` use.

use super::examples::example;
use super::feature::{Feature, Level, Target};
use super::sample::Sample;
use super::shrink::{shrink, smaller_checks};
use super::{invent, mistakes};
use crate::base::diagnostic::Diagnostics;
use crate::base::language::Language;
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::languages::fasto::Fasto;
use crate::languages::fasto::edition::Edition;
use crate::tester::generate::plan as generator;
use crate::tester::generate::plan::{Budget, GeneratorOptions, Labels, Mistakes, Plan};
use crate::tester::shrinking::{Reply, Shrinkable};

#[derive(Clone)]
pub struct FastoPlan {
    target: Target,
    prelude: String,
}

pub fn plan(fasto: Fasto, options: &GeneratorOptions) -> Result<FastoPlan, String> {
    let refuse = |message: &str| Err(message.to_owned());
    if options.names_syntax_file || !options.renamings.is_empty() {
        return refuse("Fasto has no `--syntax` or `--rename`; they are for MicroC");
    } else if fasto.0 == Edition::Of2014 {
        return refuse("Fasto's random programs are of the 2023 edition, not of 2014");
    }
    let mut without = Vec::new();
    for word in &options.without {
        let Some(feature) = Feature::named(word) else {
            return refuse(&format!("Fasto has no feature {}; `--help` lists them", quoted(word)));
        };
        without.push(feature);
    }
    Ok(FastoPlan { target: Target { without }, prelude: options.prelude.clone() })
}

impl Plan for FastoPlan {
    type Feature = Feature;
    type Sample = Sample;

    fn labels(&self) -> Labels {
        Labels {
            kind: "fasto",
            edition: "2023",
            is_reduced: false,
            extension: "fo".to_owned(),
            prelude: self.prelude.clone(),
            is_foreign: false,
            counts_status: false,
        }
    }

    fn left_out(&self) -> &[Feature] {
        &self.target.without
    }

    /// The budget is small because a run in the course's simulator takes a second.
    fn budget(&self) -> Budget {
        Budget { shrinking: 60, trials: 0 }
    }

    fn lacking(&self, features: &[Feature]) -> Self {
        Self {
            target: self.target.lacking(features.iter().copied()),
            prelude: self.prelude.clone(),
        }
    }

    fn sample(&self, seed: u64) -> Option<Sample> {
        invent::program(seed, &self.target)
    }

    fn smallest(&self) -> String {
        self.printing_seven()
    }

    fn printing_seven(&self) -> String {
        "fun int main() = write(7)\n".to_owned()
    }

    fn surveyed(&self) -> Vec<Feature> {
        // The survey tries `LetShadowing` and `FnShadowing` instead of `Shadowing`.
        Feature::all().filter(|&it| it != Feature::Shadowing && self.target.has(it)).collect()
    }

    fn example(&self, feature: Feature) -> Option<Sample> {
        example(feature, &self.target)
    }

    fn is_essential(&self, feature: Feature) -> bool {
        feature == Feature::Write
    }

    fn is_broad(&self, feature: Feature) -> bool {
        matches!(feature, Feature::Write | Feature::Read | Feature::Functions | Feature::Arrays)
    }

    fn note_if_open(&self, feature: Feature) -> Option<&'static str> {
        let note = "its `not` binds otherwise than ours, which reads `not 1 == 2` as `not (1 == 2)`. \
            The course left that open until 2025, so later programs have the parentheses";
        (feature == Feature::Precedence(Level::Not)).then_some(note)
    }

    /// A rejected `Precedence` example is a bug, since wrong precedence often gives a type error.
    fn can_be_missing(&self, feature: Feature) -> bool {
        !matches!(feature, Feature::Precedence(_) | Feature::BytesIn(_))
    }

    /// The hand-out compiler marks each part left to students with `failwith "Unimplemented ..."`.
    fn says_unfinished(&self, message: &str) -> bool {
        message.contains("Unimplemented")
    }

    fn mistakes(&self, _: &dyn Fn(&str) -> bool) -> Mistakes {
        let programs = mistakes::programs(&self.target);
        let count = programs.len();
        let program =
            move |seed: u64| programs.get(seed.checked_rem(count as u64)? as usize).cloned();
        Mistakes { program: Box::new(program), count }
    }

    fn errors_in(&self, source: &Source) -> Diagnostics {
        Fasto::USUAL.analyse(source).diagnostics.without_warnings()
    }
}

impl generator::Sample for Sample {
    type Feature = Feature;

    fn text(&self) -> &str {
        &self.text
    }

    fn input(&self) -> Option<&str> {
        Some(&self.input)
    }

    fn output(&self) -> &str {
        &self.output
    }

    fn lines(&self) -> usize {
        self.text.lines().count()
    }

    fn features(&self) -> Vec<Feature> {
        Feature::all().filter(|it| self.features.contains(it)).collect()
    }

    /// Adds the parentheses that the feature made needless, or else cuts out as little as possible.
    fn without(&self, feature: Feature) -> Option<Sample> {
        let reduced = Sample { target: self.target.lacking([feature]), ..self.clone() };
        let whole = Sample::new(&self.checks, self.first_digit, &reduced.target);
        whole.or_else(|| smaller_checks(self).iter().rev().find_map(|edit| reduced.edited(edit)))
    }

    fn shrink(&self, wrong_output: &str, test: &mut dyn FnMut(&Sample) -> Reply) {
        shrink(self.clone(), wrong_output, test);
    }
}
