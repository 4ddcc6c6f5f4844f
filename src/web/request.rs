//! The program and the settings that come with every question.

use serde_json::{Value, json};

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::Edit;
use crate::base::source::{Source, Span};
use crate::base::{codes, text::escaped};
use crate::ide::{Document, Positions, Unit};
use crate::lang::{self, Options, Passing, Rules, Scoping, integer_arguments, microc};
use crate::render::{self, MessageFormat, Palette};

pub struct Request<'a> {
    json: &'a Value,
    pub document: Document,
    positions: Positions,
}

impl<'a> Request<'a> {
    pub fn new(json: &'a Value) -> Self {
        let setting = |name: &str| json["program"][name].as_str();
        let language = setting("lang").and_then(lang::by_name).unwrap_or(microc::LANGUAGE);
        let language = lang::variant(language.editions(), setting("edition")).unwrap_or(language);
        let extensions: Vec<_> =
            setting("extend").into_iter().flat_map(|it| it.split_terminator(',')).collect();
        let language = lang::extended(language, &extensions);
        let document = Document::new(language, setting("code").unwrap_or_default().to_owned());
        Self { json, positions: Positions::new(document.source.text(), Unit::Utf16), document }
    }

    pub fn setting(&self, name: &str) -> &'a str {
        self.json["program"][name].as_str().unwrap_or_default()
    }

    pub fn number(&self, name: &str) -> u32 {
        self.json[name].as_u64().unwrap_or_default() as u32
    }

    pub fn is_cautious(&self) -> bool {
        self.json["isCautious"] == true
    }

    pub fn cursor(&self) -> u32 {
        Unit::Utf16.bytes_before(self.number("offset"), self.document.source.text()) as u32
    }

    pub fn options(&self) -> Result<Options, Diagnostics> {
        fn named<T: Copy + Default>(choices: &[(&str, T)], name: &str) -> T {
            choices
                .iter()
                .find(|choice| choice.0 == name)
                .map(|choice| choice.1)
                .unwrap_or_default()
        }
        let words: Vec<_> = self.setting("args").split_whitespace().collect();
        Ok(Options {
            arguments: integer_arguments(&words)
                .map_err(|it| Diagnostic::error(codes::USAGE, escaped(&it)))?,
            rules: Rules {
                passing: named(&Passing::NAMED, self.setting("pass")),
                scoping: named(&Scoping::NAMED, self.setting("scope")),
            },
            seed: Some(self.number("seed").into()),
            ..Options::default()
        })
    }

    pub fn place(&self, span: Span) -> Value {
        json!([self.positions.units_before(span.start), self.positions.units_before(span.end)])
    }

    pub fn edit(&self, edit: &Edit) -> Value {
        json!({"place": self.place(edit.span), "text": edit.text})
    }

    /// As the terminal shows them.
    pub fn rendered(&self, errors: &Diagnostics) -> String {
        let name = format!("program.{}", self.document.language.about().extension);
        let sources = [Source::new(name, self.document.source.text())];
        render::diagnostics(errors, &sources, MessageFormat::Human, Palette::Plain)
    }
}
