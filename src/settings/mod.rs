//! The list of languages, and how a program's options choose among them. The command line, the
//! language server and the playground all ask `OptionSources`, so they cannot disagree.

mod choices;
mod languages;
pub mod option_comment;
mod project_file;
mod sources;

pub use choices::Choices;
pub use languages::{LANGUAGES, Lang, Variants, extension_names, variant};
pub use project_file::{PROJECT_FILE, ProjectFile, parse_toml};
pub use sources::{OptionSources, Resolved, with_extensions_in_comments};
