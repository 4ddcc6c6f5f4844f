//! The implementation under test: giving it a program, and asking the judge what it did.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::settings::Lang;
use crate::system::failure::Failure;
use crate::tester::args::DifftestArgs;
use crate::tester::generate::plan::{Budget, Labels, Plan, Sample, WrongProgram};
use crate::tester::judge::{
    Commands, ErrorPhase, Expected, Judge, JudgedRun, Program, ProgramFacts, Purpose, Response,
    Symptom,
};
use crate::tester::process::RunLimits;
use crate::tester::process::turns::Turns;

/// No generated program prints nearly this much.
const MAX_OUTPUT_BYTES: usize = 256 << 10;
/// A failure counts as repeatable after this many more failed runs, or as many as fit in a second.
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

    pub fn sample(&self) -> Option<&P::Sample> {
        match self {
            Case::Valid(sample) => Some(sample),
            Case::Wrong(_) => None,
        }
    }

    /// The extension of the file that says what a saved test expects.
    pub fn expected_extension(&self) -> &'static str {
        if self.sample().is_some() { "out" } else { "err" }
    }

    pub fn input(&self) -> Option<&str> {
        self.sample()?.input()
    }
}

/// A run that went wrong.
#[derive(Clone)]
pub struct FailedRun {
    pub symptom: Symptom,
    pub seen: JudgedRun,
    /// What the program itself printed, and then its exit status where that counts.
    pub output: String,
}

pub struct Subject<'a, P: Plan> {
    /// The commands under test: `--with`, then `--check-with`. There is at least one.
    pub judges: Vec<Judge<'a>>,
    language: Lang,
    /// The plan that the user's options give, before the survey changes it.
    pub plan: P,
    pub time_limit: Duration,
    /// How long a tiny program takes.
    pub usual_time: Duration,
    pub turns: Turns,
    pub budget: Budget,
    has_loose_floats: bool,
    has_junk_status: AtomicBool,
}

impl<'a, P: Plan> Subject<'a, P> {
    pub fn new(
        args: &DifftestArgs,
        time_limit: Duration,
        commands: &'a Commands,
        language: Lang,
        plan: P,
    ) -> Result<Self, Failure> {
        let judges = [Purpose::CompileAndRun, Purpose::CompileOnly].map(|it| commands.judge(it));
        let judges: Vec<_> = judges.into_iter().flatten().collect();
        if judges.is_empty() {
            return Err(Failure::Usage(
                "`difftest` needs `--with` or `--check-with`, or such a key in microc.toml"
                    .to_owned(),
            ));
        }
        let Budget { shrinking, trials } = plan.budget();
        // A smaller `--shrink-runs` reduces the number of trials in proportion.
        let runs = args.shrink_runs.unwrap_or(shrinking);
        let budget = Budget {
            shrinking: runs,
            trials: trials * runs.min(shrinking) as u64 / shrinking as u64,
        };
        Ok(Self {
            budget,
            judges,
            language,
            plan,
            time_limit,
            usual_time: Duration::ZERO,
            turns: Turns::default(),
            has_loose_floats: args.loose_floats,
            has_junk_status: AtomicBool::new(false),
        })
    }

    pub fn main(&self) -> &Judge<'a> {
        &self.judges[0]
    }

    pub fn checker(&self) -> Option<&Judge<'a>> {
        self.judges.iter().find(|judge| !judge.runs_programs())
    }

    pub fn runs(&self) -> usize {
        self.judges.iter().map(|judge| judge.command.runs()).sum()
    }

    /// Whether a program that returns 0 has printed the right output, but exited with non-zero.
    pub fn has_junk_status(&self) -> bool {
        self.has_junk_status.load(Ordering::Relaxed)
    }

    pub fn calibrate(&mut self) -> Result<(), Failure> {
        let run = |judge: &Judge, text: &str| self.run(judge, &self.plan.control(text));
        let judges = self.judges.iter().map(|it| it.calibrated(self.language.controls(), run));
        self.judges = judges.collect::<Result<_, _>>()?;
        Ok(())
    }

    pub fn run(&self, judge: &Judge, text: &str) -> Result<JudgedRun, Failure> {
        self.run_within(judge, (text, None), self.time_limit, ProgramFacts::NONE)
    }

    fn run_within(
        &self,
        judge: &Judge,
        (text, input): (&str, Option<&str>),
        time: Duration,
        facts: ProgramFacts,
    ) -> Result<JudgedRun, Failure> {
        let Labels { prelude, extension, .. } = self.plan.labels();
        let text = prelude + text;
        let program = Program {
            text: text.as_bytes(),
            extension: &extension,
            input: input.map(str::as_bytes),
        };
        judge.run_text(program, RunLimits { time, output_bytes: MAX_OUTPUT_BYTES }, facts)
    }

    pub fn try_case(&self, case: &Case<P>) -> Result<Option<FailedRun>, Failure> {
        self.try_within(case, self.time_limit)
    }

    /// Like `try_case`, for parallel runs: a failure that overlapped another run is retried alone.
    pub fn try_in_turn(&self, case: &Case<P>) -> Result<Option<FailedRun>, Failure> {
        self.turns.run(|| self.try_case(case), |wrong| matches!(wrong, Ok(Some(_)))).result
    }

    /// Runs the case with this time limit. None if the command behaves correctly.
    pub fn try_within(&self, case: &Case<P>, time: Duration) -> Result<Option<FailedRun>, Failure> {
        let sample = case.sample();
        let is_only_checked = sample.is_none_or(Sample::is_only_checked);
        let judge = self.checker().filter(|_| is_only_checked).unwrap_or(self.main());
        let error = sample.is_none().then_some(("", ErrorPhase::BeforeRunning));
        let expected = Expected {
            language: self.language,
            output: sample.map(Sample::output),
            error,
            counts_status: self.plan.labels().counts_status,
        };
        let facts = ProgramFacts {
            has_started: &|output| expected.has_started(output),
            ..ProgramFacts::NONE
        };
        let seen = self.run_within(judge, (case.text(), case.input()), time, facts)?;
        let (stdout, stderr) = (&seen.run.stdout, &seen.run.stderr);
        let is_unfinished = [stdout, stderr].iter().any(|it| self.plan.says_unfinished(it));
        let symptom = match (expected.symptom(&seen, judge.purpose()), sample) {
            (Some(Symptom::WrongOutput), Some(sample))
                if self.has_loose_floats && sample.is_loosely_right(stdout) =>
            {
                None
            }
            (Some(_), Some(_)) if is_unfinished => Some(Symptom::Rejection),
            (symptom, _) => symptom,
        };
        let is_junk = symptom.is_none()
            && matches!(seen.response, Response::Ran(1..))
            && expected.printed(stdout) == stdout
            && !stdout.is_empty();
        self.has_junk_status.fetch_or(is_junk, Ordering::Relaxed);
        let output = match seen.response {
            Response::Ran(status) => expected.result(expected.printed(stdout), status),
            _ => expected.printed(stdout).to_owned(),
        };
        Ok(symptom.map(|symptom| FailedRun { symptom, seen, output }))
    }

    /// A run-time failure before any output looks like a rejection. To tell them apart, this reruns
    /// the program with a `print` at its start.
    pub fn with_sure_symptom(
        &self,
        case: Case<P>,
        wrong: FailedRun,
    ) -> Result<(Case<P>, FailedRun), Failure> {
        if let (Case::Valid(sample), Symptom::Rejection) = (&case, wrong.symptom)
            && let Some(announcing) = sample.announcing_its_start().map(Case::Valid)
            && let Some(later) = self.try_case(&announcing)?
            && later.symptom == Symptom::RunTimeFailure
        {
            return Ok((announcing, later));
        }
        Ok((case, wrong))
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
}
