//! The options of `generate` and `difftest` that fit programs to someone's compiler.

use std::path::Path;

use super::args::FitArgs;
use super::failure::Failure;
use super::settings::{Settings, read_source, require};
use crate::base::encoding::decode;
use crate::lang::Language;
use crate::lang::microc::generate::{self, Sample, Target};
use crate::lang::microc::{self, Dialect, Edition};

/// Turns a MicroC program into the text that the compiler is given.
pub struct Adapter {
    renamings: Vec<(String, String)>,
    prelude: String,
}

impl Adapter {
    pub fn new(args: &FitArgs) -> Result<Self, Failure> {
        let mut prelude = match &args.prelude {
            Some(path) => decode(&read_source(path)?).0,
            None => String::new(),
        };
        if !prelude.is_empty() && !prelude.ends_with('\n') {
            prelude.push('\n');
        }
        Ok(Self { renamings: args.rename.clone(), prelude })
    }

    pub fn adapt(&self, program: &str) -> String {
        self.prelude.clone() + &self.renamed(program)
    }

    pub fn renamed(&self, program: &str) -> String {
        generate::rename(program, &self.renamings)
    }

    pub fn prelude_lines(&self) -> usize {
        self.prelude.lines().count()
    }
}

/// What the user has said about the language. The edition implies the dialect.
pub fn requested(settings: &Settings) -> Result<(Option<Dialect>, Option<Edition>), Failure> {
    let is_microc = |it: &dyn Language| it.about().name == microc::LANGUAGE.about().name;
    let language = settings.language_of(Path::new(""))?;
    require(language, "program generator", |it| is_microc(it).then_some(()))?;
    let edition = Edition::ALL.into_iter().find(|it| Some(it.name()) == settings.edition);
    let dialects = [Dialect::Classic, Dialect::Typed];
    let dialect = dialects.into_iter().find(|it| Some(it.name()) == settings.dialect);
    let of_extensions = (!settings.extensions.is_empty()).then_some(Dialect::Typed);
    Ok((dialect.or(edition.map(Edition::dialect)).or(of_extensions), edition))
}

pub fn sample(seed: u64, target: &Target) -> Result<Sample, Failure> {
    let too_little = "`--without` leaves too little of the language to write a program in";
    generate::generate(seed, target).ok_or_else(|| Failure::Usage(too_little.to_owned()))
}
