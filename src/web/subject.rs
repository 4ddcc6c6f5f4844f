//! The program that a question is about, read with its settings.

use super::messages::{self, Failure, Place, Problem, Program};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Safety};
use crate::base::source::{Source, Span};
use crate::base::{codes, text::escaped};
use crate::ide::{Document, Positions, Unit, full_message};
use crate::lang::{self, Lang, Options, Passing, Rules, RunOption, Scoping, integer_arguments};
use crate::render::{self, MessageFormat, Palette};

pub struct Subject<'a> {
    pub program: &'a Program,
    pub document: Document,
    pub rules: Rules,
    positions: Positions,
}

impl<'a> Subject<'a> {
    /// The error names a setting that the page should never have sent.
    pub fn new(program: &'a Program) -> Result<Self, String> {
        let unknown = |name: &str| format!("`{name}` is not a choice");
        let mut language = Lang::named(&program.lang).ok_or_else(|| unknown(&program.lang))?;
        if !program.edition.is_empty() {
            let edition = lang::variant(&language.editions(), Some(&program.edition));
            language = edition.ok_or_else(|| unknown(&program.edition))?;
        }
        let mut rules = Rules::default();
        if language.about().takes(RunOption::Rules) {
            rules.passing =
                named(&Passing::NAMED, &program.pass).ok_or_else(|| unknown(&program.pass))?;
            rules.scoping =
                named(&Scoping::NAMED, &program.scope).ok_or_else(|| unknown(&program.scope))?;
        }
        let extensions: Vec<_> = program.extend.split_terminator(',').collect();
        let document = Document::new(language.extended(&extensions), program.code.clone());
        let positions = Positions::new(document.source.text(), Unit::Utf16);
        Ok(Self { program, document, rules, positions })
    }

    pub fn options(&self) -> Result<Options, Diagnostics> {
        let words: Vec<_> = self.program.args.split_whitespace().collect();
        let arguments = integer_arguments(&words)
            .map_err(|it| Diagnostic::error(codes::USAGE, escaped(&it)))?;
        Ok(Options { arguments, rules: self.rules, ..Options::default() })
    }

    pub fn bytes_before(&self, offset: u32) -> u32 {
        Unit::Utf16.bytes_before(offset, self.document.source.text()) as u32
    }

    pub fn place(&self, span: Span) -> Place {
        Place(self.positions.units_before(span.start), self.positions.units_before(span.end))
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
