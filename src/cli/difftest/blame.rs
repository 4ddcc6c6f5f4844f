//! Decides which feature a shrunk program fails on, so that later programs can leave it out.

use super::subject::{Subject, Symptom};
use crate::cli::failure::Failure;
use crate::lang::microc::Feature;
use crate::lang::microc::generate::{self, Sample, Target};

#[derive(Clone, Copy)]
pub enum Blame {
    /// Even its simplest use is rejected.
    Lacking(Feature),
    /// Even its simplest use goes wrong.
    Broken(Feature),
    /// Each feature works alone. This is the most special one in the program.
    Suspected(Feature),
}

impl Blame {
    pub fn feature(self) -> Feature {
        let (Blame::Lacking(feature) | Blame::Broken(feature) | Blame::Suspected(feature)) = self;
        feature
    }
}

/// Basic features are tried first, so that a compiler with no `float` is not told that it lacks
/// only the negation of one.
pub fn blame(
    subject: &Subject,
    sample: &Sample,
    symptom: Symptom,
    target: &Target,
) -> Result<Option<Blame>, Failure> {
    let features = sample.features();
    // Shrinking keeps an odd spelling only where the tidy program works.
    if let Some(&spelling @ Feature::Spelling(_)) = features.last() {
        return Ok(Some(Blame::Broken(spelling)));
    }
    for &feature in features.iter().filter(|_| symptom != Symptom::Hang) {
        let Some(example) = generate::example(feature, target) else { continue };
        match subject.try_case(&example.into())?.map(|seen| seen.symptom) {
            Some(seen) if seen != symptom => {}
            Some(Symptom::Rejection) => return Ok(Some(Blame::Lacking(feature))),
            Some(_) => return Ok(Some(Blame::Broken(feature))),
            None => {}
        }
    }
    Ok(features.last().copied().map(Blame::Suspected))
}
