//! TIL's REPL: one outermost block that never ends.

use rustc_hash::FxHashSet;

use super::builtins::BUILTINS;
use super::check::check;
use super::interpreter::{Binding, Interpreter};
use super::lexer::Token;
use super::parser::{Parser, parse};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::{Name, Names};
use crate::base::source::Source;
use crate::base::syntax::{self, Goal};
use crate::lang::{Next, Readiness, Session};

#[derive(Default)]
pub struct Repl {
    names: Names,
    env: Vec<Binding>,
}

impl Repl {
    fn declared(&self) -> Vec<Name> {
        self.env.iter().map(|binding| binding.declaration.ident.name).collect()
    }
}

impl Session for Repl {
    fn readiness(&self, entry: &Source) -> Readiness {
        Readiness::unfinished_if(syntax::ends_early(
            &Parser(Goal::Entry),
            entry,
            syntax::scan(entry),
        ))
    }

    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let mut program = parse(entry, &mut self.names, Goal::Entry)?;
        check(&mut program, &self.names, &self.declared()).or_ok(())?;
        if let Some(value) = Interpreter::new(&self.names, &mut self.env, host).run(&program)? {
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
        let variables = self.declared().into_iter().map(|name| self.names.text(name));
        let fixed = BUILTINS.map(|(name, _)| name).into_iter().chain(syntax::keywords::<Token>());
        variables.chain(fixed).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        "Enter a declaration (`var x;`), a statement, or an expression to see its value.".into()
    }
}
