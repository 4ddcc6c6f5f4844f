//! What the options shared by all commands decide, and reading a source under them.

use std::path::Path;

use super::args::{SemanticArgs, SharedArgs};
use super::failure::{Failure, Outcome, Status};
use super::report::Reporter;
use super::system::files;
use crate::base::diagnostic::Diagnostics;
use crate::base::load::{MAX_SOURCE_BYTES, load_source};
use crate::base::source::Source;
use crate::lang::{Engine, LANGUAGES, Lang, Options, Overflow, Rules, RunOption, variant};

pub struct Settings {
    pub language: Option<Lang>,
    pub dialect: Option<&'static str>,
    pub edition: Option<&'static str>,
    pub extensions: Vec<&'static str>,
    pub reporter: Reporter,
}

impl Settings {
    pub fn new(args: SharedArgs) -> Self {
        Self {
            language: args.lang,
            dialect: args.dialect,
            edition: args.edition,
            extensions: args.extend,
            reporter: Reporter::new(args.message_format, args.color),
        }
    }

    /// In the edition and the dialect, and with the extensions, that were asked for.
    pub fn language_of(&self, path: &Path) -> Result<Lang, Failure> {
        self.require_edition(self.usual_language_of(path)?)?;
        let language = self.in_edition_and_dialect(path)?;
        if self.extensions.is_empty() {
            return Ok(language);
        }
        if language.extensions().is_empty() && !language.dialects().is_empty() {
            return Err(Failure::Usage(
                "`--extend` is for typed MicroC, not for classic".to_owned(),
            ));
        }
        require(&language, "`--extend`", |it| it.extensions().pop())?;
        Ok(language.extended(&self.extensions))
    }

    /// A folder of tests may mix languages, so here one that lacks the edition stays as it is.
    pub fn language_of_test(&self, path: &Path) -> Result<Lang, Failure> {
        Ok(self.in_edition_and_dialect(path)?.extended(&self.extensions))
    }

    fn in_edition_and_dialect(&self, path: &Path) -> Result<Lang, Failure> {
        let language = self.usual_language_of(path)?;
        let language = variant(&language.editions(), self.edition).unwrap_or(language);
        match (variant(&language.dialects(), self.dialect), &language.dialects()[..]) {
            (Some(dialect), _) => Ok(dialect),
            (None, [only]) if let Some((edition, dialect)) = self.edition.zip(self.dialect) => {
                Err(Failure::Usage(format!(
                    "`--edition {edition}` is {}, so it cannot go with `--dialect {dialect}`",
                    only.0
                )))
            }
            (None, _) => Ok(language),
        }
    }

    fn usual_language_of(&self, path: &Path) -> Result<Lang, Failure> {
        match self.language.or_else(|| language_by_extension(path)) {
            Some(language) => Ok(language),
            None if path.extension().is_some_and(|it| it == "mx") => Err(not_built("Mx", "mx")),
            None => Ok(Lang::MICROC),
        }
    }

    fn require_edition(&self, language: Lang) -> Result<(), Failure> {
        let Some(edition) = self.edition else { return Ok(()) };
        let what = format!("`--edition {edition}`");
        require(&language, &what, |it| variant(&it.editions(), self.edition).map(drop))
    }

    pub fn run_options(&self, args: &SemanticArgs) -> Options {
        Options {
            engine: if args.plain { Engine::Plain } else { Engine::Walker },
            overflow: if args.check_overflow { Overflow::Fail } else { Overflow::Wrap },
            rules: Rules {
                passing: args.pass.unwrap_or_default(),
                scoping: args.scope.unwrap_or_default(),
            },
            rounding: args.division.unwrap_or_default(),
            seed: args.seed,
            prints_result: args.result,
            ..Options::default()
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

pub fn language_by_extension(path: &Path) -> Option<Lang> {
    Lang::of_files_ending_in(path.extension()?.to_str()?)
}

/// Gives what `part` finds in the language, or refuses a command or an option that needs it.
pub fn require<'a, T>(
    language: &'a Lang,
    what: &str,
    part: impl Fn(&'a Lang) -> Option<T>,
) -> Result<T, Failure> {
    if let Some(found) = part(language) {
        return Ok(found);
    }
    let having = LANGUAGES.iter().filter(|&other| part(other).is_some());
    let titles: Vec<_> = having.map(|other| other.about().title).collect();
    let others = if titles.is_empty() {
        String::new()
    } else {
        format!("; it is for {}", titles.join(" and "))
    };
    Err(Failure::Usage(format!("{} has no {what}{others}", language.about().title)))
}

pub fn require_option(language: Lang, option: RunOption, what: &str) -> Result<(), Failure> {
    require(&language, what, |language| language.about().takes(option).then_some(()))
}

pub fn require_options(
    language: Lang,
    args: &SemanticArgs,
    settings: &Settings,
) -> Result<(), Failure> {
    if settings.dialect.is_some() {
        require(&language, "`--dialect`", |language| language.dialects().pop())?;
    }
    for (is_given, option, what) in [
        (args.plain, RunOption::Plain, "`--plain`"),
        (args.check_overflow, RunOption::OverflowCheck, "`--check-overflow`"),
        (args.division.is_some(), RunOption::Rounding, "`--division`"),
        (args.pass.is_some(), RunOption::Rules, "`--pass`"),
        (args.scope.is_some(), RunOption::Rules, "`--scope`"),
        (args.result, RunOption::Result, "`--result`"),
        (args.seed.is_some(), RunOption::Seed, "`--seed`"),
        (args.plot_dir.is_some(), RunOption::Pictures, "`--plot-dir`"),
    ] {
        if is_given {
            require_option(language, option, what)?;
        }
    }
    Ok(())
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
