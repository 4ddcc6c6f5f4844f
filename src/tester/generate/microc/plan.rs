//! MicroC's implementation of the traits `Plan` and `Sample`, which `generate` and `difftest` use.

use std::sync::Arc;

use super::examples::{example, needs_later_features};
use super::floats::same_to_printed_digits;
use super::sample::Sample;
use super::shrink::shrink;
use super::wrong::{self, Catalogue};
use super::{generate, uses};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::microc::features::{
    Dialect, Edition, Extension, Extensions, Feature, Features, Part, Spelling,
};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::choice::Request;
use crate::tester::generate::plan as generator;
use crate::tester::generate::plan::{Budget, GeneratorOptions, Labels, Mistakes, Plan};
use crate::tester::porting::{Errors, Syntax, Target, port, rename};
use crate::tester::shrinking::Reply;

#[derive(Clone)]
pub struct MicroCPlan {
    pub target: Target,
    is_edition_fixed: bool,
}

/// One plan for each dialect that the compiler may accept. The first is the default.
pub fn plans(
    request: Request,
    syntax: &Syntax,
    options: &GeneratorOptions,
) -> Result<Vec<MicroCPlan>, String> {
    // SysY programs are generated as typed MicroC, then translated by a built-in syntax file.
    let is_sysy = request.edition == Some(Edition::SysY);
    let tolerates = syntax.tolerates.clone();
    let mut syntax = if is_sysy { Syntax::sysy() } else { syntax.clone() };
    syntax.tolerates = tolerates;
    let mut request = request;
    if is_sysy {
        let extensions = Extensions::named(&syntax.settings.choices.extensions);
        request = Request { extensions, ..Request::default() };
    }
    (syntax.renamings, syntax.prelude) = (options.renamings.clone(), options.prelude.clone());
    let mut without = Vec::new();
    for word in &options.without {
        let unknown = || format!("MicroC has no feature {}; `--help` lists them", quoted(word));
        let own = || syntax.operation(word).map(|it| it.feature());
        without.push(Feature::named(word).or_else(own).ok_or_else(unknown)?);
    }
    let needs_types =
        request.extensions != Extensions::NONE || options.names_syntax_file || syntax.is_foreign;
    let editions = match request.edition {
        Some(Edition::Of2014) if needs_types => {
            return Err(
                "a syntax file's templates and extensions are for typed MicroC, not for classic"
                    .into(),
            );
        }
        Some(edition) => vec![edition],
        None if needs_types => vec![Edition::Of2018],
        None => vec![Edition::Of2014, Edition::Of2018],
    };
    let (extensions, syntax) = (request.extensions, Arc::new(syntax));
    // Keep a syntax file's edition fixed, or a wrong template could pass for an older edition.
    let is_edition_fixed = options.is_edition_fixed || syntax.is_foreign;
    let plan = |edition| {
        let target = Target {
            features: Features { edition, extensions },
            without: without.clone(),
            style: options.style,
            syntax: syntax.clone(),
        };
        MicroCPlan { target, is_edition_fixed }
    };
    Ok(editions.into_iter().map(plan).collect())
}

impl MicroCPlan {
    fn with_body(&self, body: &str) -> String {
        self.control(&match self.target.dialect() {
            Dialect::Classic => format!("main()\n{{\n{body}}}\n"),
            Dialect::Typed => format!("int main()\n{{\n{body}  return 0;\n}}\n"),
        })
    }
}

/// Whether the compiler must have the feature. `printbig` is optional in the smaller editions.
fn is_expected(feature: Feature, target: &Target) -> bool {
    target.has(feature) && !(feature == Feature::PRINTBIG && target.features.edition.is_reduced())
}

impl Plan for MicroCPlan {
    type Feature = Feature;
    type Sample = Sample;

    fn labels(&self) -> Labels {
        let Target { features: Features { edition, .. }, syntax, .. } = &self.target;
        Labels {
            kind: if syntax.is_sysy() { "sysy" } else { edition.dialect().name() },
            edition: if syntax.is_sysy() { "sysy" } else { edition.name() },
            is_reduced: edition.is_reduced(),
            extension: syntax.extension.clone(),
            prelude: syntax.prelude.clone(),
            is_foreign: syntax.is_foreign,
            counts_status: syntax.status.is_some(),
        }
    }

    fn left_out(&self) -> &[Feature] {
        &self.target.without
    }

    fn budget(&self) -> Budget {
        Budget { shrinking: 800, trials: 12 }
    }

    fn lacking(&self, features: &[Feature]) -> Self {
        Self { target: self.target.lacking(features.iter().copied()), ..*self }
    }

    fn sample(&self, seed: u64) -> Option<Sample> {
        generate(seed, &self.target)
    }

    /// A language without `main` may reject an empty file, so there the program prints 7.
    fn smallest(&self) -> String {
        if self.target.syntax.has_own_main() { self.printing_seven() } else { self.with_body("") }
    }

    fn printing_seven(&self) -> String {
        self.with_body("  print(7);\n")
    }

    /// A program that cannot be translated is left as MicroC, which the compiler then rejects.
    fn control(&self, text: &str) -> String {
        let whole = Target { without: Vec::new(), ..self.target.clone() };
        let ported = || port(&Source::new("", text), &whole, Errors::Kept).ok();
        let syntax = &self.target.syntax;
        syntax.is_foreign.then(ported).flatten().unwrap_or_else(|| rename(text, &syntax.renamings))
    }

    fn surveyed(&self) -> Vec<Feature> {
        let is_tried = |it| match it {
            // The survey tries `Else`, `IfWithoutElse`, `Formals` and `NoFormals` instead.
            Feature::If | Feature::Functions => false,
            // The example is `010`, which `c-spelling` makes eight.
            Feature::Spelling(Spelling::OddLiterals) => !self.target.has(Extension::CSpelling),
            _ => true,
        };
        let own = self.target.syntax.operations.iter().map(|it| it.feature());
        let mut surveyed: Vec<_> = Feature::all().into_iter().chain(own).collect();
        surveyed.retain(|&it| is_tried(it) && is_expected(it, &self.target));
        surveyed.sort_by_key(|&it| needs_later_features(it, &self.target));
        surveyed
    }

    fn example(&self, feature: Feature) -> Option<Sample> {
        is_expected(feature, &self.target).then(|| example(feature, &self.target))?
    }

    fn is_essential(&self, feature: Feature) -> bool {
        [Feature::PRINT, Feature::Assignment].contains(&feature)
            || (self.target.syntax.is_sysy() && feature == Extension::InputOutput.into())
    }

    fn is_broad(&self, feature: Feature) -> bool {
        use Feature::*;
        let is_plain_type = matches!(feature, Type(typ) if typ.item().is_none());
        is_plain_type
            || matches!(feature, Builtin(_) | Locals | Assignment | Globals | If | Else)
            || matches!(feature, IfWithoutElse | Functions | NoFormals | Formals)
    }

    /// A rejected `Precedence` example is a bug, since wrong precedence often gives a type error.
    /// All of SysY is required except floats, which it lacked before 2022.
    fn can_be_missing(&self, feature: Feature) -> bool {
        use Feature::{Nesting, Precedence, ReturnEndsLoopBody, ReturnInBothBranches};
        match feature {
            _ if self.target.syntax.is_sysy() => feature == Feature::FLOAT,
            Feature::Spelling(it) => {
                !matches!(it, Spelling::Tabs | Spelling::Crlf | Spelling::NoSpaces)
            }
            _ => {
                !matches!(feature, Nesting | Precedence | ReturnEndsLoopBody | ReturnInBothBranches)
            }
        }
    }

    fn without_input(&self) -> Option<Self> {
        Some(if self.target.has(Part::Input) {
            self.lacking(&[Part::Input.into()])
        } else {
            self.clone()
        })
    }

    /// Picks the edition that has every feature that passed, and no feature that was rejected.
    fn recognised(&self, passed: &[Feature], lacks: &[Feature]) -> Option<(Self, String)> {
        if self.is_edition_fixed {
            return None;
        }

        let fits = |candidate: &Target| {
            candidate.dialect() == self.target.dialect()
                && lacks.iter().all(|&it| !is_expected(it, candidate))
                && passed.iter().all(|&it| candidate.has(it) || it == Feature::PRINTBIG)
        };
        let in_edition = |edition| Target {
            features: Features { edition, ..self.target.features },
            ..self.target.clone()
        };
        let mut candidates =
            Edition::ALL.into_iter().filter(|&it| it != Edition::SysY).map(in_edition);
        let exact = candidates.find(fits);
        let year = exact
            .as_ref()
            .map_or(String::new(), |it| format!(", edition {}", it.features.edition.name()));
        let sentence = format!("The command speaks {} MicroC{year}.", self.target.dialect().name());
        Some((Self { target: exact.unwrap_or_else(|| self.target.clone()), ..*self }, sentence))
    }

    fn mistakes(&self, accepts: &dyn Fn(&str) -> bool) -> Mistakes {
        let (target, mut ancestors) = (&self.target, Vec::new());
        if target.features.edition == Edition::Of2018 && !target.syntax.is_foreign {
            ancestors.extend((!target.has(Feature::FLOAT)).then_some(Edition::Of2016));
            // Only the 2020 edition's `print` gives a value.
            let is_of_2020 =
                target.is_reduced() && accepts(&self.with_body("  print(print(1));\n"));
            ancestors.extend(is_of_2020.then_some(Edition::Of2020));
        }
        let catalogue = Catalogue::new(target, ancestors);
        Mistakes { program: Box::new(move |seed| catalogue.program(seed)), count: usize::MAX }
    }

    fn errors_in(&self, source: &Source) -> Diagnostics {
        wrong::analyse(source, self.target.choice().request).1
    }
}

impl generator::Sample for Sample {
    type Feature = Feature;

    fn text(&self) -> &str {
        &self.text
    }

    fn input(&self) -> Option<&str> {
        self.input.as_deref()
    }

    fn output(&self) -> &str {
        &self.output
    }

    fn lines(&self) -> usize {
        let text = if self.target.syntax.is_foreign { &self.text } else { &self.tidy_text };
        text.lines().count()
    }

    fn features(&self) -> Vec<Feature> {
        Sample::features(self)
    }

    fn keys(&self) -> Vec<String> {
        // SysY's templates are ours, so the user has none to check.
        let keys = self.keys.iter().filter(|_| !self.target.syntax.is_sysy());
        keys.map(|key| key.title()).collect()
    }

    /// `printbig` needs a library that `lli` lacks, and its output depends on that library's font.
    fn is_only_checked(&self) -> bool {
        uses::features(&self.program).contains(&Feature::PRINTBIG)
    }

    fn is_loosely_right(&self, output: &str) -> bool {
        same_to_printed_digits(self, output)
    }

    fn without(&self, feature: Feature) -> Option<Sample> {
        Sample::without(self, feature)
    }

    fn announcing_its_start(&self) -> Option<Sample> {
        Sample::announcing_its_start(self)
    }

    fn advice(&self, blamed: Feature, output: Option<&str>) -> Option<String> {
        let (syntax, is_foreign) = (&self.target.syntax, self.target.syntax.is_foreign);
        // SysY's syntax file is ours, so the user cannot be told to change it.
        let has_syntax_file = is_foreign && !syntax.is_sysy();
        let only_floats = "Only the format of floats differs. If that is meant,";
        match output {
            _ if blamed == Feature::Precedence && has_syntax_file => Some(
                "It passes with more parentheses, so check `precedence` in the syntax file.".into(),
            ),
            None if matches!(blamed, Feature::Builtin(_)) && !is_foreign => {
                Some(format!("If your `{blamed}` has another name, add `--rename {blamed}=NAME`."))
            }
            Some(output) if same_to_printed_digits(self, output) => {
                let way =
                    if has_syntax_file { "set `[output] float`" } else { "add `--loose-floats`" };
                Some(format!("{only_floats} {way}."))
            }
            Some(_) if blamed == Feature::Builtin(Builtin::PrintB) && is_foreign => {
                Some("If that is how you print a `bool`, set `[output] true` and `false`.".into())
            }
            _ => None,
        }
    }

    fn shrink(&self, _: &str, test: &mut dyn FnMut(&Sample) -> Reply) {
        shrink(self.clone(), test);
    }
}
