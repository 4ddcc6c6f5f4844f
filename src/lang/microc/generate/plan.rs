//! MicroC's programs, as `generate` and `difftest` see them.

use std::sync::Arc;

use super::examples::example;
use super::floats::same_to_printed_digits;
use super::generate;
use super::porting::{port, ported_output};
use super::sample::Sample;
use super::shrink::shrink;
use super::spelling::rename;
use super::target::{Style, Target};
use super::templates::Syntax;
use super::wrong::{self, Catalogue};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::lang::generator::{
    self, Budget, Errors, FeatureName, Generator, Labels, Mistakes, Plan, Porter, Refusal, Wishes,
};
use crate::lang::microc::features::{Dialect, Edition, Extensions, Feature, Features};
use crate::lang::microc::syntax::choice::Request;
use crate::lang::shrinking::Reply;

struct MicroCPlan {
    target: Target,
    is_edition_fixed: bool,
}

fn names(features: impl IntoIterator<Item = Feature>) -> Vec<FeatureName> {
    features.into_iter().map(|feature| FeatureName(feature.name())).collect()
}

fn named(names: &[FeatureName]) -> Vec<Feature> {
    names.iter().filter_map(|name| Feature::named(&name.0)).collect()
}

fn shared(sample: Option<Sample>) -> Option<Arc<dyn generator::Sample>> {
    sample.map(|sample| Arc::new(sample) as _)
}

impl Generator for Request {
    fn features(&self) -> Vec<FeatureName> {
        names(Feature::all())
    }

    fn feature(&self, word: &str) -> Option<FeatureName> {
        names(Feature::named(word)).pop()
    }

    fn plans(&self, wishes: &Wishes) -> Result<Vec<Arc<dyn Plan>>, Refusal> {
        let mut syntax = match &wishes.syntax {
            Some(source) => Syntax::read(source, &wrong::rules()).map_err(Refusal::Syntax)?,
            None => Syntax::clone(Syntax::microc()),
        };
        (syntax.renamings, syntax.prelude) = (wishes.renamings.clone(), wishes.prelude.clone());
        let mut without = syntax.without.clone();
        for word in &wishes.without {
            let unknown = || {
                Refusal::Usage(format!(
                    "MicroC has no feature {}; `--help` lists them",
                    quoted(word)
                ))
            };
            without.push(Feature::named(word).ok_or_else(unknown)?);
        }
        let needs_types = self.extensions != Extensions::NONE || wishes.syntax.is_some();
        let editions = match self.edition {
            Some(Edition::Of2014) if needs_types => {
                return Err(Refusal::Usage(
                    "`--syntax` is for typed MicroC, not for classic".into(),
                ));
            }
            Some(edition) => vec![edition],
            None if needs_types => vec![Edition::Of2018],
            None => vec![Edition::Of2014, Edition::Of2018],
        };
        let style = if wishes.is_varied { Style::Varied } else { Style::Plain };
        let (extensions, syntax) = (self.extensions.and(syntax.extensions), Arc::new(syntax));
        // A syntax file says what its language lacks, so no edition may excuse a wrong template.
        let is_edition_fixed = wishes.is_edition_fixed || syntax.is_foreign();
        let plan = |edition| {
            let target = Target {
                features: Features { edition, extensions },
                without: without.clone(),
                style,
                syntax: syntax.clone(),
            };
            Arc::new(MicroCPlan { target, is_edition_fixed }) as _
        };
        Ok(editions.into_iter().map(plan).collect())
    }
}

impl MicroCPlan {
    fn with(&self, target: Target) -> Arc<dyn Plan> {
        Arc::new(Self { target, ..*self })
    }

    fn with_body(&self, body: &str) -> String {
        self.control(&match self.target.dialect() {
            Dialect::Classic => format!("main()\n{{\n{body}}}\n"),
            Dialect::Typed => format!("int main()\n{{\n{body}  return 0;\n}}\n"),
        })
    }

    /// For a program that someone wrote, which shows its own dialect.
    fn request(&self) -> Request {
        let edition = Some(self.target.features.edition).filter(|it| it.is_reduced());
        Request { edition, extensions: self.target.features.extensions }
    }
}

/// The compilers of the smaller editions differ in whether they have `printbig`.
fn is_expected(feature: Feature, target: &Target) -> bool {
    target.has(feature) && !(feature == Feature::PRINTBIG && target.features.edition.is_reduced())
}

impl Plan for MicroCPlan {
    fn labels(&self) -> Labels {
        let Target { features: Features { edition, .. }, syntax, without, .. } = &self.target;
        Labels {
            kind: edition.dialect().name(),
            edition: edition.name(),
            is_reduced: edition.is_reduced(),
            extension: syntax.extension.clone(),
            prelude: syntax.prelude.clone(),
            is_foreign: syntax.is_foreign(),
            left_out: names(without.clone()),
        }
    }

    fn budget(&self) -> Budget {
        Budget { shrinking: 800, trials: 12 }
    }

    fn lacking(&self, features: &[FeatureName]) -> Arc<dyn Plan> {
        self.with(self.target.lacking(named(features)))
    }

    fn sample(&self, seed: u64) -> Option<Arc<dyn generator::Sample>> {
        shared(generate(seed, &self.target))
    }

    /// A language without `main` may refuse an empty file.
    fn smallest(&self) -> String {
        if self.target.syntax.has_own_main() { self.printing_seven() } else { self.with_body("") }
    }

    fn printing_seven(&self) -> String {
        self.with_body("  print(7);\n")
    }

    /// One that the language cannot write stays as it is, and so is a bad program there.
    fn control(&self, text: &str) -> String {
        let whole = Target { without: Vec::new(), ..self.target.clone() };
        let ported = || port(&Source::new("", text), self.request(), &whole, Errors::Kept).ok();
        let syntax = &self.target.syntax;
        syntax
            .is_foreign()
            .then(ported)
            .flatten()
            .unwrap_or_else(|| rename(text, &syntax.renamings))
    }

    fn surveyed(&self) -> Vec<FeatureName> {
        names(Feature::all().into_iter().filter(|&it| is_expected(it, &self.target)))
    }

    fn example(&self, feature: &FeatureName) -> Option<Arc<dyn generator::Sample>> {
        let feature = Feature::named(&feature.0).filter(|&it| is_expected(it, &self.target))?;
        shared(example(feature, &self.target))
    }

    fn is_essential(&self, feature: &FeatureName) -> bool {
        names([Feature::PRINT, Feature::Assignment]).contains(feature)
    }

    /// The edition that has every feature that worked, and none that was refused.
    fn recognised(
        &self,
        passed: &[FeatureName],
        lacks: &[FeatureName],
    ) -> Option<(Arc<dyn Plan>, String)> {
        if self.is_edition_fixed {
            return None;
        }
        let (passed, lacks) = (named(passed), named(lacks));
        let fits = |candidate: &Target| {
            candidate.dialect() == self.target.dialect()
                && lacks.iter().all(|&it| !is_expected(it, candidate))
                && passed.iter().all(|&it| candidate.has(it) || it == Feature::PRINTBIG)
        };
        let in_edition = |edition| Target {
            features: Features { edition, ..self.target.features },
            ..self.target.clone()
        };
        let mut candidates = Edition::ALL.into_iter().map(in_edition);
        let exact = candidates.find(fits);
        let year = exact
            .as_ref()
            .map_or(String::new(), |it| format!(", edition {}", it.features.edition.name()));
        let sentence = format!("The command speaks {} MicroC{year}.", self.target.dialect().name());
        Some((self.with(exact.unwrap_or_else(|| self.target.clone())), sentence))
    }

    fn mistakes(&self, accepts: &dyn Fn(&str) -> bool) -> Box<dyn Mistakes> {
        let (target, mut ancestors) = (&self.target, Vec::new());
        if target.features.edition == Edition::Of2018 && !target.syntax.is_foreign() {
            ancestors.extend((!target.has(Feature::FLOAT)).then_some(Edition::Of2016));
            // Only the 2020 edition's `print` gives a value.
            let is_of_2020 =
                target.is_reduced() && accepts(&self.with_body("  print(print(1));\n"));
            ancestors.extend(is_of_2020.then_some(Edition::Of2020));
        }
        Box::new(Catalogue::new(target, ancestors))
    }

    fn errors_in(&self, source: &Source) -> Diagnostics {
        wrong::analyse(source, self.target.choice().request).1
    }

    fn porter(&self) -> Option<&dyn Porter> {
        Some(self)
    }
}

impl Porter for MicroCPlan {
    fn port(&self, source: &Source, errors: Errors) -> Result<String, Diagnostics> {
        port(source, self.request(), &self.target, errors)
    }

    fn output(&self, source: &Source) -> Result<Option<String>, Diagnostics> {
        ported_output(source, self.request(), &self.target)
    }
}

impl generator::Sample for Sample {
    fn text(&self) -> &str {
        &self.text
    }

    fn output(&self) -> &str {
        &self.output
    }

    fn lines(&self) -> usize {
        let text = if self.target.syntax.is_foreign() { &self.text } else { &self.tidy_text };
        text.lines().count()
    }

    fn features(&self) -> Vec<FeatureName> {
        names(Sample::features(self))
    }

    fn keys(&self) -> Vec<String> {
        self.keys.iter().map(|key| key.title()).collect()
    }

    /// Running `printbig` takes a library that `lli` lacks, and draws in a font of its own.
    fn is_only_checked(&self) -> bool {
        Sample::features(self).contains(&Feature::PRINTBIG)
    }

    /// The first line is then a number, or the string that it should be. A compiler's message is neither.
    fn has_started(&self, output: &str) -> bool {
        let is_output = |line: &str| {
            line.trim().parse::<f64>().is_ok() || self.output.lines().next() == Some(line)
        };
        output.lines().next().is_some_and(is_output)
    }

    fn is_loosely_right(&self, output: &str) -> bool {
        same_to_printed_digits(self, output)
    }

    fn without(&self, feature: &FeatureName) -> Option<Arc<dyn generator::Sample>> {
        shared(Sample::without(self, Feature::named(&feature.0)?))
    }

    fn announcing_its_start(&self) -> Option<Arc<dyn generator::Sample>> {
        shared(Sample::announcing_its_start(self))
    }

    fn advice(&self, FeatureName(name): &FeatureName, output: Option<&str>) -> Option<String> {
        let is_foreign = self.target.syntax.is_foreign();
        let only_floats = "Only the format of floats differs. If that is meant,";
        match output {
            None if name.starts_with("print") && !is_foreign => {
                Some(format!("If your `{name}` has another name, add `--rename {name}=NAME`."))
            }
            Some(output) if same_to_printed_digits(self, output) => {
                let way = if is_foreign { "set `[output] float`" } else { "add `--loose-floats`" };
                Some(format!("{only_floats} {way}."))
            }
            Some(_) if name == "printb" && is_foreign => {
                Some("If that is how you print a `bool`, set `[output] true` and `false`.".into())
            }
            _ => None,
        }
    }

    fn shrink(&self, _: &str, test: &mut dyn FnMut(Arc<dyn generator::Sample>) -> Reply) {
        shrink(self.clone(), &mut |smaller| test(Arc::new(smaller.clone())));
    }
}
