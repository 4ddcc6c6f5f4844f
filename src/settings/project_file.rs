//! A project's `microc.toml`: the keys that stand for options of the command line.

use std::ops::Range;
use std::time::Duration;

use serde::Deserialize;
use toml::Spanned;
use toml::de::DeTable;

use super::choices::Choices;
use super::languages::{LANGUAGES, Lang, Variants, extension_names};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Source, Span};
use crate::base::suggestion::choose_from;
use crate::base::text::{escaped, quoted};

pub const PROJECT_FILE: &str = "microc.toml";
/// The file extensions of a test's input and expected results, which no source may use.
const TAKEN_EXTENSIONS: [&str; 5] = ["out", "err", "in", "args", "expected"];

#[derive(Clone, Debug, Default)]
pub struct ProjectFile {
    pub choices: Choices,
    pub with: Option<String>,
    pub check_with: Option<String>,
    pub timeout: Option<Duration>,
    /// The file extension of the project's sources, without the dot.
    pub extension: Option<String>,
}

/// The keys as they are written, each with its place.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Keys {
    edition: Option<Spanned<NameOrYear>>,
    dialect: Option<Spanned<String>>,
    extend: Vec<Spanned<String>>,
    with: Option<Spanned<String>>,
    check_with: Option<Spanned<String>>,
    timeout: Option<Spanned<f64>>,
    extension: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a year, or a name in quotes")]
enum NameOrYear {
    Name(String),
    Year(i64),
}

impl ProjectFile {
    pub const KEYS: [&str; 7] =
        ["edition", "dialect", "extend", "with", "check-with", "timeout", "extension"];
    /// These keys and `SECTIONS` describe the user's own syntax, for commands that write programs.
    pub const SYNTAX_KEYS: [&str; 8] = [
        "without",
        "reserved",
        "names",
        "tolerates",
        "negative-remainder",
        "compound-items",
        "precedence",
        "operations",
    ];
    pub const SECTIONS: [&str; 5] = ["program", "types", "statements", "expressions", "output"];

    pub fn read(source: &Source) -> Result<Self, Diagnostic> {
        let table = parse_toml(source)?;
        let known = [&Self::KEYS[..], &Self::SYNTAX_KEYS, &Self::SECTIONS].concat();
        if let Some(key) = table.get_ref().keys().find(|it| !known.contains(&&**it.get_ref())) {
            let message = format!("`{PROJECT_FILE}` has no key {} here", quoted(key.get_ref()));
            let error = Diagnostic::error(codes::UNKNOWN_KEY, message).at(key.span().into());
            return Err(error.help(choose_from(key.get_ref(), &known)));
        }
        Self::from_table(table)
    }

    /// Reads the keys in `KEYS`, and ignores any others.
    pub fn from_table(table: Spanned<DeTable>) -> Result<Self, Diagnostic> {
        let keys = Keys::deserialize(toml::de::Deserializer::from(table)).map_err(|error| {
            refusal(error.span().unwrap_or_default(), escaped(error.message())).help(
                r#"write as in `with = './mine {}'`, `extend = ["arrays"]` and `timeout = 2`"#,
            )
        })?;
        let edition = keys.edition.map(|it| match it.get_ref() {
            NameOrYear::Name(name) => Spanned::new(it.span(), name.clone()),
            NameOrYear::Year(year) => Spanned::new(it.span(), year.to_string()),
        });
        let (editions, dialects) = (names(Lang::editions), names(Lang::dialects));
        let extensions = keys.extend.iter().map(|it| one_of("extension", it, &extension_names()));
        Ok(Self {
            choices: Choices {
                edition: edition.map(|it| one_of("edition", &it, &editions)).transpose()?,
                dialect: keys.dialect.map(|it| one_of("dialect", &it, &dialects)).transpose()?,
                extensions: extensions.collect::<Result<_, _>>()?,
                ..Choices::default()
            },
            with: keys.with.map(command).transpose()?,
            check_with: keys.check_with.map(command).transpose()?,
            timeout: keys.timeout.map(timeout).transpose()?,
            extension: keys.extension.map(extension).transpose()?,
        })
    }
}

pub fn parse_toml(source: &Source) -> Result<Spanned<DeTable<'_>>, Diagnostic> {
    DeTable::parse(source.text()).map_err(|error| {
        let message = format!("this is not valid TOML: {}", escaped(error.message()));
        Diagnostic::error(codes::INVALID_TOML, message)
            .at(error.span().unwrap_or_default().into())
            .help(r#"write each key as in `add = "{left} + {right}"`; `microc syntax` prints a whole file"#)
    })
}

fn names(variants: fn(Lang) -> Variants) -> Vec<&'static str> {
    LANGUAGES
        .iter()
        .filter(|it| !it.is_sysy())
        .flat_map(|&it| variants(it))
        .map(|it| it.0)
        .collect()
}

fn one_of(
    what: &str,
    word: &Spanned<String>,
    known: &[&'static str],
) -> Result<&'static str, Diagnostic> {
    known.iter().copied().find(|it| it == word.get_ref()).ok_or_else(|| {
        refusal(word.span(), format!("there is no {what} {}", quoted(word.get_ref())))
            .help(choose_from(word.get_ref(), known))
    })
}

fn command(text: Spanned<String>) -> Result<String, Diagnostic> {
    if text.get_ref().trim().is_empty() {
        return Err(refusal(
            text.span(),
            "expected a command in quotes, such as './mine {} | lli'",
        ));
    }
    Ok(text.into_inner())
}

fn timeout(seconds: Spanned<f64>) -> Result<Duration, Diagnostic> {
    if !(0.001..1e9).contains(seconds.get_ref()) {
        let message = "expected a number of seconds above 0, such as 2 or 0.5";
        return Err(refusal(seconds.span(), message));
    }
    Ok(Duration::from_secs_f64(seconds.into_inner()))
}

fn extension(text: Spanned<String>) -> Result<String, Diagnostic> {
    let name = text.get_ref().trim_start_matches('.');
    let is_plain = name.chars().all(|it| it.is_alphanumeric() || it == '_' || it == '+');
    let is_taken = TAKEN_EXTENSIONS.contains(&name.to_lowercase().as_str());
    if !(1..=20).contains(&name.len()) || !is_plain || is_taken {
        let message = r#"expected letters or digits, such as "px", that no file of a test has"#;
        return Err(refusal(text.span(), message));
    }
    Ok(name.to_owned())
}

fn refusal(place: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::INVALID_VALUE, message).at(Span::from(place))
}
