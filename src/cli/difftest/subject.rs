//! The implementation under test: giving it a program, and judging what it does.

use std::time::{Duration, Instant};

use crate::base::output::Comparison;
use crate::cli::args::DifftestArgs;
use crate::cli::compiler::{Compiler, PROGRAM_NAME, Program, Purpose};
use crate::cli::evidence::{Evidence, Response};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Allowance, DEFAULT_TIME_LIMIT, Ending, Run};
use crate::cli::system::turns::Turns;
use crate::lang::Lang;
use crate::lang::generator::{Budget, Labels, Plan, Sample, WrongProgram};

/// No generated program prints nearly this much.
const MAX_OUTPUT_BYTES: usize = 256 << 10;
/// A failure is believed after this many more like it, or after as many as fit in a second.
const REPEATS: usize = 6;

#[derive(Clone)]
pub enum Case<P: Plan> {
    Valid(P::Sample),
    Wrong(WrongProgram),
}

impl<P: Plan> Case<P> {
    pub fn text(&self) -> &str {
        match self {
            Case::Valid(sample) => sample.text(),
            Case::Wrong(program) => &program.text,
        }
    }

    /// The templates of a syntax file that it was written with.
    pub fn keys(&self) -> Vec<String> {
        match self {
            Case::Valid(sample) => sample.keys(),
            Case::Wrong(_) => Vec::new(),
        }
    }

    pub fn input(&self) -> Option<&str> {
        match self {
            Case::Valid(sample) => sample.input(),
            Case::Wrong(_) => None,
        }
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

pub struct Subject<P: Plan> {
    /// `--with`, or failing that `--check-with`.
    pub main: Witness,
    second: Option<Witness>,
    language: Lang,
    /// As the user has described it.
    plan: P,
    pub time_limit: Duration,
    pub turns: Turns,
    has_loose_floats: bool,
}

impl<P: Plan> Subject<P> {
    pub fn new(args: &DifftestArgs, language: Lang, plan: P) -> Result<Self, Failure> {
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
            language,
            plan,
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

    pub fn budget(&self) -> Budget {
        self.plan.budget()
    }

    pub fn runs(&self) -> usize {
        self.compilers().map(|compiler| compiler.command.runs()).sum()
    }

    /// Runs the controls, by which later runs are judged.
    pub fn gather_evidence(&mut self) -> Result<(), Failure> {
        let gather = |compiler: &Compiler| {
            let run =
                |text: &str| self.run(compiler, &self.plan.control(text), None, self.time_limit);
            Evidence::gather(compiler.purpose, self.language.controls(), run)
        };
        let all: Vec<_> = self.compilers().map(gather).collect::<Result<_, _>>()?;
        for (witness, evidence) in [&mut self.main].into_iter().chain(&mut self.second).zip(all) {
            witness.evidence = evidence;
        }
        Ok(())
    }

    pub fn run(
        &self,
        compiler: &Compiler,
        text: &str,
        input: Option<&str>,
        time: Duration,
    ) -> Result<Run, Failure> {
        let Labels { prelude, extension, .. } = self.plan.labels();
        let program = Program { text: &(prelude + text), extension: &extension, input };
        compiler.run_text(program, Allowance { time, output_bytes: MAX_OUTPUT_BYTES })
    }

    pub fn try_case(&self, case: &Case<P>) -> Result<Option<Misbehaviour>, Failure> {
        self.try_within(case, self.time_limit)
    }

    /// For runs that go side by side.
    pub fn try_in_turn(&self, case: &Case<P>) -> Result<Option<Misbehaviour>, Failure> {
        self.turns.run(|| self.try_case(case), |seen| matches!(seen, Ok(Some(_)))).result
    }

    /// None where the command does right.
    pub fn try_within(
        &self,
        case: &Case<P>,
        time: Duration,
    ) -> Result<Option<Misbehaviour>, Failure> {
        let is_only_checked = match case {
            Case::Valid(sample) => sample.is_only_checked(),
            Case::Wrong(_) => true,
        };
        let Witness { compiler, evidence } =
            self.checker().filter(|_| is_only_checked).unwrap_or(&self.main);
        let started = Instant::now();
        let run = self.run(compiler, case.text(), case.input(), time)?;
        let time = started.elapsed();
        let symptom = match (&run.ending, evidence.response(&run, PROGRAM_NAME), case) {
            (Ending::TimedOut | Ending::Flooded, ..) => Some(Symptom::Hang),
            (Ending::Exited(1..), _, Case::Valid(sample)) if self.fails_rightly(sample, &run) => {
                None
            }
            (_, _, Case::Valid(_))
                if self.plan.says_unfinished(&run.stderr)
                    || self.plan.says_unfinished(&run.stdout) =>
            {
                Some(Symptom::Rejection)
            }
            (_, Response::Rejected, Case::Wrong(_)) => None,
            (_, Response::Accepted, Case::Wrong(_)) => Some(Symptom::Acceptance),
            (_, _, Case::Wrong(_)) => Some(Symptom::Crash),
            (_, Response::Accepted, Case::Valid(sample)) => {
                let is_right =
                    compiler.purpose == Purpose::CompileOnly || self.is_right(sample, &run.stdout);
                (!is_right).then_some(Symptom::WrongOutput)
            }
            (Ending::Crashed(_) | Ending::NotStarted, Response::Unclear, _) => Some(Symptom::Crash),
            (_, _, Case::Valid(sample)) if sample.has_started(&run.stdout) => {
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
        case: Case<P>,
        seen: Misbehaviour,
    ) -> Result<(Case<P>, Misbehaviour), Failure> {
        if let (Case::Valid(sample), Symptom::Rejection) = (&case, seen.symptom)
            && let Some(announcing) = sample.announcing_its_start().map(Case::Valid)
            && let Some(later) = self.try_case(&announcing)?
            && later.symptom == Symptom::RunTimeFailure
        {
            return Ok((announcing, later));
        }
        Ok((case, seen))
    }

    /// Whether the case goes wrong every time. Nothing else may be running.
    pub fn always_fails(&self, case: &Case<P>) -> Result<bool, Failure> {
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

    pub fn is_right(&self, sample: &P::Sample, output: &str) -> bool {
        self.language.compare_output(sample.output(), output) == Comparison::Same
            || (self.has_loose_floats && sample.is_loosely_right(output))
    }

    /// Whether the program is meant to end in a run-time error, and did so, on either stream.
    fn fails_rightly(&self, sample: &P::Sample, run: &Run) -> bool {
        self.language.course().is_some_and(|course| {
            let is_on_stdout =
                course.report_in(sample.output()).is_some() && self.is_right(sample, &run.stdout);
            is_on_stdout
                || (!run.stderr.is_empty()
                    && course.is_output_and_error(sample.output(), &run.stdout))
        })
    }
}
