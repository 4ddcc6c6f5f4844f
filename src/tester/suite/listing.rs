//! Test results as lines on standard output.

use std::io::{self, Write};

use super::verdict::{Record, Results, Tally, Verdict};
use crate::base::text::escaped;
use crate::render::{Palette, Tint, diff};
use crate::system::failure::Outcome;
use crate::system::streams::{notice, print};

#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    Full,
    /// One line for each failure. Notes go to standard error, so that a script can count lines.
    FailuresOnly,
}

impl Listing {
    pub fn print(self, results: &Results, palette: Palette) -> Outcome {
        let notes = results.notes_text();
        if self == Listing::FailuresOnly {
            notice(&notes);
        }
        print(|out| {
            for record in &results.records {
                self.write_record(out, record, palette)?;
            }
            if self == Listing::Full {
                out.write_all(notes.as_bytes())?;
            }
            let Tally { passed, failed, skipped } = Tally::of(&results.records);
            let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
            writeln!(out, "{passed} passed, {failed} failed{skipped}")
        })
    }

    fn write_record(
        self,
        out: &mut dyn Write,
        record: &Record,
        palette: Palette,
    ) -> io::Result<()> {
        let verdict = &record.verdict;
        if self == Listing::FailuresOnly && !verdict.is_failure() {
            return Ok(());
        }
        let word = match verdict {
            Verdict::Passed => palette.paint(Tint::Green, "ok   "),
            Verdict::Blessed(_) => palette.paint(Tint::Yellow, "bless"),
            Verdict::Skipped(_) => palette.paint(Tint::Yellow, "skip "),
            Verdict::Failed { .. } => palette.paint(Tint::Red, "FAIL "),
        };
        let line = match verdict.reason() {
            Some(reason) => format!("{}: {reason}", record.source.display()),
            None => record.source.display().to_string(),
        };
        writeln!(out, "{word} {}", escaped(&line))?;
        if self == Listing::Full {
            for line in diff::paint(verdict.details(), palette).lines() {
                writeln!(out, "      {line}")?;
            }
        }
        Ok(())
    }
}
