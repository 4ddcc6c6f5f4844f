//! PostFix, a stack language.

mod ast;
mod codes;
mod interpreter;
mod parser;
mod repl;
mod tree;
mod value;

pub use ast::{CommandKind, Operation};

use self::interpreter::Interpreter;
use super::sexp_session::SexpSession;
use super::{About, Engine, Feature, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::sexp;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &PostFix;

struct PostFix;

impl Language for PostFix {
    fn about(&self) -> About {
        let features = &[Feature::Arguments, Feature::Rounding, Feature::Trace];
        About { name: "postfix", title: "PostFix", extension: "pfx", features }
    }

    fn check(&self, source: &Source, _: &Options) -> Diagnostics {
        parser::parse(source).err().unwrap_or_default()
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let program = parser::parse(source)?;
        let traced = (options.engine == Engine::TracingWalker).then_some(source);
        Interpreter::new(options.rounding, host, traced).run(&program, &options.arguments)?;
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source, _: &Options) -> Listing<'a> {
        syntax::list(syntax::scan::<sexp::Token>(source))
    }

    fn tree(&self, source: &Source, _: &Options) -> Result<Node, Diagnostics> {
        Ok(parser::parse(source)?.tree())
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(SexpSession::new(repl::Repl::new(options.rounding)))
    }
}
