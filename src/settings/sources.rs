//! The places that a program's options come from, and which of them wins.

use super::choices::Choices;
use super::languages::Lang;
use super::option_comment;
use crate::base::diagnostic::Diagnostic;
use crate::base::options::OptionComments;
use crate::base::source::Source;

/// From strongest to weakest: `given`, `editor`, the program's option comments, `project`.
#[derive(Clone, Default)]
pub struct OptionSources {
    /// From `--lang`, the editor's name for the language, or the playground's menu.
    pub named_language: Option<Lang>,
    /// From the extension of the file's name.
    pub files_language: Option<Lang>,
    /// For this one program: the command line, or the playground's controls.
    pub given: Choices,
    pub editor: Choices,
    pub project: Choices,
    pub comments: OptionComments,
}

/// A program's language, with every option that holds for it.
#[derive(Clone)]
pub struct Resolved {
    pub language: Lang,
    pub choices: Choices,
}

impl OptionSources {
    /// The language before any edition, dialect or extension is applied.
    pub fn usual_language(&self) -> Lang {
        match (self.named_language, self.files_language) {
            // Some editors call a `.sy` file MicroC, of which SysY is an edition.
            (Some(Lang::MICROC), Some(Lang::SYSY)) => Lang::SYSY,
            (named, of_file) => named.or(of_file).unwrap_or(Lang::MICROC),
        }
    }

    /// Fails if one of the program's option comments is invalid.
    pub fn resolve(&self, source: &Source) -> Result<Resolved, Diagnostic> {
        Ok(self.with_comments(&match self.comments {
            OptionComments::Read => option_comment::read(self.usual_language(), source)?,
            OptionComments::Ignored => Choices::default(),
        }))
    }

    /// As `resolve`, for when there is no program text yet or its option comments are invalid.
    pub fn resolve_without_text(&self) -> Resolved {
        self.with_comments(&Choices::default())
    }

    fn with_comments(&self, comments: &Choices) -> Resolved {
        let (editor, project) =
            (self.for_this_file(&self.editor), self.for_this_file(&self.project));
        let choices = self.given.over(&editor.over(&comments.over(&project)));
        let mut language = choices.applied_to(self.usual_language());
        if let Lang::MicroC(microc) = &mut language {
            microc.request.comments = self.comments;
        }
        Resolved { language, choices }
    }

    /// A setting for a whole folder never turns a `.sy` file into MicroC, or an `.mc` file into SysY.
    fn for_this_file(&self, setting: &Choices) -> Choices {
        let is_for_sysy = setting.applied_to(Lang::MICROC).is_sysy();
        let is_sysy = self.usual_language().is_sysy();
        let is_decided = is_sysy || self.files_language.is_some();
        if is_decided && is_sysy != is_for_sysy { Choices::default() } else { setting.clone() }
    }
}

/// Adds the extensions named in the option comments, since `microc fix` may have added some.
pub fn with_extensions_in_comments(language: Lang, source: &Source) -> Lang {
    match language {
        Lang::MicroC(microc) if microc.request.comments == OptionComments::Read => language
            .extended(&option_comment::read(language, source).unwrap_or_default().extensions),
        other => other,
    }
}
