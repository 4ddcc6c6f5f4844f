//! The options of the commands that test an implementation: `test`, `difftest` and the like.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::generate::fasto;
use super::porting;
use crate::base::text::quoted;
use crate::microc;
use crate::system::args::SemanticArgs;
use crate::system::args::values::{positive, report_path, seconds};

/// The options of `test` that mean nothing to someone else's compiler.
const OWN_RUN_OPTIONS: [&str; 11] = [
    "interpret",
    "jit",
    "plain",
    "check_overflow",
    "pass",
    "scope",
    "division",
    "result",
    "seed",
    "max_steps",
    "max_depth",
];

// The commands that run the compiler under test.
#[derive(Args, Clone, Default)]
pub struct CommandArgs {
    /// The shell command to test; {} is the source's path, else the source is its input
    #[arg(long, value_name = "COMMAND")]
    pub with: Option<String>,
    /// A shell command that only compiles; it judges the programs that must be rejected
    #[arg(long, value_name = "COMMAND")]
    pub check_with: Option<String>,
    // The `microc.toml` that gave the commands. None if they came from the command line.
    #[arg(skip)]
    pub project_file: Option<PathBuf>,
}

#[derive(Args)]
#[command(mut_arg("with", |it| it.conflicts_with_all(OWN_RUN_OPTIONS)))]
#[command(mut_arg("check_with", |it| it.conflicts_with_all(OWN_RUN_OPTIONS)))]
pub struct TestArgs {
    /// Write each .out or .err file that is missing or does not match
    #[arg(long)]
    pub bless: bool,
    /// Interpret the programs. That is the default, except in SysY
    #[arg(short, conflicts_with = "jit")]
    pub interpret: bool,
    /// Run MicroC programs as native code
    #[arg(short = 'c', long, conflicts_with_all = ["plain", "pass", "scope"])]
    pub jit: bool,
    #[command(flatten)]
    pub commands: CommandArgs,
    /// Each .out file ends with the exit status
    #[arg(long)]
    pub status: bool,
    /// The command's standard error must also equal the .err file
    #[arg(long)]
    pub match_errors: bool,
    /// How many tests run at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = positive())]
    pub jobs: Option<usize>,
    /// Show only the failures, in one line each, and the count
    #[arg(short, long)]
    pub quiet: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = report_path())]
    pub junit: Option<PathBuf>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE", value_parser = report_path())]
    pub json: Option<PathBuf>,
    /// Programs, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub semantics: SemanticArgs,
}

#[derive(Args)]
pub struct GenerateArgs {
    /// One seed always gives the same program [default: a new one]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Use the odd shapes and spellings that `difftest` uses
    #[arg(long)]
    pub varied: bool,
    /// Write the program's input to this file
    #[arg(long, value_name = "FILE", conflicts_with = "wrong")]
    pub input: Option<PathBuf>,
    /// Print a program with exactly one mistake
    #[arg(long, conflicts_with = "varied")]
    pub wrong: bool,
    #[command(flatten)]
    pub fit: FitArgs,
}

#[derive(Args)]
pub struct TranslateArgs {
    #[command(flatten)]
    pub fit: FitArgs,
    /// Port whole tests, with their expected files, into this folder
    #[arg(long, value_name = "DIR")]
    pub into: Option<PathBuf>,
    /// Replace the files there that differ
    #[arg(long, requires = "into")]
    pub overwrite: bool,
    /// The program, or - for standard input; with --into, programs and folders
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

// The options that adapt generated programs to the language of the compiler under test.
#[derive(Args, Default, PartialEq)]
pub struct FitArgs {
    /// Write programs in the language of this syntax file; see `microc syntax`
    #[arg(long, value_name = "FILE")]
    pub syntax: Option<PathBuf>,
    #[arg(long, value_name = "LIST", value_delimiter = ',', long_help = without_help())]
    #[arg(help = "Features to leave out, with commas between them; --help lists them")]
    pub without: Vec<String>,
    /// Write NEW for the keyword or built-in OLD, as in printf=printfl
    #[arg(long, value_name = "OLD=NEW", value_parser = renaming)]
    pub rename: Vec<(String, String)>,
    /// Put this file's text before each program
    #[arg(long, value_name = "FILE")]
    pub prelude: Option<PathBuf>,
}

#[derive(Args)]
pub struct DifftestArgs {
    #[command(flatten)]
    pub commands: CommandArgs,
    /// After a finding, leave out the feature that caused it and go on
    #[arg(long)]
    pub keep_going: bool,
    /// Compare floats as numbers, to the digits that the command prints
    #[arg(long)]
    pub loose_floats: bool,
    #[command(flatten)]
    pub fit: FitArgs,
    /// How many programs run at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = positive())]
    pub jobs: Option<usize>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE", value_parser = report_path())]
    pub json: Option<PathBuf>,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = positive())]
    pub cases: usize,
    /// How many runs of the command may go into shrinking one finding [default: 800, but 60 for Fasto]
    #[arg(long, value_name = "N")]
    pub shrink_runs: Option<usize>,
    /// The first program's seed; the others count up from it
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Where to save the failing program and its expected output
    #[arg(long, value_name = "DIR", default_value = "difftest-failures")]
    pub save: PathBuf,
    /// How long one run of the command may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
pub struct MutateArgs {
    #[command(flatten)]
    pub commands: CommandArgs,
    /// How many changed programs to try
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = positive())]
    pub cases: usize,
    /// One seed always gives the same changes
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Where to save the findings
    #[arg(long, value_name = "DIR", default_value = "mutate-failures")]
    pub save: PathBuf,
    /// How many programs are compiled at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = positive())]
    pub jobs: Option<usize>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE", value_parser = report_path())]
    pub json: Option<PathBuf>,
    /// How long one run of the command may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Programs, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

#[derive(Args)]
pub struct ShrinkArgs {
    #[command(flatten)]
    pub commands: CommandArgs,
    /// The command rejects the program, and should not
    #[arg(long)]
    pub rejected: bool,
    /// A shell command that runs the program correctly
    #[arg(long, value_name = "COMMAND")]
    pub against: Option<String>,
    /// Also save the result in this folder
    #[arg(long, value_name = "DIR")]
    pub save: Option<PathBuf>,
    /// How long one run of the command may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The program; it is never changed
    pub file: PathBuf,
}

fn without_help() -> String {
    let list = |names: Vec<String>| {
        names.chunks(6).map(|line| line.join(", ")).collect::<Vec<_>>().join(",\n")
    };
    let microc = list(microc::Feature::all().iter().map(ToString::to_string).collect());
    let fasto = list(fasto::Feature::all().map(|it| it.to_string()).collect());
    format!("Features to leave out, with commas between them.\nMicroC: {microc}\nFasto: {fasto}")
}

fn renaming(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((old, new)) if porting::is_reserved(old) && !new.is_empty() => {
            Ok((old.to_owned(), new.to_owned()))
        }
        Some((old, new)) if !new.is_empty() => {
            Err(format!("{} is not a keyword or built-in of MicroC", quoted(old)))
        }
        _ => Err("expected OLD=NEW, such as print=printi".to_owned()),
    }
}
