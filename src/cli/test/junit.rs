//! Test results as JUnit XML.

use super::judge::Verdict;
use super::{Record, Tally};
use crate::base::text::escaped;

pub fn document(records: &[Record]) -> String {
    let Tally { failed, skipped, .. } = Tally::of(records);
    let time: f64 = records.iter().map(|record| record.time.as_secs_f64()).sum::<f64>().abs();
    let tests = records.len();
    let totals = format!(
        r#"name="microc" tests="{tests}" failures="{failed}" errors="0" skipped="{skipped}" time="{time:.3}""#
    );
    let cases: String = records.iter().map(case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(record: &Record) -> String {
    let name = xml(&record.source.to_string_lossy());
    let folder = xml(&record.source.parent().unwrap_or(record.source).to_string_lossy());
    let content = match &record.verdict {
        Verdict::Passed | Verdict::Blessed(_) => String::new(),
        Verdict::Skipped => r#"<skipped message="no .out or .err file"/>"#.to_owned(),
        Verdict::Failed { reason, details } => {
            let details: Vec<_> = details.lines().map(xml).collect();
            format!(r#"<failure message="{}">{}</failure>"#, xml(reason), details.join("\n"))
        }
    };
    let time = record.time.as_secs_f64();
    format!(
        "    <testcase name=\"{name}\" classname=\"{folder}\" time=\"{time:.3}\">{content}</testcase>\n"
    )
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
