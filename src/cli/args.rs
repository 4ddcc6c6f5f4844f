//! The commands and their options.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};

use super::fit;
use crate::base::limits::Limits;
use crate::base::operators::Rounding;
use crate::lang::microc::Feature;
use crate::lang::{LANGUAGES, Language, Passing, Scoping, Variant};
use crate::render::MessageFormat;
use crate::render::tree::TreeFormat;

const MESSAGE_FORMATS: [(&str, MessageFormat); 3] = [
    ("human", MessageFormat::Human),
    ("short", MessageFormat::Short),
    ("json", MessageFormat::Json),
];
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

/// Run, understand and test MicroC, and Intex, PostFix, TIL, Fasto and Mx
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

// Building only the options of the command that is given shortens every start.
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
        /// Add each expression's type, and what each name means (MicroC)
        #[arg(long)]
        types: bool,
        /// The program, or - for standard input
        file: PathBuf,
    },
    /// Enter declarations, statements and expressions at a prompt
    Repl(SemanticArgs),
    /// Print a random MicroC program that every correct compiler runs alike
    Generate(GenerateArgs),
    /// Find a small program that another MicroC implementation gets wrong
    Difftest(DifftestArgs),
    /// Compile MicroC to LLVM IR, or Intex to PostFix
    Translate {
        /// The program, or - for standard input
        file: PathBuf,
    },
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
#[command(next_help_heading = "Options of every command")]
pub struct SharedArgs {
    /// The language [default: by extension, else microc]
    #[arg(long, global = true, ignore_case = true, value_parser = language_parser())]
    pub lang: Option<&'static dyn Language>,
    /// MicroC's dialect [default: by the first function header]
    #[arg(long, global = true, value_parser = variant_parser(|language| language.dialects()))]
    pub dialect: Option<&'static str>,
    /// The edition of MicroC, Fasto or TIL that your course uses
    #[arg(long, global = true, value_parser = variant_parser(|language| language.editions()))]
    pub edition: Option<&'static str>,
    /// When to use colour
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
    /// How to write errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", value_parser = one_of(MESSAGE_FORMATS))]
    pub message_format: MessageFormat,
}

/// The options that ask for something other than a compiler's stages can give.
const RUNNING_OPTIONS: [&str; 9] = [
    "interpret",
    "jit",
    "as_formatted",
    "trace",
    "plain",
    "check_overflow",
    "pass",
    "scope",
    "arguments",
];

#[derive(Args, Default, PartialEq)]
pub struct RunArgs {
    /// The program, or - for standard input
    pub file: Option<PathBuf>,
    /// Integer arguments, for Intex and PostFix
    #[arg(value_name = "ARG", allow_negative_numbers = true)]
    pub arguments: Vec<String>,
    /// Interpret the program, as is the default
    #[arg(short, conflicts_with_all = ["jit", "as_formatted"])]
    pub interpret: bool,
    /// Compile MicroC to native code in memory, and run that
    #[arg(short = 'c', long, conflicts_with_all = ["trace", "plain", "as_formatted", "pass", "scope"])]
    pub jit: bool,
    /// Print the formatted MicroC program instead of running it
    #[arg(short)]
    pub as_formatted: bool,
    /// Print the MicroC program's LLVM IR instead of running it
    #[arg(short = 'l', conflicts_with_all = RUNNING_OPTIONS)]
    pub as_llvm: bool,
    /// Print the MicroC program's tree with types instead of running it
    #[arg(short = 's', conflicts_with_all = RUNNING_OPTIONS, conflicts_with = "as_llvm")]
    pub as_typed_tree: bool,
    /// Show each step on standard error (MicroC and PostFix)
    #[arg(long)]
    pub trace: bool,
    #[command(flatten)]
    pub semantics: SemanticArgs,
}

/// What a run means, and when it is stopped.
#[derive(Args, Default, PartialEq)]
pub struct SemanticArgs {
    /// Run MicroC on the plain interpreter, which is written to be read and is slower
    #[arg(long)]
    pub plain: bool,
    /// Make MicroC arithmetic that would wrap an error
    #[arg(long)]
    pub check_overflow: bool,
    /// How MicroC passes arguments [default: value]
    #[arg(long, value_name = "RULE", value_parser = one_of(Passing::NAMED))]
    pub pass: Option<Passing>,
    /// What a name means that a MicroC function does not declare [default: static]
    #[arg(long, value_name = "RULE", value_parser = one_of(Scoping::NAMED))]
    pub scope: Option<Scoping>,
    /// How Intex and PostFix round a division [default: floor]
    #[arg(long, value_name = "ROUNDING", value_parser = one_of([("floor", Rounding::Floor), ("truncate", Rounding::Truncate)]))]
    pub division: Option<Rounding>,
    /// Print the value of Fasto's `main` after the run
    #[arg(long)]
    pub result: bool,
    /// Make Mx's `random` repeatable
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Where Mx's pictures go [default: the current folder]
    #[arg(long, value_name = "DIR")]
    pub plot_dir: Option<PathBuf>,
    /// Stop after this many calls and loop iterations
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Stop when calls nest deeper than this [default: 200000]
    #[arg(long, value_name = "N")]
    pub max_depth: Option<usize>,
    /// Stop after this long [default: never, but 10 for each test]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

#[derive(Args)]
pub struct CheckArgs {
    /// Exit with status 1 on a warning too
    #[arg(long)]
    pub deny_warnings: bool,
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

/// The options of `test` that mean nothing to someone else's compiler.
const OWN_RUN_OPTIONS: [&str; 11] = [
    "bless",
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

#[derive(Args)]
#[command(group = ArgGroup::new("command").multiple(true))]
pub struct TestArgs {
    /// Write each .out or .err file that is missing or does not match
    #[arg(long)]
    pub bless: bool,
    /// Run MicroC programs as native code
    #[arg(short = 'c', long, conflicts_with_all = ["plain", "pass", "scope"])]
    pub jit: bool,
    /// Test this shell command instead; {} is the source's path, else the source is its input
    #[arg(long, value_name = "COMMAND", group = "command", conflicts_with_all = OWN_RUN_OPTIONS)]
    pub with: Option<String>,
    /// A shell command that only compiles; it judges the programs that must be rejected
    #[arg(long, value_name = "COMMAND", group = "command", conflicts_with_all = OWN_RUN_OPTIONS)]
    pub check_with: Option<String>,
    /// The command's standard error must also equal the .err file
    #[arg(long, requires = "command")]
    pub match_errors: bool,
    /// How many tests run at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = positive())]
    pub jobs: Option<usize>,
    /// Show only the failures, in one line each, and the count
    #[arg(short, long)]
    pub quiet: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE")]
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
    /// Print a program with exactly one mistake
    #[arg(long, conflicts_with = "varied")]
    pub wrong: bool,
    #[command(flatten)]
    pub fit: FitArgs,
}

/// How generated programs are fitted to a compiler.
#[derive(Args)]
pub struct FitArgs {
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = fit::feature, help = fit::without_help())]
    pub without: Vec<Feature>,
    /// Write NEW for the keyword or built-in OLD, as in printf=printfl
    #[arg(long, value_name = "OLD=NEW", value_parser = fit::renaming)]
    pub rename: Vec<(String, String)>,
    /// Put this file's text before each program
    #[arg(long, value_name = "FILE")]
    pub prelude: Option<PathBuf>,
}

#[derive(Args)]
#[command(group = ArgGroup::new("command").multiple(true).required(true))]
pub struct DifftestArgs {
    /// The shell command to test; {} is the source's path, else the source is its input
    #[arg(long, value_name = "COMMAND", group = "command")]
    pub with: Option<String>,
    /// A shell command that only compiles; it also gets programs that it must reject
    #[arg(long, value_name = "COMMAND", group = "command")]
    pub check_with: Option<String>,
    /// After a finding, steer round it and go on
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
    #[arg(long, value_name = "FILE")]
    pub json: Option<PathBuf>,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = positive())]
    pub cases: usize,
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
pub struct FmtArgs {
    /// Change nothing; print a diff and exit with status 1 if a file would change
    #[arg(long)]
    pub check: bool,
    /// The files to rewrite, or - to go from standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ColorChoice {
    Auto,
    Always,
    Never,
}

impl SemanticArgs {
    pub fn limits(&self) -> Limits {
        let max_depth = self.max_depth.unwrap_or(Limits::default().max_depth);
        Limits { max_steps: self.max_steps, max_depth, timeout: self.timeout }
    }
}

fn language_parser() -> impl TypedValueParser<Value = &'static dyn Language> {
    one_of(LANGUAGES.iter().map(|&language| (language.about().name, language)))
}

/// Takes the name of any language's variant.
fn variant_parser(
    variants: fn(&dyn Language) -> &'static [Variant],
) -> impl TypedValueParser<Value = &'static str> {
    let mut names: Vec<_> =
        LANGUAGES.iter().flat_map(|&it| variants(it)).map(|it| it.name).collect();
    names.sort_unstable();
    names.dedup();
    one_of(names.into_iter().map(|name| (name, name)))
}

fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&chosen));
        found.map(|&(_, value)| value).ok_or("not one of the choices")
    })
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let is_sensible = |duration: &Duration| !duration.is_zero() && duration.as_secs() < 1 << 32;
    duration.filter(is_sensible).ok_or("expected a number of seconds above 0, such as 2 or 0.5")
}
