//! `microc mutate`: changes a suite's programs a little, and finds those that break the compiler.

use std::collections::HashSet;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Value, json};

use super::args::MutateArgs;
use super::commands::time_limit;
use super::judge::{Commands, Judge, JudgedRun, Purpose, Response, Verifier};
use super::parallel::run_jobs;
use super::process::turns::Turns;
use super::suite::{discover, json, write_report};
use super::test_program::{Shrinking, TestProgram};
use super::text::{Mutator, Text};
use crate::base::random::Random;
use crate::base::text::{count, escaped};
use crate::render::diff;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::Settings;
use crate::system::streams::print;

/// The mutator learns only between batches of this size, so `--jobs` cannot change the results.
const BATCH: usize = 50;
/// Bounds the search for new changes, since a tiny suite soon runs out of them.
const MAX_DRAWS_PER_BATCH: usize = 100 * BATCH;
/// The names of saved findings start with this.
const SAVED_STEM: &str = "mutant";

struct Search<'a> {
    args: &'a MutateArgs,
    judge: Judge<'a>,
    time: Duration,
    turns: Turns,
    /// Each failure that has been reported, before and after shrinking, with its program.
    known: Vec<(JudgedRun, String)>,
    results: &'a mut Results,
}

#[derive(Default)]
struct Results {
    tried: usize,
    accepted: usize,
    findings: Vec<Value>,
}

pub fn mutate(args: &MutateArgs, settings: &Settings) -> Outcome {
    let mut results = Results::default();
    let outcome = run(args, settings, &mut results);
    // Write the report even after a failure, or a stale report would pass for this run's.
    let Results { tried, findings, .. } = results;
    let (passed, failed) = (tried.saturating_sub(findings.len()), findings.len());
    let document = json!({"passed": passed, "failed": failed, "skipped": 0, "tests": findings});
    let error = outcome.as_ref().err().map(Failure::to_string);
    write_report(args.json.as_deref(), || json::report(document, error))?;
    outcome
}

fn run(args: &MutateArgs, settings: &Settings, results: &mut Results) -> Outcome {
    let commands = args.commands.or_projects(settings)?;
    print(|out| out.write_all(commands.heading().as_bytes()))?;
    let commands = Commands::new(&commands)?;
    let needed = "`mutate` needs `--check-with`, a command that only compiles, since a changed \
        program may do anything";
    let judge = commands.judge(Purpose::CompileOnly).ok_or(Failure::Usage(needed.to_owned()))?;
    let time = time_limit(args.timeout, settings)?;
    let mut search =
        Search { args, judge, time, turns: Turns::default(), known: Vec::new(), results };

    let mut programs = Vec::new();
    for path in discover::programs(&args.paths)? {
        match TestProgram::read(&path) {
            Ok(program) => programs.push((path, program)),
            Err(failure) if args.paths.contains(&path) => return Err(failure),
            Err(failure) => {
                print(|out| writeln!(out, "note: {}", escaped(&failure.to_string())))?;
            }
        }
    }
    let (nonsense, accepted) = search.try_unchanged(programs)?;
    if accepted.is_empty() && search.results.findings.is_empty() {
        let reason = "the command accepts none of the programs, so there is nothing to change";
        return Err(Failure::Usage(reason.to_owned()));
    }
    let ending =
        if accepted.is_empty() { Ok(()) } else { search.try_changes(&accepted, &nonsense) };
    let Results { tried, accepted, findings } = results;
    let (found, changes) = (count(findings.len(), "finding"), count(*tried, "change"));
    print(|out| {
        writeln!(out, "{found} in {changes} (seed {}), of which it accepted {accepted}", args.seed)
    })?;
    ending.map(|()| Status::failed_if(!findings.is_empty()))
}

impl Search<'_> {
    fn run_all(&self, programs: &[&TestProgram]) -> Result<Vec<JudgedRun>, Failure> {
        let runs = run_jobs(programs.len(), self.args.jobs, "programs", |index| {
            let run = || programs[index].run(&self.judge, self.time);
            match self
                .turns
                .run(run, |seen| seen.as_ref().is_ok_and(JudgedRun::is_breakdown))
                .result
            {
                Ok(seen) => ControlFlow::Continue(Ok(seen)),
                Err(failure) => ControlFlow::Break(Err(failure)),
            }
        });
        runs.into_iter().collect()
    }

    /// Gives the run on `NONSENSE`, and the accepted programs. Reports any that break the compiler.
    fn try_unchanged(
        &mut self,
        programs: Vec<(PathBuf, TestProgram)>,
    ) -> Result<(JudgedRun, Vec<(PathBuf, TestProgram)>), Failure> {
        let Some((_, first)) = programs.first() else {
            return Err(Failure::Usage("found no programs to change".to_owned()));
        };
        let run = |judge: &Judge, text: &str| {
            first.with_text(Text::new(text.as_bytes())).run(judge, self.time)
        };
        let nonsense = run(&self.judge, super::judge::NONSENSE)?;
        if nonsense.response == Response::NotStarted {
            return Err(self.judge.command.cannot_start(nonsense.cause()));
        }
        self.judge = self.judge.calibrated(&[], run)?;
        let mut runs = self.run_all(&programs.iter().map(|it| &it.1).collect::<Vec<_>>())?;
        let mut taken = runs.iter().filter(|it| it.response == Response::Ran(0));
        if let Some(good) = taken.clone().next() {
            self.judge.learn_from_good_program(good.clone());
        }
        // A verifier that refuses all the code is for another LLVM version, unless the programs are
        // our saved findings, whose code is expected to be invalid.
        let is_saved = |path: &Path| {
            path.file_name().is_some_and(|it| it.to_string_lossy().starts_with(SAVED_STEM))
        };
        let codes: Vec<_> =
            taken.by_ref().filter(|it| it.has_printed_llvm()).map(|it| &it.run.stdout).collect();
        let fits = |verifier: &Verifier| {
            codes.iter().any(|code| verifier.refusal(code).is_none())
                || programs.iter().all(|it| is_saved(&it.0))
        };
        self.judge.verifier = (!codes.is_empty()).then(|| Verifier::all().find(fits)).flatten();
        let checking = match &self.judge.verifier {
            Some(verifier) => format!("`{}` checks its code", verifier.name()),
            None => "Its code is checked only if the command itself goes on to `llvm-as` or an assembler".into(),
        };
        runs.iter_mut().for_each(|seen| self.judge.verify(seen));
        let accepted = runs.iter().filter(|it| it.response == Response::Ran(0)).count();
        let total = count(programs.len(), "program");
        print(|out| writeln!(out, "The command accepts {accepted} of {total}. {checking}."))?;

        let mut accepted = Vec::new();
        for ((path, program), seen) in programs.into_iter().zip(runs) {
            if seen.is_breakdown() {
                self.report(program, seen, &path, "unchanged")?;
            } else if seen.response == Response::Ran(0) && !program.text.shown().trim().is_empty() {
                accepted.push((path, program));
            }
        }
        Ok((nonsense, accepted))
    }

    fn try_changes(
        &mut self,
        programs: &[(PathBuf, TestProgram)],
        nonsense: &JudgedRun,
    ) -> Result<(), Failure> {
        let mut mutator = Mutator::new(programs.iter().map(|it| it.1.text.clone()).collect());
        let (mut random, mut made) = (Random::new(self.args.seed), HashSet::new());
        while self.results.tried < self.args.cases {
            let draws = (0..MAX_DRAWS_PER_BATCH).filter_map(|_| mutator.change(&mut random));
            let fresh = draws.filter(|change| made.insert(change.text.bytes()));
            let changes: Vec<_> =
                fresh.take(BATCH.min(self.args.cases - self.results.tried)).collect();
            if changes.is_empty() {
                break;
            }
            let mutants: Vec<_> =
                changes.iter().map(|it| programs[it.origin].1.with_text(it.text.clone())).collect();
            let progress = indicatif::ProgressBar::new_spinner();
            progress.set_message(format!("{} of {} changes", self.results.tried, self.args.cases));
            let runs = self.run_all(&mutants.iter().collect::<Vec<_>>());
            progress.finish_and_clear();
            for ((change, program), seen) in changes.iter().zip(mutants).zip(runs?) {
                self.results.tried += 1;
                self.results.accepted += usize::from(seen.response == Response::Ran(0));
                if !seen.is_syntax_error(nonsense) {
                    mutator.learn_from(change);
                }
                if seen.is_breakdown() {
                    self.report(program, seen, &programs[change.origin].0, &change.description)?;
                }
            }
        }
        Ok(())
    }

    /// Shrinks, shows and saves a failure, if it is new and happens twice.
    fn report(
        &mut self,
        found: TestProgram,
        seen: JudgedRun,
        origin: &Path,
        change: &str,
    ) -> Result<(), Failure> {
        let (first, text) = (seen.clone(), found.text.shown());
        let still_fails = |it: &TestProgram, seen: &JudgedRun| {
            Ok(seen.fails_like(&first, [&it.text.shown(), &text]))
        };
        let is_known = self.known.iter().any(|known| seen.fails_like(&known.0, [&text, &known.1]));
        if is_known || !still_fails(&found, &found.run(&self.judge, self.time)?)? {
            return Ok(());
        }
        let mut shrinking = Shrinking {
            best: found,
            seen,
            judge: &self.judge,
            time: self.time,
            still_fails: &still_fails,
        };
        shrinking.shrink(&|_| true);
        let Shrinking { best, seen, .. } = shrinking;
        let smallest = best.text.shown();
        let is_known =
            self.known.iter().any(|known| seen.fails_like(&known.0, [&smallest, &known.1]));
        self.known.extend([(first.clone(), text.clone()), (seen.clone(), smallest)]);
        if is_known {
            return Ok(());
        }
        let origin = origin.to_string_lossy();
        print(|out| write_finding(out, &best, &seen, &format!("{origin}, {change}")))?;
        let path = best.save(&self.args.save, SAVED_STEM)?;
        let path = path.to_string_lossy();
        print(|out| writeln!(out, "Saved as {}.\n", escaped(&path)))?;
        self.results.findings.push(json!({
            "path": path,
            "status": "failed",
            "reason": seen.summary(),
            "seconds": seen.time.as_micros() as f64 / 1e6,
            "origin": origin,
            "change": change,
        }));
        Ok(())
    }
}

fn write_finding(
    out: &mut dyn Write,
    program: &TestProgram,
    seen: &JudgedRun,
    origin: &str,
) -> io::Result<()> {
    writeln!(out, "\nFound {}\n  from {}\n", escaped(&seen.summary()), escaped(origin))?;
    writeln!(out, "{}", diff::head(program.text.shown().trim_matches(['\r', '\n']), usize::MAX))?;
    write!(out, "{}", seen.run.stderr_section())
}
