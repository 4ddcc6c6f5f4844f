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
mod vocabulary;

use self::interpreter::{Interpreter, State};
use self::parser::Parser;
use super::{About, Controls, Language, Options, RunOption, Session, Vocabulary};
use crate::base::analysis::Analysis;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing, Parsed};

pub const LANGUAGE: &dyn Language = &Mx;

struct Mx;

impl Language for Mx {
    fn about(&self) -> About {
        let run_options = &[RunOption::Input, RunOption::Seed, RunOption::Pictures];
        About { name: "mx", title: "Mx", extension: "mx", run_options }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        let Parsed { mut tree, names, errors } = syntax::parse_file(&Parser, source);
        let findings = check::analyse(&mut tree, &names);
        Analysis::new(errors, findings, (tree, names))
    }

    fn run(&self, source: &Source, options: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let (mut program, names) = syntax::parse_file(&Parser, source).without_errors()?;
        let checked = check::check(&mut program, &names)?;
        let mut state = State::new(options.seed);
        Ok(Interpreter::new(&names, &mut state, host).run(checked)?.unwrap_or(0))
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(syntax::scan::<lexer::Token>(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [Controls] {
        &[Controls {
            good: "x = 0;\n",
            with_status: Some("return 42;\n"),
            bad: &["x = missing;\n"],
        }]
    }

    fn session(&self, options: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(options.seed))
    }
}
