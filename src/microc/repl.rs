//! MicroC's REPL: a program that grows entry by entry.
//!
//! A session is classic until an entry decides the dialect: by a function header, as in a file, or
//! by being valid only in typed MicroC.

use super::features::{Dialect, Edition, gate};
use rustc_hash::FxHashSet;

use super::ast::{Callee, Declaration, ExprKind, Function, Program, StmtKind};
use super::front::Reader;
use super::interpreter::Globals;
use super::lexer::Token;
use super::syntax::builtins::Builtin;
use super::syntax::choice::{self, Request};
use super::syntax::entry::{Entry, is_classic_header};
use super::syntax::text::Text;
use super::syntax::value::{Type, Word};
use super::{check, codes, engines, notes};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::host::Host;
use crate::base::names::Name;
use crate::base::options::Options;
use crate::base::redefinition::redefined;
use crate::base::session::{Next, Readiness, Session};
use crate::base::source::{Source, Span};
use crate::base::syntax;

pub struct Repl {
    program: Program,
    request: Request,
    is_decided: bool,
    globals: Globals,
    options: Options,
}

/// An entry that has been parsed and checked, but has changed nothing yet.
struct Prepared {
    program: Program,
    declared: Vec<Declaration>,
    /// Each group of consecutive statements, as a function, and the type of its last expression.
    runs: Vec<(Function, Type)>,
    /// In classic MicroC, an unknown name is an error only when the run reaches it.
    has_unknown_names: bool,
}

impl Repl {
    pub fn new(request: Request, options: &Options) -> Self {
        Self {
            program: Program::empty(choice::choose(&Source::new("", ""), request).features),
            request,
            is_decided: request != Request::default(),
            globals: Globals::default(),
            options: options.clone(),
        }
    }

    fn text<'a>(&self, source: &'a Source, edition: Edition) -> Text<'a> {
        let choice = choice::choose(source, Request { edition: Some(edition), ..self.request });
        Text::new(source, choice)
    }

    fn prepare_in_fitting_dialect(&self, source: &Source) -> Result<Prepared, Diagnostics> {
        let by_header =
            Entry::new(&self.text(source, Edition::Of2014)).header_dialect.map(Edition::from);
        if let Some(edition) =
            self.is_decided.then_some(self.program.features.edition).or(by_header)
        {
            return self.prepare(source, edition);
        }
        let classic = self.prepare(source, Edition::Of2014);
        if classic.as_ref().is_ok_and(|prepared| !prepared.has_unknown_names) {
            return classic;
        }
        let looks_typed = self
            .text(source, Edition::Of2018)
            .code
            .iter()
            .any(|it| it.token.is_typed_keyword() || it.token == Token::FLit);
        match self.prepare(source, Edition::Of2018) {
            Err(_) if !looks_typed => classic,
            typed => typed,
        }
    }

    fn prepare(&self, source: &Source, edition: Edition) -> Result<Prepared, Diagnostics> {
        let text = self.text(source, edition);
        let entry = Entry::new(&text);
        let mut names = self.program.names.clone();
        let decls = syntax::parse_entry(&Reader::new(&text, &entry.lexemes), source, &mut names)?;
        if let Some(span) = entry.stray_return {
            let message = "`return` cannot stand outside a function";
            let error = Diagnostic::error(codes::OUTSIDE_FUNCTION, message).at(span);
            return Err(error.help("enter just the expression to see its value").into());
        }
        let mut program = Program::new(text.choice.features, names, *decls);
        self.pass_gate(&program, &text)?;
        let runs = program.functions.extract_if(.., |it| it.is_prompt_entry).collect();
        check::check_declarations(&program)?;

        let declared = program.globals.clone();
        let new_count = program.functions.len();
        program.globals = self.globals_with(&declared);
        program.functions = redefined(&self.program.functions, program.functions, Function::name);
        if edition.dialect() == Dialect::Typed {
            let count = program.functions.len();
            check::check_definitions(&mut program, count - new_count..count)?;
        }
        check_runs(program, declared, runs)
    }

    /// The session's globals, except those that `new` redeclares, followed by `new`.
    fn globals_with(&self, new: &[Declaration]) -> Vec<Declaration> {
        let names: FxHashSet<_> =
            new.iter().flat_map(|it| &it.declarators).map(|it| it.bind.name()).collect();
        let mut globals = self.program.globals.clone();
        for declaration in &mut globals {
            declaration.declarators.retain(|old| !names.contains(&old.bind.name()));
        }
        globals.retain(|declaration| !declaration.declarators.is_empty());
        globals.extend_from_slice(new);
        globals
    }

    /// Runs the feature gate. Its advice needs types, so earlier entries' declarations are added.
    fn pass_gate(&self, entry: &Program, text: &Text) -> Result<(), Diagnostics> {
        let mut whole = entry.clone();
        whole.globals = self.globals_with(&entry.globals);
        whole.functions.extend(self.program.functions.iter().cloned());
        check::all_errors(&mut whole);
        let mut errors = Diagnostics::default();
        let verdict = gate::pass(&whole, text, &[], Diagnostics::default());
        errors.extend(verdict.reports.into_iter().map(|report| report.diagnostic));
        errors.or_ok(())
    }

    /// Adds notes on how to leave the session's dialect or edition, where that causes an error.
    fn explained(&self, errors: Diagnostics, source: &Source) -> Diagnostics {
        let dialect = self.program.dialect().name();
        let explain = |error: Diagnostic| match error.code {
            codes::MIXED_DIALECTS | codes::NOT_IN_CLASSIC | codes::NOT_IN_TYPED
                if self.is_decided =>
            {
                error.note(format!("this session is {dialect} until `:reset`"))
            }
            _ => error,
        };
        let edition = self.program.features.edition;
        let accepts = |other: Edition| {
            other.dialect() == edition.dialect() && self.prepare(source, other).is_ok()
        };
        notes::other_edition(errors.without_warnings().map(explain), edition, accepts)
    }

    /// Runs `statements`, which joins the program's functions only while it runs.
    fn run(
        &mut self,
        statements: Function,
        source: &Source,
        host: &mut Host,
    ) -> Result<Word, Diagnostics> {
        let index = self.program.functions.len();
        self.program.functions.push(statements);
        let result = check::check_entry(&mut self.program, index).and_then(|entry| {
            Ok(engines::run(entry.checked, source, &mut self.globals, &self.options, host)?)
        });
        self.program.functions.pop();
        result
    }

    /// Formats a value. A `Word` cannot hold an array, so its items are found through `variable`.
    fn show(&self, typ: Type, value: Word, variable: Option<Name>) -> String {
        match variable.and_then(|name| self.globals.arrays.get(&name)) {
            Some(items) if typ.item().is_some() => items.show(&self.program),
            _ => self.program.literal(typ, value),
        }
    }

    fn commit(&mut self, prepared: Prepared) -> Result<Vec<(Function, Type)>, Diagnostics> {
        let Prepared { program, declared, runs, .. } = prepared;
        // The last globals are `declared`, with the values that the checker has worked out.
        self.globals
            .declare(&program, &program.globals[program.globals.len() - declared.len()..])?;
        if program.dialect() != self.program.dialect() {
            for global in program.global_binds().filter(|it| it.typ == Type::Int) {
                let value = &mut self.globals.values[global.name()];
                *value = Word(i64::from(value.0 as i32));
            }
        }
        self.is_decided |= program.dialect() == Dialect::Typed || !program.functions.is_empty();
        self.program = program;
        Ok(runs)
    }
}

/// Checks every group of statements before any runs, so that an error leaves the session unchanged.
fn check_runs(
    program: Program,
    declared: Vec<Declaration>,
    runs: Vec<Function>,
) -> Result<Prepared, Diagnostics> {
    let mut prepared = Prepared { program, declared, runs: Vec::new(), has_unknown_names: false };
    for run in runs {
        let index = prepared.program.functions.len();
        prepared.program.functions.push(run);
        let entry = check::check_entry(&mut prepared.program, index)?;
        prepared.has_unknown_names |= entry.has_unknown_names;
        let typ = entry.last_type.unwrap_or(Type::Void);
        prepared.runs.push((prepared.program.functions.remove(index), typ));
    }
    Ok(prepared)
}

/// Makes `run` return its last expression, and gives its span if the value should be shown. A
/// built-in's call shows nothing, and nor does an assignment or a call that ends in `;`.
fn return_last_value(run: &mut Function, source: &Source) -> Option<Span> {
    let last = run.body.last_mut()?;
    let StmtKind::Expr(expr) = &last.kind else { return None };
    let is_shown = match &expr.kind {
        ExprKind::Call(call) if matches!(call.callee, Callee::Builtin(_)) => false,
        ExprKind::Call(_) => !source.slice(last.span).ends_with(';'),
        _ if expr.is_assignment() => !source.slice(last.span).ends_with(';'),
        _ => true,
    };
    last.kind = StmtKind::Return(Some(expr.clone()));
    is_shown.then_some(last.span)
}

impl Session for Repl {
    fn readiness(&self, source: &Source) -> Readiness {
        let edition = self.program.features.edition;
        let ends_early = |edition| {
            let text = self.text(source, edition);
            let entry = Entry::new(&text);
            entry.has_open_block
                || syntax::entry_ends_early(&Reader::new(&text, &entry.lexemes), source)
        };
        if ends_early(edition) || (!self.is_decided && ends_early(Edition::Of2018)) {
            return Readiness::Unfinished;
        }
        let text = self.text(source, edition);
        let lexemes = &text.code;
        if edition.dialect() == Dialect::Classic && is_classic_header(lexemes) {
            let words = self.words();
            let mut names = lexemes.iter().filter(|it| matches!(it.token, Token::Id));
            // A typed built-in counts too, as the session may still turn typed.
            let is_builtin =
                Builtin::named(source.slice(lexemes[0].span), Edition::Of2018).is_some();
            let could_be_call = is_builtin
                || names.all(|name| words.iter().any(|it| it == source.slice(name.span)));
            return if could_be_call {
                Readiness::MayContinue("{")
            } else {
                Readiness::ShouldContinue("{")
            };
        }
        if Entry::new(&text).ends_in_if {
            Readiness::MayContinue("else")
        } else {
            Readiness::Complete
        }
    }

    fn enter(&mut self, source: &Source, host: &mut Host) -> Result<Next, Diagnostics> {
        let prepared =
            self.prepare_in_fitting_dialect(source).map_err(|it| self.explained(it, source))?;
        for (mut run, typ) in self.commit(prepared)? {
            let shown = return_last_value(&mut run, source).filter(|_| typ != Type::Void);
            let variable =
                run.body.last().and_then(|last| Some(last.exprs().next()?.variable()?.name));
            run.header.typ = typ;
            let value = self.run(run, source, host)?;
            if let Some(span) = shown {
                host.write_line(&self.show(typ, value, variable), span)?;
            }
        }
        Ok(Next::Prompt)
    }

    fn bindings(&self) -> Vec<String> {
        let program = &self.program;
        let globals = program.global_binds().map(|global| {
            let value = self.globals.values[global.name()];
            let (name, value) = (global.name(), self.show(global.typ, value, Some(global.name())));
            format!("{} {} = {value}", global.typ, program.names.text(name))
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
        let binds = program.global_binds().chain(program.functions.iter().map(|it| &it.header));
        let builtins = program.features.builtins().map(|builtin| builtin.name());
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
        let readiness = |text| {
            Repl::new(Request::default(), &Options::default()).readiness(&Source::new("", text))
        };
        assert_eq!(readiness("square(n)"), Readiness::ShouldContinue("{"));
        assert_eq!(readiness("print(undeclared)"), Readiness::MayContinue("{"));
        assert_eq!(readiness("printb(undeclared)"), Readiness::MayContinue("{"));
    }
}
