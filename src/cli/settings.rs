//! What the options shared by all commands decide, and reading a source under them.

use std::path::Path;

use super::args::{SemanticArgs, SharedArgs};
use super::failure::{Failure, Outcome, Status};
use super::report::Reporter;
use super::system::files;
use crate::base::diagnostic::Diagnostics;
use crate::base::load::MAX_SOURCE_BYTES;
use crate::base::load::load_source;
use crate::base::source::Source;
use crate::base::text::quoted;
use crate::lang::microc::Dialect;
use crate::lang::{Engine, Feature, LANGUAGES, Language, Options, Overflow, microc};

pub struct Settings {
    pub language: Option<&'static dyn Language>,
    pub dialect: Option<Dialect>,
    pub reporter: Reporter,
}

impl Settings {
    pub fn new(args: SharedArgs) -> Self {
        Self {
            language: args.lang,
            dialect: args.dialect,
            reporter: Reporter::new(args.message_format, args.color),
        }
    }

    pub fn language_of(&self, path: &Path) -> Result<&'static dyn Language, Failure> {
        match self.language.or_else(|| language_by_extension(path)) {
            Some(language) => Ok(language),
            None if path.extension().is_some_and(|it| it == "mx") => Err(not_built("Mx", "mx")),
            None => Ok(microc::LANGUAGE),
        }
    }

    pub fn options(&self) -> Options {
        Options { dialect: self.dialect, ..Options::default() }
    }

    pub fn run_options(&self, args: &SemanticArgs) -> Options {
        Options {
            overflow: if args.check_overflow { Overflow::Fail } else { Overflow::Wrap },
            rounding: args.division.unwrap_or_default(),
            seed: args.seed,
            ..self.options()
        }
    }

    /// Reads a source and hands it to `command`. Any diagnostics in return are reported.
    pub fn with_source(
        &self,
        path: &Path,
        command: impl FnOnce(&Source, &[u8]) -> Result<Outcome, Diagnostics>,
    ) -> Outcome {
        let (name, bytes) = (files::display_name(path), read_source(path)?);
        let (source, result) = match load_source(&name, &bytes) {
            Ok(source) => {
                let result = command(&source, &bytes);
                (source, result)
            }
            Err(error) => (Source::new(name, ""), Err(error.into())),
        };
        result.unwrap_or_else(|diagnostics| {
            self.reporter.diagnostics(&diagnostics, &[source]);
            Ok(Status::FAILED)
        })
    }

    /// Goes on to the next file after one that fails, and gives the worst status.
    pub fn for_each_file(
        &self,
        paths: &[impl AsRef<Path>],
        command: impl Fn(&Path) -> Outcome,
    ) -> Status {
        let status = |path: &Path| command(path).unwrap_or_else(|it| self.reporter.failure(&it));
        paths.iter().map(|path| status(path.as_ref())).max().unwrap_or(Status::SUCCESS)
    }
}

/// One byte more than a source may have, so that an endless file is refused as too large.
pub fn read_source(path: &Path) -> Result<Vec<u8>, Failure> {
    files::read_or_stdin(path, MAX_SOURCE_BYTES + 1).map_err(Failure::reading(path))
}

pub fn language_by_extension(path: &Path) -> Option<&'static dyn Language> {
    let extension = path.extension()?;
    LANGUAGES.iter().copied().find(|it| extension.eq_ignore_ascii_case(it.about().extension))
}

pub fn integer_arguments(words: &[String]) -> Result<Vec<i64>, String> {
    let refuse =
        |word| format!("the argument {} is not an integer of at most 64 bits", quoted(word));
    words.iter().map(|word| word.parse().map_err(|_| refuse(word))).collect()
}

/// Refuses a command or an option that the language lacks.
pub fn require(language: &dyn Language, feature: Feature, what: &str) -> Result<(), Failure> {
    if language.about().has(feature) {
        return Ok(());
    }
    let having = LANGUAGES.iter().map(|it| it.about()).filter(|about| about.has(feature));
    let having: Vec<_> = having.map(|about| about.title).collect();
    let others = if having.is_empty() {
        String::new()
    } else {
        format!("; it is for {}", having.join(" and "))
    };
    Err(Failure::Usage(format!("{} has no {what}{others}", language.about().title)))
}

pub fn require_options(
    language: &dyn Language,
    args: &SemanticArgs,
    settings: &Settings,
) -> Result<(), Failure> {
    let options = [
        (settings.dialect.is_some(), Feature::Dialects, "`--dialect`"),
        (args.check_overflow, Feature::OverflowCheck, "`--check-overflow`"),
        (args.division.is_some(), Feature::Rounding, "`--division`"),
        (args.seed.is_some(), Feature::Seed, "`--seed`"),
        (args.plot_dir.is_some(), Feature::Pictures, "`--plot-dir`"),
    ];
    let mut given = options.into_iter().filter(|&(is_given, ..)| is_given);
    given.try_for_each(|(_, feature, what)| require(language, feature, what))
}

#[cfg(feature = "jit")]
pub fn jit_engine() -> Result<Engine, Failure> {
    Ok(Engine::Jit)
}

#[cfg(not(feature = "jit"))]
pub fn jit_engine() -> Result<Engine, Failure> {
    Err(not_built("`--jit`", "jit"))
}

fn not_built(what: &str, feature: &str) -> Failure {
    Failure::Usage(format!(
        "this microc was built without {what}; build it with the `{feature}` feature"
    ))
}
