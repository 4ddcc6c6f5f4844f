//! Notices a mistyped command in the first argument, which would otherwise be taken for a file name.

use std::path::Path;

use clap::{CommandFactory, Subcommand};

use super::args::{Cli, Command};
use crate::base::suggestion::did_you_mean;
use crate::base::text::quoted;

/// What other tools call our commands.
const SYNONYMS: [(&str, &str); 10] = [
    ("format", "fmt"),
    ("lint", "check"),
    ("compile", "translate"),
    ("build", "translate"),
    ("parse", "ast"),
    ("tree", "ast"),
    ("lex", "tokens"),
    ("exec", "run"),
    ("fuzz", "difftest"),
    ("version", "--version"),
];

pub fn advice(word: &str) -> Option<String> {
    let is_word = word.chars().all(|it| it.is_ascii_alphabetic());
    if !is_word || word == "help" || Command::has_subcommand(word) || Path::new(word).exists() {
        return None;
    }
    let help = match SYNONYMS.iter().find(|(synonym, _)| *synonym == word) {
        Some((_, command)) => format!("did you mean `{command}`?"),
        None => did_you_mean(word, Cli::command().get_subcommands().map(clap::Command::get_name))?,
    };
    Some(format!("{} is neither a command nor a file; {help}", quoted(word)))
}
