//! A program that the implementation under test gets wrong: how it is shown and saved.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::base::output::same_lines;
use crate::cli::failure::Failure;
use crate::cli::system::external::{Ending, Run};
use crate::cli::system::files::write_new;
use crate::lang::microc::{Dialect, Sample};
use crate::render::diff;
use crate::render::{Palette, Tint};

const SHOWN_OUTPUT_LINES: usize = 20;

/// The way of failing that shrinking keeps.
#[derive(Clone, Copy, PartialEq)]
pub enum Symptom {
    WrongOutput,
    Rejection,
    Crash,
    Hang,
}

impl Symptom {
    pub fn of(run: &Run, sample: &Sample) -> Option<Self> {
        match run.ending {
            Ending::Exited(0) => {
                (!same_lines(&sample.output, &run.stdout)).then_some(Self::WrongOutput)
            }
            Ending::Exited(_) | Ending::NotStarted => Some(Self::Rejection),
            Ending::Crashed(_) => Some(Self::Crash),
            Ending::TimedOut | Ending::Flooded => Some(Self::Hang),
        }
    }
}

#[derive(Clone)]
pub struct Finding {
    pub seed: u64,
    pub dialect: Dialect,
    pub sample: Sample,
    pub run: Run,
    pub symptom: Symptom,
}

impl Finding {
    pub fn new(seed: u64, dialect: Dialect, sample: Sample, run: Run) -> Option<Self> {
        Some(Self { symptom: Symptom::of(&run, &sample)?, seed, dialect, sample, run })
    }

    /// A golden test goes by output and not by status, so a rejected program must keep something
    /// to print, or the saved test would pass.
    pub fn fails_like(&self, original: &Self) -> bool {
        let is_unseen = |it: &Self| {
            it.symptom == Symptom::Rejection && same_lines(&it.sample.output, &it.run.stdout)
        };
        self.symptom == original.symptom && (!is_unseen(self) || is_unseen(original))
    }

    pub fn write(&self, out: &mut dyn Write, palette: Palette) -> io::Result<()> {
        let what = match &self.run.ending {
            Ending::Exited(0) => "wrong output".to_owned(),
            Ending::Exited(status) => format!("rejection: the command exited with status {status}"),
            Ending::NotStarted => "rejection: a part of the command did not start".to_owned(),
            Ending::Crashed(signal) => format!("crash: {signal}"),
            Ending::TimedOut => "hang: stopped at the time limit".to_owned(),
            Ending::Flooded => "hang: it printed without end".to_owned(),
        };
        let heading = palette.paint(Tint::Red, "Found a difference");
        writeln!(
            out,
            "{heading} with seed {} ({}): {what}\n\n{}",
            self.seed,
            self.dialect.name(),
            self.sample.text
        )?;
        for (title, text) in
            [("expected output", &self.sample.output), ("the command's output", &self.run.stdout)]
        {
            let lines = if text.is_empty() {
                "(nothing)\n".to_owned()
            } else {
                diff::head(text, SHOWN_OUTPUT_LINES)
            };
            write!(out, "{title}:\n{lines}")?;
        }
        write!(out, "{}", self.run.stderr_section())
    }

    /// Writes a `.mc` and `.out` pair under a name that is not taken, and gives the program's path.
    pub fn save(&self, folder: &Path) -> Result<PathBuf, Failure> {
        std::fs::create_dir_all(folder).map_err(Failure::writing(folder))?;
        let mut copy = 1;
        loop {
            let suffix = if copy > 1 { format!("-{copy}") } else { String::new() };
            let program = folder.join(format!("{}-{}{suffix}.mc", self.dialect.name(), self.seed));
            let is_taken = |extension| program.with_extension(extension).symlink_metadata().is_ok();
            if !["mc", "out", "err", "in", "args"].into_iter().any(is_taken) {
                for (path, text) in [
                    (&program, &self.sample.text),
                    (&program.with_extension("out"), &self.sample.output),
                ] {
                    write_new(path, text.as_bytes()).map_err(Failure::writing(path))?;
                }
                return Ok(program);
            }
            copy += 1;
        }
    }
}
