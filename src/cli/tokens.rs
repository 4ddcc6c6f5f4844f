//! `microc tokens`.

use std::path::Path;

use crate::base::source::Position;
use crate::base::text::escaped;
use crate::system::failure::Outcome;
use crate::system::settings::{Program, Settings};
use crate::system::streams::print;

pub fn tokens(path: &Path, settings: &Settings) -> Outcome {
    settings.with_program(path, |Program { language, source, .. }| {
        let mut has_invalid_text = false;
        let outcome = print(|out| {
            for token in language.tokens(source) {
                has_invalid_text |= token.is_invalid;
                let Position { line, column } = source.position(token.span.start);
                let kind = if token.is_invalid { "ERROR" } else { &token.kind };
                let text = source.slice(token.span).lines().next().unwrap_or_default();
                writeln!(out, "{:<8} {kind:<10} {}", format!("{line}:{column}"), escaped(text))?;
            }
            Ok(())
        });
        // The parser can say more about invalid text than the lexer can.
        if has_invalid_text {
            language.analyse(source).diagnostics.or_ok(())?;
        }
        Ok(outcome)
    })
}
