//! Reads a syntax file. Its keys override the values of a base syntax.

use std::collections::BTreeSet;

use toml::Spanned;
use toml::de::DeValue;

use super::holes::hole_errors;
use super::keys::{Entry, Key, entries, operators};
use super::operations::Operation;
use super::precedence::{Grouping, Operator};
use super::syntax::Syntax;
use super::template::Template;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::{Source, Span};
use crate::base::suggestion::choose_from;
use crate::base::text::quoted;
use crate::microc::ast::Uop;
use crate::microc::codes;
use crate::microc::features::{Extensions, Feature, Part, word_for};
use crate::microc::interpreter::float_format::FloatFormat;
use crate::microc::syntax::value::Type;
use crate::settings::{ProjectFile, parse_toml};

const OUTPUT_KEYS: [&str; 3] = ["true", "false", "float"];

type Value<'a> = Spanned<DeValue<'a>>;

/// The names that a file may use, besides MicroC's features and extensions.
#[derive(Default)]
pub struct KnownNames {
    /// The rules that `tolerates` may name.
    pub rules: Vec<&'static str>,
    /// The feature names of the other languages that have random programs.
    pub other_features: Vec<String>,
}

pub fn read_over(
    mut syntax: Syntax,
    source: &Source,
    known: &KnownNames,
) -> Result<Syntax, Diagnostics> {
    // Languages differ on the sign of `-7 % 2`, so `negative-remainder` is off by default.
    syntax.lacks.push(Feature::Part(Part::NegativeRemainder));
    let table = parse_toml(source)?;
    syntax.settings = ProjectFile::from_table(table.clone())?;
    syntax.extension = syntax.settings.extension.clone().unwrap_or(syntax.extension);
    let mut reader = Reader {
        source,
        known,
        entries: entries(),
        meanings: Vec::new(),
        syntax,
        errors: Diagnostics::default(),
    };
    // Read `operations` first, since `without` may name an operation.
    let mut keys: Vec<_> = table.get_ref().iter().collect();
    keys.sort_by_key(|(key, _)| key.get_ref() != "operations");
    for (key, value) in keys {
        let (name, place) = (key.get_ref().as_ref(), Span::from(key.span()));
        match value.get_ref().as_table() {
            Some(section) if ProjectFile::SECTIONS.contains(&name) => {
                for (key, value) in section {
                    reader.in_section(name, (key.get_ref(), Span::from(key.span())), value);
                }
            }
            None if ProjectFile::KEYS.contains(&name) => {}
            None if ProjectFile::SYNTAX_KEYS.contains(&name) => reader.setting(name, value),
            _ => reader.unknown_key("", (name, place)),
        }
    }
    reader.require_types_of_operations();
    reader.errors.or_ok(reader.syntax)
}

struct Reader<'a> {
    source: &'a Source,
    known: &'a KnownNames,
    entries: Vec<Entry>,
    /// The span of each operation's `means`.
    meanings: Vec<Span>,
    syntax: Syntax,
    errors: Diagnostics,
}

impl Reader<'_> {
    fn setting(&mut self, name: &str, value: &Value) {
        match name {
            "without" => {
                let mut known: Vec<_> = Feature::all().iter().map(Feature::to_string).collect();
                known.extend(self.known.other_features.clone());
                known.extend(self.syntax.operations.iter().map(|it| it.name.to_string()));
                let is_known =
                    |word: &String| Feature::named(word).is_some() || known.contains(word);
                let find = |word: &str| Some(word.to_owned()).filter(is_known);
                self.syntax.without = self.list(value, "feature", &known, find);
            }
            "tolerates" => {
                let rules = &self.known.rules;
                let find = |word: &str| rules.contains(&word).then(|| word.to_owned());
                self.syntax.tolerates = self.list(value, "rule", rules, find);
            }
            "reserved" => {
                self.syntax.reserved =
                    self.list(value, "word", &[""; 0], |word| Some(word.to_owned()))
            }
            "names" => {
                self.syntax.names = self.list(value, "word", &[""; 0], |word| Some(word.to_owned()))
            }
            "negative-remainder" => self.switch(value, Part::NegativeRemainder),
            "compound-items" => self.switch(value, Part::CompoundItem),
            "operations" => match value.get_ref().as_array() {
                Some(items) => items.iter().for_each(|item| self.operation(item)),
                None => self.refuse(value, "sections that each start with `[[operations]]`"),
            },
            _ => self.precedence(value),
        }
    }

    fn switch(&mut self, value: &Value, part: Part) {
        self.syntax.lacks.retain(|&it| it != Feature::Part(part));
        match value.get_ref().as_bool() {
            Some(is_on) => self.syntax.lacks.extend((!is_on).then_some(Feature::Part(part))),
            None => self.refuse(value, "`true` or `false`"),
        }
    }

    fn operation(&mut self, item: &Value) {
        let table = item.get_ref().as_table().filter(|it| it.len() == 2);
        let text = |key| table?.get(key).and_then(|it| Some((it, it.get_ref().as_str()?)));
        let (Some(template), Some(means)) = (text("template"), text("means")) else {
            return self
                .refuse(item, "just the keys `template` and `means`, each with text in quotes");
        };
        let extensions = Extensions::named(&self.syntax.settings.choices.extensions);
        let operation = match Operation::new(template.1, &means.1.replace("\r\n", "\n"), extensions)
        {
            Ok(operation) => operation,
            Err(expected) => return self.refuse(means.0, &expected),
        };
        let formals: BTreeSet<_> = operation.formals.iter().map(|it| it.0.as_str()).collect();
        if operation.template.holes().collect::<BTreeSet<_>>() != formals {
            let holes: Vec<_> = formals.iter().map(|it| format!("{{{it}}}")).collect();
            self.refuse(
                template.0,
                &format!("a template whose holes are the formals: {}", holes.join(", ")),
            );
        } else if self.syntax.operation(&operation.name).is_some() {
            self.refuse(means.0, "a function whose name no other operation has");
        }
        self.meanings.push(Span::from(means.0.span()));
        self.syntax.operations.push(operation);
    }

    /// Runs last, since any other key may take a type out of the language.
    fn require_types_of_operations(&mut self) {
        for (operation, &place) in self.syntax.operations.iter().zip(&self.meanings) {
            let is_lacking = |typ: &Type| {
                self.syntax.template(Key::TypeName(*typ)).1.is_none()
                    || self.syntax.without.contains(&typ.to_string())
            };
            if let Some(typ) = operation.types().find(is_lacking) {
                let message =
                    format!("`{}` needs `{typ}`, which the language lacks", operation.name);
                self.errors.push(Diagnostic::error(codes::INVALID_VALUE, message).at(place));
            }
        }
    }

    fn precedence(&mut self, value: &Value) {
        let levels = match value.get_ref() {
            DeValue::Boolean(false) => return self.syntax.grouping = Grouping::Explicit,
            DeValue::Array(levels) => levels,
            _ => {
                return self
                    .refuse(value, r#"`false`, or lists such as `[["add", "sub"], ["mul"]]`"#);
            }
        };
        let mut unplaced: Vec<_> =
            operators().map(|op| (word_for(op), Operator::Binary(op))).collect();
        unplaced.extend([("neg", Operator::Prefix(Uop::Neg)), ("not", Operator::Prefix(Uop::Not))]);
        let known: Vec<_> = unplaced.iter().map(|it| it.0).collect();
        let find = |word: &str| unplaced.iter().find(|it| it.0 == word).map(|it| it.1);
        let mut all: Vec<Vec<Operator>> = Vec::new();
        for level in levels.iter() {
            let operators = self.list(level, "operator", &known, find);
            if all.iter().flatten().any(|earlier| operators.contains(earlier)) {
                self.refuse(level, "operators that no earlier level has");
            }
            all.push(operators);
        }
        self.syntax.grouping = Grouping::Levels(all);
    }

    fn in_section(&mut self, section: &str, key @ (name, _): (&str, Span), value: &Value) {
        if section == "output" && OUTPUT_KEYS.contains(&name) {
            return self.output(name, value);
        }
        let Some(index) =
            self.entries.iter().position(|it| it.section == section && it.name == name)
        else {
            return self.unknown_key(section, key);
        };
        let key = self.entries[index].key;
        let template = match value.get_ref() {
            DeValue::String(text) => Some(Template::new(&text.replace("\r\n", "\n"))),
            DeValue::Boolean(false) if !key.features().is_empty() => None,
            _ if key.features().is_empty() => {
                return self.refuse(value, "a template in quotes; no language can lack this");
            }
            _ => return self.refuse(value, "a template in quotes, or `false`"),
        };
        if let Some(template) = &template {
            let errors =
                hole_errors(&self.entries[index], template, Span::from(value.span()), self.source);
            self.errors.extend(errors);
        }
        if key == Key::Main || self.syntax.template(key).1 != template.as_ref() {
            self.syntax.changed.push(key);
        }
        self.syntax.templates.insert(key, template);
    }

    fn output(&mut self, name: &str, value: &Value) {
        let text = value.get_ref().as_str();
        match (name, text.and_then(FloatFormat::parse), text) {
            ("float", Some(format), _) => self.syntax.output.float = format,
            ("float", ..) => {
                self.refuse(value, r#"one of C's formats for a float, such as "%g" or "%.2f""#)
            }
            (_, _, Some(text)) if !text.contains('\n') => {
                self.syntax.output.truths[usize::from(name == "true")] = text.to_owned()
            }
            _ => self.refuse(value, "one line of text in quotes"),
        }
    }

    /// Reads a list of words. `what` names an item in messages, such as "feature" or "rule".
    fn list<T>(
        &mut self,
        value: &Value,
        what: &str,
        known: &[impl AsRef<str>],
        find: impl Fn(&str) -> Option<T>,
    ) -> Vec<T> {
        let Some(items) = value.get_ref().as_array() else {
            self.refuse(value, &format!("a list of {what}s in square brackets"));
            return Vec::new();
        };
        let mut found = Vec::new();
        for item in items.iter() {
            match item.get_ref().as_str().map(|word| (word, find(word))) {
                Some((_, Some(meaning))) => found.push(meaning),
                Some((word, None)) => {
                    let known: Vec<_> = known.iter().map(AsRef::as_ref).collect();
                    self.unknown_word(what, (word, Span::from(item.span())), &known);
                }
                None => self.refuse(item, "a word in quotes"),
            }
        }
        found
    }

    fn refuse(&mut self, value: &Value, expected: &str) {
        let error = Diagnostic::error(codes::INVALID_VALUE, format!("expected {expected}"));
        self.errors.push(error.at(Span::from(value.span())));
    }

    fn unknown_word(&mut self, what: &str, (word, place): (&str, Span), known: &[&str]) {
        let message = format!("there is no {what} {}", quoted(word));
        let error = Diagnostic::error(codes::INVALID_VALUE, message).at(place);
        self.errors.push(error.help(choose_from(word, known)));
    }

    /// `section` is empty for a key at the top of the file.
    fn unknown_key(&mut self, section: &str, (name, place): (&str, Span)) {
        let keys_of = |section: &str| -> Vec<&str> {
            let templates = self.entries.iter().filter(|it| it.section == section);
            match section {
                "" => [&ProjectFile::KEYS[..], &ProjectFile::SYNTAX_KEYS].concat(),
                "output" => OUTPUT_KEYS.to_vec(),
                _ => templates.map(|it| it.name.as_str()).collect(),
            }
        };
        let home = [""]
            .into_iter()
            .chain(ProjectFile::SECTIONS)
            .find(|&it| it != section && keys_of(it).contains(&name));
        let help = match home {
            Some("") => "move it to the top of the file, before the first section".to_owned(),
            Some(home) => format!("move it under `[{home}]`"),
            None if section.is_empty() => {
                choose_from(name, &[&keys_of("")[..], &ProjectFile::SECTIONS].concat())
            }
            None => choose_from(name, &keys_of(section)),
        };
        let owner =
            if section.is_empty() { "a syntax file".to_owned() } else { format!("`[{section}]`") };
        let error = Diagnostic::error(
            codes::UNKNOWN_KEY,
            format!("{owner} has no key {} here", quoted(name)),
        );
        self.errors.push(error.at(place).help(help));
    }
}
