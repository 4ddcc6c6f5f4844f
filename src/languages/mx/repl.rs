//! Mx's REPL: globals that last from entry to entry.

use super::builtins::predefined;
use super::check;
use super::interpreter::{Interpreter, State};
use super::lexer::Token;
use super::parser::Parser;
use super::value::Value;
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::Names;
use crate::base::session::{Next, Readiness, Session};
use crate::base::source::Source;
use crate::base::syntax;

pub struct Repl {
    names: Names,
    state: State,
}

impl Repl {
    pub fn new(seed: Option<u64>) -> Self {
        Self { names: Names::default(), state: State::new(seed) }
    }

    /// The globals that have a value, except for built-ins that the program has left unchanged.
    fn globals(&self) -> impl Iterator<Item = (&str, &Value)> {
        let all = self.state.globals.iter();
        let is_unchanged = |name, value: &Value| {
            predefined().any(|(own, first)| own == name && first.summary() == value.summary())
        };
        all.filter_map(|(name, value)| Some((self.names.text(name), value.as_ref()?)))
            .filter(move |&(name, value)| !is_unchanged(name, value))
    }
}

impl Session for Repl {
    fn readiness(&self, entry: &Source) -> Readiness {
        let has_if = syntax::scan::<Token>(entry).any(|lexeme| lexeme.token == Token::If);
        match syntax::entry_ends_early(&Parser, entry) {
            false if has_if => Readiness::MayContinue("else"),
            ends_early => Readiness::unfinished_if(ends_early),
        }
    }

    /// A `return` ends only the entry, so that a loaded program leaves its variables to look at.
    fn enter(&mut self, entry: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let mut program = syntax::parse_entry(&Parser, entry, &mut self.names)?;
        let checked = check::check(&mut program, &self.names)?;
        Interpreter::new(&self.names, &mut self.state, host).run(checked)?;
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        self.globals().map(|(name, value)| format!("{name} = {}", value.summary())).collect()
    }

    fn words(&self) -> Vec<String> {
        let fixed = predefined().map(|(name, _)| name).chain(syntax::keywords::<Token>());
        self.globals().map(|(name, _)| name).chain(fixed).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        "Enter a statement, a function, or an expression with no `;` to see its value.".into()
    }
}
