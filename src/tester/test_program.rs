//! What `shrink` and `mutate` share: a program in any language, shrunk as text and saved.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::judge::{Judge, JudgedRun, Program, ProgramFacts, Response};
use super::process::{Limit, MAX_OUTPUT_BYTES, RunLimits};
use super::shrinking::Reply;
use super::suite::files::save_test;
use super::text;
use super::text::Text;
use crate::system::failure::Failure;
use crate::system::files;

const MAX_BYTES: usize = 256 << 10;
/// The time limit of each run while a hang is shrunk. Only the final program gets the full limit.
const HASTY_TIME: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct TestProgram {
    pub text: Text,
    pub extension: String,
    pub input: Option<Vec<u8>>,
}

/// Given a smaller program and the command's run on it, says whether the failure is the same.
pub type StillFails<'a> = &'a dyn Fn(&TestProgram, &JudgedRun) -> Result<bool, Failure>;

impl TestProgram {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let refuse = |reason| Err(Failure::Read(path.to_owned(), io::Error::other(reason)));
        let bytes = files::read(path, MAX_BYTES + 1).map_err(Failure::reading(path))?;
        if bytes.len() > MAX_BYTES {
            return refuse("it is over 256 KiB, which is too large to work on");
        } else if bytes.contains(&0) {
            return refuse("it has zero bytes, so it is binary or UTF-16; save it as UTF-8");
        }
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let extension = extension.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        let input = files::input_for(path)?;
        Ok(Self { text: Text::new(&bytes), extension, input })
    }

    pub fn with_text(&self, text: Text) -> Self {
        Self { text, extension: self.extension.clone(), input: self.input.clone() }
    }

    pub fn run(&self, judge: &Judge, time: Duration) -> Result<JudgedRun, Failure> {
        let text = &self.text.bytes();
        let program = Program { text, extension: &self.extension, input: self.input.as_deref() };
        judge.run_text(
            program,
            RunLimits { time, output_bytes: MAX_OUTPUT_BYTES },
            ProgramFacts::NONE,
        )
    }

    pub fn save(&self, folder: &Path, stem: &str) -> Result<PathBuf, Failure> {
        let input = |_: &str| self.input.iter().map(|it| ("in", it.clone())).collect();
        save_test(folder, stem, &self.extension, input, &self.text.bytes())
    }
}

/// A shrink in progress: `best` is the smallest failing program so far, and `seen` is its run.
pub struct Shrinking<'a> {
    pub best: TestProgram,
    pub seen: JudgedRun,
    pub judge: &'a Judge<'a>,
    pub time: Duration,
    pub still_fails: StillFails<'a>,
}

impl Shrinking<'_> {
    /// Runs the candidate, and keeps it if it still fails. Ctrl-C gives `Reply::Stop`.
    fn offer(&mut self, candidate: TestProgram) -> Reply {
        let is_hang = self.seen.response == Response::Hung(Limit::Time);
        let time = if is_hang { HASTY_TIME } else { HASTY_TIME + 3 * self.seen.time };
        let Ok(seen) = candidate.run(self.judge, time.min(self.time)) else { return Reply::Stop };
        match (self.still_fails)(&candidate, &seen) {
            Ok(true) => {
                (self.best, self.seen) = (candidate, seen);
                Reply::StillFails
            }
            Ok(false) => Reply::NoLongerFails,
            Err(_) => Reply::Stop,
        }
    }

    /// The command is run only on the candidates that `is_worth_a_run` accepts.
    pub fn shrink(&mut self, is_worth_a_run: &dyn Fn(&TestProgram) -> bool) {
        let (original, progress) =
            ((self.best.clone(), self.seen.clone()), indicatif::ProgressBar::new_spinner());
        text::shrink(self.best.text.clone(), &mut |text| {
            let lines = self.best.text.shown().lines().count();
            progress.set_message(format!("shrinking: {lines} lines (Ctrl-C keeps this)"));
            let candidate = self.best.with_text(text.clone());
            if is_worth_a_run(&candidate) { self.offer(candidate) } else { Reply::NoLongerFails }
        });
        progress.finish_and_clear();
        let has_ended = |seen: JudgedRun| seen.response != Response::Hung(Limit::Time);
        if !has_ended(self.seen.clone())
            && self.best.run(self.judge, self.time).is_ok_and(has_ended)
        {
            (self.best, self.seen) = original;
        }
    }
}
