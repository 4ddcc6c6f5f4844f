//! Intex, a language of integer expressions.

mod ast;
mod check;
mod interpreter;
mod parser;
mod repl;
mod translate;
mod tree;

pub use translate::translate;

use super::sexp_session::SexpSession;
use super::{About, Feature, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::sexp;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &Intex;

struct Intex;

impl Language for Intex {
    fn about(&self) -> About {
        let features = &[Feature::Arguments, Feature::Rounding, Feature::Translation];
        About { name: "intex", title: "Intex", extension: "itx", features }
    }

    fn check(&self, source: &Source, _: &Options) -> Diagnostics {
        parser::parse(source).and_then(check::check).err().unwrap_or_default()
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let program = check::check(parser::parse(source)?)?;
        interpreter::run(&program, &options.arguments, options.rounding, host)?;
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source, _: &Options) -> Listing<'a> {
        syntax::list(syntax::scan::<sexp::Token>(source))
    }

    fn tree(&self, source: &Source, _: &Options) -> Result<Node, Diagnostics> {
        Ok(parser::parse(source)?.tree())
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(SexpSession::new(repl::Repl { rounding: options.rounding }))
    }
}
