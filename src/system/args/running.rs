//! The options that say how a program is run.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::values::{one_of, seconds};
use crate::base::limits::Limits;
use crate::base::operators::Rounding;
use crate::base::options::{Engine, Options, Passing, ROUNDINGS, Scoping};
use crate::settings::Choices;

/// The options that conflict with `-l` and `-s`, which only print a stage of compilation.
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
    /// Interpret the program. That is the default, except in SysY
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
    /// Show each step on standard error, or with --trace=f,g the steps of those functions
    #[arg(long, value_name = "FUNCTIONS", num_args = 0.., require_equals = true, value_delimiter = ',')]
    pub trace: Option<Vec<String>>,
    #[command(flatten)]
    pub semantics: SemanticArgs,
}

// The options that change what a program does, and the limits that stop it.
#[derive(Args, Default, PartialEq)]
pub struct SemanticArgs {
    /// Run MicroC on the plain interpreter, which is written to be read and is slower
    #[arg(long)]
    pub plain: bool,
    /// Make MicroC arithmetic that would wrap an error
    #[arg(long)]
    pub check_overflow: bool,
    #[command(flatten)]
    pub rules: RuleArgs,
    /// How Intex and PostFix round a division [default: floor]
    #[arg(long, value_name = "ROUNDING", value_parser = one_of(ROUNDINGS), help_heading = "Intex and PostFix")]
    pub division: Option<Rounding>,
    /// Print the value of Fasto's `main` after the run
    #[arg(long, help_heading = "Fasto")]
    pub result: bool,
    /// Make Mx's `random` repeatable
    #[arg(long, value_name = "N", help_heading = "Mx")]
    pub seed: Option<u64>,
    /// Where Mx's pictures go [default: the current folder]
    #[arg(long, value_name = "DIR", help_heading = "Mx")]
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

#[derive(Args, Default, PartialEq)]
pub struct RuleArgs {
    /// How MicroC passes arguments [default: value]
    #[arg(long, value_name = "RULE", value_parser = one_of(Passing::NAMED))]
    pub pass: Option<Passing>,
    /// What a name means that a MicroC function does not declare [default: static]
    #[arg(long, value_name = "RULE", value_parser = one_of(Scoping::NAMED))]
    pub scope: Option<Scoping>,
}

impl SemanticArgs {
    /// The options for a run. The command line overrides the program's own choices, `of_program`.
    pub fn options(&self, of_program: &Choices) -> Options {
        Options { engine: self.engine(Engine::Walker), ..self.choices().over(of_program).options() }
    }

    /// `--plain` overrides `otherwise`, except that a trace already runs on the plain interpreter.
    pub fn engine(&self, otherwise: Engine) -> Engine {
        if self.plain && otherwise != Engine::Trace { Engine::Plain } else { otherwise }
    }

    pub fn choices(&self) -> Choices {
        Choices {
            passing: self.rules.pass,
            scoping: self.rules.scope,
            rounding: self.division,
            seed: self.seed,
            checks_overflow: self.check_overflow,
            prints_result: self.result,
            ..Choices::default()
        }
    }

    pub fn limits(&self) -> Limits {
        let max_depth = self.max_depth.unwrap_or(Limits::default().max_depth);
        Limits { max_steps: self.max_steps, max_depth, timeout: self.timeout }
    }
}
