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
use self::parser::Parser;
use super::{About, Language, Options, Session};
use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing, Parsed};

pub const LANGUAGE: &dyn Language = &Fasto;

struct Fasto;

impl Language for Fasto {
    fn about(&self) -> About {
        About { name: "fasto", title: "Fasto", extension: "fo", run_options: &[] }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let Parsed { mut tree, names, errors } = syntax::parse_file(&Parser, source);
        let findings = check::analyse(&mut tree.functions, &names);
        Analysis::new(errors, findings, move |source| tree.tree(source, &names))
    }

    fn run(&self, source: &Source, _: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let (mut program, names) = syntax::parse_file(&Parser, source).without_errors()?;
        let (checked, main) = check::check(&mut program.functions, &names)?;
        Interpreter::new(&checked, &names, Vec::new(), host).run(main, 0, None)?;
        Ok(0)
    }

    /// The course compares outputs with all whitespace removed.
    fn is_same_output(&self, expected: &str, actual: &str) -> bool {
        let is_visible = |character: &char| !character.is_whitespace();
        expected.chars().filter(is_visible).eq(actual.chars().filter(is_visible))
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::default())
    }
}
