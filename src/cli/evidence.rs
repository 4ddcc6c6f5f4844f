//! Tells a compiler's rejection from a program's own result, by comparing runs.
//!
//! A status other than 0 proves nothing by itself. It may be what `main` returned, or come from
//! `lli` refusing what the compiler wrote. So the command is first run on controls: tiny programs
//! that are known to be good or bad. Any other run is then compared with theirs.

use std::collections::HashSet;

use super::compiler::{PROGRAM_NAME, Purpose};
use super::failure::Failure;
use super::system::external::{Ending, FailedStage, Run, Stage, is_from_llvm};
use crate::lang::Controls;

/// No compiler of any language accepts this.
const NONSENSE: &str = ") this is ) no program (\n";

/// What a command did with a program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Response {
    Accepted,
    Rejected,
    /// The compiler was content, but LLVM refused what it wrote.
    InvalidCode,
    /// It ended as a good program does that chooses its status.
    Ran,
    /// It failed with a message, but not as a bad program does.
    FailedLater,
    /// Good and bad programs can both end like this.
    Unclear,
}

/// The runs of one command on the controls.
pub struct Evidence {
    purpose: Purpose,
    /// What goes on even for a good program, such as a `grep` that finds nothing.
    background: Option<Background>,
    statuses: Statuses,
    bad: Vec<Run>,
}

struct Background {
    failed: Vec<FailedStage>,
    /// Such as "compiling".
    chatter: HashSet<String>,
}

/// Where the status that a program chooses comes out.
enum Statuses {
    Unknown,
    /// Nowhere, if the list is empty.
    At(Vec<Stage>),
}

impl Evidence {
    pub fn none(purpose: Purpose) -> Self {
        Self { purpose, background: None, statuses: Statuses::Unknown, bad: Vec::new() }
    }

    /// `run` gives a program to the command.
    pub fn gather(
        purpose: Purpose,
        all_controls: &[Controls],
        run: impl Fn(&str) -> Result<Run, Failure>,
    ) -> Result<Self, Failure> {
        let mut evidence = Self::none(purpose);
        let nonsense = run(NONSENSE)?;
        if matches!(nonsense.ending, Ending::TimedOut | Ending::Flooded) {
            return Ok(evidence);
        }
        let rejects_nonsense = nonsense.ending != Ending::Exited(0);
        evidence.bad.push(nonsense);
        for controls in all_controls {
            let good = run(controls.good)?;
            let fails_like_nonsense =
                !good.failed.is_empty() && good.failed == evidence.bad[0].failed;
            if good.ending != Ending::Exited(0) || (fails_like_nonsense && rejects_nonsense) {
                continue;
            }
            evidence.add_good_run(good, PROGRAM_NAME);
            let mut stages = Vec::new();
            if let (Some(text), Purpose::CompileAndRun) = (controls.with_status, purpose) {
                stages.extend(evidence.failures(&run(text)?).map(|it| it.stage.clone()));
            }
            evidence.statuses = Statuses::At(stages);
            for text in controls.bad {
                evidence.bad.push(run(text)?);
            }
            break;
        }
        Ok(evidence)
    }

    pub fn lacks_good_run(&self) -> bool {
        self.background.is_none()
    }

    /// `name` is that of the program's file, without its extension.
    pub fn add_good_run(&mut self, run: Run, name: &str) {
        let lines = run.stderr.lines().chain(run.stdout.lines());
        let chatter = lines.map(|line| gist(line, name)).collect();
        self.background = Some(Background { failed: run.failed, chatter });
    }

    /// `name` is that of the program's file, without its extension.
    pub fn response(&self, run: &Run, name: &str) -> Response {
        let is_bad_ending = || self.rejections().any(|bad| bad.ending == run.ending);
        match run.ending {
            // A shell gives these for a signal.
            Ending::Exited(129..160) if self.purpose == Purpose::CompileOnly => Response::Unclear,
            Ending::Exited(1..) if self.purpose == Purpose::CompileOnly => Response::Rejected,
            Ending::Exited(_) => self.response_of_exit(run, name),
            // In `./mine {}; ./a.out`, a rejection leaves the shell no `./a.out` to start.
            Ending::NotStarted if !self.lacks_good_run() && is_bad_ending() => {
                self.response_of_exit(run, name)
            }
            _ => Response::Unclear,
        }
    }

    fn response_of_exit(&self, run: &Run, name: &str) -> Response {
        let at_rejecting_stage = self.failures(run).find(|it| self.rejects_at(&it.stage));
        if run.ending == Ending::Exited(0)
            && (at_rejecting_stage.is_none() || self.lacks_good_run())
        {
            return Response::Accepted;
        }
        let bad_ones_reach_llvm =
            self.rejections().any(|bad| self.llvm_spoke_first(bad, PROGRAM_NAME));
        if self.llvm_spoke_first(run, name) && !bad_ones_reach_llvm {
            return Response::InvalidCode;
        }
        let complains = self.complains(run, name);
        let Some(failed) = at_rejecting_stage else {
            let is_at_result =
                self.failures(run).next().is_some_and(|it| self.surely_runs_at(&it.stage));
            return match (complains, is_at_result) {
                (true, _) => Response::FailedLater,
                (false, true) => Response::Ran,
                (false, false) if self.bad_ones_complain() => Response::Ran,
                (false, false) => Response::Unclear,
            };
        };
        if matches!(self.statuses, Statuses::At(_)) && !self.surely_runs_at(&failed.stage) {
            return Response::Rejected;
        }
        // One stage both rejects and runs, so only its status and its words can tell.
        let is_rejections_status = self.rejections().any(|bad| bad.failed.contains(failed));
        match (is_rejections_status, complains) {
            (true, true) => Response::Rejected,
            (false, true) => Response::FailedLater,
            (true, false) if !self.bad_ones_complain() => Response::Unclear,
            (_, false) => Response::Ran,
        }
    }

    /// The stages that failed in this run, but do not for a good program.
    fn failures<'a>(&'a self, run: &'a Run) -> impl Iterator<Item = &'a FailedStage> {
        let is_usual =
            |failed| self.background.as_ref().is_some_and(|it| it.failed.contains(failed));
        run.failed.iter().filter(move |&failed| !is_usual(failed))
    }

    /// The runs on bad programs in which something failed. A faulty compiler accepts some of them.
    fn rejections(&self) -> impl Iterator<Item = &Run> {
        let is_rejection =
            |bad: &&Run| self.failures(bad).next().is_some() && !self.is_only_refused_by_llvm(bad);
        self.bad.iter().filter(is_rejection)
    }

    /// A compiler that rejects nonsense in its own words has not rejected what only LLVM speaks of.
    fn is_only_refused_by_llvm(&self, bad: &Run) -> bool {
        self.llvm_spoke_first(bad, PROGRAM_NAME)
            && !self.llvm_spoke_first(&self.bad[0], PROGRAM_NAME)
    }

    /// Whether some bad program fails first at this stage.
    fn rejects_at(&self, stage: &Stage) -> bool {
        let mut firsts = self.rejections().filter_map(|bad| self.failures(bad).next());
        firsts.any(|first| first.stage == *stage)
    }

    fn surely_runs_at(&self, stage: &Stage) -> bool {
        matches!(&self.statuses, Statuses::At(stages) if stages.contains(stage))
    }

    fn bad_ones_complain(&self) -> bool {
        self.rejections().any(|bad| self.complains(bad, PROGRAM_NAME))
    }

    /// Whether it says what a good run does not. Standard output counts only for a compiler that
    /// writes its errors there.
    fn complains(&self, run: &Run, name: &str) -> bool {
        let has_news = |text, name| self.news(text, name).next().is_some();
        let errors_go_to_stdout =
            self.bad.first().is_some_and(|it| has_news(&it.stdout, PROGRAM_NAME));
        has_news(&run.stderr, name) || (errors_go_to_stdout && has_news(&run.stdout, name))
    }

    fn llvm_spoke_first(&self, run: &Run, name: &str) -> bool {
        self.news(&run.stderr, name).next().is_some_and(is_from_llvm)
    }

    /// The lines that a good run does not have.
    fn news<'a>(&'a self, text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
        text.lines().filter(move |line| {
            let gist = gist(line, name);
            let is_chatter = self.background.as_ref().is_some_and(|it| it.chatter.contains(&gist));
            !gist.is_empty() && !is_chatter
        })
    }
}

/// A line without the words that change from run to run: numbers, paths and the program's name.
fn gist(line: &str, name: &str) -> String {
    let changes = |word: &str| {
        let bare = word.trim_matches(|it: char| !it.is_alphanumeric());
        let is_name =
            bare.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        is_name || word.contains(|it: char| it.is_ascii_digit() || it == '/')
    };
    let words: Vec<_> = line.split_whitespace().filter(|word| !changes(word)).collect();
    words.join(" ")
}
