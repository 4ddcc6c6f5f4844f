//! `microc lsp`.

use std::io::{self, BufReader, IsTerminal};
use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use crate::base::options::OptionComments;
use crate::lsp::{self, Disconnection};
use crate::settings::{Choices, OptionSources};
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::project::Projects;
use crate::system::settings::Settings;
use crate::system::streams::notice;

pub fn lsp(settings: &Settings) -> Outcome {
    if io::stdin().is_terminal() {
        notice("This is a language server, for an editor to start. Press Ctrl-D to leave.\n");
    }
    let comments = settings.option_comments();
    let find_project = |uri: &str| {
        let Some(path) = path_of(uri).filter(|_| comments == OptionComments::Read) else {
            return Ok(Choices::default());
        };
        let found = Projects::default().of(&path).map_err(|failure| failure.to_string())?;
        Ok(found.map(|it| it.file.choices.clone()).unwrap_or_default())
    };
    let defaults = OptionSources {
        named_language: settings.language,
        editor: settings.choices.clone(),
        comments,
        ..OptionSources::default()
    };
    match lsp::serve(BufReader::new(io::stdin()), &mut io::stdout().lock(), defaults, &find_project)
    {
        Ok(Disconnection::AfterShutdown) => Ok(Status::SUCCESS),
        Ok(Disconnection::WithoutShutdown) => Ok(Status::FAILED),
        Err(error) => Err(Failure::Output(error)),
    }
}

/// None for a document that is not a file. On Windows, a URI has a `/` before the drive.
fn path_of(uri: &str) -> Option<PathBuf> {
    let path = uri.strip_prefix(if cfg!(windows) { "file:///" } else { "file://" })?;
    Some(percent_decode_str(path).decode_utf8().ok()?.as_ref().into())
}
