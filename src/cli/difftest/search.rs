//! Goes through the cases, and makes a confirmed, shrunk and saved finding of each failure.

use std::ops::ControlFlow;
use std::time::Duration;

use super::blame::blame;
use super::finding::{Finding, Halt, Origin};
use super::json::Results;
use super::shrinking::shrink;
use super::subject::{Case, Subject};
use super::survey;
use crate::base::text::count;
use crate::cli::args::DifftestArgs;
use crate::cli::failure::Failure;
use crate::cli::fit;
use crate::cli::system::parallel::run_jobs;
use crate::cli::system::streams::print;
use crate::lang::microc::Edition;
use crate::lang::microc::generate::{Catalogue, Lapse, Target};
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

impl Search<'_> {
    /// Lists what the survey found, all at once, and then shows the first bug among that in full.
    pub fn report_survey(&mut self, failures: Vec<Finding>) -> Result<(), Halt> {
        let (mut findings, mut advice) = (Vec::new(), Vec::new());
        for failure in failures {
            advice.extend(failure.fitting_advice());
            // After Ctrl-C nothing more can be run, and the programs are saved as they are.
            let smallest = (!failure.is_lack()).then(|| self.shrunk(&failure).ok()).flatten();
            findings.push(smallest.map_or(failure, |(smallest, _)| smallest));
        }
        print(|out| survey::write_table(out, &findings))?;
        let mut may_go_on = true;
        for finding in findings {
            let is_fatal = finding.blame.is_some_and(survey::is_essential);
            self.target.without.extend(finding.blame.filter(|_| !is_fatal));
            if is_fatal || (may_go_on && !finding.is_lack()) {
                self.report(finding, None)?;
                may_go_on = self.args.keep_going && !is_fatal;
            } else {
                let saved = finding.save(&self.args.save, &self.target.syntax)?;
                self.results.findings.push((finding, saved.program));
            }
        }
        print(|out| advice.iter().try_for_each(|line| writeln!(out, "{line}")))?;
        if may_go_on { Ok(()) } else { Err(Halt::Found) }
    }

    pub fn valid_programs(&mut self) -> Result<(), Halt> {
        let mut next = 0;
        loop {
            let target = self.target.clone();
            let make = |seed| Ok(Some(fit::sample(seed, &target)?.into()));
            let Some(found) = self.first_failure(&mut next, self.args.cases, make)? else {
                return Ok(());
            };
            let (mut smallest, shrinking) = self.shrunk(&found)?;
            // After Ctrl-C nothing more can be run, and the smallest so far is saved as it is.
            smallest.blame = blame(self.subject, &smallest, &target).unwrap_or_default();
            let (blamed, advice) = (smallest.blame, smallest.fitting_advice());
            self.report(smallest, shrinking)?;
            let no_way_round =
                "Leaving out any one of its features does not help, so the search ends here.";
            let advice = advice
                .or((blamed.is_none() && self.args.keep_going).then(|| no_way_round.to_owned()));
            print(|out| advice.iter().try_for_each(|line| writeln!(out, "{line}")))?;
            let feature = blamed.filter(|_| self.args.keep_going).ok_or(Halt::Found)?;
            // The same seed is tried again, since it may hold another bug.
            self.target.without.push(feature);
        }
    }

    /// Also gives the sentence that says how much smaller it has become, if it has.
    fn shrunk(&self, found: &Finding) -> Result<(Finding, Option<String>), Failure> {
        let (case, seen) =
            self.subject.with_sure_symptom(found.case.clone(), found.seen.clone())?;
        let Case::Valid(sample) = &case else { return Ok((found.clone(), None)) };
        let runs_before = self.subject.runs();
        let (smallest, seen) =
            shrink(self.subject, (*sample.clone(), seen), self.usual_time, found.blame)?;
        let (before, after) = (sample.lines(), smallest.lines());
        let runs = count(self.subject.runs() - runs_before, "run");
        let sentence = format!("Shrunk from {before} lines to {after}, in {runs} of the command.");
        Ok((
            Finding { case: smallest.into(), seen, ..found.clone() },
            (after < before).then_some(sentence),
        ))
    }

    /// A program that one of the `ancestors` allows is passed over.
    pub fn wrong_programs(&mut self, ancestors: &[Edition]) -> Result<(), Halt> {
        let catalogue = Catalogue::new(&self.target);
        let total = self.args.cases.saturating_mul(WRONG_PROGRAMS_PER_CASE);
        let mut lapses: Vec<Lapse> = Vec::new();
        let mut next = 0;
        loop {
            let make = |seed| {
                let Some(program) = catalogue.program(seed) else { return Ok(None) };
                let is_known = lapses.iter().any(|&lapse| program.tests(lapse));
                let is_wrong = ancestors.iter().all(|&edition| program.is_wrong_in(edition));
                Ok((is_wrong && !is_known).then_some(Case::Wrong(program)))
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
            self.report(Finding { case: Case::Wrong(program), seen, ..found }, None)?;
            if !self.args.keep_going {
                return Err(Halt::Found);
            }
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
            Ok(match subject.try_in_turn(&case)? {
                Some(seen) => Step::Failed(Box::new(Finding {
                    origin: Origin::Random,
                    seed,
                    dialect,
                    case,
                    seen,
                    blame: None,
                    suspects: Vec::new(),
                })),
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

    fn report(&mut self, finding: Finding, shrinking: Option<String>) -> Result<(), Halt> {
        let is_confirmed = self.subject.always_fails(&finding.case);
        if matches!(is_confirmed, Ok(false)) {
            return Err(Halt::Unrepeatable(Box::new(finding)));
        }
        let saved = finding.save(&self.args.save, &self.target.syntax);
        print(|out| {
            writeln!(out)?;
            finding.write(out, &self.target.syntax, self.palette)?;
            writeln!(out)?;
            shrinking.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
            saved.iter().try_for_each(|saved| writeln!(out, "{saved}"))
        })?;
        self.results.findings.push((finding, saved?.program));
        is_confirmed.map(drop).map_err(|_| Halt::Found)
    }
}

enum Step {
    Agreed,
    PassedOver,
    Failed(Box<Finding>),
}
