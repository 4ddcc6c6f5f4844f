//! The results as JSON, with the fields that `microc test` writes and a few more.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::finding::{Finding, Origin};
use crate::lang::microc::{Edition, Feature};
use crate::render::json::json_text;

#[derive(Default)]
pub struct Results {
    pub edition: Option<Edition>,
    pub agreed: usize,
    /// Each with the place where it was saved.
    pub findings: Vec<(Finding, PathBuf)>,
    /// What stopped the run.
    pub error: Option<String>,
}

pub fn document(results: &Results) -> String {
    let tests: Vec<_> = results.findings.iter().map(test).collect();
    let mut document = json!({
        "passed": results.agreed,
        "failed": tests.len(),
        "skipped": 0,
        "dialect": results.edition.map(|edition| edition.dialect().name()),
        "edition": results.edition.map(Edition::name),
        "tests": tests,
    });
    if let Some(error) = &results.error {
        document["error"] = error.as_str().into();
    }
    json_text(&document) + "\n"
}

fn test((finding, path): &(Finding, PathBuf)) -> Value {
    json!({
        "path": path.to_string_lossy(),
        "status": "failed",
        "reason": finding.reason(),
        "seconds": finding.seen.time.as_micros() as f64 / 1e6,
        "seed": finding.seed,
        "survey": finding.origin == Origin::Survey,
        "without": finding.blame.map(Feature::name),
    })
}
