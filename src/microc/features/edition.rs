//! The editions of MicroC that the course has handed out.

use super::dialect::Dialect;
use super::table::Extension;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::Type;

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
    /// The small C of China's compiler contest, and of many courses.
    SysY,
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
    pub const ALL: [Edition; 5] =
        [Self::Of2014, Self::Of2018, Self::Of2016, Self::Of2020, Self::SysY];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Of2014 => "2014",
            Self::Of2016 => "2016",
            Self::Of2018 => "2018",
            Self::Of2020 => "2020",
            Self::SysY => "sysy",
        }
    }

    pub fn dialect(self) -> Dialect {
        if self == Self::Of2014 { Dialect::Classic } else { Dialect::Typed }
    }

    /// Whether the edition lacks some features of its dialect.
    pub fn is_reduced(self) -> bool {
        self != Self::from(self.dialect())
    }

    /// The edition's name in messages, such as "the 2016 edition of MicroC".
    pub fn title(self) -> String {
        if self == Self::SysY {
            "SysY".to_owned()
        } else if self.is_reduced() {
            format!("the {} edition of MicroC", self.name())
        } else {
            format!("{} MicroC", self.dialect().name())
        }
    }

    /// What a message calls the language, where the edition makes no difference.
    pub fn language(self) -> &'static str {
        if self == Self::SysY { "SysY" } else { "MicroC" }
    }

    /// Whether the extension is part of the edition, and so needs no `--extend`.
    pub fn has_extension(self, extension: Extension) -> bool {
        self == Self::SysY && extension.row().is_in_sysy
    }

    /// Whether a fix may switch extensions on. A SysY program that needs more than SysY is wrong.
    pub fn is_open_to_extensions(self) -> bool {
        !matches!(self, Self::Of2014 | Self::SysY)
    }

    /// The help for a literal that the edition cannot print.
    pub fn what_can_be_printed(self) -> &'static str {
        match self {
            Self::Of2018 => {
                "print numbers with `print(42)` or `printf(1.5)`; `printbig(65)` draws an A"
            }
            Self::SysY => {
                "write a number with `putint(42)`, and text with `putf(\"n is %d\\n\", n)`"
            }
            _ => Extension::Strings.row().help,
        }
    }

    /// The built-in that a message names for printing an `int`.
    pub fn integer_printer(self) -> &'static str {
        if self == Self::SysY { Builtin::PutInt } else { Builtin::Print }.name()
    }

    /// `typ` as messages name it. A SysY comparison is checked as a `bool`, but called an `int`.
    pub fn spoken(self, typ: Type) -> Type {
        if (self, typ) == (Self::SysY, Type::Bool) { Type::Int } else { typ }
    }

    /// The course's tools evaluate a call's arguments right to left.
    pub fn passes_left_to_right(self) -> bool {
        self == Self::SysY
    }

    /// What the keyword `float` and a literal such as `1.5` mean.
    pub fn float_type(self) -> Type {
        if self == Self::SysY { Type::Single } else { Type::Float }
    }

    /// Whether a function that is passed a row may index past it, up to the end of the whole array.
    pub fn lets_rows_overrun(self) -> bool {
        self == Self::SysY
    }

    /// Whether C's scope rules apply: a global is declared before it is used, and a local in a
    /// function's outermost block cannot have a formal's name.
    pub fn has_scopes_of_c(self) -> bool {
        self == Self::SysY
    }

    pub fn allows_code_after_return(self) -> bool {
        matches!(self, Self::Of2014 | Self::Of2020)
    }

    /// Whether a program may replace the built-in by defining a function of the same name.
    pub fn lets_replace(self, builtin: Builtin) -> bool {
        (self, builtin) == (Self::Of2016, Builtin::PrintB) || !builtin.is_printer()
    }

    /// The types of variables, as a message lists them.
    pub fn variable_types(self) -> &'static str {
        match self {
            Self::Of2014 => "`int`",
            Self::SysY => "`int` or `float`",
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
            Edition::SysY => &[
                GetFloat, PutFloat, GetArray, PutArray, GetFArray, PutFArray, PutF, StartTime,
                StopTime,
            ],
        }
    }

    pub fn named(name: &str, edition: Edition) -> Option<Builtin> {
        Self::of(edition).iter().copied().find(|builtin| builtin.name() == name)
    }
}
