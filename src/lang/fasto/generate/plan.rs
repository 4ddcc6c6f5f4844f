//! Fasto's programs, as `generate` and `difftest` see them.

use std::sync::Arc;

use super::examples::example;
use super::feature::{Feature, NAMED, Target};
use super::invent;
use super::mistakes::Catalogue;
use super::sample::Sample;
use super::shrink::{shrink, smaller_checks};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::lang::fasto::edition::Edition;
use crate::lang::fasto::{LANGUAGE, output};
use crate::lang::generator::{
    self, Budget, FeatureName, Generator, Labels, Mistakes, Plan, Refusal, Wishes,
};
use crate::lang::shrinking::{Reply, Shrinkable};

struct FastoPlan {
    target: Target,
    prelude: String,
}

fn names(is_wanted: impl Fn(Feature) -> bool) -> Vec<FeatureName> {
    NAMED.iter().filter(|it| is_wanted(it.1)).map(|it| FeatureName(it.0.to_owned())).collect()
}

fn shared(sample: Option<Sample>) -> Option<Arc<dyn generator::Sample>> {
    sample.map(|sample| Arc::new(sample) as _)
}

impl Generator for Edition {
    fn features(&self) -> Vec<FeatureName> {
        names(|_| true)
    }

    fn plans(&self, wishes: &Wishes) -> Result<Vec<Arc<dyn Plan>>, Refusal> {
        let refuse = |message: &str| Err(Refusal::Usage(message.to_owned()));
        if wishes.syntax.is_some() || !wishes.renamings.is_empty() {
            return refuse("Fasto has no `--syntax` or `--rename`; they are for MicroC");
        } else if *self == Edition::Of2014 {
            return refuse("Fasto's random programs are of the 2023 edition, not of 2014");
        }
        let mut without = Vec::new();
        for word in &wishes.without {
            let Some(feature) = Feature::named(word) else {
                return refuse(&format!(
                    "Fasto has no feature {}; `--help` lists them",
                    quoted(word)
                ));
            };
            without.push(feature);
        }
        Ok(vec![Arc::new(FastoPlan {
            target: Target { without },
            prelude: wishes.prelude.clone(),
        })])
    }
}

impl Plan for FastoPlan {
    fn labels(&self) -> Labels {
        Labels {
            kind: "fasto",
            edition: "2023",
            is_reduced: false,
            extension: "fo".to_owned(),
            prelude: self.prelude.clone(),
            is_foreign: false,
            left_out: names(|feature| !self.target.has(feature)),
        }
    }

    /// A run in the course's simulator takes a second.
    fn budget(&self) -> Budget {
        Budget { shrinking: 60, trials: 0 }
    }

    fn lacking(&self, features: &[FeatureName]) -> Arc<dyn Plan> {
        let target =
            self.target.lacking(features.iter().filter_map(|name| Feature::named(&name.0)));
        Arc::new(Self { target, prelude: self.prelude.clone() })
    }

    fn sample(&self, seed: u64) -> Option<Arc<dyn generator::Sample>> {
        shared(invent::program(seed, &self.target))
    }

    fn smallest(&self) -> String {
        self.printing_seven()
    }

    fn printing_seven(&self) -> String {
        "fun int main() = write(7)\n".to_owned()
    }

    fn surveyed(&self) -> Vec<FeatureName> {
        names(|feature| self.target.has(feature))
    }

    fn example(&self, feature: &FeatureName) -> Option<Arc<dyn generator::Sample>> {
        shared(example(Feature::named(&feature.0)?, &self.target))
    }

    fn is_essential(&self, feature: &FeatureName) -> bool {
        Feature::named(&feature.0) == Some(Feature::Write)
    }

    /// An operator that binds wrongly often gives a type error.
    fn can_be_missing(&self, feature: &FeatureName) -> bool {
        !matches!(Feature::named(&feature.0), Some(Feature::Precedence(_) | Feature::BytesIn(_)))
    }

    /// The hand-out marks each gap with such a `failwith`.
    fn says_unfinished(&self, message: &str) -> bool {
        message.contains("Unimplemented")
    }

    fn mistakes(&self, _: &dyn Fn(&str) -> bool) -> Box<dyn Mistakes> {
        Box::new(Catalogue::new(&self.target))
    }

    fn errors_in(&self, source: &Source) -> Diagnostics {
        LANGUAGE.analyse(source).diagnostics.without_warnings()
    }
}

impl generator::Sample for Sample {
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

    fn features(&self) -> Vec<FeatureName> {
        names(|feature| self.features.contains(&feature))
    }

    fn has_started(&self, printed: &str) -> bool {
        match output::report_in(printed) {
            Some(report) => report.is_from_a_run,
            None => printed
                .trim_start()
                .starts_with(self.output.split_whitespace().next().unwrap_or_default()),
        }
    }

    /// With the parentheses that the feature made needless, or else with as little cut out as can be.
    fn without(&self, feature: &FeatureName) -> Option<Arc<dyn generator::Sample>> {
        let reduced =
            Sample { target: self.target.lacking(Feature::named(&feature.0)), ..self.clone() };
        let whole = Sample::new(&self.checks, self.first_digit, &reduced.target);
        shared(
            whole.or_else(|| {
                smaller_checks(self).iter().rev().find_map(|edit| reduced.edited(edit))
            }),
        )
    }

    fn shrink(
        &self,
        wrong_output: &str,
        test: &mut dyn FnMut(Arc<dyn generator::Sample>) -> Reply,
    ) {
        shrink(self.clone(), wrong_output, &mut |smaller| test(Arc::new(smaller.clone())));
    }
}
