//! How one language writes each construct.

use rustc_hash::FxHashMap;

use super::keys::{Key, entries};
use super::operations::Operation;
use super::output::Output;
use super::precedence::Grouping;
use super::template::Template;
use crate::microc::features::{Feature, Part, Spelling};
use crate::microc::syntax::builtins::Builtin;
use crate::settings::ProjectFile;

#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub extension: String,
    /// The keys that stand for options of the command line.
    pub settings: ProjectFile,
    /// The features that the user has asked to leave out.
    pub without: Vec<String>,
    /// The rules of MicroC that the tested compiler need not enforce.
    pub tolerates: Vec<String>,
    /// Text that goes before each program, and is never shown.
    pub prelude: String,
    /// Words of MicroC, and the words that take their place.
    pub renamings: Vec<(String, String)>,
    pub output: Output,
    /// The exit status that the template of `main` returns. None if the status is not compared.
    pub status: Option<i32>,
    pub grouping: Grouping,
    pub operations: Vec<Operation>,
    pub(super) reserved: Vec<String>,
    /// The only names that programs may use. If it is empty, any name is allowed.
    pub(super) names: Vec<String>,
    /// None for a construct that the language lacks.
    pub(super) templates: FxHashMap<Key, Option<Template>>,
    /// The keys whose templates are not MicroC's.
    pub(super) changed: Vec<Key>,
    /// Whether the language differs from MicroC in its templates, grouping, operations or names.
    pub is_foreign: bool,
    /// The features that the language cannot express, as opposed to those in `without`.
    pub lacks: Vec<Feature>,
}

impl Syntax {
    /// Whether some construct is written differently from MicroC. Lists of names do not count.
    pub fn has_own_spelling(&self) -> bool {
        !self.changed.is_empty()
            || !self.operations.is_empty()
            || self.grouping != Self::microc().grouping
    }

    pub fn has_hole(&self, key: Key, hole: &str) -> bool {
        self.template(key).1.is_some_and(|template| template.holes().any(|it| it == hole))
    }

    /// Only SysY's syntax has a `status`, since a user's syntax file cannot set one.
    pub fn is_sysy(&self) -> bool {
        self.status.is_some()
    }

    /// The template for `key` or for its fallback, with the key under which it was found.
    pub(super) fn template(&self, key: Key) -> (Key, Option<&Template>) {
        match (self.templates.get(&key), key.fallback()) {
            (Some(template), _) => (key, template.as_ref()),
            (None, Some(fallback)) => self.template(fallback),
            (None, None) => (key, None),
        }
    }

    pub fn operation(&self, name: &str) -> Option<&Operation> {
        self.operations.iter().find(|it| *it.name == *name)
    }

    /// Whether the file gives `main` its own template, in which case its body has no `return`.
    pub fn has_own_main(&self) -> bool {
        self.changed.contains(&Key::Main)
    }

    /// Whether every key that `is_wanted` selects still has MicroC's template.
    pub fn keeps(&self, is_wanted: impl Fn(Key) -> bool) -> bool {
        !self.changed.iter().copied().any(is_wanted)
    }

    /// Whether a variable is declared by what looks like an assignment, or not at all.
    pub fn declares_by_assigning(&self) -> bool {
        let fillings = [("type", "int"), ("name", "x"), ("zero", "0"), ("value", "0")];
        let text = |key| self.template(key).1.map(|it| it.fill(&fillings));
        [Key::Local, Key::Global, Key::Initializer]
            .into_iter()
            .any(|key| text(key) == text(Key::Assign))
    }

    pub fn is_reserved(&self, name: &str) -> bool {
        let own = self.operations.iter().map(|it| &it.template);
        // MicroC leaves `const`, `putint` and `putch` free, unless the file sets their keys.
        let is_later =
            |key| matches!(key, Key::Constant | Key::Print(Builtin::PutInt | Builtin::PutCh));
        let templates =
            self.templates.iter().filter(|it| !is_later(*it.0) || self.changed.contains(it.0));
        let mut words = templates.flat_map(|it| it.1).chain(own).flat_map(Template::words);
        self.reserved.iter().any(|it| it == name) || words.any(|word| word == name)
    }

    /// Adds to `lacks` the features that the file's templates rule out.
    pub(super) fn settle(&mut self) {
        let entries = entries();
        for entry in entries.iter().filter(|it| self.templates.get(&it.key) == Some(&None)) {
            self.lacks.extend(entry.key.features());
        }
        if !self.has_hole(Key::Layout, "globals") {
            self.lacks.push(Feature::Globals);
        }
        if self.grouping == Grouping::Explicit {
            self.lacks.push(Feature::Precedence);
        }
        if !self.is_foreign {
            return;
        }
        // Each of these features could break a template, or has no key of its own.
        use Spelling::*;
        self.lacks.extend([Tabs, Crlf, NoSpaces, OddNames, OddLiterals].map(Feature::Spelling));
        self.lacks.extend([Feature::LateGlobals, Feature::PRINTBIG]);
        // A custom template may write several statements or its own braces, so bodies need braces.
        let is_statement =
            |key| entries.iter().any(|it| it.key == key && it.section == "statements");
        if !self.keeps(is_statement) {
            self.lacks.push(Feature::UnbracedBody);
        }
        if !self.keeps(|key| {
            matches!(key, Key::Global | Key::Local | Key::Initializer | Key::GlobalInitializer)
        }) {
            self.lacks.push(Feature::Part(Part::SeveralNames));
        }
    }
}
