//! `microc fix`.

use std::path::Path;

use super::args::FixArgs;
use super::rewrite::{show_difference, store};
use crate::base::fix::Safety;
use crate::base::text::count;
use crate::ide::fixing;
use crate::ide::fixing::Change;
use crate::system::failure::{Outcome, Status};
use crate::system::settings::{Program, Settings};

const MAX_LISTED_CHANGES: usize = 40;

pub fn fix(args: &FixArgs, settings: &Settings) -> Outcome {
    Ok(settings.for_each_file(&args.files, |path| {
        settings.with_program(path, |program| Ok(fix_file(program, path, args, settings)))
    }))
}

fn fix_file(
    Program { language, source, bytes, .. }: Program,
    path: &Path,
    args: &FixArgs,
    settings: &Settings,
) -> Outcome {
    let boldest = if args.guess { Safety::Guess } else { Safety::Safe };
    let mut fixed = fixing::fix(language, source, boldest);
    let status = if args.check {
        show_difference(source, bytes, fixed.source.text(), "fixed", settings)?
    } else {
        let status = store(path, bytes, fixed.source.text())?;
        list(&mut fixed.changes, source.name(), settings);
        status
    };
    let has_errors = fixed.errors.has_errors();
    let has_guess = fixed.errors.iter().any(|error| error.fix.is_some());
    settings.reporter.diagnostics(&fixed.errors, &[fixed.source]);
    let remark = |text| settings.reporter.remark(source.name(), text);
    if fixed.changes.is_empty() && has_errors && !has_guess {
        remark("nothing was changed, since no fix here is sure to keep the meaning");
    }
    if has_guess && !args.guess {
        remark("`microc fix --guess` would also try the likely repairs");
    }
    Ok(status.max(Status::failed_if(has_errors)))
}

fn list(changes: &mut [Change], file: &str, settings: &Settings) {
    changes.sort_by_key(|change| change.line);
    for Change { line, code, message, safety } in changes.iter().take(MAX_LISTED_CHANGES) {
        let verb = if *safety == Safety::Safe { "fixed" } else { "guessed" };
        settings.reporter.change(file, *line, verb, *code, message);
    }
    if changes.len() > MAX_LISTED_CHANGES {
        let more = count(changes.len() - MAX_LISTED_CHANGES, "more change");
        settings.reporter.remark(file, &format!("and {more}"));
    }
}
