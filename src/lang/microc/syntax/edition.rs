//! The editions of MicroC that the course has handed out, and what each one has.

use super::builtins::Builtin;
use super::dialect::Dialect;
use super::feature::Feature;
use super::operators::Op;
use super::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edition {
    /// Classic MicroC.
    Of2014,
    /// Typed MicroC before it had `float`.
    Of2016,
    /// Typed MicroC in full.
    Of2018,
    /// A small part of typed MicroC.
    Of2020,
}

/// A dialect alone means its fullest edition.
impl From<Dialect> for Edition {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Classic => Edition::Of2014,
            Dialect::Typed => Edition::Of2018,
        }
    }
}

impl Edition {
    /// Each dialect's fullest edition comes before its smaller ones.
    pub const ALL: [Edition; 4] = [Self::Of2014, Self::Of2018, Self::Of2016, Self::Of2020];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Of2014 => "2014",
            Self::Of2016 => "2016",
            Self::Of2018 => "2018",
            Self::Of2020 => "2020",
        }
    }

    pub fn dialect(self) -> Dialect {
        if self == Self::Of2014 { Dialect::Classic } else { Dialect::Typed }
    }

    /// Whether it is less than all of its dialect.
    pub fn is_reduced(self) -> bool {
        self != Self::from(self.dialect())
    }

    /// What messages call it.
    pub fn title(self) -> String {
        if self.is_reduced() {
            format!("the {} edition of MicroC", self.name())
        } else {
            format!("{} MicroC", self.dialect().name())
        }
    }

    pub fn has(self, feature: Feature) -> bool {
        use Op::{Add, And, Equal, Less, Neq, Or, Sub};
        match (self, feature) {
            (_, Feature::Builtin(builtin)) => Builtin::named(builtin.name(), self).is_some(),

            (_, Feature::ImplicitReturn) => self == Self::Of2014,

            (Self::Of2014, Feature::Type(typ)) => typ == Type::Int,
            (Self::Of2014, Feature::Operator(op)) => !op.is_logical(),
            (Self::Of2014, Feature::Prefix(_) | Feature::BareReturn) => false,

            (Self::Of2016, Feature::Type(Type::Float)) => false,

            (Self::Of2020, Feature::Type(typ)) => matches!(typ, Type::Int | Type::Bool),
            (Self::Of2020, Feature::Operator(op)) => {
                matches!(op, Add | Sub | Equal | Neq | Less | And | Or)
            }
            (Self::Of2020, Feature::Prefix(_) | Feature::BareReturn) => false,
            (Self::Of2020, Feature::For | Feature::IfWithoutElse) => false,

            _ => true,
        }
    }

    pub fn allows_code_after_return(self) -> bool {
        matches!(self, Self::Of2014 | Self::Of2020)
    }

    /// Whether a program's own function of that name takes the built-in's place.
    pub fn lets_replace(self, builtin: Builtin) -> bool {
        (self, builtin) == (Self::Of2016, Builtin::PrintB)
    }

    /// The types of variables, as a message lists them.
    pub fn variable_types(self) -> &'static str {
        match self {
            Self::Of2014 => "`int`",
            Self::Of2018 => "`int`, `bool` or `float`",
            Self::Of2016 | Self::Of2020 => "`int` or `bool`",
        }
    }
}

impl Builtin {
    pub fn of(edition: Edition) -> &'static [Builtin] {
        use Builtin::*;
        match edition {
            Edition::Of2014 => &[Print],
            Edition::Of2016 => &[Print, PrintB, PrintBig],
            Edition::Of2018 => &[Print, PrintB, PrintF, PrintBig],
            Edition::Of2020 => &[CountingPrint],
        }
    }

    pub fn named(name: &str, edition: Edition) -> Option<Builtin> {
        Self::of(edition).iter().copied().find(|builtin| builtin.name() == name)
    }

    /// The one that prints a value of this type on a line.
    pub fn printing(typ: Type, edition: Edition) -> Option<Builtin> {
        Self::of(edition).iter().copied().find(|builtin| builtin.formal() == typ)
    }
}
