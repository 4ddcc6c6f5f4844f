//! `microc difftest`: runs generated programs on someone else's implementation, and shrinks those
//! that it gets wrong.

mod blame;
mod finding;
mod json;
mod probe;
mod search;
mod shrinking;
mod subject;
mod survey;

use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use self::finding::StopReason;
use self::json::Results;
use self::search::Search;
use self::subject::Subject;
use self::survey::Survey;
use super::args::DifftestArgs;
use super::commands::time_limit;
use super::generate::fit::Plans;
use super::generate::plan::Plan;
use super::judge::Commands;
use super::porting::Style;
use super::process::turns::DISTURBANCE_NOTE;
use super::suite::{json::report, write_report};
use crate::base::text::count;
use crate::render::diff;
use crate::settings::PROJECT_FILE;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::Settings;
use crate::system::streams::print;

pub fn difftest(args: &DifftestArgs, settings: &Settings) -> Outcome {
    let mut results = Results::default();
    let outcome =
        Plans::new(&args.fit, Style::Varied, Path::new(""), settings).and_then(
            |plans| match plans {
                Plans::MicroC(plans) => run(args, settings, &plans, &mut results),
                Plans::Fasto(plan) => run(args, settings, &[plan], &mut results),
            },
        );
    // Write the report even after an error, so that an earlier run's report is not left in place.
    let error = outcome.as_ref().err().map(Failure::to_string).or(results.error.take());
    write_report(args.json.as_deref(), || report(json::document(&results), error))?;
    outcome
}

fn run<P: Plan>(
    args: &DifftestArgs,
    settings: &Settings,
    plans: &[P],
    results: &mut Results,
) -> Outcome {
    let language = settings.language_of(Path::new(""))?;
    let labels = plans[0].labels();
    let commands = args.commands.or_projects(settings)?;
    print(|out| out.write_all(commands.heading().as_bytes()))?;
    let commands = Commands::new(&commands)?;
    let mut subject = Subject::new(
        args,
        time_limit(args.timeout, settings)?,
        &commands,
        language,
        plans[0].clone(),
    )?;
    let mut plans = plans.to_vec();
    if subject.main().runs_programs() && !subject.main().command.takes_path() {
        let needs_path = "the programs read input, so `--with` needs `{}` for the source";
        let reading_nothing = plans.iter().map(Plan::without_input).collect::<Option<_>>();
        plans = reading_nothing.ok_or(Failure::Usage(needs_path.into()))?;
    }
    let plans = &plans[..];
    let plan = probe::find_dialect(&subject, plans)?.clone();
    let started = Instant::now();
    if let Some((option, seen)) = probe::smoke_test(&subject, &plan)? {
        let mut details = seen.run.sections();
        let problem = if labels.is_foreign {
            details.insert_str(
                0,
                &format!("the program:\n{}", diff::head(&plan.smallest(), usize::MAX)),
            );
            let keys = "`layout`, `main`, `function`, `return` and `print`";
            format!(
                "Even the smallest program fails under `{option}`, so check the command, and {keys} in the syntax file."
            )
        } else if language.dialects().is_empty() {
            format!("Even the smallest program fails under `{option}`, so check the command.")
        } else {
            let advice = "check the command, `--dialect`, `--rename` and `--prelude` first";
            format!("Even an empty `main` fails under `{option}`, so {advice}.")
        };
        return stop(results, problem, &details);
    }
    subject.usual_time = started.elapsed();
    subject.calibrate()?;
    let palette = settings.reporter.output_palette();
    let mut search = Search { args, subject: &subject, plan, palette, results, known: Vec::new() };
    let ending = search_all(&mut search);
    let plan = search.plan;
    if subject.turns.is_disturbed() {
        print(|out| writeln!(out, "note: {DISTURBANCE_NOTE}"))?;
    }
    if subject.has_junk_status() && !plan.labels().counts_status {
        let note = "a program that returns 0 ends with another status, so only output was compared";
        print(|out| writeln!(out, "note: {note}"))?;
    }
    match ending {
        Ok(()) | Err(StopReason::Found) => {}
        Err(StopReason::Failed(failure)) => return Err(failure),
        Err(StopReason::Unrepeatable(found)) => {
            let reason = found.reason();
            let problem = format!(
                "The command is not repeatable: a program failed ({reason}), and then passed."
            );
            return stop(results, problem, &found.wrong.seen.run.stderr_section());
        }
    }

    let has_file = args.fit.syntax.is_none() && settings.project_of(Path::new(""))?.is_some();
    if results.findings.is_empty()
        && let Some(other) = probe::untested_dialect(&subject, plans, &plan)?
    {
        let advice = match has_file {
            true => format!("To test it, put `dialect = \"{other}\"` in {PROJECT_FILE}."),
            false => format!("To test it, add `--dialect {other}`."),
        };
        print(|out| writeln!(out, "It also runs the {other} dialect. {advice}"))?;
    }
    print(|out| write_summary(out, results, &plan, args, has_file))?;
    Ok(Status::failed_if(!results.findings.is_empty() || !results.lacks.is_empty()))
}

/// Runs the survey, then random programs, then programs with a mistake.
fn search_all<P: Plan>(search: &mut Search<P>) -> Result<(), StopReason<P>> {
    let mut survey = Survey::take(search.subject, &search.plan, search.args)?;
    if let Some((plan, sentence)) = survey.recognise(&search.plan) {
        search.plan = plan;
        print(|out| writeln!(out, "{sentence}"))?;
    }
    search.results.labels = Some(search.plan.labels());
    search.report_survey(survey)?;
    search.valid_programs()?;
    if search.subject.checker().is_some() {
        search.wrong_programs()?;
    }
    Ok(())
}

/// Writes the `--without` list for the user to paste, and the totals with what was left out.
fn write_summary<P: Plan>(
    out: &mut dyn Write,
    results: &Results,
    plan: &P,
    args: &DifftestArgs,
    has_file: bool,
) -> io::Result<()> {
    let labels = plan.labels();
    let findings = &results.findings;
    let blamed = results.lacks.iter().chain(findings).filter_map(|it| it.without.clone());
    let blamed: Vec<_> = blamed.chain(results.also_without.clone()).collect();
    if !blamed.is_empty() || !findings.is_empty() {
        writeln!(out)?;
    }
    if !blamed.is_empty() && !findings.iter().any(|it| it.is_essential) {
        let these = if blamed.len() == 1 { "this" } else { "these" };
        if has_file {
            let all: Vec<_> = plan.left_out().iter().map(|it| format!("\"{it}\"")).collect();
            let new = blamed.iter().map(|it| format!("\"{it}\"")).filter(|it| !all.contains(it));
            let list = all.iter().cloned().chain(new).collect::<Vec<_>>().join(", ");
            writeln!(
                out,
                "To get past {these}, put this line in {PROJECT_FILE}:\nwithout = [{list}]"
            )?;
        } else {
            writeln!(out, "To get past {these}, add `--without {}`.", blamed.join(","))?;
        }
    }
    let surveyed = plan.surveyed().into_iter().map(|it| it.to_string());
    let untried: Vec<_> = surveyed.filter(|it| !results.tried.contains(it)).collect();
    if results.agreed > 0 && !untried.is_empty() {
        writeln!(out, "note: no random program that ran had: {}", untried.join(", "))?;
    }
    if !findings.is_empty() {
        write!(out, "{}. Apart from that, ", count(findings.len(), "finding"))?;
    }
    let mut left_out = Vec::new();
    if labels.is_reduced {
        left_out.push(format!("what edition {} lacks", labels.edition));
    }
    if !plan.left_out().is_empty() {
        let names: Vec<_> = plan.left_out().iter().map(ToString::to_string).collect();
        left_out.push(format!("`{}`", names.join(",")));
    }
    if args.keep_going && findings.iter().any(|it| it.is_of_wrong_program) {
        left_out.push("the rules found broken".to_owned());
    }
    let left_out = if left_out.is_empty() { "nothing".to_owned() } else { left_out.join(" and ") };
    let (agreed, dialect) = (count(results.agreed, "case"), labels.kind);
    writeln!(out, "{agreed} agreed ({dialect}, seeds from {}), leaving out {left_out}", args.seed)
}

/// Ends the run over a problem with the command itself, which no saved program could show.
fn stop(results: &mut Results, problem: String, details: &str) -> Outcome {
    print(|out| write!(out, "{problem} Nothing was saved for this.\n{details}"))?;
    results.error = Some(problem);
    Ok(Status::FAILED)
}
