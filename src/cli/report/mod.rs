//! Renders diagnostics and failures on standard error, in the three message formats.

mod excerpt;
mod human;
mod json;

use std::io::{self, IsTerminal};

pub use json::json_text;

use super::args::{ColorChoice, MessageFormat};
use super::failure::{Failure, Status};
use super::system::console::notice;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fault::{Frame, StackLine};
use crate::base::source::{Position, Source, source_of};
use crate::base::text::{count, escaped, quoted};

pub struct Reporter {
    format: MessageFormat,
    color: ColorChoice,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Palette {
    Plain,
    Colored,
}

#[derive(Clone, Copy)]
pub enum Tint {
    Red = 31,
    Green = 32,
    Yellow = 33,
}

impl Palette {
    pub fn paint(self, tint: Tint, text: &str) -> String {
        match self {
            Palette::Plain => text.to_owned(),
            Palette::Colored => format!("\x1b[{}m{text}\x1b[0m", tint as u8),
        }
    }
}

impl Reporter {
    pub fn new(format: MessageFormat, color: ColorChoice) -> Self {
        Self { format, color }
    }

    pub fn output_palette(&self) -> Palette {
        self.palette(&io::stdout())
    }

    pub fn diagnostics(&self, diagnostics: &Diagnostics, sources: &[Source]) {
        notice(&render(diagnostics, sources, self.format, self.palette(&io::stderr())));
    }

    /// Gives the exit status that the failure calls for.
    pub fn failure(&self, failure: &Failure) -> Status {
        let (status, code, file) = match failure {
            Failure::Output(_) => (Status::FAILED, "output-failed", None),
            Failure::Interrupted => (Status::FAILED, "interrupted", None),
            Failure::Usage(_) => (Status::MISUSE, "usage", None),
            Failure::Read(path, _) | Failure::Write(path, _) => {
                (Status::MISUSE, "file-error", Some(path.to_string_lossy()))
            }
        };
        let message = failure.to_string();
        notice(&match self.format {
            MessageFormat::Json => json::unplaced("error", code, &message, file.as_deref()),
            _ => format!(
                "{}: {}\n",
                self.palette(&io::stderr()).paint(Tint::Red, "error"),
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

pub fn render(
    diagnostics: &Diagnostics,
    sources: &[Source],
    format: MessageFormat,
    palette: Palette,
) -> String {
    let one = |diagnostic: &Diagnostic| match format {
        MessageFormat::Human => human::render(diagnostic, sources, palette),
        MessageFormat::Short => diagnostic.one_line(sources) + "\n",
        MessageFormat::Json => json::render(diagnostic, sources),
    };
    let remainder = diagnostics.remainder().map(|remainder| match format {
        MessageFormat::Json => {
            json::unplaced("note", "more-diagnostics", &remainder, sources.last().map(Source::name))
        }
        _ => format!("... {remainder}\n"),
    });
    diagnostics.shown().into_iter().map(one).chain(remainder).collect()
}

/// The notes, with the call stack last. That note has several lines.
fn notes(diagnostic: &Diagnostic, sources: &[Source], clean: fn(&str) -> String) -> Vec<String> {
    let line = |line: &StackLine| match line {
        StackLine::Frame(Frame { function, call_site: None }) => format!("in {}", quoted(function)),
        StackLine::Frame(Frame { function, call_site: Some(site) }) => {
            let source = source_of(sources, *site);
            let Position { line, column } = source.position(site.start);
            format!("in {}, called at {}:{line}:{column}", quoted(function), source.name())
        }
        StackLine::Repeat { frames: 1, times } => {
            format!("... the same call {}", count(*times, "more time"))
        }
        StackLine::Repeat { frames, times } => {
            format!("... the last {frames} calls {}", count(*times, "more time"))
        }
        StackLine::Omitted { frames } => format!("... {}", count(*frames, "more call")),
    };
    let lines: String =
        diagnostic.call_stack.iter().map(|it| format!("\n  {}", clean(&line(it)))).collect();
    let call_stack = (!lines.is_empty()).then(|| format!("call stack, innermost first:{lines}"));
    diagnostic.notes.iter().map(|note| clean(note)).chain(call_stack).collect()
}
