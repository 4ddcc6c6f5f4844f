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
mod survey;

use std::io::{self, Write};

use self::finding::{Finding, Halt};
use self::json::Results;
use self::probe::Greeting;
use self::search::Search;
use self::subject::{Case, Subject};
use self::survey::{Survey, is_essential};
use super::args::DifftestArgs;
use super::failure::{Failure, Outcome, Status};
use super::fit::Fit;
use super::settings::Settings;
use super::system::streams::print;
use super::system::turns::DISTURBANCE_NOTE;
use super::system::writing::write_with_folder;
use crate::base::text::count;
use crate::lang::microc::generate::{Style, Target};
use crate::lang::microc::{Edition, Feature};
use crate::render::diff;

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
    let Fit { dialect, edition: requested, target } = Fit::new(&args.fit, Style::Varied, settings)?;
    let mut subject = Subject::new(args, target.clone())?;
    let (dialect, usual_time) = match probe::greet(&subject, dialect)? {
        Greeting::Answered { dialect, usual_time } => (dialect, usual_time),
        Greeting::EmptyMainFails(option, text, run) if target.syntax.is_foreign() => {
            let advice = "check the command, and `layout`, `main`, `function`, `return` and `print` in the syntax file";
            let problem = format!("Even the smallest program fails under `{option}`, so {advice}.");
            let sent = format!("the program:\n{}", diff::head(&text, usize::MAX));
            return stop(results, problem, &(sent + &run.stdout_section() + &run.stderr_section()));
        }
        Greeting::EmptyMainFails(option, _, run) => {
            let advice = "check the command, `--dialect`, `--rename` and `--prelude` first";
            let problem = format!("Even an empty `main` fails under `{option}`, so {advice}.");
            return stop(results, problem, &(run.stdout_section() + &run.stderr_section()));
        }
    };
    subject.gather_evidence()?;
    let edition = requested.unwrap_or(dialect.into());
    let target = Target { edition, ..target };
    let palette = settings.reporter.output_palette();
    let mut search = Search { args, subject: &subject, target, usual_time, palette, results };
    let ending = search_all(&mut search, requested);
    let target = search.target;
    if subject.turns.is_disturbed() {
        print(|out| writeln!(out, "note: {DISTURBANCE_NOTE}"))?;
    }
    match ending {
        Ok(()) | Err(Halt::Found) => {}
        Err(Halt::Failed(failure)) => return Err(failure),
        Err(Halt::Unrepeatable(found)) => {
            let reason = found.reason();
            let problem = format!(
                "The command is not repeatable: a program failed ({reason}), and then passed."
            );
            return stop(results, problem, &found.seen.run.stderr_section());
        }
    }

    print(|out| write_summary(out, results, &target, args))?;
    Ok(Status::failed_if(!results.findings.is_empty()))
}

/// The survey, then random programs, then programs with a mistake.
fn search_all(search: &mut Search, requested: Option<Edition>) -> Result<(), Halt> {
    let mut survey = Survey::take(search.subject, &search.target, search.args)?;
    // A syntax file says what its language lacks, so no edition may excuse a wrong template.
    if requested.is_none() && !search.target.syntax.is_foreign() {
        let exact = survey.matching_edition(&search.target);
        if let Some(edition) = exact {
            search.target.edition = edition;
            survey.excuse(&search.target);
        }
        let year = exact.map_or(String::new(), |it| format!(", edition {}", it.name()));
        print(|out| {
            writeln!(out, "The command speaks {} MicroC{year}.", search.target.dialect().name())
        })?;
    }
    search.results.edition = Some(search.target.edition);
    search.report_survey(survey.failures)?;
    search.valid_programs()?;
    if search.subject.checker().is_some() {
        search.wrong_programs(&probe::ancestors(search.subject, &search.target)?)?;
    }
    Ok(())
}

/// One list to paste, and a last line that says what was left out.
fn write_summary(
    out: &mut dyn Write,
    results: &Results,
    target: &Target,
    args: &DifftestArgs,
) -> io::Result<()> {
    let list =
        |features: &[Feature]| features.iter().map(|it| it.name()).collect::<Vec<_>>().join(",");
    let findings: Vec<&Finding> = results.findings.iter().map(|(finding, _)| finding).collect();
    let blamed: Vec<_> = findings.iter().filter_map(|it| it.blame).collect();
    if !findings.is_empty() {
        writeln!(out)?;
        if !blamed.is_empty() && !blamed.iter().any(|&it| is_essential(it)) {
            writeln!(
                out,
                "To get past {}, add `--without {}`.",
                if blamed.len() == 1 { "this" } else { "these" },
                list(&blamed)
            )?;
        }
        write!(out, "{}. Apart from that, ", count(findings.len(), "finding"))?;
    }
    let mut left_out = Vec::new();
    if target.edition.is_reduced() {
        left_out.push(format!("what edition {} lacks", target.edition.name()));
    }
    if !target.without.is_empty() {
        left_out.push(format!("`{}`", list(&target.without)));
    }
    if args.keep_going && findings.iter().any(|it| matches!(it.case, Case::Wrong(_))) {
        left_out.push("the rules found broken".to_owned());
    }
    let left_out = if left_out.is_empty() { "nothing".to_owned() } else { left_out.join(" and ") };
    let (agreed, dialect) = (count(results.agreed, "case"), target.dialect().name());
    writeln!(out, "{agreed} agreed ({dialect}, seeds from {}), leaving out {left_out}", args.seed)
}

/// Ends the run over a problem with the command itself, which no saved program could show.
fn stop(results: &mut Results, problem: String, details: &str) -> Outcome {
    print(|out| write!(out, "{problem} Nothing was saved for this.\n{details}"))?;
    results.error = Some(problem);
    Ok(Status::FAILED)
}
