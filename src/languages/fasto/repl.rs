//! Fasto's REPL. Functions can be redefined, and a `let` with no `in` lasts for the session.

use super::ast::{Entry, Function};
use super::builtins::BUILTINS;
use super::check::{check_definitions, check_entry};
use super::edition::Edition;
use super::interpreter::Interpreter;
use super::lexer::Token;
use super::parser::Parser;
use super::value::{Type, Value};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::{Ident, Names};
use crate::base::redefinition::redefined;
use crate::base::session::{Next, Readiness, Session};
use crate::base::source::Source;
use crate::base::syntax;

#[derive(Default)]
pub struct Repl {
    edition: Edition,
    names: Names,
    functions: Vec<Function>,
    variables: Vec<(Ident, Type, Value)>,
}

impl Repl {
    pub fn new(edition: Edition) -> Self {
        Self { edition, ..Self::default() }
    }

    fn define(&mut self, new: Vec<Function>) -> Result<(), Diagnostics> {
        let count = new.len();
        let mut functions = redefined(&self.functions, new, |function| function.header.ident.name);
        let first_new = functions.len() - count;
        check_definitions(&mut functions, first_new, &self.names)?;
        self.functions = functions;
        Ok(())
    }
}

impl Session for Repl {
    fn readiness(&self, entry: &Source) -> Readiness {
        let count = |token| syntax::scan::<Token>(entry).filter(|it| it.token == token).count();
        match syntax::entry_ends_early(&Parser(self.edition), entry) {
            false if count(Token::Let) > count(Token::In) => Readiness::MayContinue("in"),
            ends_early => Readiness::unfinished_if(ends_early),
        }
    }

    fn enter(&mut self, source: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let program = syntax::parse_entry(&Parser(self.edition), source, &mut self.names)?;
        Parser(self.edition).edition_errors(source, &program).or_ok(())?;
        let Some(mut entry) = program.entry else {
            return self.define(program.functions).map(|()| Next::Prompt);
        };
        let variables = self.variables.iter().map(|&(ident, typ, _)| (ident, typ));
        let (checked, types) =
            check_entry(&mut entry, variables, &mut self.functions, &self.names)?;
        let stack = self.variables.iter().map(|(_, _, value)| value.clone()).collect();
        let mut interpreter = Interpreter::new(self.edition, &checked, &self.names, stack, host);
        match &entry {
            Entry::Show(expr) => {
                let value = interpreter.eval(expr, 0)?;
                host.show(&value.show(types[0], self.edition), expr.span)?;
            }
            Entry::Bind(bindings) => {
                interpreter.bind(bindings, 0)?;
                let values = interpreter.stack.split_off(self.variables.len());
                for ((binding, typ), value) in bindings.iter().zip(types).zip(values) {
                    self.variables.retain(|(ident, ..)| ident.name != binding.ident.name);
                    self.variables.push((binding.ident, typ, value));
                }
            }
        }
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        let variables = self.variables.iter().map(|(ident, typ, value)| {
            format!("{typ} {} = {}", self.names.text(ident.name), value.show(*typ, self.edition))
        });
        let functions = self.functions.iter().map(|function| {
            let params: Vec<_> = function.params.iter().map(|it| it.show(&self.names)).collect();
            format!("fun {}({})", function.header.show(&self.names), params.join(", "))
        });
        variables.chain(functions).collect()
    }

    fn words(&self) -> Vec<String> {
        let variables = self.variables.iter().map(|(ident, ..)| ident);
        let idents = variables.chain(self.functions.iter().map(|it| &it.header.ident));
        let fixed = BUILTINS.map(|(name, _)| name).into_iter().chain(syntax::keywords::<Token>());
        idents.map(|ident| self.names.text(ident.name)).chain(fixed).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        "Enter a function, an expression to see its value, or `let x = ...` with no `in` to keep one."
            .into()
    }
}
