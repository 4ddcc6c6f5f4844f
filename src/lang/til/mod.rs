//! TIL, the Tiny Imperative Language.

mod ast;
mod builtins;
mod check;
mod codes;
mod edition;
mod habits;
mod interpreter;
mod lexer;
mod parser;
mod repl;
mod tree;
mod value;
mod vocabulary;

use self::edition::Edition;
use self::interpreter::Interpreter;
use self::parser::Parser;
use super::{About, Controls, Language, Options, RunOption, Session, Vocabulary};
use crate::base::analysis::{Analysis, without_echoes};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::source::Source;
use crate::base::syntax::{self, Listing, Parsed};

#[derive(Clone, Copy)]
pub struct Til(Edition);

impl Til {
    pub const USUAL: Til = Til(Edition::Usual);
    pub const TXL: Til = Til(Edition::Txl);
}

impl Language for Til {
    fn about(&self) -> About {
        About { name: "til", title: "TIL", extension: "til", run_options: &[RunOption::Input] }
    }

    fn analyse(&self, source: &Source) -> Analysis {
        analyse_parsed(source, syntax::parse_file(&Parser, source))
    }

    fn run(&self, source: &Source, _: &Options, host: &mut Host) -> Result<u8, Diagnostics> {
        let parsed = syntax::parse_file(&Parser, source);
        if parsed.errors.has_errors() {
            return Err(analyse_parsed(source, parsed).diagnostics);
        }
        let Parsed { tree: mut program, names, .. } = parsed;
        let checked = check::check(&mut program, &names, &[])?;
        Interpreter::new(self.0, &names, &mut Vec::new(), host).run(checked)?;
        Ok(0)
    }

    fn tokens<'a>(&self, source: &'a Source) -> Listing<'a> {
        syntax::list(lexer::scan(source))
    }

    fn vocabulary(&self, _: &Source) -> Vocabulary {
        vocabulary::vocabulary()
    }

    fn controls(&self) -> &'static [Controls] {
        &[Controls { good: "var x;\nx := 0;\n", with_status: None, bad: &["write(missing);\n"] }]
    }

    fn session(&self, _: &Options) -> Box<dyn Session> {
        Box::new(repl::Repl::new(self.0))
    }
}

fn analyse_parsed(source: &Source, parsed: Parsed<ast::Program>) -> Analysis {
    let Parsed { mut tree, names, errors, damage } = parsed;
    let mut findings = check::analyse(&mut tree, &names, &[]);
    findings.diagnostics = without_echoes(source, &damage, &[], findings.diagnostics);
    Analysis::new(errors, findings, (tree, names))
}
