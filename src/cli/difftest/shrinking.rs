//! Shrinks a failing program against the command, in a time that follows the failure's own.

use std::time::Duration;

use super::subject::{Case, Misbehaviour, Subject, Symptom};
use crate::cli::failure::Failure;
use crate::cli::system::parallel::spinner;
use crate::lang::generator::{Plan, Sample};
use crate::lang::shrinking::Reply;

const LEAST_TIME: Duration = Duration::from_millis(300);

type Failing<P> = (<P as Plan>::Sample, Misbehaviour);

/// `usual_time` is what a tiny program takes. Every smaller program still uses `kept`.
pub fn shrink<P: Plan>(
    subject: &Subject<P>,
    found: Failing<P>,
    usual_time: Duration,
    kept: Option<P::Feature>,
) -> Result<Failing<P>, Failure> {
    let short_limit = (usual_time * 10).max(LEAST_TIME).min(subject.time_limit);
    let own_limit = (found.1.time * 3).max(short_limit).min(subject.time_limit);
    if found.1.time * 2 < short_limit {
        return Ok(shrink_within(subject, &found, kept, own_limit, Pace::Patient));
    }
    // Waiting out every slow failure would take many minutes. So at first, a program that outlasts
    // the short limit is taken to fail, and only the last of them is given the full time.
    let hasty = shrink_within(subject, &found, kept, short_limit, Pace::Hasty);
    match subject.try_case(&Case::Valid(hasty.0.clone())) {
        Ok(Some(seen)) => Ok((hasty.0, seen)),
        Ok(None) if found.1.symptom == Symptom::Hang => Ok(found),
        Ok(None) => Ok(shrink_within(subject, &found, kept, own_limit, Pace::Patient)),
        Err(Failure::Interrupted) => Ok(hasty),
        Err(failure) => Err(failure),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pace {
    Patient,
    /// Being slow counts as failing, until a program turns up that fails quickly.
    Hasty,
}

fn shrink_within<P: Plan>(
    subject: &Subject<P>,
    found: &Failing<P>,
    kept: Option<P::Feature>,
    time: Duration,
    mut pace: Pace,
) -> Failing<P> {
    let progress = spinner();
    let (mut best, mut runs_left) = (found.clone(), subject.budget().shrinking);
    let mut wanted = found.1.symptom;
    found.0.shrink(&found.1.run.stdout, &mut |sample| {
        if kept.is_some_and(|it| !sample.features().contains(&it)) {
            return Reply::NoLongerFails;
        }
        let lines = best.0.lines();
        progress.set_message(format!("shrinking: {lines} lines (Ctrl-C saves this)"));
        let case = Case::Valid(sample.clone());
        let Some(Ok(seen)) = (runs_left > 0).then(|| subject.try_within(&case, time)) else {
            return Reply::Stop;
        };
        runs_left -= 1;
        let Some(smaller) = seen.map(|seen| (sample.clone(), seen)) else {
            return Reply::NoLongerFails;
        };
        let symptom = smaller.1.symptom;
        // A slow failure is gladly traded for wrong output, which is quicker and says more.
        let is_trade =
            pace == Pace::Hasty && matches!(symptom, Symptom::Hang | Symptom::WrongOutput);
        if (symptom != wanted && !is_trade)
            || (is_unseen(subject, &smaller) && !is_unseen(subject, found))
        {
            return Reply::NoLongerFails;
        }
        if symptom != Symptom::Hang {
            (wanted, pace) = (symptom, Pace::Patient);
        }
        best = smaller;
        Reply::StillFails
    });
    progress.finish_and_clear();
    best
}

/// Whether the saved test would pass, as a golden test goes by output and not by status.
fn is_unseen<P: Plan>(subject: &Subject<P>, (sample, seen): &Failing<P>) -> bool {
    !matches!(seen.symptom, Symptom::Crash | Symptom::Hang)
        && subject.is_right(sample, &seen.run.stdout)
}
