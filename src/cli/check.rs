//! `microc check`.

use super::args::CheckArgs;
use crate::system::failure::{Outcome, Status};
use crate::system::settings::{Program, Settings};

pub fn check(args: &CheckArgs, settings: &Settings) -> Outcome {
    Ok(settings.for_each_file(&args.files, |path| {
        settings.with_program(path, |Program { language, source, .. }| {
            let found = language.analyse(source).diagnostics;
            settings.reporter.diagnostics(&found, std::slice::from_ref(source));
            Ok(Ok(Status::failed_if(
                found.has_errors() || (args.deny_warnings && !found.is_empty()),
            )))
        })
    }))
}
