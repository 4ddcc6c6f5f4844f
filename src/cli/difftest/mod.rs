//! `microc difftest`: runs random programs on someone else's implementation, and shrinks the first
//! that it gets wrong.

mod finding;

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use self::finding::{Finding, Symptom};
use super::args::DifftestArgs;
use super::compiler::{Compiler, Program, Purpose};
use super::failure::{Failure, Outcome, Status};
use super::settings::{Settings, generated_dialect};
use super::system::console::print;
use super::system::external::{Allowance, DEFAULT_TIME_LIMIT, Ending, Run};
use super::system::parallel::{run_jobs, spinner};
use crate::base::text::{count, escaped};
use crate::lang::microc::{self, Dialect, Reply, Sample};

/// No generated program prints nearly this much.
const MAX_OUTPUT_BYTES: usize = 256 << 10;
const MAX_SHRINKING_RUNS: usize = 800;

pub fn difftest(args: &DifftestArgs, settings: &Settings) -> Outcome {
    let dialect = generated_dialect(settings)?;
    let subject = Subject { compiler: Compiler::new(Purpose::CompileAndRun, &args.with)? };
    let time_limit = args.timeout.unwrap_or(DEFAULT_TIME_LIMIT);
    let (usual_time, empty_ending) = subject.probe(dialect, time_limit)?;

    let results = run_jobs(args.cases, None, "programs", |index| {
        let seed = args.seed.wrapping_add(index as u64);
        let sample = microc::generate(seed, dialect);
        match subject
            .run(&sample.text, time_limit)
            .map(|run| Finding::new(seed, dialect, sample, run))
        {
            Ok(None) => ControlFlow::Continue(None),
            ending => ControlFlow::Break(ending.transpose()),
        }
    });
    let Some(found) = results.into_iter().flatten().next().transpose()? else {
        let (cases, dialect) = (count(args.cases, "case"), dialect.name());
        return print(|out| writeln!(out, "{cases} agreed ({dialect}, seeds from {})", args.seed));
    };
    let original_lines = found.sample.text.lines().count();
    let finding = subject.shrink(
        found,
        (usual_time * 10).max(Duration::from_millis(300)).min(time_limit),
        time_limit,
    );
    let saved = finding.save(&args.save);
    let (lines, runs) =
        (finding.sample.text.lines().count(), count(subject.compiler.command.runs(), "run"));
    print(|out| {
        finding.write(out, settings.reporter.output_palette())?;
        writeln!(
            out,
            "\nShrunk from {original_lines} lines to {lines}, in {runs} of the command in all."
        )?;
        if empty_ending != Ending::Exited(0) {
            writeln!(
                out,
                "Even an empty `main` fails, so check the command and `--dialect` first."
            )?;
        }
        saved.iter().try_for_each(|path| {
            let path = escaped(&path.to_string_lossy()).into_owned();
            writeln!(out, "Saved as {path}, with its .out file.")
        })
    })?;
    saved.map(|_| Status::FAILED)
}

/// The implementation under test.
struct Subject {
    compiler: Compiler,
}

impl Subject {
    fn run(&self, text: &str, time: Duration) -> Result<Run, Failure> {
        let allowance = Allowance { time, output_bytes: MAX_OUTPUT_BYTES };
        self.compiler.run_text(Program { text, extension: "mc" }, allowance)
    }

    /// Runs an empty program, to see that the command starts and how long it takes.
    fn probe(&self, dialect: Dialect, time_limit: Duration) -> Result<(Duration, Ending), Failure> {
        let program = match dialect {
            Dialect::Classic => "main()\n{\n}\n",
            Dialect::Typed => "int main()\n{\n  return 0;\n}\n",
        };
        let started = Instant::now();
        match self.run(program, time_limit)? {
            Run { ending: Ending::NotStarted, stderr, .. } => {
                Err(self.compiler.command.cannot_start(&stderr))
            }
            run => Ok((started.elapsed(), run.ending)),
        }
    }

    /// Waiting out the full limit for every program that hangs would take hours, so shrinking uses
    /// `short_limit`. A hang found that way is confirmed under the full one.
    fn shrink(&self, found: Finding, short_limit: Duration, time_limit: Duration) -> Finding {
        let progress = spinner();
        let (mut best, mut runs_left) = (found.clone(), MAX_SHRINKING_RUNS);
        microc::shrink(found.sample.clone(), &mut |sample: &Sample| {
            progress.set_message(format!(
                "shrinking: {} lines (Ctrl-C saves this)",
                best.sample.text.lines().count()
            ));
            let Some(Ok(run)) = (runs_left > 0).then(|| self.run(&sample.text, short_limit)) else {
                return Reply::Stop;
            };
            runs_left -= 1;
            match Finding::new(found.seed, found.dialect, sample.clone(), run) {
                Some(smaller) if smaller.fails_like(&found) => {
                    best = smaller;
                    Reply::StillFails
                }
                _ => Reply::NoLongerFails,
            }
        });
        if best.run.ending == Ending::TimedOut && short_limit < time_limit {
            let ends_after_all = |run: Run| Symptom::of(&run, &best.sample) != Some(Symptom::Hang);
            if self.run(&best.sample.text, time_limit).is_ok_and(ends_after_all) {
                best = found;
            }
        }
        progress.finish_and_clear();
        best
    }
}
