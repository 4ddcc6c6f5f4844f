//! A program that the implementation under test gets wrong: how it is shown and saved.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::shrinking::fail_alike;
use super::subject::{Case, FailedRun};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Source;
use crate::render::{AnsiColour, Palette, diff, short};
use crate::system::failure::Failure;
use crate::tester::generate::plan::{Labels, Plan, Sample, WrongProgram};
use crate::tester::judge::{Hint, Response, Symptom};
use crate::tester::process::Crash;
use crate::tester::process::{Limit, without_colours};
use crate::tester::suite::files::save_test;

const SHOWN_OUTPUT_LINES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The survey's tiny program for one feature.
    Survey,
    Random,
}

#[derive(Clone)]
pub struct Finding<P: Plan> {
    pub origin: Origin,
    /// The program's seed. For a finding of the survey, the first seed of the run.
    pub seed: u64,
    pub plan: P,
    pub case: Case<P>,
    pub wrong: FailedRun,
    /// The features that the shrunk program needs in order to fail, most advanced first.
    pub causes: Vec<P::Feature>,
    /// The feature to leave out, so that later programs avoid this bug.
    pub blame: Option<P::Feature>,
    /// The keys of the syntax file that no earlier program of the survey has shown to work.
    pub suspects: Vec<String>,
}

impl<P: Plan> Finding<P> {
    pub fn new(seed: u64, plan: P, case: Case<P>, wrong: FailedRun) -> Self {
        let (causes, suspects) = Default::default();
        Self { origin: Origin::Random, seed, plan, case, wrong, causes, blame: None, suspects }
    }

    pub fn reason(&self) -> String {
        let FailedRun { symptom, seen, .. } = &self.wrong;
        let status = seen.run.status();
        match (symptom, &seen.response) {
            (Symptom::Crash, Response::Crashed(crash)) => format!("crash: {crash}"),
            (Symptom::Crash | Symptom::Doubt, _) => format!("crash: status {status}"),
            (Symptom::NotStarted, _) => "crash: a part of the command did not start".to_owned(),
            (Symptom::Hang, Response::Hung(Limit::Output)) => {
                "hang: it printed without end".to_owned()
            }
            (Symptom::Hang, _) => "hang: stopped at the time limit".to_owned(),
            (Symptom::WrongOutput, _) => "wrong output".to_owned(),
            (Symptom::Acceptance, _) => "it accepted a program with a mistake".to_owned(),
            (Symptom::InvalidCode, _) => {
                "invalid code: a later stage refused what the compiler wrote".to_owned()
            }
            (Symptom::Rejection, _) if status == 0 => {
                "rejection: a stage of the command failed".to_owned()
            }
            (Symptom::Rejection, _) => {
                format!("rejection: the command exited with status {status}")
            }
            (Symptom::RunTimeFailure, _) => format!("failure at run time, with status {status}"),
        }
    }

    /// A cause that both findings have, if they also fail alike. They then count as one bug.
    pub fn shared_cause(&self, other: &Self) -> Option<P::Feature> {
        let (own, others) = (self.case.sample()?, other.case.sample()?);
        let shared = self.causes.iter().copied().find(|it| other.causes.contains(it));
        shared.filter(|_| fail_alike((own, &self.wrong), (others, &other.wrong)))
    }

    /// Whether both end in one error, at one place in the compiler. A signal alone says too little.
    pub fn crashes_like(&self, other: &Self) -> bool {
        let (own, others) = (&self.wrong.seen, &other.wrong.seen);
        let (frames, other_frames) = (own.stack_frames(), others.stack_frames());
        match own.response {
            Response::Ran(_) | Response::Hung(_) => false,
            // The same stack trace means the same bug, even if the message names another register.
            _ if !frames.is_empty() && frames == other_frames => true,
            Response::Crashed(Crash::Reported(_)) => {
                own.fails_like(others, [self.case.text(), other.case.text()])
                    && frames.first() == other_frames.first()
            }
            _ => false,
        }
    }

    /// Whether the compiler refuses even the simplest use of a feature.
    pub fn is_lack(&self) -> bool {
        self.origin == Origin::Survey
            && self.wrong.symptom == Symptom::Rejection
            && self.blame.is_some_and(|it| self.plan.can_be_missing(it))
    }

    pub fn write(&self, out: &mut dyn Write, palette: Palette) -> io::Result<()> {
        let labels = self.plan.labels();
        let heading = palette.paint(AnsiColour::Red, "Found a difference");
        let place = match (self.origin, &self.blame) {
            (Origin::Survey, Some(feature)) => format!("in `{}`", feature),
            _ => format!("with seed {}", self.seed),
        };
        writeln!(out, "{heading} {place} ({}): {}\n", labels.kind, self.reason())?;
        for line in self.case.text().split_terminator('\n') {
            // Show a carriage return, since it may be the cause of the failure.
            writeln!(out, "{}", line.replace('\r', "\\r"))?;
        }
        writeln!(out)?;
        match &self.case {
            Case::Valid(sample) => {
                if let Some(input) = sample.input().filter(|input| !input.is_empty()) {
                    write_output(out, "input", input)?;
                }
                write_output(out, "expected output", sample.output())?;
                write_output(out, "the command's output", &without_colours(&self.wrong.output))?;
            }
            Case::Wrong(program) => {
                writeln!(out, "the rule: {}", program.rule)?;
                write!(
                    out,
                    "expected error:\n{}",
                    self.expected_error(program, &format!("program.{}", labels.extension), 0)
                )?;
                if labels.is_foreign && self.wrong.symptom == Symptom::Acceptance {
                    let rule = program.rule;
                    writeln!(
                        out,
                        "If your language allows this, put `tolerates = [\"{rule}\"]` in the syntax file."
                    )?;
                }
            }
        }
        write!(out, "{}", self.wrong.seen.run.stderr_section())
    }

    /// Advice on changing the command or its options, not the compiler, so that this case passes.
    pub fn fitting_advice(&self) -> Option<String> {
        let Case::Valid(sample) = &self.case else { return None };
        let (blamed, stdout) = (self.blame?, &self.wrong.seen.run.stdout);
        if self.wrong.symptom != Symptom::WrongOutput {
            return sample
                .advice(blamed, None)
                .filter(|_| self.wrong.symptom == Symptom::Rejection);
        }
        // If even the survey's first program fails, the problem is likely the command as a whole.
        if self.origin != Origin::Survey || self.plan.surveyed().first() != Some(&blamed) {
            return sample.advice(blamed, Some(stdout));
        }
        match self.wrong.seen.hint() {
            Some(hint @ Hint::PrintedLlvm) => Some(format!("This is no bug in the compiler: {hint}.")),
            Some(hint @ Hint::PrintedNothing) => Some(format!("Even `{}` fails: {hint}", blamed)),
            None if stdout.lines().any(|line| line.trim() == sample.output().trim()) => Some(
                "The command prints more than the program does. Filter that out: `| sed '$d'` drops a last line.".to_owned(),
            ),
            None => None,
        }
    }

    /// Writes a test under a name that is not taken, unless the very same test is there already.
    pub fn save(&self, folder: &Path) -> Result<PathBuf, Failure> {
        let Labels { kind, extension: suffix, prelude, .. } = self.plan.labels();
        let stem = match (&self.case, self.origin, &self.blame) {
            (Case::Wrong(_), ..) => format!("{kind}-wrong-{}", self.seed),
            (_, Origin::Survey, Some(feature)) => format!("{kind}-{}", feature),
            _ => format!("{kind}-{}", self.seed),
        };
        let files = |name: &str| {
            let expected = match &self.case {
                Case::Valid(sample) => sample.output().to_owned(),
                Case::Wrong(program) => self.expected_error(program, name, prelude.lines().count()),
            };
            let input = self.case.input().map(|it| ("in", it.into()));
            [(self.case.expected_extension(), expected.into_bytes())]
                .into_iter()
                .chain(input)
                .collect()
        };
        let text = prelude.clone() + self.case.text();
        save_test(folder, &stem, &suffix, files, text.as_bytes())
    }

    /// Our errors in the `short` format, for a file with `lines_before` lines before the program.
    /// They have no position if a syntax file wrote the program, whose lines and columns differ.
    fn expected_error(&self, program: &WrongProgram, name: &str, lines_before: usize) -> String {
        let sources = [Source::new(name, "\n".repeat(lines_before) + &program.original)];
        let line = |error: &Diagnostic| {
            if self.plan.labels().is_foreign {
                format!("error[{}]: {}\n", error.code.0, error.message)
            } else {
                short::render(error, &sources) + "\n"
            }
        };
        self.plan.errors_in(&sources[0]).iter().map(line).collect()
    }
}

fn write_output(out: &mut dyn Write, title: &str, text: &str) -> io::Result<()> {
    let lines = if text.is_empty() {
        "(nothing)\n".to_owned()
    } else {
        diff::head(text, SHOWN_OUTPUT_LINES)
    };
    write!(out, "{title}:\n{lines}")
}

/// Why a search ended before its last case.
pub enum StopReason<P: Plan> {
    /// There was a finding, and either `--keep-going` is off or the search cannot avoid the bug.
    Found,
    /// A program failed, and then passed when it was run again.
    Unrepeatable(Box<Finding<P>>),
    Failed(Failure),
}

impl<P: Plan> From<Failure> for StopReason<P> {
    fn from(failure: Failure) -> Self {
        StopReason::Failed(failure)
    }
}
