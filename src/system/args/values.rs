//! Parsers for the values of options.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{
    PathBufValueParser, PossibleValuesParser, RangedU64ValueParser, TypedValueParser,
};

use crate::settings::{LANGUAGES, Lang, Variants, extension_names};
use crate::system::files;

pub fn language_parser() -> impl TypedValueParser<Value = Lang> {
    one_of(LANGUAGES.iter().map(|&language| (language.about().name, language)))
}

/// Accepts the name of an edition, or of a dialect, of any language.
pub fn variant_parser(
    variants: fn(Lang) -> Variants,
) -> impl TypedValueParser<Value = &'static str> {
    let mut names: Vec<_> = LANGUAGES.iter().flat_map(|&it| variants(it)).map(|it| it.0).collect();
    names.sort_unstable();
    names.dedup();
    one_of(names.into_iter().map(|name| (name, name)))
}

pub fn extension_parser() -> impl TypedValueParser<Value = &'static str> {
    one_of(extension_names().into_iter().map(|name| (name, name)))
}

pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&chosen));
        found.map(|&(_, value)| value).ok_or("not one of the choices")
    })
}

/// Refuses to overwrite anything but a report: `test --json a.mc b.mc` would destroy `a.mc`.
pub fn report_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let start =
            path.is_file().then(|| files::read(&path, 8).ok()).flatten().unwrap_or_default();
        let is_report = path.extension().is_some_and(|it| it == "json" || it == "xml")
            || [&b"{\""[..], b"{\n", b"<?xml"].iter().any(|it| start.starts_with(it));
        let is_free = is_report || start.is_empty() || path.starts_with("/dev");
        is_free.then_some(path).ok_or("that file exists and is no report; name the report first")
    })
}

pub fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let is_sensible = |duration: &Duration| !duration.is_zero() && duration.as_secs() < 1 << 32;
    duration.filter(is_sensible).ok_or("expected a number of seconds above 0, such as 2 or 0.5")
}
