//! `microc shrink`: makes a failing program smaller while it fails in the same way.

use super::args::{CommandArgs, ShrinkArgs};
use super::commands::time_limit;
use super::definedness::OwnResult;
use super::judge::{Commands, Judge, JudgedRun, Purpose, Response, Verifier};
use super::test_program::{Shrinking, TestProgram};
use super::text::Text;
use crate::base::output::{Comparison, with_status};
use crate::base::source::Source;
use crate::base::text::{count, escaped};
use crate::settings::Resolved;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::{Settings, language_by_extension};
use crate::system::streams::{notice, print};

pub fn shrink(args: &ShrinkArgs, settings: &Settings) -> Outcome {
    let original = TestProgram::read(&args.file)?;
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
    let run_control =
        |judge: &Judge, text: &str| original.with_text(Text::new(text.as_bytes())).run(judge, time);
    let mut judge = blank.calibrated(language.controls(), run_control)?;
    let mut seen = original.run(&judge, time)?;
    if seen.response == Response::NotStarted {
        return Err(judge.command.cannot_start(seen.cause()));
    } else if seen.has_printed_llvm() {
        judge.verifier = Verifier::all().next();
        seen = original.run(&judge, time)?;
    }

    let is_ours = settings.language.or(language_by_extension(&args.file)).is_some();
    let options = choices.options();
    let own_result = |it: &TestProgram| {
        is_ours.then(|| OwnResult::of(it, &language, &options, time / 5)).flatten()
    };
    let counts_status = is_ours && language.tests_end_with_status();
    let compared = |output: &str, status: i32| match counts_status {
        true => with_status(output, status),
        false => output.to_owned(),
    };
    let reference = against
        .judge(Purpose::CompileAndRun)
        .map(|blank| blank.calibrated(language.controls(), run_control))
        .transpose()?;
    // The program's correct output. None unless the program is known to be valid.
    let expected = |program: &TestProgram| {
        let Some(reference) = &reference else {
            let own = own_result(program).filter(OwnResult::is_certain);
            return Ok::<_, Failure>(own.map(|it| compared(&it.output, it.status.into())));
        };
        let seen = program.run(reference, time)?;
        Ok(match seen.response {
            Response::Ran(status) if status == 0 || counts_status => {
                Some(compared(&seen.run.stdout, status))
            }
            _ => None,
        })
    };
    let is_right = |program: &TestProgram| expected(program).map(|it| it.is_some());
    let is_wrong_output = |program: &TestProgram, seen: &JudgedRun, status: i32| {
        let actual = compared(&seen.run.stdout, status);
        let differs = |it: String| language.compare_output(&it, &actual) == Comparison::Different;
        expected(program).map(|it| it.is_some_and(differs))
    };
    // A valid program must stay valid as it shrinks: if an invalid one is rejected, or crashes when
    // run, that shows no bug. The exception is a compile-only command that crashes, hangs or writes
    // invalid code, which is a bug whatever the input.
    let is_breakdown = seen.is_breakdown();
    let must_stay_right = (judge.runs_programs() || !is_breakdown) && is_right(&original)?;
    let fails = match seen.response {
        Response::Ran(status) => {
            judge.runs_programs() && is_wrong_output(&original, &seen, status)?
        }
        _ => is_breakdown || args.rejected || must_stay_right,
    };
    if !fails {
        return Err(nothing_to_shrink(&seen, (is_ours || reference.is_some()) && !must_stay_right));
    }
    let first = seen.clone();
    let still_fails = |program: &TestProgram, seen: &JudgedRun| {
        Ok(seen.fails_like(&first, [&program.text.shown(), source.text()])
            && match seen.response {
                Response::Ran(status) => is_wrong_output(program, seen, status)?,
                _ => !must_stay_right || is_right(program)?,
            })
    };
    if !still_fails(&original, &original.run(&judge, time)?)? {
        return Err(Failure::Usage("the command fails once, but not in the same way twice".into()));
    }

    let mut shrinking =
        Shrinking { best: original.clone(), seen, judge: &judge, time, still_fails: &still_fails };
    let first_doubts = own_result(&original).map(|it| it.doubts);
    shrinking.shrink(&|program| {
        let Some(allowed) = &first_doubts else { return true };
        own_result(program).is_some_and(|own| own.doubts.iter().all(|it| allowed.contains(it)))
    });
    report(&original, &shrinking, args)
}

fn report(original: &TestProgram, shrinking: &Shrinking, args: &ShrinkArgs) -> Outcome {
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

fn nothing_to_shrink(seen: &JudgedRun, is_doubtful: bool) -> Failure {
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
