//! The options that all commands share, and reading a program with those options.

use std::path::Path;
use std::sync::Arc;

use super::project::{Project, Projects};
use crate::base::diagnostic::Diagnostics;
use crate::base::load::{MAX_SOURCE_BYTES, load_source};
use crate::base::options::{Engine, OptionComments, RunOption};
use crate::base::source::Source;
use crate::settings::{Choices, LANGUAGES, Lang, OptionSources, Resolved, variant};
use crate::system::args::{RuleArgs, SemanticArgs, SharedArgs};
use crate::system::failure::{Failure, Outcome, Status};
use crate::system::files;
use crate::system::report::Reporter;

pub struct Settings {
    pub language: Option<Lang>,
    /// The options given on the command line.
    pub choices: Choices,
    pub reporter: Reporter,
    /// None under `--no-config`.
    projects: Option<Projects>,
}

/// A program that has been read, with all the options that hold for it.
pub struct Program<'a> {
    pub language: Lang,
    pub choices: Choices,
    pub source: &'a Source,
    pub bytes: &'a [u8],
}

impl Settings {
    pub fn new(args: SharedArgs, rules: Option<&RuleArgs>) -> Self {
        let (passing, scoping) = rules.map_or((None, None), |it| (it.pass, it.scope));
        let (edition, dialect, extensions) = (args.edition, args.dialect, args.extend);
        Self {
            language: args.lang,
            choices: Choices {
                edition,
                dialect,
                extensions,
                passing,
                scoping,
                ..Choices::default()
            },
            reporter: Reporter::new(args.message_format, args.color),
            projects: (!args.no_config).then(Projects::default),
        }
    }

    pub fn option_comments(&self) -> OptionComments {
        if self.projects.is_some() { OptionComments::Read } else { OptionComments::Ignored }
    }

    pub fn project_of(&self, program: &Path) -> Result<Option<Arc<Project>>, Failure> {
        self.projects.as_ref().map_or(Ok(None), |projects| projects.of(program))
    }

    /// Gathers the options for the program at `path`. A command with no file, such as `repl`,
    /// passes an empty path; the file extension set in `microc.toml` then picks the language.
    pub fn sources_for(&self, path: &Path) -> Result<OptionSources, Failure> {
        let project = self.project_of(path)?.map(|it| it.file.clone()).unwrap_or_default();
        let extension = project.extension.filter(|_| path.as_os_str().is_empty());
        let sources = OptionSources {
            named_language: self
                .language
                .or(extension.and_then(|it| Lang::of_files_ending_in(&it))),
            files_language: language_by_extension(path),
            given: self.choices.clone(),
            editor: Choices::default(),
            project: project.choices,
            comments: self.option_comments(),
        };
        let is_unknown = sources.named_language.or(sources.files_language).is_none();
        if is_unknown && path.extension().is_some_and(|it| it == "mx") {
            return Err(not_built("Mx", "mx"));
        }
        self.require_dialect_of_edition(sources.usual_language())?;
        Ok(sources)
    }

    /// The language of the program at `path` before it is read, so without its option comments.
    pub fn language_of(&self, path: &Path) -> Result<Lang, Failure> {
        self.language_from(&self.sources_for(path)?)
    }

    /// Fails if the command line asks for an edition or extensions that the language lacks.
    pub fn language_from(&self, sources: &OptionSources) -> Result<Lang, Failure> {
        let usual = sources.usual_language();
        if let Some(edition) = self.choices.edition {
            let what = format!("`--edition {edition}`");
            require(&usual, &what, |it| variant(&it.editions(), Some(edition)).map(drop))?;
        }
        if !self.choices.extensions.is_empty() {
            let asked = self.choices.applied_to(usual);
            if asked.extensions().is_empty() && !asked.dialects().is_empty() {
                let message = "`--extend` is for typed MicroC, not for classic";
                return Err(Failure::Usage(message.to_owned()));
            }
            require(&asked, "`--extend`", |it| it.extensions().pop())?;
        }
        Ok(sources.resolve_without_text().language)
    }

    /// Ignores a command-line option that the language lacks: a test folder may mix languages.
    pub fn for_program(&self, path: &Path, source: &Source) -> Result<Resolved, Failure> {
        let invalid = |error| Failure::invalid(Source::new(source.name(), source.text()), error);
        self.sources_for(path)?.resolve(source).map_err(invalid)
    }

    fn require_dialect_of_edition(&self, language: Lang) -> Result<(), Failure> {
        let Choices { edition: Some(edition), dialect: Some(dialect), .. } = self.choices else {
            return Ok(());
        };
        match variant(&language.editions(), Some(edition)).map(Lang::dialects).as_deref() {
            Some([(only, _)]) if *only != dialect => Err(Failure::Usage(format!(
                "`--edition {edition}` is {only}, so it cannot go with `--dialect {dialect}`"
            ))),
            _ => Ok(()),
        }
    }

    /// Reads a program and hands it to `command`. Reports any diagnostics that `command` returns.
    pub fn with_program(
        &self,
        path: &Path,
        command: impl FnOnce(Program) -> Result<Outcome, Diagnostics>,
    ) -> Outcome {
        self.language_of(path)?;
        let (name, bytes) = (files::display_name(path), read_source(path)?);
        let (source, result) = match load_source(&name, &bytes) {
            Ok(source) => {
                let Resolved { language, choices } = self.for_program(path, &source)?;
                let result = command(Program { language, choices, source: &source, bytes: &bytes });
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

/// Reads at most one byte past the size limit: enough to refuse an endless file as too large.
pub fn read_source(path: &Path) -> Result<Vec<u8>, Failure> {
    files::read_or_stdin(path, MAX_SOURCE_BYTES + 1).map_err(Failure::reading(path))
}

pub fn language_by_extension(path: &Path) -> Option<Lang> {
    Lang::of_files_ending_in(path.extension()?.to_str()?)
}

/// Calls `part` to get something that a language may lack, such as its formatter. If it is missing,
/// the error calls it `what`, as in "TIL has no formatter".
pub fn require<'a, T>(
    language: &'a Lang,
    what: &str,
    part: impl Fn(&'a Lang) -> Option<T>,
) -> Result<T, Failure> {
    if let Some(found) = part(language) {
        return Ok(found);
    }
    let having = LANGUAGES.iter().filter(|&other| !other.is_sysy() && part(other).is_some());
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
    if settings.choices.dialect.is_some() {
        require(&language, "`--dialect`", |language| language.dialects().pop())?;
    }
    for (is_given, option, what) in [
        (args.plain, RunOption::Plain, "`--plain`"),
        (args.check_overflow, RunOption::OverflowCheck, "`--check-overflow`"),
        (args.division.is_some(), RunOption::Rounding, "`--division`"),
        (args.rules.pass.is_some(), RunOption::Rules, "`--pass`"),
        (args.rules.scope.is_some(), RunOption::Rules, "`--scope`"),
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
