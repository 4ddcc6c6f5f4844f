//! MicroC's REPL: a program that grows entry by entry.
//!
//! It is classic until an entry says otherwise: a function header decides as in a file, and so
//! does an entry that makes sense only as typed.

mod entry;

use self::entry::{Entry, is_classic_header};
use super::ast::{Callee, ExprKind, Function, Program, StmtKind};
use super::builtins::Builtin;
use super::check::{self, Symbols};
use super::codes;
use super::dialect::{Choice, Dialect};
use super::interpreter::{Env, Interpreter, Unobserved};
use super::lexer::Token;
use super::value::{Type, Value};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::host::Host;
use crate::base::names::Name;
use crate::base::source::{Source, Span};
use crate::base::syntax;
use crate::lang::{Next, Options, Overflow, Readiness, Session};

pub struct Repl {
    program: Program,
    is_decided: bool,
    env: Env,
    overflow: Overflow,
}

/// An entry that has been parsed and checked, but has changed nothing yet.
struct Prepared {
    program: Program,
    declared: Vec<Name>,
    /// Each run of statements, and the type of the value to show after it.
    runs: Vec<(Function, Type)>,
    /// What classic leaves for the run to reach.
    has_unknown_names: bool,
}

impl Repl {
    pub fn new(options: &Options) -> Self {
        Self {
            program: Program::empty(options.dialect.unwrap_or(Dialect::Classic)),
            is_decided: options.dialect.is_some(),
            env: Env::default(),
            overflow: options.overflow,
        }
    }

    fn prepare_in_fitting_dialect(&self, source: &Source) -> Result<Prepared, Diagnostics> {
        let header_dialect = Entry::new(source, Dialect::Classic).header_dialect;
        if let Some(dialect) = self.is_decided.then_some(self.program.dialect).or(header_dialect) {
            return self.prepare(source, dialect);
        }
        let classic = self.prepare(source, Dialect::Classic);
        if classic.as_ref().is_ok_and(|prepared| !prepared.has_unknown_names) {
            return classic;
        }
        let looks_typed = Dialect::Typed
            .scan(source)
            .any(|it| it.token.is_typed_keyword() || it.token == Token::FLit);
        match self.prepare(source, Dialect::Typed) {
            Err(_) if !looks_typed => classic,
            typed => typed,
        }
    }

    fn prepare(&self, source: &Source, dialect: Dialect) -> Result<Prepared, Diagnostics> {
        let entry = Entry::new(source, dialect);
        let mut names = self.program.names.clone();
        let choice = Choice { dialect, header: None };
        let decls = syntax::parse(&choice, source, &mut names, entry.lexemes.iter().copied())?;
        if let Some(span) = entry.stray_return {
            let message = "`return` cannot stand outside a function";
            let error = Diagnostic::error(codes::OUTSIDE_FUNCTION, message).at(span);
            return Err(error.help("enter just the expression to see its value").into());
        }
        let (runs, functions): (Vec<_>, Vec<_>) =
            decls.functions.into_iter().partition(|it| it.header.span.is_empty());
        let mut program = Program { dialect, names, globals: decls.globals, functions };
        let mut diagnostics = Diagnostics::default();
        check::declarations(&program, &mut diagnostics);
        diagnostics.or_ok(())?;

        let declared: Vec<_> = program.globals.iter().map(|global| global.name()).collect();
        let defined: Vec<_> = program.functions.iter().map(Function::name).collect();
        let kept_globals = self.program.globals.iter().filter(|it| !declared.contains(&it.name()));
        let kept_functions =
            self.program.functions.iter().filter(|it| !defined.contains(&it.name()));
        program.globals.splice(..0, kept_globals.copied());
        program.functions.extend(kept_functions.cloned());
        if dialect == Dialect::Typed {
            check_definitions(&mut program, defined.len())?;
        }
        check_runs(program, declared, runs)
    }

    /// Adds the way out to each error that comes of the session's dialect.
    fn explained(&self, errors: Diagnostics) -> Diagnostics {
        let dialect = self.program.dialect.name();
        let explain = |error: Diagnostic| match error.code {
            codes::MIXED_DIALECTS | codes::NOT_IN_CLASSIC | codes::NOT_IN_TYPED
                if self.is_decided =>
            {
                error.note(format!("this session is {dialect} until `:reset`"))
            }
            _ => error,
        };
        errors.without_warnings().map(explain)
    }

    fn commit(&mut self, prepared: Prepared) -> Vec<(Function, Type)> {
        let Prepared { program, declared, runs, .. } = prepared;
        self.env = std::mem::take(&mut self.env).keeping_globals(&program.names);
        if program.dialect != self.program.dialect {
            for global in &self.program.globals {
                let value = &mut self.env.globals[global.name()];
                *value = Value(i64::from(value.0 as i32));
            }
        }
        declared.into_iter().for_each(|name| self.env.globals[name] = Value::ZERO);
        self.is_decided |= program.dialect == Dialect::Typed || !program.functions.is_empty();
        self.program = program;
        runs
    }
}

/// A new function may call one that is still to be defined, or mutual recursion could not be typed.
fn check_definitions(program: &mut Program, count: usize) -> Result<(), Diagnostics> {
    let mut symbols = Symbols::new(program);
    let mut diagnostics = Diagnostics::default();
    for index in 0..count {
        check::function(program, index, &mut symbols, &mut diagnostics);
    }
    diagnostics.filter(|it| it.code != codes::UNDEFINED_FUNCTION).or_ok(())
}

/// Checks the statements and every function that they can reach, since any name may have changed.
fn check_runs(
    mut program: Program,
    declared: Vec<Name>,
    runs: Vec<Function>,
) -> Result<Prepared, Diagnostics> {
    let mut symbols = Symbols::new(&program);
    let mut diagnostics = Diagnostics::default();
    let first_run = program.functions.len();
    program.functions.extend(runs);
    let mut types = vec![None; program.functions.len()];
    let mut pending: Vec<_> = (first_run..program.functions.len()).collect();
    while let Some(index) = pending.pop() {
        if types[index].is_none() {
            let last_type = check::function(&mut program, index, &mut symbols, &mut diagnostics);
            types[index] = Some(last_type.unwrap_or(Type::Void));
            pending.extend(program.functions[index].callees());
        }
    }
    let has_unknown_names = diagnostics.has_errors();
    if program.dialect == Dialect::Typed {
        diagnostics.or_ok(())?;
    }
    let runs = program.functions.split_off(first_run).into_iter();
    let runs = runs.zip(types[first_run..].iter().flatten().copied()).collect();
    Ok(Prepared { program, declared, runs, has_unknown_names })
}

/// Makes the run return its last expression, if that is one to show. An assignment or a call that
/// ends in `;` is a statement, and shows nothing.
fn return_last_value(run: &mut Function, source: &Source) -> Option<Span> {
    let last = run.body.last_mut()?;
    let StmtKind::Expr(expr) = &last.kind else { return None };
    let is_shown = match &expr.kind {
        ExprKind::Call(call) if matches!(call.callee, Callee::Builtin(_)) => false,
        ExprKind::Call(_) | ExprKind::Assign(_) => !source.slice(last.span).ends_with(';'),
        _ => true,
    };
    last.kind = StmtKind::Return(Some(expr.clone()));
    is_shown.then_some(last.span)
}

impl Session for Repl {
    fn readiness(&self, source: &Source) -> Readiness {
        let dialect = self.program.dialect;
        let ends_early = |dialect| {
            let entry = Entry::new(source, dialect);
            let choice = Choice { dialect, header: None };
            entry.has_open_block || syntax::ends_early(&choice, source, entry.lexemes.into_iter())
        };
        if ends_early(dialect) || (!self.is_decided && ends_early(Dialect::Typed)) {
            return Readiness::Unfinished;
        }
        let lexemes: Vec<_> =
            dialect.scan(source).filter(|it| it.token != Token::Comment).collect();
        if dialect == Dialect::Classic && is_classic_header(&lexemes) {
            let words = self.words();
            let mut names = lexemes.iter().filter(|it| matches!(it.token, Token::Id));
            // A typed built-in counts too, as the session may still turn typed.
            let is_builtin =
                Builtin::named(source.slice(lexemes[0].span), Dialect::Typed).is_some();
            let could_be_call = is_builtin
                || names.all(|name| words.iter().any(|it| it == source.slice(name.span)));
            return if could_be_call {
                Readiness::MayContinue("{")
            } else {
                Readiness::ShouldContinue("{")
            };
        }
        match Entry::new(source, dialect).ends_in_if {
            true => Readiness::MayContinue("else"),
            false => Readiness::Complete,
        }
    }

    fn enter(&mut self, source: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let prepared = self.prepare_in_fitting_dialect(source).map_err(|it| self.explained(it))?;
        for (mut run, typ) in self.commit(prepared) {
            let shown = return_last_value(&mut run, source).filter(|_| typ != Type::Void);
            let mut interpreter = Interpreter::new(&self.program, self.overflow, host, Unobserved);
            let value = interpreter.run(&run, &mut self.env)?;
            if let Some(span) = shown {
                host.write_line(&value.show(typ), span)?;
            }
        }
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        let program = &self.program;
        let globals = program.globals.iter().map(|global| {
            let (name, value) =
                (program.names.text(global.name()), self.env.globals[global.name()]);
            format!("{} {name} = {}", global.typ, value.show(global.typ))
        });
        let mut functions: Vec<_> = program.functions.iter().collect();
        functions.sort_by_key(|function| function.span);
        let headers = functions.into_iter().map(|function| {
            let formals: Vec<_> = function.formals.iter().map(|it| program.declared(it)).collect();
            format!("{}({})", program.declared(&function.header), formals.join(", "))
        });
        globals.chain(headers).collect()
    }

    fn words(&self) -> Vec<String> {
        let program = &self.program;
        let binds = program.globals.iter().chain(program.functions.iter().map(|it| &it.header));
        let builtins = Builtin::of(program.dialect).iter().map(|builtin| builtin.name());
        let names = binds.map(|bind| program.names.text(bind.name()));
        names.chain(builtins).chain(syntax::keywords::<Token>()).map(str::to_owned).collect()
    }

    fn help(&self) -> String {
        "Enter a declaration (`int x;`), a function, a statement, or an expression to see its value.\n\
         The first function, or typed value, fixes the dialect until :reset.".into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_waits_for_a_body_after_a_header_but_not_after_a_call_of_a_builtin() {
        let readiness = |text| Repl::new(&Options::default()).readiness(&Source::new("", text));
        assert_eq!(readiness("square(n)"), Readiness::ShouldContinue("{"));
        assert_eq!(readiness("print(undeclared)"), Readiness::MayContinue("{"));
        assert_eq!(readiness("printb(undeclared)"), Readiness::MayContinue("{"));
    }
}
