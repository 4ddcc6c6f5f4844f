//! The survey: one tiny program for each feature, to see at once all that a compiler lacks.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use super::finding::{Finding, Halt, Origin};
use super::subject::{Case, Misbehaviour, Subject, Symptom};
use crate::base::text::{escaped, quoted};
use crate::cli::args::DifftestArgs;
use crate::cli::failure::Failure;
use crate::cli::system::parallel::run_jobs;
use crate::lang::microc::generate::{Key, Target, example};
use crate::lang::microc::{Edition, Feature};

const SHOWN_MESSAGE_LINES: usize = 6;

pub struct Survey {
    passed: Vec<Feature>,
    /// Each blames its feature.
    pub failures: Vec<Finding>,
}

/// What became of each program that has been run. Under a wrong template two programs may have one
/// text, so the expected output is a part of the key.
type Runs = HashMap<(String, String), Option<Misbehaviour>>;

fn key_of(case: &Case) -> (String, String) {
    let Case::Valid(sample) = case else { return Default::default() };
    (sample.text.clone(), sample.output.clone())
}

impl Survey {
    /// Goes from the most basic feature to the most special. Once one has failed, the later
    /// programs are written without it, so that one fault is not counted many times.
    pub fn take(subject: &Subject, target: &Target, args: &DifftestArgs) -> Result<Self, Halt> {
        let mut survey = Survey { passed: Vec::new(), failures: Vec::new() };
        let (mut target, mut runs) = (target.clone(), Runs::new());
        let mut proven_keys: Vec<Key> = Vec::new();
        let mut features = Feature::all();
        // Only programs with a mistake use `printbig`, and only a checker gets those.
        features.retain(|&it| it != Feature::PRINTBIG || subject.checker().is_some());
        for (index, &feature) in features.iter().enumerate() {
            let Some(case) = program(feature, &target) else { continue };
            if !runs.contains_key(&key_of(&case)) {
                // Without `print` no other program shows anything, so it goes first and alone.
                let batch = if feature == Feature::PRINT { &[feature] } else { &features[index..] };
                let cases = batch.iter().filter_map(|&it| program(it, &target));
                let cases: Vec<_> = cases.filter(|it| !runs.contains_key(&key_of(it))).collect();
                runs.extend(run_all(subject, &cases, args.jobs)?);
            }
            let Some(seen) = runs[&key_of(&case)].clone() else {
                survey.passed.push(feature);
                proven_keys.extend(case.keys());
                continue;
            };
            let (dialect, blame) = (target.dialect(), Some(feature));
            let new_keys = case.keys().iter().filter(|key| !proven_keys.contains(key));
            let suspects = new_keys.map(|key| key.title()).collect();
            let (case, seen) = subject.with_sure_symptom(case, seen)?;
            let failure = Finding {
                origin: Origin::Survey,
                seed: args.seed,
                dialect,
                case,
                seen,
                blame,
                suspects,
            };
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
            Ok(seen) => ControlFlow::Continue(Ok((key_of(&cases[index]), seen))),
            Err(failure) => ControlFlow::Break(Err(failure)),
        });
    results.into_iter().collect()
}

pub fn write_table(out: &mut dyn Write, failures: &[Finding]) -> io::Result<()> {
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
    for failure in failures.iter().filter(|it| it.is_lack() && !it.case.keys().is_empty()) {
        write_rejection(out, failure, &name(failure))?;
    }
    for failure in failures.iter().filter(|it| !it.is_lack()) {
        let program = on_one_line(failure.case.text());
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
        if !failure.suspects.is_empty() {
            writeln!(out, "    {}", suspicion(failure))?;
        }
    }
    Ok(())
}

/// With a syntax file, a rejection more often comes of a wrong template than of a bug.
fn write_rejection(out: &mut dyn Write, failure: &Finding, feature: &str) -> io::Result<()> {
    let run = &failure.seen.run;
    writeln!(out, "\n  It rejects this, which tries `{feature}`. {}", suspicion(failure))?;
    for line in failure.case.text().lines() {
        writeln!(out, "    | {}", escaped(line))?;
    }
    let message = Some(run.compiler_message()).filter(|it| !it.trim().is_empty());
    let message = message.unwrap_or_else(|| run.stdout.clone());
    for line in message.lines().filter(|line| !line.trim().is_empty()).take(SHOWN_MESSAGE_LINES) {
        writeln!(out, "    {}", escaped(line))?;
    }
    Ok(())
}

fn suspicion(failure: &Finding) -> String {
    if failure.suspects.is_empty() {
        return "Each template in it has worked before.".to_owned();
    }
    let keys: Vec<_> = failure.suspects.iter().map(|key| format!("`{key}`")).collect();
    format!("Check {} in the syntax file.", keys.join(", "))
}

fn shown(output: &str) -> String {
    if output.trim().is_empty() { "nothing".to_owned() } else { quoted(&on_one_line(output)) }
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
