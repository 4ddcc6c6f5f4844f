//! The places that a program's options come from, and which of them wins.

use super::choices::Choices;
use super::languages::Lang;
use super::option_comment;
use crate::base::diagnostic::Diagnostic;
use crate::base::options::OptionComments;
use crate::base::source::Source;

/// The choices stand in order of strength. The program's comments come just before `project`.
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
    /// Before any choice is applied.
    pub fn usual_language(&self) -> Lang {
        match (self.named_language, self.files_language) {
            // Some editors call a `.sy` file MicroC, of which SysY is an edition.
            (Some(Lang::MICROC), Some(Lang::SYSY)) => Lang::SYSY,
            (named, of_file) => named.or(of_file).unwrap_or(Lang::MICROC),
        }
    }

    /// The error is in one of the program's comments.
    pub fn resolve(&self, source: &Source) -> Result<Resolved, Diagnostic> {
        Ok(self.with_comments(&match self.comments {
            OptionComments::Read => option_comment::read(self.usual_language(), source)?,
            OptionComments::Ignored => Choices::default(),
        }))
    }

    /// For where there is no text yet, or its comments cannot be read.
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

/// For a text that `microc fix` has changed, since a fix may add extensions to its comment.
pub fn with_extensions_in_comments(language: Lang, source: &Source) -> Lang {
    match language {
        Lang::MicroC(microc) if microc.request.comments == OptionComments::Read => language
            .extended(&option_comment::read(language, source).unwrap_or_default().extensions),
        other => other,
    }
}
