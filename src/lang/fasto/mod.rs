//! Fasto, a first-order functional language with arrays.

mod ast;
mod builtins;
mod check;
mod codes;
mod habits;
mod interpreter;
mod lexer;
mod parser;
mod repl;
mod tree;
mod value;

use self::interpreter::Interpreter;
use super::{About, Feature, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::syntax::{self, Goal, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &Fasto;

struct Fasto;

impl Language for Fasto {
    fn about(&self) -> About {
        let features = &[Feature::FreeFormOutput];
        About { name: "fasto", title: "Fasto", extension: "fo", features }
    }

    fn check(&self, source: &Source, _: &Options) -> Diagnostics {
        let mut names = Names::default();
        let parsed = parser::parse(source, &mut names, Goal::File);
        parsed.and_then(|mut it| check::check(&mut it.functions, &names)).err().unwrap_or_default()
    }

    fn run(&self, source: &Source, _: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let mut names = Names::default();
        let mut functions = parser::parse(source, &mut names, Goal::File)?.functions;
        let main = check::check(&mut functions, &names)?;
        Interpreter::new(&functions, &names, Vec::new(), host).run(&functions[main], 0, None)?;
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source, _: &Options) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn tree(&self, source: &Source, _: &Options) -> Result<Node, Diagnostics> {
        let mut names = Names::default();
        Ok(parser::parse(source, &mut names, Goal::File)?.tree(source, &names))
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::default())
    }
}
