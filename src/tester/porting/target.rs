//! The language that a program is written for: its features, what is left out, and its syntax.

use std::sync::Arc;

use super::recorder::LARGEST_VALUE;
use super::syntax::Syntax;
use super::writer::WriteOptions;
use crate::base::source::Source;
use crate::microc::ast::{Op, Program};
use crate::microc::features::{Dialect, Extension, Feature, Features, Part};
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::choice::Choice;
use crate::microc::syntax::format::format;
use crate::microc::syntax::value::Type;

pub const LARGEST_SMALL_INTEGER: i64 = i16::MAX as i64;

#[derive(Clone, Debug)]
pub struct Target {
    pub features: Features,
    pub without: Vec<Feature>,
    pub style: Style,
    pub syntax: Arc<Syntax>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// Tidy programs. In typed MicroC, they are also valid C.
    #[default]
    Plain,
    /// Also the odd shapes and spellings that find more bugs.
    Varied,
}

impl Target {
    pub fn new(features: Features, style: Style) -> Self {
        Self { features, without: Vec::new(), style, syntax: Syntax::microc().clone() }
    }

    pub fn lacking(&self, features: impl IntoIterator<Item = Feature>) -> Self {
        let mut reduced = self.clone();
        reduced.without.extend(features);
        reduced
    }

    /// The edition and extensions for parsing the target's programs, less the extensions left out.
    pub fn choice(&self) -> Choice {
        let extensions = Extension::all().filter(|&it| self.has(it)).collect();
        Features { extensions, ..self.features }.into()
    }

    pub fn dialect(&self) -> Dialect {
        self.features.dialect()
    }

    pub fn write_options(&self, program: &Program) -> WriteOptions {
        let has_company = self.dialect() == Dialect::Classic || program.functions.len() > 1;
        WriteOptions {
            may_omit_braces: self.has(Feature::UnbracedBody),
            may_share_declarations: self.has(Part::SeveralNames),
            parenthesises_all: !self.has(Feature::Precedence) && self.has(Feature::Parentheses),
            // Globals may stand anywhere, so to test that, they come last when `main` is first.
            puts_globals_last: program.main() == Some(0)
                && has_company
                && self.has(Feature::LateGlobals),
            comment: None,
            uses_other_bases: false,
        }
    }

    /// Runs the formatter on MicroC text. Templates cannot give MicroC's layout, in which the place
    /// of a body or an `else` depends on the kind of statement before it.
    pub fn laid_out(&self, text: String) -> String {
        if self.syntax.is_foreign { text } else { format(&Source::new("", text), self.choice()) }
    }

    /// Whether the target lacks anything that its dialect has.
    pub fn is_reduced(&self) -> bool {
        self.features.edition.is_reduced() || !self.without.is_empty() || self.syntax.is_foreign
    }

    pub fn has(&self, feature: impl Into<Feature>) -> bool {
        let is_left_out = |it| self.without.contains(&it) || self.syntax.lacks.contains(&it);
        self.features.has_apart_from(feature.into(), &is_left_out)
    }

    /// Whether a program can give its variables values, and print them.
    pub fn can_show_anything(&self) -> bool {
        let printers = [Builtin::Print, Builtin::PrintB, Builtin::PrintF];
        self.has(Feature::Assignment)
            && printers.into_iter().any(|it| self.has(Feature::Builtin(it)))
    }

    /// The largest absolute value that an integer in a program may have.
    pub fn largest_integer(&self) -> i64 {
        match self.has(Feature::LargeIntegers) {
            true if self.syntax.is_sysy() => i32::MAX.into(),
            true => LARGEST_VALUE,
            false => LARGEST_SMALL_INTEGER,
        }
    }

    pub fn has_operator(&self, op: Op, operands: Type) -> bool {
        self.has(Feature::OperatorOn(op, operands))
    }
}
