//! Shrinks a failing program, with a time limit for each run based on how long the failure took.

use std::time::Duration;

use super::subject::{Case, FailedRun, Subject};
use crate::system::failure::Failure;
use crate::tester::generate::plan::{Plan, Sample};
use crate::tester::judge::Symptom;
use crate::tester::shrinking::Reply;

const LEAST_TIME: Duration = Duration::from_millis(300);

pub type Failing<P> = (<P as Plan>::Sample, FailedRun);

pub fn shrink<P: Plan>(subject: &Subject<P>, found: Failing<P>) -> Result<Failing<P>, Failure> {
    let short_limit = (subject.usual_time * 10).max(LEAST_TIME).min(subject.time_limit);
    let own_limit = (found.1.seen.time * 3).max(short_limit).min(subject.time_limit);
    let last_run = subject.runs() + subject.budget.shrinking;
    if found.1.seen.time * 2 < short_limit {
        return Ok(shrink_within(subject, &found, last_run, own_limit, Timeouts::Full));
    }
    // Waiting for every slow failure would take many minutes. So at first, a program that exceeds
    // the short limit counts as failing, and only the final program is given the full time.
    let quick = shrink_within(subject, &found, last_run, short_limit, Timeouts::Short);
    match subject.try_case(&Case::Valid(quick.0.clone())) {
        Ok(Some(wrong)) => Ok((quick.0, wrong)),
        Ok(None) if found.1.symptom == Symptom::Hang => Ok(found),
        Ok(None) => Ok(shrink_within(subject, &found, last_run, own_limit, Timeouts::Full)),
        Err(Failure::Interrupted) => Ok(quick),
        Err(failure) => Err(failure),
    }
}

pub fn fail_alike<S: Sample>(a: (&S, &FailedRun), b: (&S, &FailedRun)) -> bool {
    a.1.symptom == b.1.symptom && a.1.seen.fails_like(&b.1.seen, [a.0.text(), b.0.text()])
}

#[derive(Clone, Copy, PartialEq)]
enum Timeouts {
    Full,
    /// Being slow counts as failing, until a program turns up that fails quickly.
    Short,
}

fn shrink_within<P: Plan>(
    subject: &Subject<P>,
    found: &Failing<P>,
    last_run: usize,
    time: Duration,
    mut timeouts: Timeouts,
) -> Failing<P> {
    let progress = indicatif::ProgressBar::new_spinner();
    let mut best = found.clone();
    let mut wanted = found.1.symptom;
    found.0.shrink(&found.1.seen.run.stdout, &mut |sample| {
        let lines = best.0.lines();
        progress.set_message(format!("shrinking: {lines} lines (Ctrl-C saves this)"));
        let case = Case::Valid(sample.clone());
        let Some(Ok(wrong)) = (subject.runs() < last_run).then(|| subject.try_within(&case, time))
        else {
            return Reply::Stop;
        };
        let Some(wrong) = wrong else { return Reply::NoLongerFails };
        // In a hasty pass, wrong output may replace a slow failure: it is quicker and says more.
        let is_trade = timeouts == Timeouts::Short
            && matches!(wrong.symptom, Symptom::Hang | Symptom::WrongOutput);
        if wrong.symptom != wanted && !is_trade {
            return Reply::NoLongerFails;
        }
        if wrong.symptom != Symptom::Hang {
            (wanted, timeouts) = (wrong.symptom, Timeouts::Full);
        }
        best = (sample.clone(), wrong);
        Reply::StillFails
    });
    progress.finish_and_clear();
    best
}
