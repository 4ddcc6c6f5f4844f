//! The options that fit programs to someone's compiler.

use std::path::Path;
use std::sync::Arc;

use super::args::FitArgs;
use super::failure::Failure;
use super::settings::{Settings, read_source, require};
use super::system::files::display_name;
use crate::base::encoding::decode;
use crate::base::load::load_source;
use crate::base::source::Source;
use crate::lang::Language;
use crate::lang::generator::{Plan, Refusal, Sample, Wishes};

pub struct Fit {
    pub language: &'static dyn Language,
    /// The first is the usual one. There are several where only a run can tell the dialect.
    pub plans: Vec<Arc<dyn Plan>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shapes {
    Tidy,
    Varied,
}

impl Fit {
    pub fn new(args: &FitArgs, shapes: Shapes, settings: &Settings) -> Result<Self, Failure> {
        let language = settings.language_of(Path::new(""))?;
        let generator = require(language, "program generator", |it| it.generator())?;
        let mut prelude = match &args.prelude {
            Some(path) => decode(&read_source(path)?).0,
            None => String::new(),
        };
        if !prelude.is_empty() && !prelude.ends_with('\n') {
            prelude.push('\n');
        }
        let wishes = Wishes {
            without: args.without.clone(),
            is_varied: shapes == Shapes::Varied,
            is_edition_fixed: settings.edition.is_some(),
            syntax: args.syntax.as_deref().map(syntax_file).transpose()?,
            renamings: args.rename.clone(),
            prelude,
        };
        match (generator.plans(&wishes), wishes.syntax) {
            (Ok(plans), _) => Ok(Self { language, plans }),
            (Err(Refusal::Usage(message)), _) => Err(Failure::Usage(message)),
            (Err(Refusal::Syntax(errors)), file) => Err(Failure::Invalid(Box::new((
                file.unwrap_or_else(|| Source::new("", "")),
                errors,
            )))),
        }
    }
}

fn syntax_file(path: &Path) -> Result<Source, Failure> {
    let name = display_name(path);
    load_source(&name, &read_source(path)?)
        .map_err(|error| Failure::Invalid(Box::new((Source::new(&*name, ""), error.into()))))
}

pub fn sample(seed: u64, plan: &dyn Plan) -> Result<Arc<dyn Sample>, Failure> {
    plan.sample(seed).ok_or_else(too_little)
}

pub fn too_little() -> Failure {
    Failure::Usage("`--without` leaves too little of the language to write a program in".to_owned())
}
