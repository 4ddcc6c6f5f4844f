//! `microc difftest`: runs generated programs on someone else's implementation, and shrinks those
//! that it gets wrong.

mod blame;
mod finding;
mod floats;
mod json;
mod probe;
mod search;
mod shrinking;
mod subject;

use self::json::Results;
use self::probe::Greeting;
use self::search::{Halt, Search};
use self::subject::Subject;
use super::args::DifftestArgs;
use super::failure::{Failure, Outcome, Status};
use super::fit;
use super::settings::Settings;
use super::system::console::print;
use super::system::turns::DISTURBANCE_NOTE;
use super::system::writing::write_with_folder;
use crate::base::text::count;
use crate::lang::microc::generate::{Style, Target};

pub fn difftest(args: &DifftestArgs, settings: &Settings) -> Outcome {
    let mut results = Results::default();
    let outcome = run(args, settings, &mut results);
    // The report is written whatever happened, or the last run's would be taken for this one's.
    if let Some(path) = &args.json {
        results.error = outcome.as_ref().err().map(Failure::to_string).or(results.error);
        write_with_folder(path, json::document(&results).as_bytes())
            .map_err(Failure::writing(path))?;
    }
    outcome
}

fn run(args: &DifftestArgs, settings: &Settings, results: &mut Results) -> Outcome {
    let (dialect, requested) = fit::requested(settings)?;
    let subject = Subject::new(args)?;
    let (edition, usual_time) = match probe::greet(&subject, dialect, requested)? {
        Greeting::Answered { edition, usual_time } => (edition, usual_time),
        Greeting::EmptyMainFails(option, run) => {
            let advice = "check the command, `--dialect`, `--rename` and `--prelude` first";
            let problem = format!("Even an empty `main` fails under `{option}`, so {advice}.");
            return stop(results, problem, &(run.stdout_section() + &run.stderr_section()));
        }
    };
    results.edition = Some(edition);
    if requested.is_none() {
        let (dialect, year) = (edition.dialect().name(), edition.name());
        print(|out| writeln!(out, "The command speaks {dialect} MicroC, edition {year}."))?;
    }

    let target =
        Target { without: args.fit.without.clone(), ..Target::new(edition, Style::Varied) };
    let palette = settings.reporter.output_palette();
    let mut search = Search { args, subject: &subject, target, usual_time, palette, results };
    let mut ending = search.valid_programs();
    if ending.is_ok() && subject.checker().is_some() {
        ending = search.wrong_programs();
    }
    let steered_round = search.target.without.split_off(args.fit.without.len());
    if subject.turns.is_disturbed() {
        print(|out| writeln!(out, "note: {DISTURBANCE_NOTE}"))?;
    }
    match ending {
        Ok(()) => {}
        Err(Halt::Found) => return Ok(Status::FAILED),
        Err(Halt::Failed(failure)) => return Err(failure),
        Err(Halt::Unrepeatable(found)) => {
            let (seed, reason) = (found.seed, found.reason());
            let problem = format!(
                "The command is not repeatable: a program of seed {seed} failed ({reason}), and then passed."
            );
            return stop(results, problem, &found.seen.run.stderr_section());
        }
    }

    let (agreed, dialect) = (count(results.agreed, "case"), edition.dialect().name());
    print(|out| {
        if !results.findings.is_empty() {
            write!(out, "\n{}. Apart from that, ", count(results.findings.len(), "finding"))?;
        }
        write!(out, "{agreed} agreed ({dialect}, seeds from {})", args.seed)?;
        if !steered_round.is_empty() {
            let names: Vec<_> = steered_round.iter().map(|feature| feature.name()).collect();
            write!(out, ", with `--without {}`", names.join(","))?;
        }
        writeln!(out)
    })?;
    Ok(Status::failed_if(!results.findings.is_empty()))
}

/// Ends the run over a problem with the command itself, which no saved program could show.
fn stop(results: &mut Results, problem: String, details: &str) -> Outcome {
    print(|out| write!(out, "{problem} Nothing was saved for this.\n{details}"))?;
    results.error = Some(problem);
    Ok(Status::FAILED)
}
