//! TIL, the Tiny Imperative Language.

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
use super::{About, Language, Options, Session};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::Names;
use crate::base::source::Source;
use crate::base::syntax::{self, Goal, Listing};
use crate::base::tree::Node;

pub const LANGUAGE: &dyn Language = &Til;

struct Til;

impl Language for Til {
    fn about(&self) -> About {
        About { name: "til", title: "TIL", extension: "til", features: &[] }
    }

    fn check(&self, source: &Source, _: &Options) -> Diagnostics {
        prepare(source, &mut Names::default()).err().unwrap_or_default()
    }

    fn run(&self, source: &Source, _: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let mut names = Names::default();
        let program = prepare(source, &mut names)?;
        Interpreter::new(&names, &mut Vec::new(), host).run(&program)?;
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

fn prepare(source: &Source, names: &mut Names) -> Result<ast::Program, Diagnostics> {
    let mut program = parser::parse(source, names, Goal::File)?;
    check::check(&mut program, names, &[]).or_ok(program)
}
