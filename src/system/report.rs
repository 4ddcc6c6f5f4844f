//! Writes diagnostics and failures to standard error.

use std::io::{self, IsTerminal};

use super::args::ColorChoice;
use super::failure::{Failure, Status};
use super::streams::notice;
use crate::base::codes::{self, Code};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::render::{self, AnsiColour, MessageFormat, Palette, json};

pub struct Reporter {
    format: MessageFormat,
    color: ColorChoice,
}

impl Reporter {
    pub fn new(format: MessageFormat, color: ColorChoice) -> Self {
        Self { format, color }
    }

    pub fn output_palette(&self) -> Palette {
        self.palette(&io::stdout())
    }

    pub fn diagnostics(&self, diagnostics: &Diagnostics, sources: &[Source]) {
        notice(&render::diagnostics(
            diagnostics,
            sources,
            self.format,
            self.palette(&io::stderr()),
        ));
    }

    /// Tells of one change that was made to a file.
    pub fn change(&self, file: &str, line: usize, verb: &str, code: Code, message: &str) {
        notice(&match self.format {
            MessageFormat::Json => json::note(code, &format!("{verb}: {message}"), file, line),
            _ => {
                escaped(&format!("{file}:{line}: {verb}[{}]: {message}", code.0)).into_owned()
                    + "\n"
            }
        });
    }

    pub fn remark(&self, file: &str, message: &str) {
        notice(&match self.format {
            MessageFormat::Json => json::note(codes::MORE_DIAGNOSTICS, message, file, 1),
            _ => escaped(&format!("{file}: {message}")).into_owned() + "\n",
        });
    }

    /// Gives the exit status that the failure calls for.
    pub fn failure(&self, failure: &Failure) -> Status {
        let (status, code, file) = match failure {
            Failure::Invalid(file) => {
                self.diagnostics(&file.1, std::slice::from_ref(&file.0));
                return Status::MISUSE;
            }
            Failure::Output(_) => (Status::FAILED, codes::OUTPUT_FAILED, None),
            Failure::Interrupted => (Status::FAILED, codes::INTERRUPTED, None),
            Failure::Usage(_) => (Status::MISUSE, codes::USAGE, None),
            Failure::Read(path, _) | Failure::Write(path, _) => {
                (Status::MISUSE, codes::FILE_ERROR, Some(path.to_string_lossy()))
            }
        };
        let message = failure.to_string();
        notice(&match self.format {
            MessageFormat::Json => json::unplaced("error", code, &message, file.as_deref()),
            _ => format!(
                "{}: {}\n",
                self.palette(&io::stderr()).paint(AnsiColour::Red, "error"),
                escaped(&message)
            ),
        });
        status
    }

    fn palette(&self, stream: &impl IsTerminal) -> Palette {
        let is_wanted = || {
            std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|value| value != "dumb")
        };
        match self.color {
            ColorChoice::Always => Palette::Colored,
            ColorChoice::Auto if stream.is_terminal() && is_wanted() => Palette::Colored,
            ColorChoice::Auto | ColorChoice::Never => Palette::Plain,
        }
    }
}
