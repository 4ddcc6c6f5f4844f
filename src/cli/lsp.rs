//! `microc lsp`.

use std::io::{self, BufReader, IsTerminal};

use super::failure::{Failure, Outcome, Status};
use super::settings::Settings;
use super::system::streams::notice;
use crate::lsp::{self, Choices, Disconnection};

pub fn lsp(settings: &Settings) -> Outcome {
    if io::stdin().is_terminal() {
        notice("This is a language server, for an editor to start. Press Ctrl-D to leave.\n");
    }
    let choices = Choices {
        edition: settings.edition,
        extensions: settings.extensions.clone(),
        ..Choices::default()
    };
    match lsp::serve(BufReader::new(io::stdin()), &mut io::stdout().lock(), choices) {
        Ok(Disconnection::AfterShutdown) => Ok(Status::SUCCESS),
        Ok(Disconnection::WithoutShutdown) => Ok(Status::FAILED),
        Err(error) => Err(Failure::Output(error)),
    }
}
