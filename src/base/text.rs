//! Small pieces of wording, and users' text made safe to show.

use std::borrow::Cow;
use std::fmt::Display;

const MAX_QUOTED_CHARACTERS: usize = 60;

/// A piece of a program in backquotes, on one line, shortened if long.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(MAX_QUOTED_CHARACTERS).collect();
    let shown = shown.split('\n').next().unwrap_or_default();
    let ellipsis = if shown.len() < text.len() { "..." } else { "" };
    format!("`{shown}{ellipsis}`")
}

/// "1 argument", "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a", "a or b", "a, b or c".
pub fn one_of(items: &[impl Display]) -> String {
    let items: Vec<_> = items.iter().map(ToString::to_string).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// Whether a terminal would act on the character, or reorder text around it, rather than show it.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
            | '\u{2060}'..='\u{2069}' | '\u{061C}' | '\u{FEFF}')
}

/// One line of text with its hidden characters, except tabs, written as escapes.
pub fn escaped(text: &str) -> Cow<'_, str> {
    let needs_escape = |character| is_hidden(character) && character != '\t';
    if !text.contains(needs_escape) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for character in text.chars() {
        if needs_escape(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    Cow::Owned(shown)
}

/// An I/O error's message without "(os error 2)". A missing file reads the same on every system.
pub fn reason(error: &std::io::Error) -> String {
    if error.kind() == std::io::ErrorKind::NotFound && error.raw_os_error().is_some() {
        return "No such file or directory".to_owned();
    }
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}
