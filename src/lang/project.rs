//! Reads a project's `microc.toml`, or any other syntax file.

use super::any::{LANGUAGES, Lang, Variants};
use super::choices::Choices;
use super::fasto;
use super::microc::generate::rules;
use super::microc::porting::{Known, Syntax};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;

pub const FILE_NAME: &str = "microc.toml";

pub fn read(source: &Source) -> Result<Syntax, Diagnostics> {
    let names = |variants: fn(Lang) -> Variants| {
        LANGUAGES.iter().flat_map(|&it| variants(it)).map(|it| it.0).collect()
    };
    let known = Known {
        rules: rules(),
        editions: names(Lang::editions),
        dialects: names(Lang::dialects),
        other_features: fasto::generate::Feature::all().map(|it| it.to_string()).collect(),
    };
    Syntax::read(source, &known)
}

pub fn choices(syntax: &Syntax) -> Choices {
    let settings = &syntax.settings;
    Choices {
        edition: settings.edition,
        dialect: settings.dialect,
        extensions: settings.extend.clone(),
        ..Choices::default()
    }
}
