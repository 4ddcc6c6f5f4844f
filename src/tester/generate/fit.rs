//! Turns the options that describe someone's compiler into a `Plan` for generating programs.

use std::path::Path;

use super::fasto::FastoPlan;
use super::microc::MicroCPlan;
use super::plan::GeneratorOptions;
use crate::base::diagnostic::Diagnostics;
use crate::base::encoding::decode;
use crate::base::source::Source;
use crate::settings::{Lang, OptionSources};
use crate::system::failure::Failure;
use crate::system::project::read_toml;
use crate::system::settings::{Settings, read_source, require};
use crate::tester::args::FitArgs;
use crate::tester::porting::{KnownNames, Style, Syntax};

pub enum Plans {
    /// One plan for each dialect that the compiler may accept. The first is the default.
    MicroC(Vec<MicroCPlan>),
    Fasto(FastoPlan),
}

impl Plans {
    /// Uses the project file of the program at `path`, or of the current folder if `path` is empty.
    pub fn new(
        args: &FitArgs,
        style: Style,
        path: &Path,
        settings: &Settings,
    ) -> Result<Self, Failure> {
        let file = args.syntax.clone().or(settings.project_of(path)?.map(|it| it.path.clone()));
        let syntax =
            file.map_or(Ok(Syntax::clone(Syntax::microc())), |it| read_syntax_file(&it))?;
        let project = syntax.settings.choices.clone();
        let language = settings
            .language_from(&OptionSources { project, ..settings.sources_for(Path::new(""))? })?;
        let generates = |it: &Lang| matches!(it, Lang::MicroC(_) | Lang::Fasto(_)).then_some(());
        require(&language, "program generator", generates)?;
        let mut prelude = match &args.prelude {
            Some(path) => decode(&read_source(path)?),
            None => String::new(),
        };
        if !prelude.is_empty() && !prelude.ends_with('\n') {
            prelude.push('\n');
        }
        let options = GeneratorOptions {
            without: syntax
                .without
                .iter()
                .chain(&args.without)
                .map(|it| it.trim().to_owned())
                .collect(),
            style,
            is_edition_fixed: settings
                .choices
                .edition
                .or(syntax.settings.choices.edition)
                .is_some(),
            names_syntax_file: args.syntax.is_some(),
            renamings: args.rename.clone(),
            prelude,
        };
        let plans = match language {
            Lang::Fasto(fasto) => super::fasto::plan(fasto, &options).map(Plans::Fasto),
            Lang::MicroC(microc) => {
                super::microc::plans(microc.request, &syntax, &options).map(Plans::MicroC)
            }
            _ => unreachable!("no other language has a generator"),
        };
        plans.map_err(Failure::Usage)
    }
}

pub fn read_syntax_file(path: &Path) -> Result<Syntax, Failure> {
    let source = read_toml(path)?;
    read_syntax(&source).map_err(|errors| Failure::invalid(source, errors))
}

pub fn read_syntax(source: &Source) -> Result<Syntax, Diagnostics> {
    let other_features = super::fasto::Feature::all().map(|it| it.to_string()).collect();
    Syntax::read(source, &KnownNames { rules: super::microc::rules(), other_features })
}

pub fn too_little() -> Failure {
    Failure::Usage("`--without` leaves too little of the language to write a program in".to_owned())
}
