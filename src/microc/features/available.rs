//! Which features an edition has, with its extensions.

use super::dialect::Dialect;
use super::edition::Edition;
use super::extension::Extensions;
use super::feature::{Feature, Part};
use super::table::Extension;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::operators::{Op, Uop};
use crate::microc::syntax::value::Type;

/// An edition, and the extensions that are switched on in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Features {
    pub edition: Edition,
    pub extensions: Extensions,
}

impl From<Edition> for Features {
    fn from(edition: Edition) -> Self {
        Self { edition, extensions: Extensions::NONE }
    }
}

impl Features {
    pub fn dialect(self) -> Dialect {
        self.edition.dialect()
    }

    pub fn has(self, feature: impl Into<Feature>) -> bool {
        self.has_apart_from(feature.into(), &|_| false)
    }

    /// As `has`, for a compiler that lacks the `is_left_out` features and all that builds on them.
    pub fn has_apart_from(self, feature: Feature, is_left_out: &dyn Fn(Feature) -> bool) -> bool {
        use Feature::*;
        // `Feature`'s variants shadow the types of the same names, so the types need aliases.
        use self::{Builtin as B, Extension as E, Part as P, Type as T};
        let has = |basis| self.has_apart_from(basis, is_left_out);
        let is_kept = |form| is_in_edition(form, self.edition) && !is_left_out(form);
        let has_basis = match feature {
            // These features come with an extension, in any edition.
            Type(T::String) | Builtin(B::PrintS) => return has(Extension(E::Strings)),
            Builtin(it) if B::OF_INPUT_OUTPUT.contains(&it) => {
                return has(Extension(E::InputOutput));
            }
            Prefix(Uop::Plus) => return has(Extension(E::CSpelling)),
            Prefix(Uop::Cast(_)) => return has(Part(P::Casts)),
            Operator(Op::Rem) => return has(Extension(E::Remainder)),
            Type(array) if let Some(item) = array.item() => {
                return has(Extension(E::Arrays)) && has(Type(item)) && !is_left_out(feature);
            }

            Extension(it) if !self.extensions.contains(it) && !self.edition.has_extension(it) => {
                false
            }
            Extension(E::NestedArrays | E::ArrayInitializers) => has(Extension(E::Arrays)),
            Extension(E::Initializers | E::LocalDeclarations | E::Arrays) => has(Locals),
            Extension(E::Break) => has(If) && has(Nesting),
            Part(part) if !has(Extension(part.extension())) => false,
            Part(P::StepAsValue | P::ItemAssignmentAsValue) => has(AssignmentAsValue),
            Part(P::Compound(op)) => has(Operator(op)),
            Part(P::CompoundItem) => has(Extension(E::CompoundAssignment)),
            Part(P::ForDeclaration) => has(For),
            Part(P::Hiding) => has(SharedNames),
            Part(P::GlobalInitializer | P::GlobalArray) => has(Globals),
            Part(P::ArrayFormal) => has(Formals),

            // `&&` and `||` do not depend on `bool`: a language without it still joins conditions.
            OperatorOn(op, _) if op.is_logical() => has(Operator(op)),
            OperatorOn(op, typ) => has(Operator(op)) && has(Type(typ)),
            DoublePrecision | Builtin(B::PrintF) => has(Type(T::Float)),
            FloatNegation => has(Prefix(Uop::Neg)) && has(Type(T::Float)),
            If => is_kept(Else) || is_kept(IfWithoutElse),
            Else | IfWithoutElse => has(If),
            Global(typ) | Formal(typ) | Result(typ) => has(Type(typ)),
            Functions => is_kept(NoFormals) || is_kept(Formals),
            EmptyFunction => has(NoFormals),
            SeveralFormals => has(Formals),
            EmptyForClause => has(For),
            LateGlobals => has(Globals),
            AssignmentAsValue => has(Assignment),
            Recursion => has(NestedReturn) && has(If) && has(Formals),
            ReturnEndsLoopBody => has(NestedReturn),
            ReturnInBothBranches => has(NestedReturn) && has(Else),
            _ => true,
        };
        has_basis && is_kept(feature)
    }

    /// What to write in place of the extension's construct.
    pub fn help_for(self, extension: Extension) -> &'static str {
        match extension {
            Extension::Strings => self.edition.what_can_be_printed(),
            Extension::Conversions if self.has(extension) => {
                "assign the value to a variable of that type, which converts it"
            }
            Extension::Prototypes if self.edition == Edition::SysY => {
                "remove it, and define the function before its first call"
            }
            _ => extension.row().help,
        }
    }

    pub fn builtins(self) -> impl Iterator<Item = Builtin> {
        let for_strings = self.has(Extension::Strings).then_some(Builtin::PrintS);
        Builtin::of(self.edition).iter().copied().chain(for_strings).chain(
            Builtin::OF_INPUT_OUTPUT.into_iter().filter(move |_| self.has(Extension::InputOutput)),
        )
    }

    pub fn builtin(self, name: &str) -> Option<Builtin> {
        self.builtins().find(|builtin| builtin.name() == name)
    }

    /// The built-in that prints a value of this type on a line.
    pub fn printer_of(self, typ: Type) -> Option<Builtin> {
        self.builtins().find(|builtin| builtin.is_printer() && builtin.formal() == typ)
    }
}

fn is_in_edition(feature: Feature, edition: Edition) -> bool {
    use Edition::{Of2014, Of2016, Of2020, SysY};
    use Op::{Add, And, Equal, Less, Neq, Or, Sub};
    match (edition, feature) {
        (_, Feature::Builtin(builtin)) => Builtin::named(builtin.name(), edition).is_some(),
        (_, Feature::ImplicitReturn) => edition == Of2014,

        (Of2014, Feature::Type(typ)) => typ == Type::Int,
        (Of2014, Feature::Operator(op)) => !op.is_logical(),
        (Of2014, Feature::Prefix(_) | Feature::BareReturn | Feature::Extension(_)) => false,

        (Of2016, Feature::Type(Type::Float)) => false,

        (Of2020, Feature::Type(typ)) => matches!(typ, Type::Int | Type::Bool),
        (Of2020, Feature::Operator(op)) => matches!(op, Add | Sub | Equal | Neq | Less | And | Or),
        (Of2020, Feature::Prefix(_) | Feature::BareReturn) => false,
        (Of2020, Feature::For | Feature::IfWithoutElse) => false,

        (SysY, Feature::Type(typ)) => typ != Type::Bool,
        (SysY, Feature::For | Feature::AssignmentAsValue | Feature::Part(Part::Casts)) => false,

        _ => true,
    }
}
