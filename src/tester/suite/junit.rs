//! Test results as JUnit XML.

use std::path::Path;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::verdict::{Record, Verdict};
use crate::base::text::escaped;

/// `error` is what stopped the run, if anything did. It stands as one more test.
pub fn document(records: &[Record], error: Option<&str>) -> String {
    let mut suite = TestSuite::new("microc");
    suite.add_test_cases(records.iter().map(case));
    if let Some(error) = error {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
        status.set_message(xml(error));
        let mut case = TestCase::new("microc test", status);
        case.set_classname("microc");
        suite.add_test_case(case);
    }
    let time = records.iter().map(|record| record.time).sum();
    suite.set_time(time);
    let mut report = Report::new("microc");
    report.set_time(time).add_test_suite(suite).to_string().expect("a string takes any text")
}

fn case(record: &Record) -> TestCase {
    let mut status = match record.verdict {
        Verdict::Passed | Verdict::Blessed(_) => TestCaseStatus::success(),
        Verdict::Skipped(_) => TestCaseStatus::skipped(),
        Verdict::Failed { .. } => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    status.set_message(xml(record.verdict.reason().unwrap_or_default()));
    if record.verdict.is_failure() {
        status.set_description(
            record.verdict.details().lines().map(xml).collect::<Vec<_>>().join("\n"),
        );
    }
    let mut case = TestCase::new(xml(&record.source.to_string_lossy()), status);
    case.set_classname(xml(&class_name(&record.source))).set_time(record.time);
    case
}

/// The test's folder. One that is written as `.`, or not at all, goes by its own name.
fn class_name(source: &Path) -> String {
    let folder = source.parent().unwrap_or(source);
    if folder.file_name().is_some() {
        return folder.to_string_lossy().into_owned();
    }
    let real = Path::new(".").join(folder).canonicalize().unwrap_or_default();
    real.file_name().map_or("microc".into(), |name| name.to_string_lossy().into_owned())
}

/// XML cannot hold control characters at all, so they are spelt as escapes.
fn xml(text: &str) -> String {
    escaped(text).replace(['\u{FFFE}', '\u{FFFF}'], "?")
}
