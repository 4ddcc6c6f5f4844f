//! Finds the feature to leave out, so that later programs get past a finding.

use super::finding::Finding;
use super::subject::{Case, Subject, Symptom};
use super::survey::is_essential;
use crate::cli::failure::Failure;
use crate::lang::microc::Feature;
use crate::lang::microc::generate::{Sample, Target, generate};

/// How many new programs show whether leaving out a feature gets past the whole bug.
const TRIAL_PROGRAMS: u64 = 12;

/// A feature is blamed only if the shrunk program passes once it is written without that feature.
/// Of several, it is the one without which the fewest new programs fail, and then the most special.
pub fn blame(
    subject: &Subject,
    finding: &Finding,
    target: &Target,
) -> Result<Option<Feature>, Failure> {
    let Case::Valid(sample) = &finding.case else { return Ok(None) };
    let fails = |sample: Sample| Ok(subject.try_case(&sample.into())?.is_some());
    let mut helpful = Vec::new();
    for feature in sample.features().into_iter().rev().filter(|&it| !is_essential(it)) {
        // Not every feature can be written out of a program. Then the seed makes a new one.
        let anew = || generate(finding.seed, &target.lacking([feature]));
        if let Some(without) = sample.without(feature).or_else(anew)
            && !fails(without)?
        {
            helpful.push(feature);
        }
    }
    if helpful.len() < 2 || finding.seen.symptom == Symptom::Hang {
        return Ok(helpful.first().copied());
    }
    let mut scores = Vec::new();
    for feature in helpful {
        let (reduced, mut failures) = (target.lacking([feature]), 0);
        for offset in 0..TRIAL_PROGRAMS {
            let sample = generate(finding.seed.wrapping_add(offset), &reduced);
            failures += usize::from(sample.map_or(Ok(true), fails)?);
        }
        if failures == 0 {
            return Ok(Some(feature));
        }
        scores.push((failures, feature));
    }
    Ok(scores.into_iter().min_by_key(|&(failures, _)| failures).map(|(_, feature)| feature))
}
