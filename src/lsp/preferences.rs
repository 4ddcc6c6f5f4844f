//! The edition and the extensions that the user has chosen in the editor's settings.

use serde_json::Value;

use crate::base::suggestion::did_you_mean;
use crate::base::text::quoted;
use crate::settings::{Choices, LANGUAGES, Lang};

#[derive(Default)]
pub struct Preferences {
    pub edition: Option<&'static str>,
    /// Pairs of a language's name and its edition. For that language, a pair overrides `edition`.
    pub own_editions: Vec<(&'static str, &'static str)>,
    pub extensions: Vec<&'static str>,
}

impl Preferences {
    /// Reads `edition`, `editions` and `extend`, at the top level or under `"microc"`. A setting
    /// that is left out keeps its value. Returns a warning for each unknown name.
    pub fn update(&mut self, settings: &Value) -> Vec<String> {
        let settings = settings.get("microc").unwrap_or(settings);
        let mut complaints = Vec::new();
        if let Some(setting) = settings.get("edition") {
            let name = text_of(setting);
            let mut editions = LANGUAGES.iter().flat_map(|language| language.editions());
            self.edition = editions.find(|it| it.0 == name).map(|it| it.0);
            if self.edition.is_none() && !matches!(name.as_str(), "" | "auto") {
                complaints.push(format!("microc has no edition {}", quoted(&name)));
            }
        }
        if let Some(setting) = settings.get("editions") {
            self.own_editions.clear();
            for language in LANGUAGES {
                let (about, name) = (language.about(), text_of(&setting[language.about().name]));
                match language.editions().iter().find(|it| it.0 == name) {
                    Some(edition) => self.own_editions.push((about.name, edition.0)),
                    None if matches!(name.as_str(), "" | "auto") => {}
                    None => {
                        complaints.push(format!("{} has no edition {}", about.title, quoted(&name)))
                    }
                }
            }
        }
        if let Some(setting) = settings.get("extend") {
            let items = setting.as_array().map_or(std::slice::from_ref(setting), Vec::as_slice);
            let list = items.iter().map(text_of).collect::<Vec<_>>().join(",");
            let known = crate::settings::extension_names();
            self.extensions.clear();
            for name in list.split(',').map(str::trim).filter(|name| !name.is_empty()) {
                match known.iter().find(|&&it| it == name) {
                    Some(extension) => self.extensions.push(extension),
                    None => complaints.push(unknown_extension(name, &known)),
                }
            }
        }
        complaints
    }

    /// The edition and extensions for `language`. `fallback` supplies what the user left unset.
    pub fn choices_for(&self, language: Lang, fallback: &Choices) -> Choices {
        let own = self.own_editions.iter().find(|(name, _)| *name == language.about().name);
        let edition = own.map(|&(_, edition)| edition).or(self.edition).or(fallback.edition);
        let extensions =
            if self.extensions.is_empty() { &fallback.extensions } else { &self.extensions };
        Choices { edition, extensions: extensions.clone(), ..fallback.clone() }
    }
}

fn text_of(setting: &Value) -> String {
    match setting {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

fn unknown_extension(name: &str, known: &[&str]) -> String {
    let suggestion = did_you_mean(name, known.iter().copied());
    let suggestion = suggestion.map_or(String::new(), |it| format!("; {it}"));
    format!("microc has no extension {}{suggestion}", quoted(name))
}
