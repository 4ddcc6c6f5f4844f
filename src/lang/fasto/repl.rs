//! Fasto's REPL: functions that can be redefined, and a `let` that never ends.

use rustc_hash::FxHashSet;

use super::ast::{Entry, Function};
use super::builtins::BUILTINS;
use super::check::{Checker, Declared};
use super::codes;
use super::interpreter::Interpreter;
use super::lexer::Token;
use super::parser::{Parser, parse};
use super::value::{Type, Value};
use crate::base::diagnostic::Diagnostics;
use crate::base::host::Host;
use crate::base::names::{Ident, Names};
use crate::base::source::Source;
use crate::base::syntax::{self, Goal};
use crate::lang::{Next, Readiness, Session};

#[derive(Default)]
pub struct Repl {
    names: Names,
    functions: Vec<Function>,
    variables: Vec<(Ident, Type, Value)>,
}

impl Repl {
    /// A new function may call one that is still to be defined, or mutual recursion could not be typed.
    fn define(&mut self, new: Vec<Function>) -> Result<(), Diagnostics> {
        let defined: FxHashSet<_> = new.iter().map(|it| it.header.ident.name).collect();
        let kept = self.functions.iter().filter(|it| !defined.contains(&it.header.ident.name));
        let mut functions: Vec<_> = kept.cloned().collect();
        let first_new = functions.len();
        functions.extend(new);
        let mut checker = Checker::new(&functions, &self.names);
        checker.declarations(&functions);
        functions[first_new..].iter_mut().for_each(|function| checker.function(function));
        self.functions =
            checker.found.filter(|it| it.code != codes::UNDEFINED_FUNCTION).or_ok(functions)?;
        Ok(())
    }

    /// Checks the entry and every function that it can reach, since any of them may have changed.
    /// Gives the type of each value in it.
    fn check(&mut self, entry: &mut Entry) -> Result<Vec<Type>, Diagnostics> {
        let mut checker = Checker::new(&self.functions, &self.names);
        for &(Ident { name, span }, typ, _) in &self.variables {
            checker.scopes.declare(name, Declared { typ: Some(typ), span });
        }
        let types = match entry {
            Entry::Show(expr) => Vec::from_iter(checker.expr(expr)),
            Entry::Bind(bindings) => {
                bindings.iter_mut().filter_map(|it| checker.bind(it)).collect()
            }
        };
        checker.scopes.truncate(0);
        let mut checked = FxHashSet::default();
        while let Some(index) = checker.called.pop() {
            if checked.insert(index) {
                checker.function(&mut self.functions[index]);
            }
        }
        checker.found.or_ok(types)
    }
}

impl Session for Repl {
    fn readiness(&self, entry: &Source) -> Readiness {
        let count = |token| syntax::scan::<Token>(entry).filter(|it| it.token == token).count();
        match syntax::ends_early(&Parser(Goal::Entry), entry, syntax::scan(entry)) {
            false if count(Token::Let) > count(Token::In) => Readiness::MayContinue("in"),
            ends_early => Readiness::unfinished_if(ends_early),
        }
    }

    fn enter(&mut self, source: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let program = parse(source, &mut self.names, Goal::Entry)?;
        let Some(mut entry) = program.entry else {
            return self.define(program.functions).map(|()| Next::Prompt);
        };
        let types = self.check(&mut entry)?;
        let stack = self.variables.iter().map(|(_, _, value)| value.clone()).collect();
        let mut interpreter = Interpreter::new(&self.functions, &self.names, stack, host);
        match &entry {
            Entry::Show(expr) => {
                let value = interpreter.eval(expr, 0)?;
                host.show(&value.show(types[0]), expr.span)?;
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
            format!("{typ} {} = {}", self.names.text(ident.name), value.show(*typ))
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
