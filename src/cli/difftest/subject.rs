//! The implementation under test: giving it a program, and judging what it does.

use std::time::{Duration, Instant};

use super::floats::same_to_printed_digits;
use crate::base::output::same_lines;
use crate::cli::args::DifftestArgs;
use crate::cli::compiler::{Compiler, Program, Purpose};
use crate::cli::failure::Failure;
use crate::cli::fit::Adapter;
use crate::cli::system::external::{Allowance, DEFAULT_TIME_LIMIT, Ending, Run};
use crate::cli::system::turns::Turns;
use crate::lang::microc::generate::{Sample, WrongProgram};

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

pub struct Subject {
    /// `--with`, or failing that `--check-with`.
    pub main: Compiler,
    second: Option<Compiler>,
    pub adapter: Adapter,
    pub time_limit: Duration,
    pub turns: Turns,
    has_loose_floats: bool,
}

impl Subject {
    pub fn new(args: &DifftestArgs) -> Result<Self, Failure> {
        let mut compilers = Vec::new();
        for (purpose, command) in
            [(Purpose::CompileOnly, &args.check_with), (Purpose::CompileAndRun, &args.with)]
        {
            if let Some(command) = command {
                compilers.push(Compiler::new(purpose, command)?);
            }
        }
        let no_command =
            || Failure::Usage("`difftest` needs `--with` or `--check-with`".to_owned());
        Ok(Self {
            main: compilers.pop().ok_or_else(no_command)?,
            second: compilers.pop(),
            adapter: Adapter::new(&args.fit)?,
            time_limit: args.timeout.unwrap_or(DEFAULT_TIME_LIMIT),
            turns: Turns::default(),
            has_loose_floats: args.loose_floats,
        })
    }

    pub fn compilers(&self) -> impl Iterator<Item = &Compiler> {
        [&self.main].into_iter().chain(&self.second)
    }

    pub fn checker(&self) -> Option<&Compiler> {
        self.compilers().find(|compiler| compiler.purpose == Purpose::CompileOnly)
    }

    pub fn runs(&self) -> usize {
        self.compilers().map(|compiler| compiler.command.runs()).sum()
    }

    pub fn run(&self, compiler: &Compiler, text: &str, time: Duration) -> Result<Run, Failure> {
        let program = Program { text: &self.adapter.adapt(text), extension: "mc" };
        compiler.run_text(program, Allowance { time, output_bytes: MAX_OUTPUT_BYTES })
    }

    pub fn try_case(&self, case: &Case) -> Result<Option<Misbehaviour>, Failure> {
        self.try_within(case, self.time_limit)
    }

    /// None where the command does right.
    pub fn try_within(&self, case: &Case, time: Duration) -> Result<Option<Misbehaviour>, Failure> {
        let compiler = match case {
            Case::Valid(_) => &self.main,
            Case::Wrong(_) => self.checker().unwrap_or(&self.main),
        };
        let started = Instant::now();
        let run = self.run(compiler, case.text(), time)?;
        let time = started.elapsed();
        let symptom = match (&run.ending, case) {
            (Ending::Crashed(_) | Ending::NotStarted, _) => Some(Symptom::Crash),
            (Ending::TimedOut | Ending::Flooded, _) => Some(Symptom::Hang),
            (Ending::Exited(0), Case::Wrong(_)) => Some(Symptom::Acceptance),
            (Ending::Exited(_), Case::Wrong(_)) => {
                (!self.has_rejected(compiler, &run, case)).then_some(Symptom::Crash)
            }
            (Ending::Exited(0), Case::Valid(sample)) => {
                let is_right =
                    compiler.purpose == Purpose::CompileOnly || self.is_right(sample, &run.stdout);
                (!is_right).then_some(Symptom::WrongOutput)
            }
            (Ending::Exited(_), Case::Valid(_)) => Some(symptom_of_status(&run)),
        };
        Ok(symptom.map(|symptom| Misbehaviour { symptom, run, time }))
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

    fn has_rejected(&self, compiler: &Compiler, run: &Run, case: &Case) -> bool {
        let allowance = Allowance { time: self.time_limit, output_bytes: MAX_OUTPUT_BYTES };
        compiler.has_rejected(run, Program { text: case.text(), extension: "mc" }, allowance)
    }
}

/// For a valid program that ends with a status other than 0.
fn symptom_of_status(run: &Run) -> Symptom {
    let first_line = run.stdout.lines().next();
    if first_line.is_some_and(|line| line.trim().parse::<f64>().is_ok()) {
        Symptom::RunTimeFailure
    } else if !run.has_message() && !run.compiler_message().trim().is_empty() {
        Symptom::InvalidCode
    } else {
        Symptom::Rejection
    }
}
