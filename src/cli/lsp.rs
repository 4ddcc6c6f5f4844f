//! `microc lsp`.

use std::io::{self, BufReader, IsTerminal};
use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use crate::lsp::{self, Disconnection};
use crate::settings::Choices;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::streams::notice;
use crate::tester::project::Projects;
use crate::tester::project_file as project;
use crate::tester::settings::Settings;

pub fn lsp(settings: &Settings) -> Outcome {
    if io::stdin().is_terminal() {
        notice("This is a language server, for an editor to start. Press Ctrl-D to leave.\n");
    }
    let find_project = |uri: &str| {
        let Some(path) = path_of(uri).filter(|_| settings.reads_projects()) else {
            return Ok(Choices::default());
        };
        let found = Projects::default().of(&path).map_err(|failure| failure.to_string())?;
        Ok(found.as_deref().map(project::choices).unwrap_or_default())
    };
    let choices = settings.choices.clone();
    match lsp::serve(BufReader::new(io::stdin()), &mut io::stdout().lock(), choices, &find_project)
    {
        Ok(Disconnection::AfterShutdown) => Ok(Status::SUCCESS),
        Ok(Disconnection::WithoutShutdown) => Ok(Status::FAILED),
        Err(error) => Err(Failure::Output(error)),
    }
}

/// None for a document that is in no file. On Windows, a URI has a `/` before the drive.
fn path_of(uri: &str) -> Option<PathBuf> {
    let path = uri.strip_prefix(if cfg!(windows) { "file:///" } else { "file://" })?;
    Some(percent_decode_str(path).decode_utf8().ok()?.as_ref().into())
}
