//! The program that a question is about, read with its settings.

use super::messages::{self, Failure, Place, Problem, Program};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Safety};
use crate::base::options::{Options, Passing, Rules, RunOption, Scoping, integer_arguments};
use crate::base::source::{Source, Span};
use crate::base::{codes, text::escaped};
use crate::ide::{Document, Unit, full_message};
use crate::render::{self, MessageFormat, Palette};
use crate::settings::{Choices, Lang, OptionSources};

pub struct Subject<'a> {
    pub program: &'a Program,
    pub document: Document,
    pub rules: Rules,
}

impl<'a> Subject<'a> {
    /// The error names a setting that the page should never have sent.
    pub fn new(program: &'a Program) -> Result<Self, String> {
        let unknown = |name: &str| format!("`{name}` is not a choice");
        let language = Lang::named(&program.lang).ok_or_else(|| unknown(&program.lang))?;
        let mut choices = Choices::default();
        if !program.edition.is_empty() {
            let edition =
                language.editions().iter().map(|it| it.0).find(|&it| it == program.edition);
            choices.edition = Some(edition.ok_or_else(|| unknown(&program.edition))?);
        }
        // A menu left at its default counts as unset, so that the program's option comment wins.
        if language.about().takes(RunOption::Rules) {
            let passing =
                named(&Passing::NAMED, &program.pass).ok_or_else(|| unknown(&program.pass))?;
            let scoping =
                named(&Scoping::NAMED, &program.scope).ok_or_else(|| unknown(&program.scope))?;
            choices.passing = Some(passing).filter(|&it| it != Passing::default());
            choices.scoping = Some(scoping).filter(|&it| it != Scoping::default());
        }
        choices.extensions = crate::settings::extension_names();
        choices.extensions.retain(|name| program.extend.split(',').any(|it| it == *name));
        let sources = OptionSources {
            named_language: Some(language),
            given: choices,
            ..OptionSources::default()
        };
        let document = Document::with_options(&sources, program.code.clone());
        Ok(Self { program, rules: document.choices.options().rules, document })
    }

    pub fn options(&self) -> Result<Options, Diagnostics> {
        let words: Vec<_> = self.program.args.split_whitespace().collect();
        let arguments = integer_arguments(&words).map_err(|it| {
            Diagnostic::error(codes::USAGE, format!("in Arguments, {}", escaped(&it)))
                .note("write integers with spaces between them, as in `3 -4`")
        })?;
        let mut options = Options { arguments, ..self.document.choices.options() };
        // Show the result of a Fasto program with no `write`, or it would seem to do nothing.
        options.prints_result |= !self.program.code.contains("write");
        match &self.document.option_error {
            Some(error) => Err(error.clone().into()),
            None => Ok(options),
        }
    }

    pub fn bytes_before(&self, offset: u32) -> u32 {
        let text = self.document.source.rope();
        text.char_to_byte(Unit::Utf16.characters_before(offset, text.slice(..))) as u32
    }

    pub fn place(&self, span: Span) -> Place {
        let units_before = |offset| Unit::Utf16.units_before(offset, self.document.source.rope());
        Place(units_before(span.start), units_before(span.end))
    }

    pub fn line(&self, span: Span) -> usize {
        self.document.source.line_of(span.start)
    }

    pub fn edits<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> Vec<messages::Edit> {
        let edit = |it: &Edit| messages::Edit { place: self.place(it.span), text: it.text.clone() };
        edits.into_iter().map(edit).collect()
    }

    pub fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let span = diagnostic.span().unwrap_or_default();
        Problem {
            place: self.place(span),
            line: self.line(span),
            is_error: diagnostic.is_error(),
            message: full_message(diagnostic),
            fix: diagnostic.fix.as_ref().map(|fix| messages::Fix {
                title: fix.message.clone(),
                is_safe: fix.safety == Safety::Safe,
                edits: self.edits(fix.ordered_edits()),
            }),
        }
    }

    pub fn failure(&self, errors: &Diagnostics) -> Failure {
        let name = format!("program.{}", self.document.language.about().extension);
        let sources = [Source::new(name, self.document.source.text())];
        let first = render::shown(errors).into_iter().find(|it| it.is_error());
        Failure {
            text: render::diagnostics(errors, &sources, MessageFormat::Human, Palette::Colored),
            errors: errors.error_count(),
            first: first.filter(|it| it.span().is_some()).map(|it| self.problem(it)),
        }
    }
}

fn named<T: Copy>(choices: &[(&str, T)], name: &str) -> Option<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
}
