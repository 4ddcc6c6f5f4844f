//! One of the languages, in one edition and with its extensions.

use std::ops::Deref;

use crate::base::language::Language;
use crate::languages::fasto::Fasto;
use crate::languages::intex::Intex;
#[cfg(feature = "mx")]
use crate::languages::mx::Mx;
use crate::languages::postfix::PostFix;
use crate::languages::til::Til;
use crate::microc::{Edition, Extension, Extensions, MicroC};

/// Dereferences to `Language`, and so has all its methods.
#[derive(Clone, Copy, PartialEq)]
pub enum Lang {
    Fasto(Fasto),
    Intex,
    MicroC(MicroC),
    #[cfg(feature = "mx")]
    Mx,
    PostFix,
    Til(Til),
}

/// Every language, in its default edition and with no extensions.
pub const LANGUAGES: &[Lang] = &[
    Lang::Fasto(Fasto::USUAL),
    Lang::Intex,
    Lang::MICROC,
    #[cfg(feature = "mx")]
    Lang::Mx,
    Lang::PostFix,
    Lang::SYSY,
    Lang::Til(Til::USUAL),
];

/// A language's editions or dialects, each with the name that `--edition` or `--dialect` takes.
pub type Variants = Vec<(&'static str, Lang)>;

impl Deref for Lang {
    type Target = dyn Language;

    fn deref(&self) -> &Self::Target {
        match self {
            Lang::Fasto(fasto) => fasto,
            Lang::Intex => &Intex,
            Lang::MicroC(microc) => microc,
            #[cfg(feature = "mx")]
            Lang::Mx => &Mx,
            Lang::PostFix => &PostFix,
            Lang::Til(til) => til,
        }
    }
}

impl Lang {
    pub const MICROC: Lang = Lang::MicroC(MicroC::USUAL);
    pub const SYSY: Lang = Lang::MicroC(MicroC::SYSY);

    pub fn is_sysy(self) -> bool {
        matches!(self, Lang::MicroC(it) if it.request.edition == Some(Edition::SysY))
    }

    pub fn named(name: &str) -> Option<Lang> {
        LANGUAGES.iter().copied().find(|it| name.eq_ignore_ascii_case(it.about().name))
    }

    pub fn of_files_ending_in(extension: &str) -> Option<Lang> {
        LANGUAGES.iter().copied().find(|it| extension.eq_ignore_ascii_case(it.about().extension))
    }

    /// What `--edition` chooses between.
    pub fn editions(self) -> Variants {
        match self {
            Lang::Fasto(_) => Fasto::EDITIONS.map(|(name, it)| (name, Lang::Fasto(it))).into(),
            Lang::MicroC(microc) => {
                microc.editions().map(|(name, it)| (name, Lang::MicroC(it))).collect()
            }
            Lang::Til(_) => vec![("txl", Lang::Til(Til::TXL))],
            _ => Vec::new(),
        }
    }

    /// What `--dialect` chooses between. Once an edition is chosen, only its own dialect is left.
    pub fn dialects(self) -> Variants {
        let Lang::MicroC(microc) = self else { return Vec::new() };
        microc.dialects().into_iter().map(|(name, it)| (name, Lang::MicroC(it))).collect()
    }

    /// What `--extend` can switch on.
    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Lang::MicroC(microc) if microc.can_be_extended() => {
                Extension::all().map(Extension::name).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Adds the named extensions; `all` names every one. Only MicroC has extensions.
    pub fn extended(self, names: &[&str]) -> Lang {
        match self {
            Lang::MicroC(microc) => Lang::MicroC(microc.with(Extensions::named(names))),
            other => other,
        }
    }
}

pub fn variant(variants: &Variants, name: Option<&str>) -> Option<Lang> {
    variants.iter().find(|variant| Some(variant.0) == name).map(|variant| variant.1)
}

/// What `--extend` takes.
pub fn extension_names() -> Vec<&'static str> {
    Extension::names()
}
