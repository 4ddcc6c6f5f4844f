//! `microc shrink`: makes a failing program smaller while it fails in the same way.

use std::time::Duration;

use super::args::{CommandArgs, ShrinkArgs};
use super::commands::time_limit;
use super::generate::microc::shrink_source;
use super::judge::{Commands, Judge, Purpose, Response, Seen, Verifier};
use super::specimen::{Shrinking, Specimen};
use super::text::Text;
use crate::base::capped::Capped;
use crate::base::host::Host;
use crate::base::limits::Limits;
use crate::base::load::load_source;
use crate::base::options::{Options, Overflow};
use crate::base::output::Comparison;
use crate::base::source::Source;
use crate::base::text::{count, escaped};
use crate::settings::Lang;
use crate::settings::Resolved;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::{Settings, language_by_extension};
use crate::system::streams::{notice, print};

const MAX_OUTPUT_BYTES: usize = 16 << 20;

/// What says that a program is right, and what it prints.
enum Oracle<'a> {
    Command(Judge<'a>),
    Own(Lang, Options),
}

pub fn shrink(args: &ShrinkArgs, settings: &Settings) -> Outcome {
    let original = Specimen::read(&args.file)?;
    let commands = args.commands.or_projects(settings)?;
    notice(&commands.heading());
    let commands = Commands::new(&commands)?;
    let against =
        Commands::new(&CommandArgs { with: args.against.clone(), ..CommandArgs::default() })?;
    let time = time_limit(args.timeout, settings)?;
    let source = Source::new(args.file.to_string_lossy(), original.text.shown());
    let Resolved { language, choices } = settings.for_program(&args.file, &source)?;

    let blank = commands.judge(Purpose::CompileAndRun).or(commands.judge(Purpose::CompileOnly));
    let blank = blank.ok_or(Failure::Usage("`shrink` needs `--with` or `--check-with`".into()))?;
    let mut judge = blank.calibrated(language.controls(), |judge, text| {
        original.with_text(Text::new(text.as_bytes())).run(judge, time)
    })?;
    let mut seen = original.run(&judge, time)?;
    if seen.response == Response::NotStarted {
        return Err(judge.command.cannot_start(seen.cause()));
    } else if seen.has_printed_llvm() {
        judge.verifier = Verifier::all().next();
        seen = original.run(&judge, time)?;
    }

    let is_ours = settings.language.or(language_by_extension(&args.file)).is_some();
    let own = is_ours.then(|| Oracle::Own(language, choices.options()));
    let oracle = against.judge(Purpose::CompileAndRun).map(Oracle::Command).or(own);
    let is_wrong_output = |specimen: &Specimen, seen: &Seen| {
        let expected = oracle.as_ref().map_or(Ok(None), |it| it.output(specimen, time))?;
        let differs =
            |it: String| language.compare_output(&it, &seen.run.stdout) == Comparison::Different;
        Ok::<_, Failure>(expected.is_some_and(differs))
    };
    let is_right = |specimen: &Specimen| {
        oracle
            .as_ref()
            .map_or(Ok(false), |it| Ok::<_, Failure>(it.output(specimen, time)?.is_some()))
    };
    // Any nonsense is rejected, and any wrong program may crash once it runs. So a program that is
    // known to be right must stay so, unless it is only compiled and breaks the compiler.
    let is_breakdown =
        matches!(seen.response, Response::Crashed(_) | Response::InvalidCode | Response::Hung(_));
    let must_stay_right = (judge.runs_programs() || !is_breakdown) && is_right(&original)?;
    let fails = match seen.response {
        Response::Ran(_) => judge.runs_programs() && is_wrong_output(&original, &seen)?,
        _ => is_breakdown || args.rejected || must_stay_right,
    };
    if !fails {
        return Err(nothing_to_shrink(&seen, oracle.is_some() && !must_stay_right));
    }
    let first = seen.clone();
    let still_fails = |specimen: &Specimen, seen: &Seen| {
        Ok(seen.fails_like(&first, [&specimen.text.shown(), source.text()])
            && match seen.response {
                Response::Ran(_) => is_wrong_output(specimen, seen)?,
                _ => !must_stay_right || is_right(specimen)?,
            })
    };
    if !still_fails(&original, &original.run(&judge, time)?)? {
        return Err(Failure::Usage("the command fails once, but not in the same way twice".into()));
    }

    let mut shrinking =
        Shrinking { best: original.clone(), seen, judge: &judge, time, still_fails: &still_fails };
    let as_tree = match &oracle {
        Some(Oracle::Own(Lang::MicroC(microc), _)) if must_stay_right => {
            shrink_source(&source, microc.request, &mut |text| {
                shrinking.offer(Text::new(text.as_bytes()))
            })
        }
        _ => false,
    };
    if !as_tree {
        shrinking.as_text();
    }
    report(&original, &shrinking, args)
}

fn report(original: &Specimen, shrinking: &Shrinking, args: &ShrinkArgs) -> Outcome {
    let Shrinking { best, seen, judge, .. } = shrinking;
    print(|out| out.write_all(&best.text.bytes()))?;
    let [before, after] = [original, best].map(|it| it.text.shown().lines().count());
    let (before, runs) = (count(before, "line"), count(judge.command.runs(), "run"));
    notice(&format!("Shrunk from {before} to {after}, in {runs} of the command. "));
    notice(&format!("It still fails: {}\n", escaped(&seen.summary())));
    if let Some(folder) = &args.save {
        let path =
            best.save(folder, &args.file.file_stem().unwrap_or_default().to_string_lossy())?;
        notice(&format!("Saved as {}.\n", escaped(&path.to_string_lossy())));
    }
    Ok(Status::SUCCESS)
}

fn nothing_to_shrink(seen: &Seen, is_doubtful: bool) -> Failure {
    Failure::Usage(match seen.response {
        Response::Ran(_) if is_doubtful => {
            "the command takes the program, and what that should print is not known: it has an \
             error or a warning, or `--against` fails on it"
                .to_owned()
        }
        Response::Ran(status) => format!(
            "the command takes the program, and ends with status {status}; if its output is \
             wrong, give `--against` a command that gets it right"
        ),
        _ => format!(
            "the command refuses the program ({}); if that is wrong, add `--rejected`",
            seen.summary()
        ),
    })
}

impl Oracle<'_> {
    /// None unless the program is right, and means the same to every implementation.
    fn output(&self, specimen: &Specimen, time: Duration) -> Result<Option<String>, Failure> {
        let (language, options) = match self {
            Oracle::Own(language, options) => (language, options),
            Oracle::Command(judge) => {
                let seen = specimen.run(judge, time)?;
                return Ok((seen.response == Response::Ran(0)).then_some(seen.run.stdout));
            }
        };
        let Ok(source) = load_source("", &specimen.text.bytes()) else { return Ok(None) };
        let is_clean = !language.analyse(&source).diagnostics.has_errors()
            && language.warnings_on_result(&source).is_empty();
        let mut input = specimen.input.as_deref().unwrap_or_default();
        let mut output = Capped::new(MAX_OUTPUT_BYTES);
        let mut host =
            Host::new(&mut output, Limits { timeout: Some(time / 5), ..Limits::default() });
        host.input = Some(&mut input);
        let options = Options { overflow: Overflow::Fail, ..options.clone() };
        let has_ended = is_clean && {
            let result = language.run(&source, &options, &mut host);
            host.finish(result).is_ok()
        };
        drop(host);
        Ok(has_ended.then(|| String::from_utf8_lossy(output.written()).into_owned()))
    }
}
