//! The implementation under test: giving it a program, and judging what it does.

use std::time::{Duration, Instant};

use super::floats::same_to_printed_digits;
use crate::base::output::same_lines;
use crate::base::source::Source;
use crate::cli::args::DifftestArgs;
use crate::cli::compiler::{Compiler, PROGRAM_NAME, Program, Purpose};
use crate::cli::evidence::{Evidence, Response};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Allowance, DEFAULT_TIME_LIMIT, Ending, Run};
use crate::cli::system::turns::Turns;
use crate::lang::microc::generate::{Key, Mistakes, Sample, Target, WrongProgram, port, rename};
use crate::lang::microc::{self, Feature, Request};

/// No generated program prints nearly this much.
const MAX_OUTPUT_BYTES: usize = 256 << 10;
/// A failure is believed after this many more like it, or after as many as fit in a second.
const REPEATS: usize = 6;

#[derive(Clone)]
pub enum Case {
    Valid(Box<Sample>),
    Wrong(WrongProgram),
}

impl Case {
    pub fn text(&self) -> &str {
        match self {
            Case::Valid(sample) => &sample.text,
            Case::Wrong(program) => &program.text,
        }
    }

    /// The templates of a syntax file that it was written with.
    pub fn keys(&self) -> &[Key] {
        match self {
            Case::Valid(sample) => &sample.keys,
            Case::Wrong(_) => &[],
        }
    }
}

impl From<Sample> for Case {
    fn from(sample: Sample) -> Self {
        Case::Valid(Box::new(sample))
    }
}

/// The way of failing that shrinking keeps.
#[derive(Clone, Copy, PartialEq)]
pub enum Symptom {
    WrongOutput,
    Rejection,
    /// The compiler was content, but LLVM refused what it wrote.
    InvalidCode,
    RunTimeFailure,
    Crash,
    Hang,
    /// Of a program with a mistake.
    Acceptance,
}

/// A run that went wrong.
#[derive(Clone)]
pub struct Misbehaviour {
    pub symptom: Symptom,
    pub run: Run,
    pub time: Duration,
}

/// A command, and how it was seen to accept and to reject.
pub struct Witness {
    pub compiler: Compiler,
    evidence: Evidence,
}

pub struct Subject {
    /// `--with`, or failing that `--check-with`.
    pub main: Witness,
    second: Option<Witness>,
    /// As the user has described it.
    pub target: Target,
    pub time_limit: Duration,
    pub turns: Turns,
    has_loose_floats: bool,
}

impl Subject {
    pub fn new(args: &DifftestArgs, target: Target) -> Result<Self, Failure> {
        let mut compilers = Vec::new();
        for (purpose, command) in
            [(Purpose::CompileOnly, &args.check_with), (Purpose::CompileAndRun, &args.with)]
        {
            if let Some(command) = command {
                let compiler = Compiler::new(purpose, command)?;
                compilers.push(Witness { compiler, evidence: Evidence::none(purpose) });
            }
        }
        let no_command =
            || Failure::Usage("`difftest` needs `--with` or `--check-with`".to_owned());
        Ok(Self {
            main: compilers.pop().ok_or_else(no_command)?,
            second: compilers.pop(),
            target,
            time_limit: args.timeout.unwrap_or(DEFAULT_TIME_LIMIT),
            turns: Turns::default(),
            has_loose_floats: args.loose_floats,
        })
    }

    pub fn compilers(&self) -> impl Iterator<Item = &Compiler> {
        [&self.main].into_iter().chain(&self.second).map(|it| &it.compiler)
    }

    pub fn checker(&self) -> Option<&Witness> {
        let mut all = [&self.main].into_iter().chain(&self.second);
        all.find(|it| it.compiler.purpose == Purpose::CompileOnly)
    }

    pub fn runs(&self) -> usize {
        self.compilers().map(|compiler| compiler.command.runs()).sum()
    }

    /// Runs the controls, by which later runs are judged.
    pub fn gather_evidence(&mut self) -> Result<(), Failure> {
        let gather = |compiler: &Compiler| {
            let run = |text: &str| self.run(compiler, &self.in_own_words(text), self.time_limit);
            Evidence::gather(compiler.purpose, microc::LANGUAGE.controls(), run)
        };
        let all: Vec<_> = self.compilers().map(gather).collect::<Result<_, _>>()?;
        for (witness, evidence) in [&mut self.main].into_iter().chain(&mut self.second).zip(all) {
            witness.evidence = evidence;
        }
        Ok(())
    }

    /// A tiny program of MicroC as the command must be given it. One that has no such form stays as it is.
    pub fn in_own_words(&self, text: &str) -> String {
        let Target { syntax, extensions, .. } = &self.target;
        let request = Request { edition: None, extensions: *extensions };
        let typed = Target { without: Vec::new(), ..self.target.clone() };
        let ported = || port(&Source::new("", text), request, &typed, Mistakes::Kept).ok();
        syntax
            .is_foreign()
            .then(ported)
            .flatten()
            .unwrap_or_else(|| rename(text, &syntax.renamings))
    }

    pub fn run(&self, compiler: &Compiler, text: &str, time: Duration) -> Result<Run, Failure> {
        let syntax = &self.target.syntax;
        let program =
            Program { text: &(syntax.prelude.clone() + text), extension: &syntax.extension };
        compiler.run_text(program, Allowance { time, output_bytes: MAX_OUTPUT_BYTES })
    }

    pub fn try_case(&self, case: &Case) -> Result<Option<Misbehaviour>, Failure> {
        self.try_within(case, self.time_limit)
    }

    /// For runs that go side by side.
    pub fn try_in_turn(&self, case: &Case) -> Result<Option<Misbehaviour>, Failure> {
        self.turns.run(|| self.try_case(case), |seen| matches!(seen, Ok(Some(_)))).result
    }

    /// None where the command does right.
    pub fn try_within(&self, case: &Case, time: Duration) -> Result<Option<Misbehaviour>, Failure> {
        // Running `printbig` takes a library that `lli` lacks, and draws in a font of its own.
        let is_only_checked = match case {
            Case::Valid(sample) => sample.features().contains(&Feature::PRINTBIG),
            Case::Wrong(_) => true,
        };
        let Witness { compiler, evidence } =
            self.checker().filter(|_| is_only_checked).unwrap_or(&self.main);
        let started = Instant::now();
        let run = self.run(compiler, case.text(), time)?;
        let time = started.elapsed();
        let symptom = match (&run.ending, evidence.response(&run, PROGRAM_NAME), case) {
            (Ending::TimedOut | Ending::Flooded, ..) => Some(Symptom::Hang),
            (_, Response::Rejected, Case::Wrong(_)) => None,
            (_, Response::Accepted, Case::Wrong(_)) => Some(Symptom::Acceptance),
            (_, _, Case::Wrong(_)) => Some(Symptom::Crash),
            (_, Response::Accepted, Case::Valid(sample)) => {
                let is_right =
                    compiler.purpose == Purpose::CompileOnly || self.is_right(sample, &run.stdout);
                (!is_right).then_some(Symptom::WrongOutput)
            }
            (Ending::Crashed(_) | Ending::NotStarted, Response::Unclear, _) => Some(Symptom::Crash),
            (_, _, Case::Valid(sample)) if has_started(&run, sample) => {
                Some(Symptom::RunTimeFailure)
            }
            (_, Response::InvalidCode, _) => Some(Symptom::InvalidCode),
            _ => Some(Symptom::Rejection),
        };
        Ok(symptom.map(|symptom| Misbehaviour { symptom, run, time }))
    }

    /// A failure before the first line of output looks like a rejection, unless a line comes first.
    pub fn with_sure_symptom(
        &self,
        case: Case,
        seen: Misbehaviour,
    ) -> Result<(Case, Misbehaviour), Failure> {
        if let (Case::Valid(sample), Symptom::Rejection) = (&case, seen.symptom)
            && let Some(announcing) = sample.announcing_its_start().map(Case::from)
            && let Some(later) = self.try_case(&announcing)?
            && later.symptom == Symptom::RunTimeFailure
        {
            return Ok((announcing, later));
        }
        Ok((case, seen))
    }

    /// Whether the case goes wrong every time. Nothing else may be running.
    pub fn always_fails(&self, case: &Case) -> Result<bool, Failure> {
        let started = Instant::now();
        for _ in 0..REPEATS {
            if self.try_case(case)?.is_none() {
                return Ok(false);
            }
            if started.elapsed() > Duration::from_secs(1) {
                break;
            }
        }
        Ok(true)
    }

    fn is_right(&self, sample: &Sample, output: &str) -> bool {
        same_lines(&sample.output, output)
            || (self.has_loose_floats && same_to_printed_digits(sample, output))
    }
}

/// Whether the first line is a number, or the string that it should be. A compiler's message is neither.
fn has_started(run: &Run, sample: &Sample) -> bool {
    let is_output = |line: &str| {
        line.trim().parse::<f64>().is_ok() || sample.output.lines().next() == Some(line)
    };
    run.stdout.lines().next().is_some_and(is_output)
}
