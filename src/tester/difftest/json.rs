//! The results as JSON, with the fields that `microc test` writes and a few more.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Value, json};

use super::finding::{Finding, Origin};
use super::subject::Case;
use crate::tester::generate::plan::{Labels, Plan};

#[derive(Default)]
pub struct Results {
    pub labels: Option<Labels>,
    pub agreed: usize,
    /// The features used by the random programs that passed.
    pub tried: BTreeSet<String>,
    pub findings: Vec<Record>,
    /// Missing features. These are not bugs, so no test is saved for them.
    pub lacks: Vec<Record>,
    /// Further features to leave out, because a bug already reported showed up through them too.
    pub also_without: Vec<String>,
    /// The error that stopped the run, if any.
    pub error: Option<String>,
}

/// What the summary and the report say of a finding.
pub struct Record {
    pub without: Option<String>,
    pub is_essential: bool,
    pub is_of_wrong_program: bool,
    entry: Value,
}

pub fn document(results: &Results) -> Value {
    let tests: Vec<_> = results.lacks.iter().chain(&results.findings).map(|it| &it.entry).collect();
    json!({
        "passed": results.agreed,
        "failed": results.findings.len(),
        "skipped": results.lacks.len(),
        "dialect": results.labels.as_ref().map(|labels| labels.kind),
        "edition": results.labels.as_ref().map(|labels| labels.edition),
        "tests": tests,
    })
}

impl Record {
    /// `path` is where the finding was saved.
    pub fn of<P: Plan>(finding: &Finding<P>, path: &Path) -> Self {
        let without = finding.blame.map(|feature| feature.to_string());
        Self {
            entry: json!({
                "path": path.to_string_lossy(),
                "status": if finding.is_lack() { "skipped" } else { "failed" },
                "reason": finding.reason(),
                "seconds": finding.wrong.seen.time.as_micros() as f64 / 1e6,
                "seed": finding.seed,
                "survey": finding.origin == Origin::Survey,
                "without": without,
            }),
            without,
            is_essential: finding.blame.is_some_and(|it| finding.plan.is_essential(it)),
            is_of_wrong_program: matches!(finding.case, Case::Wrong(_)),
        }
    }
}
