//! What kind of program to generate.

use std::sync::Arc;

use super::templates::{Manner, Syntax};
use crate::base::source::Source;
use crate::lang::microc::syntax::ast::{Op, Program, Uop};
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::choice::{Choice, Request};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::edition::Edition;
use crate::lang::microc::syntax::extension::{Extension, Extensions};
use crate::lang::microc::syntax::feature::{Feature, Part};
use crate::lang::microc::syntax::format::format;
use crate::lang::microc::syntax::value::Type;

#[derive(Clone, Debug)]
pub struct Target {
    pub edition: Edition,
    pub extensions: Extensions,
    pub without: Vec<Feature>,
    pub style: Style,
    pub syntax: Arc<Syntax>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Tidy, and when typed also C. What a seed gives in this style is fixed for good.
    Plain,
    /// Also the odd shapes and spellings that find more bugs.
    Varied,
}

impl Target {
    pub fn new(edition: Edition, style: Style) -> Self {
        Self {
            edition,
            extensions: Extensions::NONE,
            without: Vec::new(),
            style,
            syntax: Syntax::microc().clone(),
        }
    }

    pub fn lacking(&self, features: impl IntoIterator<Item = Feature>) -> Self {
        let mut reduced = self.clone();
        reduced.without.extend(features);
        reduced
    }

    /// An extension that is left out is switched off.
    pub fn choice(&self) -> Choice {
        let kept = Extension::NAMED.into_iter().map(|(_, it)| it).filter(|&it| self.extends(it));
        let extensions = kept.fold(Extensions::NONE, Extensions::with);
        let request = Request { edition: Some(self.edition), extensions };
        Choice { edition: self.edition, header: None, request }
    }

    pub fn extends(&self, extension: Extension) -> bool {
        self.has(Feature::Extension(extension))
    }

    pub fn has_part(&self, part: Part) -> bool {
        self.has(Feature::Part(part))
    }

    pub fn dialect(&self) -> Dialect {
        self.edition.dialect()
    }

    pub fn manner(&self, program: &Program) -> Manner {
        let has_company = self.dialect() == Dialect::Classic || program.functions.len() > 1;
        Manner {
            may_omit_braces: self.has(Feature::UnbracedBody),
            may_share_declarations: self.has_part(Part::SeveralNames),
            // Where `main` comes first, the globals come last, since anywhere is allowed.
            puts_globals_last: program.main() == Some(0)
                && has_company
                && self.has(Feature::LateGlobals),
            comment: None,
        }
    }

    /// Templates cannot give MicroC's own layout, in which the place of a body, and of an `else`,
    /// depends on what kind of statement comes before. So the formatter has the last word.
    pub fn laid_out(&self, text: String) -> String {
        if self.syntax.is_foreign() { text } else { format(&Source::new("", text), self.choice()) }
    }

    /// Whether it lacks anything that its dialect has.
    pub fn is_reduced(&self) -> bool {
        self.edition.is_reduced() || !self.without.is_empty() || self.syntax.is_foreign()
    }

    /// A feature goes when what it builds on goes.
    pub fn has(&self, feature: Feature) -> bool {
        use self::{Extension as E, Part as P};
        use Feature::*;
        let has_basis = match feature {
            // These are the whole of an extension, which any typed edition may have.
            Type(self::Type::String) | Builtin(self::Builtin::PrintS) => {
                return self.extends(E::Strings);
            }
            Operator(Op::Rem) => return self.extends(E::Remainder),
            Type(array) if let Some(item) = array.item() => {
                let has_basis = self.extends(E::Arrays) && self.has(Type(item));
                return has_basis && !self.without.contains(&feature);
            }
            Extension(it) if !self.extensions.has(it) || self.dialect() == Dialect::Classic => {
                false
            }
            Extension(E::Initializers | E::LocalDeclarations | E::Arrays) => self.has(Locals),
            Extension(E::Break) => self.has(If) && self.has(Nesting),
            Part(part) if !self.extends(part.extension()) => false,
            Part(P::StepAsValue | P::ItemAssignmentAsValue) => self.has(AssignmentAsValue),
            Part(P::Compound(op)) => self.has(Operator(op)),
            Part(P::ForDeclaration) => self.has(For),
            Part(P::Hiding) => self.has(SharedNames),
            Part(P::GlobalInitializer | P::GlobalArray) => self.has(Globals),
            Part(P::ArrayFormal) => self.has(Formals),
            OperatorOn(op, _) => self.has(Operator(op)),
            DoublePrecision => self.has(Feature::FLOAT),
            FloatNegation => self.has(Prefix(Uop::Neg)),
            Builtin(self::Builtin::PrintF) => self.has(Type(self::Type::Float)),
            If => [Else, IfWithoutElse].into_iter().any(|form| self.allows(form)),
            Else | IfWithoutElse => self.has(If),
            Global(typ) | Formal(typ) | Result(typ) => self.has(Type(typ)),
            Functions => [NoFormals, Formals].into_iter().any(|form| self.allows(form)),
            EmptyFunction => self.has(NoFormals),
            SeveralFormals => self.has(Formals),
            LateGlobals => self.has(Globals),
            AssignmentAsValue => self.has(Assignment),
            Recursion => self.has(NestedReturn) && self.has(If) && self.has(Formals),
            ReturnEndsLoopBody => self.has(NestedReturn),
            ReturnInBothBranches => self.has(NestedReturn) && self.has(Else),
            _ => true,
        };
        has_basis && self.allows(feature)
    }

    /// Whether a program can give its variables values, and print them.
    pub fn can_show_anything(&self) -> bool {
        let printers = [Builtin::Print, Builtin::PrintB, Builtin::PrintF];
        self.has(Feature::Assignment)
            && printers.into_iter().any(|it| self.has(Feature::Builtin(it)))
    }

    fn allows(&self, feature: Feature) -> bool {
        self.edition.has(feature) && !self.without.contains(&feature) && self.syntax.allows(feature)
    }

    pub fn has_operator(&self, op: Op, operands: Type) -> bool {
        self.has(Feature::OperatorOn(op, operands))
    }
}
