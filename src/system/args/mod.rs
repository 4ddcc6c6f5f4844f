//! The options that several commands take.

mod running;
pub mod values;

use clap::{Args, ValueEnum};

pub use self::running::{RuleArgs, RunArgs, SemanticArgs};
use self::values::{extension_parser, language_parser, one_of, variant_parser};
use crate::render::MessageFormat;
use crate::settings::Lang;

const MESSAGE_FORMATS: [(&str, MessageFormat); 3] = [
    ("human", MessageFormat::Human),
    ("short", MessageFormat::Short),
    ("json", MessageFormat::Json),
];

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub struct SharedArgs {
    /// The language [default: by extension, else microc]
    #[arg(long, global = true, ignore_case = true, value_parser = language_parser())]
    pub lang: Option<Lang>,
    /// MicroC's dialect [default: by the first function header]
    #[arg(long, global = true, value_parser = variant_parser(|language| language.dialects()))]
    pub dialect: Option<&'static str>,
    /// The edition of MicroC, Fasto or TIL that your course uses
    #[arg(long, global = true, value_parser = variant_parser(|language| language.editions()))]
    pub edition: Option<&'static str>,
    /// Features to add to typed MicroC, with commas between them; --help lists them
    #[arg(long, global = true, value_name = "LIST", value_delimiter = ',', value_parser = extension_parser())]
    #[arg(hide_possible_values = true, long_help = extend_help())]
    pub extend: Vec<&'static str>,
    /// Ignore every microc.toml, and the options in comments
    #[arg(long, global = true)]
    pub no_config: bool,
    /// When to use colour
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,
    /// How to write errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human", value_parser = one_of(MESSAGE_FORMATS))]
    pub message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ColorChoice {
    Auto,
    Always,
    Never,
}

fn extend_help() -> String {
    let names = crate::settings::extension_names().join(", ");
    format!("Features to add to typed MicroC, with commas between them: {names}")
}
