//! Shrinks a failing program, and finds the feature to leave out so that later programs pass.

use super::finding::{Finding, Origin};
use super::shrinking::{Failing, fail_alike, shrink};
use super::subject::{Case, Subject};
use crate::system::failure::Failure;
use crate::tester::generate::plan::{Plan, Sample};
use crate::tester::judge::Symptom;

/// Shrinks the finding, and fills in its `causes` and `blame`. A finding from the survey keeps its
/// blame, unless shrinking removes that feature.
pub fn diagnose<P: Plan>(subject: &Subject<P>, found: Finding<P>) -> Result<Finding<P>, Failure> {
    let (case, wrong) = subject.with_sure_symptom(found.case.clone(), found.wrong.clone())?;
    let found = Finding { case, wrong, ..found };
    let Case::Valid(sample) = &found.case else { return Ok(found) };
    let mut failing = (sample.clone(), found.wrong.clone());
    if let Some(feature) = found.blame
        && (found.plan.is_essential(feature)
            || (found.is_lack() && still_failing(subject, &failing, feature)?.is_none()))
    {
        return Ok(found);
    }

    failing = shrink(subject, failing)?;
    // After Ctrl-C nothing more can be run, so the smallest program so far is saved as it is.
    let (sample, wrong) = without_unneeded_features(subject, failing.clone()).unwrap_or(failing);
    let plan = &found.plan;
    let mut causes: Vec<_> = sample.features().into_iter().rev().collect();
    let surveyed = found.blame.filter(|it| causes.contains(it));
    causes.retain(|&it| !plan.is_essential(it));
    if causes.iter().any(|&it| !plan.is_broad(it)) {
        causes.retain(|&it| !plan.is_broad(it));
    }
    let origin = if surveyed.is_some() { found.origin } else { Origin::Random };
    let mut finding = Finding { case: Case::Valid(sample), wrong, causes, origin, ..found };
    finding.blame = surveyed.or_else(|| best_to_leave_out(subject, &finding).ok()?).or(found.blame);
    Ok(finding)
}

/// Removes from the program, one at a time, the features that its failure does not need.
fn without_unneeded_features<P: Plan>(
    subject: &Subject<P>,
    mut failing: Failing<P>,
) -> Result<Failing<P>, Failure> {
    for feature in failing.0.features().into_iter().rev() {
        if failing.0.features().contains(&feature)
            && !subject.plan.is_broad(feature)
            && let Some(plainer) = still_failing(subject, &failing, feature)?
        {
            failing = plainer;
        }
    }
    Ok(failing)
}

/// The program without the feature, if it can be written so and fails as before.
fn still_failing<P: Plan>(
    subject: &Subject<P>,
    (sample, wrong): &Failing<P>,
    feature: P::Feature,
) -> Result<Option<Failing<P>>, Failure> {
    let Some(plainer) = sample.without(feature) else { return Ok(None) };
    // Writing `a <= b` as `!(b < a)` would only trade one suspect for others.
    let features = sample.features();
    if plainer.features().iter().any(|it| !features.contains(it) && !subject.plan.is_broad(*it)) {
        return Ok(None);
    }
    let also = subject.try_case(&Case::Valid(plainer.clone()))?;
    Ok(also.filter(|also| fail_alike((sample, wrong), (&plainer, also))).map(|it| (plainer, it)))
}

/// The cause without which the fewest random programs fail this way. A tie goes to the first.
fn best_to_leave_out<P: Plan>(
    subject: &Subject<P>,
    finding: &Finding<P>,
) -> Result<Option<P::Feature>, Failure> {
    let Finding { plan, causes, wrong, seed, .. } = finding;
    if causes.len() < 2 || wrong.symptom == Symptom::Hang {
        return Ok(causes.first().copied());
    }
    let mut scores = Vec::new();
    for &feature in causes {
        let (reduced, mut failures) = (plan.lacking(&[feature]), 0);
        for offset in 0..subject.budget.trials {
            let Some(sample) = reduced.sample(seed.wrapping_add(offset)) else {
                failures = usize::MAX;
                break;
            };
            let also = subject.try_case(&Case::Valid(sample))?;
            failures += usize::from(also.is_some_and(|it| it.symptom == wrong.symptom));
        }
        if failures == 0 {
            return Ok(Some(feature));
        }
        scores.push((failures, feature));
    }
    Ok(scores.into_iter().min_by_key(|(failures, _)| *failures).map(|(_, feature)| feature))
}
