//! Puts a path into a user's shell command.
//!
//! The path never becomes part of the command's text. It travels in an environment variable, so no
//! character in it can mean anything to the shell.

pub const SOURCE_VARIABLE: &str = "MICROC_SOURCE";

/// Replaces each `{}` with an expansion that is one word, whatever quotes it stands in.
pub fn substitute(command: &str) -> String {
    // This form is one word both inside and outside double quotes.
    let expansion = format!("${{{SOURCE_VARIABLE}+\"${SOURCE_VARIABLE}\"}}");
    let (mut script, mut rest) = (String::new(), command);
    let mut quoting = Quoting::None;
    while let Some(character) = rest.chars().next() {
        let mut length = character.len_utf8();
        match (quoting, character) {
            (_, '{') if rest.starts_with("{}") => {
                match quoting {
                    Quoting::Single => script += &format!("'{expansion}'"),
                    _ => script += &expansion,
                }
                rest = &rest[2..];
                continue;
            }
            (Quoting::None | Quoting::Double, '\\') => {
                length += rest[1..].chars().next().map_or(0, char::len_utf8)
            }
            (Quoting::None, '"') => quoting = Quoting::Double,
            (Quoting::None, '\'') if script.trim_end().ends_with("sh -c") => {
                quoting = Quoting::InnerScript
            }
            (Quoting::None, '\'') => quoting = Quoting::Single,
            (Quoting::Double, '"') | (Quoting::Single | Quoting::InnerScript, '\'') => {
                quoting = Quoting::None
            }
            _ => {}
        }
        script += &rest[..length];
        rest = &rest[length..];
    }
    script
}

#[derive(Clone, Copy)]
enum Quoting {
    None,
    Double,
    Single,
    /// Single quotes around a script for another shell, which must do the expanding itself.
    InnerScript,
}
