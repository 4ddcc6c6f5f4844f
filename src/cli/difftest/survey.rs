//! The survey: one tiny program for each feature, to see at once all that a compiler lacks.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use super::finding::{Finding, Halt, Origin};
use super::subject::{Case, Misbehaviour, Subject, Symptom};
use crate::base::text::{escaped, quoted};
use crate::cli::args::DifftestArgs;
use crate::cli::failure::Failure;
use crate::cli::fit::Adapter;
use crate::cli::system::parallel::run_jobs;
use crate::lang::microc::generate::{Target, example};
use crate::lang::microc::{Edition, Feature};

pub struct Survey {
    passed: Vec<Feature>,
    /// Each blames its feature.
    pub failures: Vec<Finding>,
}

/// What became of each program that has been run, by its text.
type Runs = HashMap<String, Option<Misbehaviour>>;

impl Survey {
    /// Goes from the most basic feature to the most special. Once one has failed, the later
    /// programs are written without it, so that one fault is not counted many times.
    pub fn take(subject: &Subject, target: &Target, args: &DifftestArgs) -> Result<Self, Halt> {
        let mut survey = Survey { passed: Vec::new(), failures: Vec::new() };
        let (mut target, mut runs) = (target.clone(), Runs::new());
        let mut features = Feature::all();
        // Only programs with a mistake use `printbig`, and only a checker gets those.
        features.retain(|&it| it != Feature::PRINTBIG || subject.checker().is_some());
        for (index, &feature) in features.iter().enumerate() {
            let Some(case) = program(feature, &target) else { continue };
            if !runs.contains_key(case.text()) {
                // Without `print` no other program shows anything, so it goes first and alone.
                let batch = if feature == Feature::PRINT { &[feature] } else { &features[index..] };
                let cases = batch.iter().filter_map(|&it| program(it, &target));
                let cases: Vec<_> = cases.filter(|it| !runs.contains_key(it.text())).collect();
                runs.extend(run_all(subject, &cases, args.jobs)?);
            }
            let Some(seen) = runs[case.text()].clone() else {
                survey.passed.push(feature);
                continue;
            };
            let (dialect, blame) = (target.dialect(), Some(feature));
            let (case, seen) = subject.with_sure_symptom(case, seen)?;
            let failure =
                Finding { origin: Origin::Survey, seed: args.seed, dialect, case, seen, blame };
            if subject.try_case(&failure.case)?.is_none() {
                return Err(Halt::Unrepeatable(Box::new(failure)));
            }
            survey.failures.push(failure);
            target.without.push(feature);
            if is_essential(feature) {
                break;
            }
        }
        Ok(survey)
    }

    /// The edition that has every feature that worked, and none that was refused.
    pub fn matching_edition(&self, target: &Target) -> Option<Edition> {
        let lacks: Vec<_> =
            self.failures.iter().filter(|it| it.is_lack()).filter_map(|it| it.blame).collect();
        let matches = |&edition: &Edition| {
            let candidate = Target { edition, ..target.clone() };
            let is_excused = |&it: &Feature| !is_expected(it, &candidate);
            edition.dialect() == target.dialect()
                && lacks.iter().all(is_excused)
                && self.passed.iter().all(|&it| candidate.has(it) || it == Feature::PRINTBIG)
        };
        Edition::ALL.into_iter().find(matches)
    }

    /// Drops the failures of features that the target's edition is not meant to have.
    pub fn excuse(&mut self, target: &Target) {
        self.failures.retain(|failure| failure.blame.is_some_and(|it| is_expected(it, target)));
    }
}

/// No program worth running can do without these.
pub fn is_essential(feature: Feature) -> bool {
    matches!(feature, Feature::PRINT | Feature::Assignment)
}

/// The compilers of the smaller editions differ in whether they have `printbig`.
fn is_expected(feature: Feature, target: &Target) -> bool {
    target.has(feature) && !(feature == Feature::PRINTBIG && target.edition.is_reduced())
}

fn program(feature: Feature, target: &Target) -> Option<Case> {
    example(feature, target).filter(|_| is_expected(feature, target)).map(Case::from)
}

fn run_all(subject: &Subject, cases: &[Case], jobs: Option<usize>) -> Result<Runs, Failure> {
    let results =
        run_jobs(cases.len(), jobs, "features", |index| match subject.try_in_turn(&cases[index]) {
            Ok(seen) => ControlFlow::Continue(Ok((cases[index].text().to_owned(), seen))),
            Err(failure) => ControlFlow::Break(Err(failure)),
        });
    results.into_iter().collect()
}

pub fn write_table(out: &mut dyn Write, failures: &[Finding], adapter: &Adapter) -> io::Result<()> {
    if failures.is_empty() {
        return Ok(());
    }
    let name = |failure: &Finding| failure.blame.map(Feature::name).unwrap_or_default();
    let lacks: Vec<_> = failures.iter().filter(|it| it.is_lack()).map(name).collect();
    writeln!(
        out,
        "A survey tried one tiny program for each feature, and saved those that failed."
    )?;
    if !lacks.is_empty() {
        writeln!(out, "  It lacks: {}", lacks.join(", "))?;
    }
    for failure in failures.iter().filter(|it| !it.is_lack()) {
        let program = on_one_line(&adapter.renamed(failure.case.text()));
        let outcome = match (&failure.case, failure.seen.symptom) {
            (Case::Valid(sample), Symptom::WrongOutput) => {
                let [actual, expected] =
                    [&failure.seen.run.stdout, &sample.output].map(|it| shown(it));
                format!("prints {actual}, and should print {expected}")
            }
            _ => failure.reason(),
        };
        writeln!(out, "  It gets `{}` wrong: {program}", name(failure))?;
        writeln!(out, "    {}", escaped(&outcome))?;
    }
    Ok(())
}

fn shown(output: &str) -> String {
    if output.trim().is_empty() { "nothing".to_owned() } else { quoted(&on_one_line(output)) }
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
