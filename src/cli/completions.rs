//! `microc completions`.

use clap::builder::Resettable;
use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::args::Cli;
use crate::system::failure::Outcome;
use crate::system::streams::print;

const ZSH_COMMAND: &str = r#"":: :_microc_commands""#;
const ZSH_COMMAND_OR_FILE: &str = r#"":: :{_microc_commands; _files}""#;

pub fn completions(shell: Shell) -> Outcome {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    let mut command = if shell == Shell::Zsh { without_positionals() } else { Cli::command() };
    clap_complete::generate(shell, &mut command, "microc", &mut script);
    let script = String::from_utf8_lossy(&script).replace(ZSH_COMMAND, ZSH_COMMAND_OR_FILE);
    print(|out| out.write_all(script.as_bytes()))
}

/// Drops FILE and ARG, or the zsh script would expect a subcommand after them, not in their place.
fn without_positionals() -> Command {
    let mut whole = Cli::command();
    whole.build();
    let options = whole.get_arguments().filter(|it| !it.is_positional()).cloned();
    let bare = Command::new("microc").disable_help_flag(true).disable_help_subcommand(true);
    let without_conflicts = options.map(|option| option.conflicts_with(Resettable::Reset));
    bare.args(without_conflicts)
        .subcommands(whole.get_subcommands().cloned())
        .version(env!("CARGO_PKG_VERSION"))
        .disable_version_flag(true)
}
