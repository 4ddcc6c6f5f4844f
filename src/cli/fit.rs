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
use crate::lang::microc::generate::{self, Sample, Style, Syntax, Target};
use crate::lang::microc::{self, Dialect, Edition, Extensions};

/// What the user has said about the language.
pub struct Fit {
    pub dialect: Option<Dialect>,
    pub edition: Option<Edition>,
    /// Its edition is the one that was asked for, or failing that the dialect's, or classic.
    pub target: Target,
}

impl Fit {
    pub fn new(args: &FitArgs, style: Style, settings: &Settings) -> Result<Self, Failure> {
        let is_microc = |it: &dyn Language| it.about().name == microc::LANGUAGE.about().name;
        let language = settings.language_of(Path::new(""))?;
        require(language, "program generator", |it| is_microc(it).then_some(()))?;
        let edition = Edition::ALL.into_iter().find(|it| Some(it.name()) == settings.edition);
        let dialects = [Dialect::Classic, Dialect::Typed];
        let dialect = dialects.into_iter().find(|it| Some(it.name()) == settings.dialect);
        let needs_types = !settings.extensions.is_empty() || args.syntax.is_some();
        let dialect =
            dialect.or(edition.map(Edition::dialect)).or(needs_types.then_some(Dialect::Typed));
        if needs_types && dialect == Some(Dialect::Classic) {
            return Err(Failure::Usage(
                "`--syntax` is for typed MicroC, not for classic".to_owned(),
            ));
        }
        let syntax = syntax(args)?;
        let target = Target {
            edition: edition.or(dialect.map(Edition::from)).unwrap_or(Edition::Of2014),
            extensions: Extensions::named(&settings.extensions).and(syntax.extensions),
            without: [&syntax.without[..], &args.without].concat(),
            style,
            syntax: Arc::new(syntax),
        };
        Ok(Self { dialect, edition, target })
    }
}

/// That of the file, or MicroC's own, with the small changes of `--rename` and `--prelude`.
fn syntax(args: &FitArgs) -> Result<Syntax, Failure> {
    let mut syntax = match &args.syntax {
        Some(path) => read_syntax(path)?,
        None => Syntax::clone(Syntax::microc()),
    };
    syntax.renamings = args.rename.clone();
    if let Some(path) = &args.prelude {
        syntax.prelude = decode(&read_source(path)?).0;
        if !syntax.prelude.is_empty() && !syntax.prelude.ends_with('\n') {
            syntax.prelude.push('\n');
        }
    }
    Ok(syntax)
}

fn read_syntax(path: &Path) -> Result<Syntax, Failure> {
    let name = display_name(path);
    let source = load_source(&name, &read_source(path)?)
        .map_err(|error| Failure::Invalid(Box::new((Source::new(&*name, ""), error.into()))))?;
    Syntax::read(&source, &generate::rules())
        .map_err(|errors| Failure::Invalid(Box::new((source, errors))))
}

pub fn sample(seed: u64, target: &Target) -> Result<Sample, Failure> {
    generate::generate(seed, target).ok_or_else(too_little)
}

pub fn too_little() -> Failure {
    Failure::Usage("`--without` leaves too little of the language to write a program in".to_owned())
}
