//! Runs tests side by side, and lists each result on standard output as it comes.

use std::ops::ControlFlow;
use std::path::PathBuf;

use super::verdict::{Record, Tally, Verdict};
use crate::base::text::escaped;
use crate::render::{AnsiColour, Palette, diff};
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::streams::{notice, print};
use crate::tester::args::TestArgs;
use crate::tester::parallel::run_in_order;

pub struct Listing<'a> {
    pub args: &'a TestArgs,
    pub palette: Palette,
    pub records: Vec<Record>,
    /// Notes about the whole run, printed once at the end.
    pub notes: Vec<String>,
}

impl Listing<'_> {
    /// After a failure such as Ctrl-C, the tests that have finished are still listed and kept.
    pub fn run_each(
        &mut self,
        sources: &[PathBuf],
        test: impl Fn(usize) -> Result<Verdict, Failure> + Sync,
    ) -> Result<(), Failure> {
        let job = |index: usize| match Record::of(&sources[index], || test(index)) {
            Ok(record) => ControlFlow::Continue(Ok(record)),
            Err(failure) => ControlFlow::Break(Err(failure)),
        };
        let mut failures = Vec::new();
        run_in_order(sources.len(), self.args.jobs, "tests", job, |result| {
            failures.extend(result.and_then(|record| self.add(record)).err());
        });
        failures.into_iter().next().map_or(Ok(()), Err)
    }

    pub fn add(&mut self, record: Record) -> Outcome {
        let (source, verdict) = (record.source.display(), &record.verdict);
        let word = match verdict {
            Verdict::Passed => self.palette.paint(AnsiColour::Green, "ok   "),
            Verdict::Blessed { .. } => self.palette.paint(AnsiColour::Yellow, "bless"),
            Verdict::Skipped(_) => self.palette.paint(AnsiColour::Yellow, "skip "),
            Verdict::Failed { .. } => self.palette.paint(AnsiColour::Red, "FAIL "),
        };
        let line = verdict.reason().map_or(source.to_string(), |it| format!("{source}: {it}"));
        let details = if self.args.quiet { "" } else { verdict.details() };
        // Even `--quiet` reports an expected file that `--bless` replaced.
        let is_shown = !self.args.quiet || verdict.is_failure() || !verdict.details().is_empty();
        let details = diff::paint(details, self.palette);
        self.records.push(record);
        print(|out| {
            is_shown.then(|| writeln!(out, "{word} {}", escaped(&line))).transpose()?;
            details.lines().try_for_each(|line| writeln!(out, "      {line}"))
        })
    }

    /// With `--quiet`, remarks go to standard error, so that a script can count the results' lines.
    pub fn remark(&self, text: &str) -> Outcome {
        if self.args.quiet {
            notice(text);
            return Ok(Status::SUCCESS);
        }
        print(|out| out.write_all(text.as_bytes()))
    }

    pub fn finish(&self) -> Outcome {
        let notes: String =
            self.notes.iter().map(|it| format!("note: {}\n", escaped(it))).collect();
        if self.records.is_empty() {
            notice(&notes);
            return Ok(Status::SUCCESS);
        }
        self.remark(&notes)?;
        let Tally { passed, failed, skipped } = Tally::of(&self.records);
        let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
        print(|out| writeln!(out, "{passed} passed, {failed} failed{skipped}"))
    }
}
