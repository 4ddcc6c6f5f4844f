//! Test results as JUnit XML.

use std::path::Path;

use super::verdict::{Record, Tally, Verdict};
use crate::base::text::escaped;

/// `error` is what stopped the run, if anything did. It is reported as one more test case.
pub fn document(records: &[Record], error: Option<&str>) -> String {
    let Tally { failed, skipped, .. } = Tally::of(records);
    let time: f64 = records.iter().map(|record| record.time.as_secs_f64()).sum::<f64>().abs();
    let errors = usize::from(error.is_some());
    let tests = records.len() + errors;
    let totals = format!(
        r#"name="microc" tests="{tests}" failures="{failed}" errors="{errors}" time="{time:.3}""#
    );
    let mut cases: String = records.iter().map(case).collect();
    if let Some(error) = error {
        let error = format!(r#"<error message="{}"/>"#, xml(error));
        cases += &format!(
            "    <testcase name=\"microc test\" classname=\"microc\">{error}</testcase>\n"
        );
    }
    // Jenkins's schema allows `skipped` only on the inner element.
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals} skipped=\"{skipped}\">\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(record: &Record) -> String {
    let name = xml(&record.source.to_string_lossy());
    let folder = xml(&class_name(&record.source));
    let content = match &record.verdict {
        Verdict::Passed | Verdict::Blessed { .. } => String::new(),
        Verdict::Skipped(reason) => format!(r#"<skipped message="{}"/>"#, xml(reason)),
        Verdict::Failed { reason, details, .. } => {
            let details: Vec<_> = details.lines().map(xml).collect();
            format!(r#"<failure message="{}">{}</failure>"#, xml(reason), details.join("\n"))
        }
    };
    let time = record.time.as_secs_f64();
    format!(
        "    <testcase name=\"{name}\" classname=\"{folder}\" time=\"{time:.3}\">{content}</testcase>\n"
    )
}

/// The test's folder. For `a.mc` or `./a.mc`, the real name of the current folder.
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
    let entities = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\u{FFFE}', "?"),
        ('\u{FFFF}', "?"),
    ];
    entities
        .iter()
        .fold(escaped(text).into_owned(), |text, &(raw, entity)| text.replace(raw, entity))
}
