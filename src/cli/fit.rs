//! The options that fit programs to someone's compiler.

use std::path::Path;

use super::args::FitArgs;
use super::failure::Failure;
use super::settings::{Settings, read_source, require};
use super::system::files::display_name;
use crate::base::encoding::decode;
use crate::base::load::load_source;
use crate::base::source::Source;
use crate::lang::fasto::generate::FastoPlan;
use crate::lang::generator::{Plan, Refusal, Wishes};
use crate::lang::microc::generate::MicroCPlan;
use crate::lang::{Lang, fasto, microc};

pub enum Plans {
    /// The first is the usual one. There are two where only a run can tell the dialect.
    MicroC(Vec<MicroCPlan>),
    Fasto(FastoPlan),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shapes {
    Tidy,
    Varied,
}

impl Plans {
    pub fn new(args: &FitArgs, shapes: Shapes, settings: &Settings) -> Result<Self, Failure> {
        let language = settings.language_of(Path::new(""))?;
        let generates = |it: &Lang| matches!(it, Lang::MicroC(_) | Lang::Fasto(_)).then_some(());
        require(&language, "program generator", generates)?;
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
        let plans = match language {
            Lang::Fasto(fasto) => fasto::generate::plan(fasto, &wishes).map(Plans::Fasto),
            Lang::MicroC(microc) => {
                microc::generate::plans(microc.request, &wishes).map(Plans::MicroC)
            }
            _ => unreachable!("no other language has a generator"),
        };
        match (plans, wishes.syntax) {
            (Ok(plans), _) => Ok(plans),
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

pub fn sample<P: Plan>(seed: u64, plan: &P) -> Result<P::Sample, Failure> {
    plan.sample(seed).ok_or_else(too_little)
}

pub fn too_little() -> Failure {
    Failure::Usage("`--without` leaves too little of the language to write a program in".to_owned())
}
