//! The command line: its arguments, and a thin file for each subcommand.

mod args;
mod ast;
mod check;
mod completions;
#[cfg(test)]
mod faces;
mod fix;
mod fmt;
mod generate;
mod lsp;
mod mistyped;
mod repl;
mod rewrite;
mod run;
mod tokens;
mod translate;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use self::args::{CheckArgs, Cli, Command};
use crate::base::stack::with_deep_stack;
use crate::system;
use crate::system::args::RunArgs;
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::settings::Settings;
use crate::tester::{difftest, mutate, shrink, suite};

/// Runs the `microc` command with this process's arguments.
pub fn main() -> ExitCode {
    system::address_space::respect_limit();
    // Turns on colour codes. An old console that lacks them still shows the text, so go on anyway.
    #[cfg(windows)]
    let _ = enable_ansi_support::enable_ansi_support();
    // No shell on Windows expands `*.mc`, so `wild` does. On other systems it changes nothing.
    let arguments: Vec<_> = wild::args_os().collect();
    if let Some(advice) = arguments.get(1).and_then(|word| mistyped::advice(word.to_str()?)) {
        Cli::command().error(ErrorKind::InvalidSubcommand, advice).exit();
    }
    let cli = Cli::parse_from(arguments);
    let rules = match &cli.command {
        Some(Command::Check(CheckArgs { rules, .. }) | Command::Ast { rules, .. }) => Some(rules),
        _ => None,
    };
    let settings = Settings::new(cli.shared, rules);
    let outcome = with_deep_stack(|| dispatch(cli.command, cli.run, &settings));
    let Status(status) = outcome.unwrap_or_else(|failure| settings.reporter.failure(&failure));
    ExitCode::from(status)
}

fn dispatch(command: Option<Command>, bare: RunArgs, settings: &Settings) -> Outcome {
    let Some(command) = command else { return run::run(bare, settings) };
    if bare != RunArgs::default() {
        return Err(Failure::Usage(
            "write a command's options after its name, as in `microc run --jit FILE`".into(),
        ));
    }
    match command {
        Command::Run(args) => run::run(args, settings),
        Command::Check(args) => check::check(&args, settings),
        Command::Fix(args) => fix::fix(&args, settings),
        Command::Test(args) => suite::test(&args, settings),
        Command::Fmt(args) => fmt::fmt(&args, settings),
        Command::Tokens { file } => tokens::tokens(&file, settings),
        Command::Ast { format, types: false, file, .. } => ast::ast(&file, format, settings),
        Command::Ast { format, types: true, file, .. } => ast::typed_ast(&file, format, settings),
        Command::Repl(args) => repl::repl(&args, settings),
        Command::Generate(args) => generate::generate(&args, settings),
        Command::Difftest(args) => difftest::difftest(&args, settings),
        Command::Mutate(args) => mutate::mutate(&args, settings),
        Command::Shrink(args) => shrink::shrink(&args, settings),
        Command::Translate(args) => translate::translate(&args, settings),
        Command::Syntax => generate::syntax(),
        Command::Lsp { .. } => lsp::lsp(settings),
        Command::Completions { shell } => completions::completions(shell),
    }
}
