//! Goes through the cases, and makes a confirmed, shrunk and saved finding of each failure.

use std::ops::ControlFlow;
use std::time::Duration;

use super::blame::blame;
use super::finding::{Finding, Halt, Origin};
use super::json::{Record, Results};
use super::probe::accepts;
use super::shrinking::shrink;
use super::subject::{Case, Subject};
use super::survey;
use crate::base::text::count;
use crate::cli::args::DifftestArgs;
use crate::cli::failure::Failure;
use crate::cli::fit;
use crate::cli::system::parallel::run_jobs;
use crate::cli::system::streams::print;
use crate::lang::generator::{Plan, Sample, WrongProgram};
use crate::render::Palette;

/// Wrong programs are tiny and are not run, so several take the time of one valid program.
const WRONG_PROGRAMS_PER_CASE: usize = 3;

pub struct Search<'a, P: Plan> {
    pub args: &'a DifftestArgs,
    pub subject: &'a Subject<P>,
    pub plan: P,
    /// How long a tiny program takes.
    pub usual_time: Duration,
    pub palette: Palette,
    pub results: &'a mut Results,
}

impl<P: Plan> Search<'_, P> {
    /// Lists what the survey found, all at once, and then shows the first bug among that in full.
    pub fn report_survey(&mut self, failures: Vec<Finding<P>>) -> Result<(), Halt<P>> {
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
            let is_fatal = finding.blame.is_some_and(|it| self.plan.is_essential(it));
            if !is_fatal {
                self.plan = self.plan.lacking(finding.blame.as_slice());
            }
            if is_fatal || (may_go_on && !finding.is_lack()) {
                self.report(finding, None)?;
                may_go_on = self.args.keep_going && !is_fatal;
            } else {
                let saved = finding.save(&self.args.save)?;
                self.results.findings.push(Record::of(&finding, &saved.program));
            }
        }
        print(|out| advice.iter().try_for_each(|line| writeln!(out, "{line}")))?;
        if may_go_on { Ok(()) } else { Err(Halt::Found) }
    }

    pub fn valid_programs(&mut self) -> Result<(), Halt<P>> {
        let mut next = 0;
        loop {
            let plan = self.plan.clone();
            let make = |seed| Ok(Some(Case::Valid(fit::sample(seed, &plan)?)));
            let Some(found) = self.first_failure(&mut next, self.args.cases, make)? else {
                return Ok(());
            };
            let (mut smallest, shrinking) = self.shrunk(&found)?;
            // After Ctrl-C nothing more can be run, and the smallest so far is saved as it is.
            smallest.blame = blame(self.subject, &smallest).unwrap_or_default();
            let (blamed, advice) = (smallest.blame, smallest.fitting_advice());
            self.report(smallest, shrinking)?;
            let no_way_round =
                "Leaving out any one of its features does not help, so the search ends here.";
            let advice = advice
                .or((blamed.is_none() && self.args.keep_going).then(|| no_way_round.to_owned()));
            print(|out| advice.iter().try_for_each(|line| writeln!(out, "{line}")))?;
            let feature = blamed.filter(|_| self.args.keep_going).ok_or(Halt::Found)?;
            // The same seed is tried again, since it may hold another bug.
            self.plan = self.plan.lacking(&[feature]);
        }
    }

    /// Also gives the sentence that says how much smaller it has become, if it has.
    fn shrunk(&self, found: &Finding<P>) -> Result<(Finding<P>, Option<String>), Failure> {
        let (case, seen) =
            self.subject.with_sure_symptom(found.case.clone(), found.seen.clone())?;
        let Case::Valid(sample) = &case else { return Ok((found.clone(), None)) };
        let runs_before = self.subject.runs();
        let (smallest, seen) =
            shrink(self.subject, (sample.clone(), seen), self.usual_time, found.blame)?;
        let (before, after) = (sample.lines(), smallest.lines());
        let runs = count(self.subject.runs() - runs_before, "run");
        let sentence = format!("Shrunk from {before} lines to {after}, in {runs} of the command.");
        Ok((
            Finding { case: Case::Valid(smallest), seen, ..found.clone() },
            (after < before).then_some(sentence),
        ))
    }

    pub fn wrong_programs(&mut self) -> Result<(), Halt<P>> {
        let subject = self.subject;
        let mistakes = self.plan.mistakes(&|text| accepts(subject, text).unwrap_or(false));
        let total = self.args.cases.saturating_mul(WRONG_PROGRAMS_PER_CASE).min(mistakes.count);
        let mut accepted: Vec<WrongProgram> = Vec::new();
        let mut next = 0;
        loop {
            let make = |seed| {
                let is_new =
                    |it: &WrongProgram| !accepted.iter().any(|known| has_same_lapse(known, it));
                Ok((mistakes.program)(seed).filter(is_new).map(Case::Wrong))
            };
            let Some(found) = self.first_failure(&mut next, total, make)? else { return Ok(()) };
            let Case::Wrong(mut program) = found.case.clone() else { return Ok(()) };
            let mut seen = found.seen.clone();
            if let Some((_, Some(simpler))) = program.setting.clone()
                && let Some(also_seen) = subject.try_case(&Case::Wrong((*simpler).clone()))?
            {
                (program, seen) = (*simpler, also_seen);
            }
            accepted.push(program.clone());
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
        make: impl Fn(u64) -> Result<Option<Case<P>>, Failure> + Sync,
    ) -> Result<Option<Finding<P>>, Halt<P>> {
        let (subject, first_seed) = (self.subject, self.args.seed.wrapping_add(*next as u64));
        let plan = &self.plan;
        let step = |seed: u64| -> Result<Step<P>, Failure> {
            let Some(case) = make(seed)? else { return Ok(Step::PassedOver) };
            Ok(match subject.try_in_turn(&case)? {
                Some(seen) => Step::Failed(Box::new(Finding {
                    origin: Origin::Random,
                    seed,
                    plan: plan.clone(),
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

    fn report(&mut self, finding: Finding<P>, shrinking: Option<String>) -> Result<(), Halt<P>> {
        let is_confirmed = self.subject.always_fails(&finding.case);
        if matches!(is_confirmed, Ok(false)) {
            return Err(Halt::Unrepeatable(Box::new(finding)));
        }
        let saved = finding.save(&self.args.save);
        print(|out| {
            writeln!(out)?;
            finding.write(out, self.palette)?;
            writeln!(out)?;
            shrinking.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
            saved.iter().try_for_each(|saved| writeln!(out, "{saved}"))
        })?;
        self.results.findings.push(Record::of(&finding, &saved?.program));
        is_confirmed.map(drop).map_err(|_| Halt::Found)
    }
}

/// A checker that accepts a bare mistake has left out its rule. One that accepts it only in some
/// setting does not look there.
fn has_same_lapse(accepted: &WrongProgram, other: &WrongProgram) -> bool {
    match (&accepted.setting, &other.setting) {
        (None, _) => accepted.rule == other.rule,
        (Some((first, _)), second) => second.as_ref().is_some_and(|(second, _)| first == second),
    }
}

enum Step<P: Plan> {
    Agreed,
    PassedOver,
    Failed(Box<Finding<P>>),
}
