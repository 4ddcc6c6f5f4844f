//! The results as JSON, with the fields that `microc test` writes and a few more.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::finding::{Finding, Origin};
use crate::lang::generator::Labels;
use crate::render::json::json_text;

#[derive(Default)]
pub struct Results {
    pub labels: Option<Labels>,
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
        "dialect": results.labels.as_ref().map(|labels| labels.kind),
        "edition": results.labels.as_ref().map(|labels| labels.edition),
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
        "without": finding.blame.as_ref().map(|feature| &feature.0),
    })
}
