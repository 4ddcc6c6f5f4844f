//! The survey: one tiny program for each feature, to see at once all that a compiler lacks.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::ControlFlow;

use super::blame::diagnose;
use super::finding::{Finding, Origin, StopReason};
use super::subject::{Case, FailedRun, Subject};
use crate::base::text::{escaped, quoted};
use crate::system::failure::Failure;
use crate::tester::args::DifftestArgs;
use crate::tester::generate::plan::{Plan, Sample};
use crate::tester::judge::Symptom;
use crate::tester::parallel::run_jobs;
use crate::tester::process::without_colours;

const SHOWN_MESSAGE_LINES: usize = 6;

pub struct Survey<P: Plan> {
    passed: Vec<P::Feature>,
    /// The features for which no program could be written.
    pub untried: Vec<P::Feature>,
    pub failures: Vec<Finding<P>>,
}

/// The result of each program run so far, by its text and expected output. The text alone is not
/// enough: a wrong template may give two programs the same text.
type Runs = HashMap<(String, String), Option<FailedRun>>;

fn key_of(sample: &impl Sample) -> (String, String) {
    (sample.text().to_owned(), sample.output().to_owned())
}

impl<P: Plan> Survey<P> {
    /// Tries each feature, most basic first. Once a feature has failed, the later programs are
    /// written without it, so that one fault is not counted many times.
    pub fn take(
        subject: &Subject<P>,
        plan: &P,
        args: &DifftestArgs,
    ) -> Result<Self, StopReason<P>> {
        let mut survey = Survey { passed: Vec::new(), untried: Vec::new(), failures: Vec::new() };
        let (features, mut plan) = (plan.surveyed(), plan.clone());
        let (mut runs, mut proven_keys) = (Runs::new(), Vec::new());
        let can_try = |sample: &P::Sample| !sample.is_only_checked() || subject.checker().is_some();
        let mut index = 0;
        while let Some(&feature) = features.get(index) {
            index += 1;
            let Some(sample) = plan.example(feature) else {
                survey.untried.push(feature);
                continue;
            };
            if !can_try(&sample) {
                continue;
            }
            if !runs.contains_key(&key_of(&sample)) {
                // The first program runs alone: if printing fails, the others show nothing.
                let batch = if index == 1 { &features[..1] } else { &features[index - 1..] };
                let samples = batch.iter().filter_map(|&it| plan.example(it)).filter(can_try);
                let samples: Vec<_> =
                    samples.filter(|it| !runs.contains_key(&key_of(it))).collect();
                runs.extend(run_all(subject, &samples, args.jobs)?);
            }
            let Some(wrong) = runs[&key_of(&sample)].clone() else {
                survey.passed.push(feature);
                proven_keys.extend(sample.keys());
                continue;
            };
            let suspects =
                sample.keys().into_iter().filter(|it| !proven_keys.contains(it)).collect();
            let found = Finding::new(args.seed, plan.clone(), Case::Valid(sample), wrong);
            let found = Finding { origin: Origin::Survey, blame: Some(feature), suspects, ..found };
            if subject.try_case(&found.case)?.is_none() {
                return Err(StopReason::Unrepeatable(Box::new(found)));
            }
            let failure = diagnose(subject, found)?;
            let blamed = failure.blame.filter(|&it| !plan.is_essential(it));
            survey.failures.push(failure);
            let Some(blamed) = blamed else { break };
            plan = plan.lacking(&[blamed]);
            // Another feature was to blame, so try this feature again without that one.
            index -= usize::from(blamed != feature && plan.surveyed().contains(&feature));
        }
        Ok(survey)
    }

    /// Picks the edition that the results match, and drops the failures of features it lacks.
    pub fn recognise(&mut self, plan: &P) -> Option<(P, String)> {
        let lacks = self.failures.iter().filter(|it| it.is_lack());
        let lacks: Vec<_> = lacks.filter_map(|it| it.blame).collect();
        let (edition, sentence) = plan.recognised(&self.passed, &lacks)?;
        let (before, after) = (plan.surveyed(), edition.surveyed());
        let is_gone = |feature| before.contains(&feature) && !after.contains(&feature);
        self.failures.retain(|failure| !failure.blame.is_some_and(is_gone));
        Some((edition, sentence))
    }
}

fn run_all<P: Plan>(
    subject: &Subject<P>,
    samples: &[P::Sample],
    jobs: Option<usize>,
) -> Result<Runs, Failure> {
    let results = run_jobs(samples.len(), jobs, "features", |index| {
        match subject.try_in_turn(&Case::Valid(samples[index].clone())) {
            Ok(wrong) => ControlFlow::Continue(Ok((key_of(&samples[index]), wrong))),
            Err(failure) => ControlFlow::Break(Err(failure)),
        }
    });
    results.into_iter().collect()
}

pub fn write_table<P: Plan>(out: &mut dyn Write, failures: &[Finding<P>]) -> io::Result<()> {
    if failures.is_empty() {
        return Ok(());
    }
    let name = |failure: &Finding<P>| failure.blame.map(|it| it.to_string()).unwrap_or_default();
    let (lacks, bugs): (Vec<_>, Vec<_>) = failures.iter().partition(|it| it.is_lack());
    writeln!(out, "A survey tried one tiny program for each feature.")?;
    if !lacks.is_empty() {
        let names: Vec<_> = lacks.iter().map(|it| name(it)).collect();
        writeln!(out, "  It lacks: {}", names.join(", "))?;
    }
    for failure in lacks {
        let seen = &failure.wrong.seen;
        let message = Some(seen.compiler_message()).filter(|it| !it.trim().is_empty());
        let message = message.unwrap_or_else(|| without_colours(&seen.run.stdout));
        let mut lines = message.lines().filter(|line| !line.trim().is_empty());
        // With a syntax file, a rejection is more often a wrong template than a missing feature.
        if failure.plan.labels().is_foreign {
            writeln!(
                out,
                "  It rejects this, which tries `{}`. {}",
                name(failure),
                suspicion(failure)
            )?;
            write_program(out, failure)?;
            for line in lines.take(SHOWN_MESSAGE_LINES) {
                writeln!(out, "    {}", escaped(line))?;
            }
        } else {
            let cause = Some(seen.cause()).filter(|it| !it.is_empty()).or(lines.next());
            writeln!(out, "    {}: {}", name(failure), escaped(cause.unwrap_or("(no message)")))?;
        }
    }
    for failure in bugs {
        let outcome = match (failure.case.sample(), failure.wrong.symptom) {
            (Some(sample), Symptom::WrongOutput) => {
                let [actual, expected] = [&failure.wrong.output, sample.output()].map(shown);
                format!("it prints {actual}, and should print {expected}")
            }
            _ => failure.reason(),
        };
        writeln!(out, "  It gets `{}` wrong: {}", name(failure), escaped(&outcome))?;
        write_program(out, failure)?;
        if failure.wrong.symptom != Symptom::WrongOutput && !failure.wrong.seen.cause().is_empty() {
            writeln!(out, "    {}", escaped(failure.wrong.seen.cause()))?;
        }
        if !failure.suspects.is_empty() {
            writeln!(out, "    {}", suspicion(failure))?;
        }
    }
    Ok(())
}

fn write_program<P: Plan>(out: &mut dyn Write, failure: &Finding<P>) -> io::Result<()> {
    let mut lines = failure.case.text().lines();
    lines.try_for_each(|line| writeln!(out, "{}", format!("    | {}", escaped(line)).trim_end()))
}

fn suspicion<P: Plan>(failure: &Finding<P>) -> String {
    if failure.suspects.is_empty() {
        return "Each template in it has worked before.".to_owned();
    }
    let keys: Vec<_> = failure.suspects.iter().map(|key| format!("`{key}`")).collect();
    format!("Check {} in the syntax file.", keys.join(", "))
}

fn shown(output: &str) -> String {
    let words: Vec<_> = output.split_whitespace().collect();
    if words.is_empty() { "nothing".to_owned() } else { quoted(&words.join(" ")) }
}
