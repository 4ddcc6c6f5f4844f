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
use crate::lang::generator::{Plan, Sample};

const SHOWN_MESSAGE_LINES: usize = 6;

pub struct Survey<P: Plan> {
    passed: Vec<P::Feature>,
    /// Each blames its feature.
    pub failures: Vec<Finding<P>>,
}

/// What became of each program that has been run. Under a wrong template two programs may have one
/// text, so the expected output is a part of the key.
type Runs = HashMap<(String, String), Option<Misbehaviour>>;

fn key_of<P: Plan>(case: &Case<P>) -> (String, String) {
    let Case::Valid(sample) = case else { return Default::default() };
    (sample.text().to_owned(), sample.output().to_owned())
}

impl<P: Plan> Survey<P> {
    /// Goes from the most basic feature to the most special. Once one has failed, the later
    /// programs are written without it, so that one fault is not counted many times.
    pub fn take(subject: &Subject<P>, plan: &P, args: &DifftestArgs) -> Result<Self, Halt<P>> {
        let mut survey = Survey { passed: Vec::new(), failures: Vec::new() };
        let (features, mut plan) = (plan.surveyed(), plan.clone());
        let (mut runs, mut proven_keys) = (Runs::new(), Vec::new());
        for (index, &feature) in features.iter().enumerate() {
            let program = |feature| {
                let sample = plan.example(feature);
                sample
                    .filter(|it| !it.is_only_checked() || subject.checker().is_some())
                    .map(Case::Valid)
            };
            let Some(case) = program(feature) else { continue };
            if !runs.contains_key(&key_of(&case)) {
                // Unless the first can print, no other shows anything. So it goes alone.
                let batch = if index == 0 { &features[..1] } else { &features[index..] };
                let cases = batch.iter().copied().filter_map(program);
                let cases: Vec<_> = cases.filter(|it| !runs.contains_key(&key_of(it))).collect();
                runs.extend(run_all(subject, &cases, args.jobs)?);
            }
            let Some(seen) = runs[&key_of(&case)].clone() else {
                survey.passed.push(feature);
                proven_keys.extend(case.keys());
                continue;
            };
            let suspects =
                case.keys().into_iter().filter(|key| !proven_keys.contains(key)).collect();
            let (case, seen) = subject.with_sure_symptom(case, seen)?;
            let (origin, blame) = (Origin::Survey, Some(feature));
            let failure = Finding {
                origin,
                seed: args.seed,
                plan: plan.clone(),
                case,
                seen,
                blame,
                suspects,
            };
            if subject.try_case(&failure.case)?.is_none() {
                return Err(Halt::Unrepeatable(Box::new(failure)));
            }
            survey.failures.push(failure);
            if plan.is_essential(feature) {
                break;
            }
            plan = plan.lacking(&[feature]);
        }
        Ok(survey)
    }

    /// The edition that the results point to, if there is a choice. What it lacks is then no failure.
    pub fn recognise(&mut self, plan: &P) -> Option<(P, String)> {
        let lacks = self.failures.iter().filter(|it| it.is_lack());
        let lacks: Vec<_> = lacks.filter_map(|it| it.blame).collect();
        let (plan, sentence) = plan.recognised(&self.passed, &lacks)?;
        let expected = plan.surveyed();
        self.failures.retain(|failure| failure.blame.is_some_and(|it| expected.contains(&it)));
        Some((plan, sentence))
    }
}

fn run_all<P: Plan>(
    subject: &Subject<P>,
    cases: &[Case<P>],
    jobs: Option<usize>,
) -> Result<Runs, Failure> {
    let results =
        run_jobs(cases.len(), jobs, "features", |index| match subject.try_in_turn(&cases[index]) {
            Ok(seen) => ControlFlow::Continue(Ok((key_of(&cases[index]), seen))),
            Err(failure) => ControlFlow::Break(Err(failure)),
        });
    results.into_iter().collect()
}

pub fn write_table<P: Plan>(out: &mut dyn Write, failures: &[Finding<P>]) -> io::Result<()> {
    if failures.is_empty() {
        return Ok(());
    }
    let name = |failure: &Finding<P>| failure.blame.map(|it| it.to_string()).unwrap_or_default();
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
                let [actual, expected] = [&failure.seen.run.stdout, sample.output()].map(shown);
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
fn write_rejection<P: Plan>(
    out: &mut dyn Write,
    failure: &Finding<P>,
    feature: &str,
) -> io::Result<()> {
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

fn suspicion<P: Plan>(failure: &Finding<P>) -> String {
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
