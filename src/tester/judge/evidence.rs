//! What a command was seen to do with programs that are known to be good or bad.
//!
//! A status other than 0 proves nothing by itself: it may be a rejection, or what `main` returned.
//! So the command first runs these programs, the controls, and later runs are compared with them.

use std::collections::HashSet;

use super::messages::{gist, is_about_invalid_code, runtime_exception};
use super::{PROGRAM_NAME, Purpose};
use crate::tester::process::{FailedStage, Run, Stage};

#[derive(Clone)]
pub struct Calibration {
    pub purpose: Purpose,
    background: Option<Baseline>,
    /// The pipeline stages that exit with what `main` returned. None until a control run shows it.
    running_stages: Option<Vec<Stage>>,
    /// Whether even a program that returns 0 ends with another status.
    pub has_junk_status: bool,
    /// The runs on invalid programs. The first is the run on `NONSENSE`.
    bad: Vec<Run>,
}

/// The failures and messages that occur even for a valid program, and so prove nothing.
#[derive(Clone)]
struct Baseline {
    /// Stages that fail anyway, such as a `grep` that finds nothing.
    failed: Vec<FailedStage>,
    /// Lines that are printed anyway, such as "compiling".
    chatter: HashSet<String>,
}

impl Calibration {
    pub fn none(purpose: Purpose) -> Self {
        let bad = Vec::new();
        Self { purpose, background: None, running_stages: None, has_junk_status: false, bad }
    }

    pub fn add_bad_run(&mut self, run: Run) {
        self.bad.push(run);
    }

    /// `name` is the name of the program's file, without its extension.
    pub fn add_good_run(&mut self, run: Run, name: &str) {
        // A command that only compiles prints code, not messages, on standard output.
        let stdout = run.stdout.lines().filter(|_| self.purpose == Purpose::CompileAndRun);
        let lines = run.stderr.lines().chain(stdout);
        let chatter = lines.map(|line| gist(line, name)).collect();
        self.has_junk_status = run.status() != 0;
        let failed = if self.has_junk_status { Vec::new() } else { run.failed.clone() };
        self.background = Some(Baseline { failed, chatter });
        if self.has_junk_status {
            self.add_run_with_status(Some(run));
        }
    }

    /// Learns which stages exit with what `main` returned, from a run in which that is not 0.
    /// `run` is None if programs cannot set an exit status.
    pub fn add_run_with_status(&mut self, run: Option<Run>) {
        let failures = run.iter().flat_map(|run| self.failures(run));
        let stages: Vec<_> = failures.map(|it| it.stage.clone()).collect();
        self.running_stages.get_or_insert_default().extend(stages);
    }

    pub fn has_good_run(&self) -> bool {
        self.background.is_some()
    }

    /// Whether the run exited with 0 although the same stages failed as for `NONSENSE`.
    pub fn is_like_nonsense(&self, run: &Run) -> bool {
        let is_alike = |nonsense: &Run| nonsense.status() != 0 && nonsense.failed == run.failed;
        run.status() == 0 && self.bad.first().is_some_and(is_alike)
    }

    /// The stages that failed in this run, but do not for a good program.
    pub fn failures<'a>(&'a self, run: &'a Run) -> impl Iterator<Item = &'a FailedStage> {
        let is_usual =
            |failed| self.background.as_ref().is_some_and(|it| it.failed.contains(failed));
        run.failed.iter().filter(move |&failed| !is_usual(failed))
    }

    /// The runs on bad programs that were rejected. A faulty compiler lets some of them through.
    pub fn rejections(&self) -> impl Iterator<Item = &Run> {
        let is_let_through = |bad| self.refusal_of_code(bad, PROGRAM_NAME).is_some();
        self.bad
            .iter()
            .filter(move |bad| self.failures(bad).next().is_some() && !is_let_through(bad))
    }

    /// Whether some bad program fails first at this stage.
    pub fn rejects_at(&self, stage: &Stage) -> bool {
        let mut firsts = self.rejections().filter_map(|bad| self.failures(bad).next());
        firsts.any(|first| first.stage == *stage)
    }

    /// Whether the compiler rejects by throwing this exception. One throw could be a bug, so two
    /// bad programs must have caused it, unless only one was tried.
    pub fn rejects_with(&self, exception: &str) -> bool {
        let throws =
            |bad: &&Run| bad.stderr.lines().any(|it| runtime_exception(it) == Some(exception));
        self.bad.iter().filter(throws).count() >= self.bad.len().clamp(1, 2)
    }

    /// Whether this stage runs the program. None if that is not known.
    pub fn runs_at(&self, stage: &Stage) -> Option<bool> {
        self.running_stages.as_ref().map(|stages| stages.contains(stage))
    }

    /// The line in which LLVM or an assembler refuses the compiler's code. A line that also appears
    /// for `NONSENSE` does not count: it is just how later stages react to a rejection.
    pub fn refusal_of_code<'a>(&'a self, run: &'a Run, name: &'a str) -> Option<&'a str> {
        let lines_of_nonsense = || self.bad.iter().take(1).flat_map(|it| it.stderr.lines());
        let is_echo = |line| lines_of_nonsense().any(|it| gist(it, name) == gist(line, name));
        // A compiler that stops with an exception leaves its code unfinished, and so invalid.
        let lines = self.news(&run.stderr, name);
        lines
            .take_while(|line| !line.contains("Fatal error: exception"))
            .find(|line| is_about_invalid_code(line) && !is_echo(line))
    }

    /// The run's messages that a good run lacks. Standard output counts only for a compiler that
    /// writes its errors there.
    pub fn complaints<'a>(&'a self, run: &'a Run, name: &'a str) -> Vec<&'a str> {
        let uses_stdout = |bad: &Run| self.news(&bad.stdout, PROGRAM_NAME).next().is_some();
        let stdout = if self.bad.first().is_some_and(uses_stdout) { &run.stdout } else { "" };
        self.news(&run.stderr, name).chain(self.news(stdout, name)).collect()
    }

    /// Whether every known rejection printed all of `complaints` and more. If so, this run lacks
    /// the compiler's own error message, as happens when the compiler crashes inside a script.
    pub fn says_less_than_rejections(&self, complaints: &[&str], name: &str) -> bool {
        let said: HashSet<_> = complaints.iter().map(|line| gist(line, name)).collect();
        let says_more = |bad: &Run| {
            let lines = self.complaints(bad, PROGRAM_NAME);
            let theirs: HashSet<_> = lines.iter().map(|line| gist(line, name)).collect();
            theirs.is_superset(&said) && lines.len() > complaints.len()
        };
        self.rejections().next().is_some() && self.rejections().all(says_more)
    }

    /// The lines that a good run does not have.
    fn news<'a>(&'a self, text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
        text.lines().filter(move |line| {
            let said = gist(line, name);
            let mut chatter = self.background.iter().flat_map(|it| &it.chatter);
            !said.is_empty() && !chatter.any(|it| gist(it, name) == said)
        })
    }
}
