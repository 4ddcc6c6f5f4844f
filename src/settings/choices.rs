//! The options of a language. The command line, a program's own comment and a project's file can
//! each set them.

use super::languages::{Lang, variant};
use crate::base::operators::Rounding;
use crate::base::options::{Options, Overflow, Passing, Rules, Scoping};
use crate::microc::MicroC;

/// A field that is None, empty or false has not been set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    pub edition: Option<&'static str>,
    pub dialect: Option<&'static str>,
    pub extensions: Vec<&'static str>,
    pub passing: Option<Passing>,
    pub scoping: Option<Scoping>,
    pub rounding: Option<Rounding>,
    pub seed: Option<u64>,
    pub checks_overflow: bool,
    pub prints_result: bool,
}

impl Choices {
    /// Merges two sets of choices. `self` wins where both set a field, but extensions add up.
    pub fn over(&self, weaker: &Choices) -> Choices {
        // Each edition belongs to one dialect, so a stronger dialect or edition cancels the other.
        let fits_dialect = |edition: &&str| {
            let language = variant(&Lang::MICROC.editions(), Some(edition));
            self.dialect.is_none()
                || language.is_none_or(|it| variant(&it.dialects(), self.dialect).is_some())
        };
        Choices {
            edition: self.edition.or(weaker.edition.filter(fits_dialect)),
            dialect: self.dialect.or(weaker.dialect.filter(|_| self.edition.is_none())),
            extensions: [&self.extensions[..], &weaker.extensions].concat(),
            passing: self.passing.or(weaker.passing),
            scoping: self.scoping.or(weaker.scoping),
            rounding: self.rounding.or(weaker.rounding),
            seed: self.seed.or(weaker.seed),
            checks_overflow: self.checks_overflow || weaker.checks_overflow,
            prints_result: self.prints_result || weaker.prints_result,
        }
    }

    /// `language` with these choices made. A choice that it does not offer is ignored.
    pub fn applied_to(&self, language: Lang) -> Lang {
        let language = variant(&language.editions(), self.edition).unwrap_or(language);
        let language = variant(&language.dialects(), self.dialect).unwrap_or(language);
        match language.extended(&self.extensions) {
            Lang::MicroC(microc) => Lang::MicroC(MicroC { rules: self.options().rules, ..microc }),
            other => other,
        }
    }

    pub fn options(&self) -> Options {
        Options {
            overflow: if self.checks_overflow { Overflow::Fail } else { Overflow::Wrap },
            rules: Rules {
                passing: self.passing.unwrap_or_default(),
                scoping: self.scoping.unwrap_or_default(),
            },
            rounding: self.rounding.unwrap_or_default(),
            seed: self.seed,
            prints_result: self.prints_result,
            ..Options::default()
        }
    }
}
