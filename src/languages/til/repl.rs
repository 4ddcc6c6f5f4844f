//! TIL's REPL. All entries share one outermost block, so their variables last for the session.

use rustc_hash::FxHashSet;

use super::builtins::BUILTINS;
use super::check::check;
use super::edition::Edition;
use super::interpreter::{Binding, Interpreter};
use super::lexer::Token;
use super::parser::Parser;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::{Ident, Names};
use crate::base::session::{Next, Readiness, Session};
use crate::base::source::Source;
use crate::base::syntax;

pub struct Repl {
    edition: Edition,
    names: Names,
    env: Vec<Binding>,
}

impl Repl {
    pub fn new(edition: Edition) -> Self {
        Self { edition, names: Names::default(), env: Vec::new() }
    }

    fn declared(&self) -> Vec<Ident> {
        self.env.iter().map(|binding| binding.declaration.ident).collect()
    }
}

impl Session for Repl {
    fn readiness(&self, entry: &Source) -> Readiness {
        Readiness::unfinished_if(syntax::entry_ends_early(&Parser, entry))
    }

    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let mut program = syntax::parse_entry(&Parser, entry, &mut self.names)?;
        let checked = check(&mut program, &self.names, &self.declared())?;
        if let Some(value) =
            Interpreter::new(self.edition, &self.names, &mut self.env, host).run(checked)?
        {
            host.show(&value.show(), entry.span())?;
        }
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let visible = self.env.iter().rev().filter(|it| seen.insert(it.declaration.ident.name));
        let line = |Binding { declaration, value }: &Binding| {
            let value = value.as_ref().map_or(String::new(), |it| format!(" = {}", it.show()));
            format!("var {}{value}", declaration.show(&self.names))
        };
        visible.collect::<Vec<_>>().into_iter().rev().map(line).collect()
    }

    fn words(&self) -> Vec<String> {
        let variables = self.declared().into_iter().map(|ident| self.names.text(ident.name));
        let fixed = BUILTINS.map(|(name, _)| name).into_iter().chain(syntax::keywords::<Token>());
        variables.chain(fixed).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        "Enter a declaration (`var x;`), a statement, or an expression to see its value.".into()
    }
}
