//! Runs the generated programs, and confirms, shrinks, reports and saves each failure.

use std::ops::ControlFlow;
use std::path::Path;

use super::blame::diagnose;
use super::finding::{Finding, StopReason};
use super::json::{Record, Results};
use super::probe::accepts;

use super::subject::{Case, Subject};
use super::survey::{self, Survey};
use crate::base::text::{count, escaped};
use crate::render::Palette;
use crate::system::failure::Failure;
use crate::system::streams::print;
use crate::tester::args::DifftestArgs;
use crate::tester::generate::fit;
use crate::tester::generate::plan::{Plan, Sample, WrongProgram};
use crate::tester::parallel::run_jobs;

/// Invalid programs are tiny and are only compiled, so several take as long as one valid program.
const WRONG_PROGRAMS_PER_CASE: usize = 3;

pub struct Search<'a, P: Plan> {
    pub args: &'a DifftestArgs,
    pub subject: &'a Subject<'a, P>,
    pub plan: P,

    pub palette: Palette,
    pub results: &'a mut Results,
    /// The findings that have been reported so far.
    pub known: Vec<Finding<P>>,
}

impl<P: Plan> Search<'_, P> {
    /// Lists all of the survey's failures, then shows the first bug (or with `--keep-going`, each).
    pub fn report_survey(&mut self, survey: Survey<P>) -> Result<(), StopReason<P>> {
        let (mut listed, mut notes) = (Vec::new(), Vec::new());
        for failure in survey.failures {
            let blamed = failure.blame.filter(|&it| !self.plan.is_essential(it));
            self.plan = self.plan.lacking(blamed.as_slice());
            match blamed.and_then(|it| self.plan.note_if_open(it)) {
                Some(note) => notes.push(format!("note: {note}")),
                None => {
                    notes.extend(failure.fitting_advice());
                    listed.push(failure);
                }
            }
        }
        let wanted = self.plan.surveyed();
        let untried = survey.untried.iter().filter(|it| wanted.contains(it));
        let untried: Vec<_> = untried.map(ToString::to_string).collect();
        if !untried.is_empty() {
            let names = untried.join(", ");
            notes.push(format!("note: the survey could write no tiny program for: {names}"));
        }
        print(|out| survey::write_table(out, &listed))?;
        let mut may_go_on = true;
        for finding in listed {
            let is_fatal = finding.blame.is_none_or(|it| self.plan.is_essential(it));
            if finding.is_lack() && !is_fatal {
                self.results.lacks.push(Record::of(&finding, Path::new("")));
            } else if is_fatal || may_go_on {
                self.report(finding, None)?;
                may_go_on = self.args.keep_going && !is_fatal;
            } else {
                let saved = finding.save(&self.args.save)?;
                self.results.findings.push(Record::of(&finding, &saved));
            }
        }
        print(|out| notes.iter().try_for_each(|line| writeln!(out, "{line}")))?;
        if may_go_on { Ok(()) } else { Err(StopReason::Found) }
    }

    pub fn valid_programs(&mut self) -> Result<(), StopReason<P>> {
        let mut next = 0;
        loop {
            let plan = self.plan.clone();
            // If our own findings have left too little of the language, that is no usage error.
            let has_findings = !self.known.is_empty();
            let make = |seed| match plan.sample(seed) {
                None if !has_findings => Err(fit::too_little()),
                sample => Ok(sample.map(Case::Valid)),
            };
            let Some(found) = self.first_failure(&mut next, self.args.cases, make)? else {
                return Ok(());
            };
            // Shrinking takes many runs, and is wasted on a crash whose message is known.
            if self.known.iter().any(|earlier| found.crashes_like(earlier)) {
                next += 1;
                continue;
            }
            let lines = |finding: &Finding<P>| finding.case.sample().map_or(0, Sample::lines);
            let (before, runs_before) = (lines(&found), self.subject.runs());
            let finding = diagnose(self.subject, found)?;
            // If this is an earlier bug again, the advice for that was too narrow. So leave out the
            // cause that they share too, and retry the seed, since it may hold another bug.
            if let Some(cause) = self.known.iter().find_map(|it| finding.shared_cause(it)) {
                self.results.also_without.push(cause.to_string());
                self.plan = self.plan.lacking(&[cause]);
                continue;
            }
            let (after, runs) = (lines(&finding), count(self.subject.runs() - runs_before, "run"));
            let sentence =
                format!("Shrunk from {before} lines to {after}, in {runs} of the command.");
            let (blamed, advice) = (finding.blame, finding.fitting_advice());
            self.report(finding, (after < before).then_some(sentence))?;
            let no_way_round = "It uses nothing that could be left out, so the search ends here.";
            let advice = advice
                .or((blamed.is_none() && self.args.keep_going).then(|| no_way_round.to_owned()));
            print(|out| advice.iter().try_for_each(|line| writeln!(out, "{line}")))?;
            let feature = blamed.filter(|_| self.args.keep_going).ok_or(StopReason::Found)?;
            self.plan = self.plan.lacking(&[feature]);
        }
    }

    pub fn wrong_programs(&mut self) -> Result<(), StopReason<P>> {
        let subject = self.subject;
        let mistakes = self.plan.mistakes(&|text| accepts(subject, text).unwrap_or(false));
        let total = self.args.cases.saturating_mul(WRONG_PROGRAMS_PER_CASE).min(mistakes.count);
        let mut accepted: Vec<WrongProgram> = Vec::new();
        let mut next = 0;
        loop {
            let make = |seed| {
                let is_new =
                    |it: &WrongProgram| !accepted.iter().any(|known| tests_same_gap(known, it));
                Ok((mistakes.program)(seed).filter(is_new).map(Case::Wrong))
            };
            let Some(found) = self.first_failure(&mut next, total, make)? else { return Ok(()) };
            let Case::Wrong(mut program) = found.case.clone() else { return Ok(()) };
            let mut wrong = found.wrong.clone();
            if let Some((_, Some(simpler))) = program.setting.clone()
                && let Some(also) = subject.try_case(&Case::Wrong((*simpler).clone()))?
            {
                (program, wrong) = (*simpler, also);
            }
            accepted.push(program.clone());
            self.report(Finding { case: Case::Wrong(program), wrong, ..found }, None)?;
            if !self.args.keep_going {
                return Err(StopReason::Found);
            }
        }
    }

    /// Runs the cases from `next` on, and leaves `next` at the first case that fails. `make` gives
    /// None for a case to skip.
    fn first_failure(
        &mut self,
        next: &mut usize,
        total: usize,
        make: impl Fn(u64) -> Result<Option<Case<P>>, Failure> + Sync,
    ) -> Result<Option<Finding<P>>, StopReason<P>> {
        let (subject, first_seed) = (self.subject, self.args.seed.wrapping_add(*next as u64));
        let plan = &self.plan;
        let step = |seed: u64| -> Result<Step<P>, Failure> {
            let Some(case) = make(seed)? else { return Ok(Step::PassedOver) };
            Ok(match subject.try_in_turn(&case)? {
                Some(wrong) => {
                    Step::Failed(Box::new(Finding::new(seed, plan.clone(), case, wrong)))
                }
                None => Step::Agreed(case.sample().map(Sample::features).unwrap_or_default()),
            })
        };
        let steps = run_jobs(total - *next, self.args.jobs, "programs", |index| {
            match step(first_seed.wrapping_add(index as u64)) {
                step @ Ok(Step::Agreed(_) | Step::PassedOver) => ControlFlow::Continue(step),
                step => ControlFlow::Break(step),
            }
        });
        for step in steps {
            match step? {
                Step::Agreed(features) => {
                    self.results.agreed += 1;
                    self.results.tried.extend(features.iter().map(ToString::to_string));
                }
                Step::PassedOver => {}
                Step::Failed(found) if subject.always_fails(&found.case)? => {
                    return Ok(Some(*found));
                }
                Step::Failed(found) => return Err(StopReason::Unrepeatable(found)),
            }
            *next += 1;
        }
        Ok(None)
    }

    fn report(
        &mut self,
        finding: Finding<P>,
        shrinking: Option<String>,
    ) -> Result<(), StopReason<P>> {
        let is_confirmed = self.subject.always_fails(&finding.case);
        if matches!(is_confirmed, Ok(false)) {
            return Err(StopReason::Unrepeatable(Box::new(finding)));
        }
        let saved = finding.save(&self.args.save);
        print(|out| {
            writeln!(out)?;
            finding.write(out, self.palette)?;
            writeln!(out)?;
            shrinking.iter().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
            let Ok(path) = saved.as_ref().map(|it| it.to_string_lossy()) else { return Ok(()) };
            let extension = finding.case.expected_extension();
            writeln!(out, "Saved as {}, with its .{extension} file.", escaped(&path))
        })?;
        self.results.findings.push(Record::of(&finding, &saved?));
        self.known.push(finding);
        is_confirmed.map(drop).map_err(|_| StopReason::Found)
    }
}

/// Whether `other` tests the same gap in the checker as `accepted`. If the accepted mistake stood
/// alone, its rule is missing. If it needed a `setting`, the checker skips that kind of place.
fn tests_same_gap(accepted: &WrongProgram, other: &WrongProgram) -> bool {
    match (&accepted.setting, &other.setting) {
        (None, _) => accepted.rule == other.rule,
        (Some((first, _)), second) => second.as_ref().is_some_and(|(second, _)| first == second),
    }
}

enum Step<P: Plan> {
    /// The program passed. Holds the features that it uses.
    Agreed(Vec<P::Feature>),
    PassedOver,
    Failed(Box<Finding<P>>),
}
