//! `microc tokens`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::Settings;
use super::system::console::print;
use crate::base::source::Position;
use crate::base::text::escaped;

pub fn tokens(path: &Path, settings: &Settings) -> Outcome {
    let language = settings.language_of(path)?;
    let options = settings.options();
    settings.with_source(path, |source, _| {
        let mut has_flaws = false;
        let outcome = print(|out| {
            for token in language.tokens(source, &options) {
                has_flaws |= token.is_flaw;
                let Position { line, column } = source.position(token.span.start);
                let kind = if token.is_flaw { "ERROR" } else { &token.kind };
                let text = source.slice(token.span).lines().next().unwrap_or_default();
                writeln!(out, "{:<8} {kind:<10} {}", format!("{line}:{column}"), escaped(text))?;
            }
            Ok(())
        });
        // The parser can say more about a flaw than the lexer can.
        if has_flaws {
            language.tree(source, &options)?;
        }
        Ok(outcome)
    })
}
