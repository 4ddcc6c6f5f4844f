//! Mx, a small matrix language.

mod ast;
mod builtins;
mod check;
mod codes;
mod grid;
mod habits;
mod interpreter;
mod lexer;
mod linear;
mod parser;
mod picture;
mod repl;
mod tree;
mod value;

use self::interpreter::{Interpreter, State};
use super::{About, Feature, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::syntax::{self, Goal, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &Mx;

struct Mx;

impl Language for Mx {
    fn about(&self) -> About {
        let features = &[Feature::Seed, Feature::Pictures];
        About { name: "mx", title: "Mx", extension: "mx", features }
    }

    fn check(&self, source: &Source, _: &Options) -> Diagnostics {
        let mut names = Names::default();
        let parsed = parser::parse(source, &mut names, Goal::File);
        parsed.map_or_else(|errors| errors, |mut it| check::check(&mut it, &names))
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let mut names = Names::default();
        let mut program = parser::parse(source, &mut names, Goal::File)?;
        check::prepare(&mut program, &names)?;
        let mut state = State::new(options.seed);
        Ok(Interpreter::new(&names, &mut state, host).run(&program)?.unwrap_or(0))
    }

    fn tokens<'a>(&self, source: &'a Source, _: &Options) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn tree(&self, source: &Source, _: &Options) -> Result<Node, Diagnostics> {
        let mut names = Names::default();
        Ok(parser::parse(source, &mut names, Goal::File)?.tree(source, &names))
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(options.seed))
    }
}
