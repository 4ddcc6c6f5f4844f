//! Reads a project's `microc.toml`, or any other syntax file.

use super::generate::microc::rules;
use super::porting::{Known, Syntax};
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::settings::{Choices, LANGUAGES, Lang, Variants};

pub const FILE_NAME: &str = "microc.toml";

pub fn read(source: &Source) -> Result<Syntax, Diagnostics> {
    let names = |variants: fn(Lang) -> Variants| {
        LANGUAGES.iter().flat_map(|&it| variants(it)).map(|it| it.0).collect()
    };
    let known = Known {
        rules: rules(),
        editions: names(Lang::editions),
        dialects: names(Lang::dialects),
        other_features: super::generate::fasto::Feature::all().map(|it| it.to_string()).collect(),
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
