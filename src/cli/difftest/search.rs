//! Goes through the cases, and makes a confirmed, shrunk and saved finding of each failure.

use std::ops::ControlFlow;
use std::time::Duration;

use super::blame::{Blame, blame};
use super::finding::Finding;
use super::json::Results;
use super::shrinking::shrink;
use super::subject::{Case, Misbehaviour, Subject};
use crate::base::text::count;
use crate::cli::args::DifftestArgs;
use crate::cli::failure::Failure;
use crate::cli::fit;
use crate::cli::system::console::print;
use crate::cli::system::parallel::run_jobs;
use crate::lang::microc::generate::{self, Catalogue, Lapse, Target};
use crate::render::Palette;

/// Wrong programs are tiny and are not run, so several take the time of one valid program.
const WRONG_PROGRAMS_PER_CASE: usize = 3;

pub struct Search<'a> {
    pub args: &'a DifftestArgs,
    pub subject: &'a Subject,
    pub target: Target,
    /// How long a tiny program takes.
    pub usual_time: Duration,
    pub palette: Palette,
    pub results: &'a mut Results,
}

/// Why a search ended before its last case.
pub enum Halt {
    /// At a finding that it was not asked to pass, or could not.
    Found,
    /// This failed, and then passed.
    Unrepeatable(Box<Finding>),
    Failed(Failure),
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Halt::Failed(failure)
    }
}

impl Search<'_> {
    pub fn valid_programs(&mut self) -> Result<(), Halt> {
        let mut next = 0;
        loop {
            let target = self.target.clone();
            let make = |seed| Ok(Some(fit::sample(seed, &target)?.into()));
            let Some(found) = self.first_failure(&mut next, self.args.cases, make)? else {
                return Ok(());
            };
            let Case::Valid(sample) = &found.case else { return Ok(()) };
            let (sample, seen) =
                shrink(self.subject, (*sample.clone(), found.seen.clone()), self.usual_time)?;
            // After Ctrl-C nothing more can be run, and the smallest so far is saved as it is.
            let blame = blame(self.subject, &sample, seen.symptom, &target).unwrap_or_default();
            self.report(Finding { case: sample.into(), seen, blame, ..found.clone() }, &found)?;
            // The same seed is tried again, since it may hold another bug.
            self.target.without.push(blame.map(Blame::feature).ok_or(Halt::Found)?);
            if generate::generate(found.seed, &self.target).is_none() {
                return Err(Halt::Found);
            }
        }
    }

    pub fn wrong_programs(&mut self) -> Result<(), Halt> {
        let catalogue = Catalogue::new(&self.target);
        let total = self.args.cases.saturating_mul(WRONG_PROGRAMS_PER_CASE);
        let mut lapses: Vec<Lapse> = Vec::new();
        let mut next = 0;
        loop {
            let make = |seed| {
                let program = catalogue.program(seed);
                let is_known = lapses.iter().any(|&lapse| program.tests(lapse));
                Ok((!is_known).then_some(Case::Wrong(program)))
            };
            let Some(found) = self.first_failure(&mut next, total, make)? else { return Ok(()) };
            let Case::Wrong(mut program) = found.case.clone() else { return Ok(()) };
            let mut seen = found.seen.clone();
            if let Some(simpler) = catalogue.simplified(&program)
                && let Some(also_seen) = self.subject.try_case(&Case::Wrong(simpler.clone()))?
            {
                (program, seen) = (simpler, also_seen);
            }
            lapses.push(program.lapse());
            self.report(Finding { case: Case::Wrong(program), seen, ..found.clone() }, &found)?;
        }
    }

    /// Runs the cases from `next` on, and leaves `next` at the first that fails. `make` gives None
    /// for a case to pass over.
    fn first_failure(
        &mut self,
        next: &mut usize,
        total: usize,
        make: impl Fn(u64) -> Result<Option<Case>, Failure> + Sync,
    ) -> Result<Option<Finding>, Halt> {
        let (subject, first_seed) = (self.subject, self.args.seed.wrapping_add(*next as u64));
        let dialect = self.target.dialect();
        let step = |seed: u64| -> Result<Step, Failure> {
            let Some(case) = make(seed)? else { return Ok(Step::PassedOver) };
            let has_failed = |it: &Result<Option<Misbehaviour>, Failure>| matches!(it, Ok(Some(_)));
            Ok(match subject.turns.run(|| subject.try_case(&case), has_failed).result? {
                Some(seen) => {
                    Step::Failed(Box::new(Finding { seed, dialect, case, seen, blame: None }))
                }
                None => Step::Agreed,
            })
        };
        let steps = run_jobs(total - *next, self.args.jobs, "programs", |index| {
            match step(first_seed.wrapping_add(index as u64)) {
                step @ Ok(Step::Agreed | Step::PassedOver) => ControlFlow::Continue(step),
                step => ControlFlow::Break(step),
            }
        });
        for step in steps {
            match step? {
                Step::Agreed => self.results.agreed += 1,
                Step::PassedOver => {}
                Step::Failed(found) if subject.always_fails(&found.case)? => {
                    return Ok(Some(*found));
                }
                Step::Failed(found) => return Err(Halt::Unrepeatable(found)),
            }
            *next += 1;
        }
        Ok(None)
    }

    fn report(&mut self, finding: Finding, original: &Finding) -> Result<(), Halt> {
        let is_confirmed = self.subject.always_fails(&finding.case);
        if matches!(is_confirmed, Ok(false)) {
            return Err(Halt::Unrepeatable(Box::new(finding)));
        }
        let saved = finding.save(&self.args.save, &self.subject.adapter);
        let [before, after] = [original, &finding].map(|it| it.case.text().lines().count());
        let runs = count(self.subject.runs(), "run");
        print(|out| {
            if !self.results.findings.is_empty() {
                writeln!(out)?;
            }
            finding.write(out, &self.subject.adapter, self.palette)?;
            writeln!(
                out,
                "\nShrunk from {before} lines to {after}, in {runs} of the command in all."
            )?;
            saved.iter().try_for_each(|saved| writeln!(out, "{saved}"))?;
            finding.advice().iter().try_for_each(|advice| writeln!(out, "{advice}"))
        })?;
        self.results.findings.push((finding, saved?.program));
        if self.args.keep_going && is_confirmed.is_ok() { Ok(()) } else { Err(Halt::Found) }
    }
}

enum Step {
    Agreed,
    PassedOver,
    Failed(Box<Finding>),
}
