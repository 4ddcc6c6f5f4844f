//! Finds the feature to leave out, so that later programs get past a finding.

use super::finding::Finding;
use super::subject::{Case, Subject, Symptom};
use crate::cli::failure::Failure;
use crate::lang::generator::{Plan, Sample};

/// A feature is blamed only if the shrunk program passes once it is written without that feature.
/// Of several, it is the one without which the fewest new programs fail, and then the most special.
pub fn blame<P: Plan>(
    subject: &Subject<P>,
    finding: &Finding<P>,
) -> Result<Option<P::Feature>, Failure> {
    let Case::Valid(sample) = &finding.case else { return Ok(None) };
    let (plan, trials) = (&finding.plan, finding.plan.budget().trials);
    let fails = |sample: P::Sample| Ok(subject.try_case(&Case::Valid(sample))?.is_some());
    let mut helpful = Vec::new();
    for feature in sample.features().into_iter().rev().filter(|it| !plan.is_essential(*it)) {
        // Not every feature can be written out of a program. Then the seed makes a new one.
        let anew = || plan.lacking(&[feature]).sample(finding.seed);
        if let Some(without) = sample.without(feature).or_else(anew)
            && !fails(without)?
        {
            if trials == 0 || finding.seen.symptom == Symptom::Hang {
                return Ok(Some(feature));
            }
            helpful.push(feature);
        }
    }
    if helpful.len() < 2 {
        return Ok(helpful.pop());
    }
    let mut scores = Vec::new();
    for feature in helpful {
        let (reduced, mut failures) = (plan.lacking(&[feature]), 0);
        for offset in 0..trials {
            let sample = reduced.sample(finding.seed.wrapping_add(offset));
            failures += usize::from(sample.map_or(Ok(true), fails)?);
        }
        if failures == 0 {
            return Ok(Some(feature));
        }
        scores.push((failures, feature));
    }
    Ok(scores.into_iter().min_by_key(|(failures, _)| *failures).map(|(_, feature)| feature))
}
