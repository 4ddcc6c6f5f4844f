//! The commands and their options.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::render::tree::TreeFormat;
use crate::system::args::values::one_of;
use crate::system::args::{RuleArgs, RunArgs, SemanticArgs, SharedArgs};
use crate::tester::args::{
    DifftestArgs, GenerateArgs, MutateArgs, ShrinkArgs, TestArgs, TranslateArgs,
};

const TREE_FORMATS: [(&str, TreeFormat); 3] =
    [("tree", TreeFormat::Text), ("json", TreeFormat::Json), ("dot", TreeFormat::Dot)];

const HELP_TEMPLATE: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}";
const EXAMPLES: &str = "\
Examples:
  microc gcd.mc           Run a program
  microc check gcd.mc     Find mistakes without running it
  microc fix gcd.mc       Rewrite habits from C, such as i++ and //
  microc --trace gcd.mc   Watch each call, assignment and branch
  microc test tests/      Compare each program's output with its .out file
  microc                  Try things out at a prompt
  microc difftest --with './mine {}'
                          Find a bug in your own MicroC compiler";

/// Run, understand and test MicroC and SysY, and Intex, PostFix, TIL, Fasto and Mx
#[derive(Parser)]
#[command(name = "microc", version, help_template = HELP_TEMPLATE, before_help = EXAMPLES)]
#[command(override_usage = "microc [OPTIONS] [FILE] [ARG]...\n       microc <COMMAND> [OPTIONS]")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: RunArgs,
    #[command(flatten)]
    pub shared: SharedArgs,
}

// Clap builds the options only of the command that is given. It then takes a `///` comment on a
// group of options for the command's description, so the groups have no such comment.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Run a program
    Run(RunArgs),
    /// Report errors and warnings without running
    Check(CheckArgs),
    /// Correct habits from other languages, and with --guess slips too
    Fix(FixArgs),
    /// Run programs and compare with their .out and .err files
    Test(TestArgs),
    /// Lay out MicroC files in the standard style
    Fmt(FmtArgs),
    /// List a program's tokens
    Tokens {
        /// The program, or - for standard input
        file: PathBuf,
    },
    /// Show a program's syntax tree
    Ast {
        /// How to show it
        #[arg(long, default_value = "tree", value_parser = one_of(TREE_FORMATS))]
        format: TreeFormat,
        /// Add each expression's type, and what each name means (MicroC and Fasto)
        #[arg(long)]
        types: bool,
        #[command(flatten)]
        rules: RuleArgs,
        /// The program, or - for standard input
        file: PathBuf,
    },
    /// Enter declarations, statements and expressions at a prompt
    Repl(SemanticArgs),
    /// Print a random MicroC or Fasto program that every correct compiler runs alike
    Generate(GenerateArgs),
    /// Find a small program that another MicroC or Fasto implementation gets wrong
    Difftest(DifftestArgs),
    /// Change your own tests a little, to find programs that break your compiler, in any language
    Mutate(MutateArgs),
    /// Make a program that your compiler fails on as small as it can be
    Shrink(ShrinkArgs),
    /// Compile MicroC to LLVM IR or Intex to PostFix, or rewrite MicroC in your own language
    Translate(TranslateArgs),
    /// Print MicroC's syntax file, to copy and edit for your own language
    Syntax,
    /// Serve an editor, by the Language Server Protocol
    Lsp {
        /// Use standard input and output, as is the default
        #[arg(long)]
        stdio: bool,
        /// Some editors pass this; the server ends when its input does
        #[arg(long = "clientProcessId", hide = true)]
        client_process_id: Option<u32>,
    },
    /// Print a script that completes microc's options in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct CheckArgs {
    /// Exit with status 1 on a warning too
    #[arg(long)]
    pub deny_warnings: bool,
    #[command(flatten)]
    pub rules: RuleArgs,
    /// The programs, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct FixArgs {
    /// Also make the likeliest repair of each slip, such as a missing semicolon
    #[arg(long)]
    pub guess: bool,
    /// Change nothing; print a diff
    #[arg(long)]
    pub check: bool,
    /// The files to correct, or - to go from standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct FmtArgs {
    /// Change nothing; print a diff and exit with status 1 if a file would change
    #[arg(long)]
    pub check: bool,
    /// The files to rewrite, or - to go from standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}
