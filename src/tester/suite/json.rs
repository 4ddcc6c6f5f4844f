//! Test results as JSON.

use serde_json::{Value, json};

use super::verdict::{Record, Tally, Verdict};
use crate::render::json::json_text;

pub fn document(records: &[Record]) -> Value {
    let Tally { passed, failed, skipped } = Tally::of(records);
    let tests: Vec<_> = records.iter().map(test).collect();
    json!({ "passed": passed, "failed": failed, "skipped": skipped, "tests": tests })
}

/// The text of a JSON report. `error` is what stopped the run, if anything did.
pub fn report(mut document: Value, error: Option<String>) -> String {
    if let Some(error) = error {
        document["error"] = error.into();
    }
    json_text(&document) + "\n"
}

fn test(record: &Record) -> Value {
    let status = match record.verdict {
        Verdict::Passed | Verdict::Blessed { .. } => "passed",
        Verdict::Failed { .. } => "failed",
        Verdict::Skipped(_) => "skipped",
    };
    let mut entry = json!({
        "path": record.source.to_string_lossy(),
        "status": status,
        "reason": record.verdict.reason().unwrap_or_default(),
        "seconds": record.time.as_micros() as f64 / 1e6,
    });
    if let Verdict::Failed { diff, stderr, .. } = &record.verdict {
        (entry["diff"], entry["stderr"]) = (json!(diff), json!(stderr));
    }
    entry
}
