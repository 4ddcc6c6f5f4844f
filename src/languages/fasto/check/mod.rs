//! The type checker. It also finds what each name means.
//!
//! An expression with an error in it has no known type, and causes no further errors.

mod comprehensions;
mod declarations;
mod expressions;
mod traversals;

use super::ast::{Bind, Callee, Entry, Expr, Function, Variable};
use super::builtins::{BUILTINS, Builtin};
use super::codes;
use super::value::Type;
use crate::base::analysis::Findings;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Ident, NameMap, Names};
use crate::base::redefinition::{allowing_later_definitions, check_reachable};
use crate::base::scopes::Scopes;
use crate::base::source::Span;
use crate::base::suggestion::Suggester;
use crate::base::symbols::{SymbolKind, SymbolTable};

/// Functions whose types are right and whose names are resolved. The interpreter takes no others.
pub struct Checked<'a>(&'a [Function]);

impl<'a> Checked<'a> {
    pub fn functions(&self) -> &'a [Function] {
        self.0
    }
}

/// Checks a whole program, and gives its `main` too.
pub fn check<'a>(
    functions: &'a mut [Function],
    names: &Names,
) -> Result<(Checked<'a>, &'a Function), Diagnostics> {
    let (findings, main) = check_program(functions, names);
    match main {
        Some(main) if !findings.diagnostics.has_errors() => {
            Ok((Checked(functions), &functions[main]))
        }
        _ => Err(findings.diagnostics),
    }
}

pub fn analyse(functions: &mut [Function], names: &Names) -> Findings {
    check_program(functions, names).0
}

fn check_program(functions: &mut [Function], names: &Names) -> (Findings, Option<usize>) {
    let mut checker = Checker::new(functions, names);
    checker.declarations(functions);
    for function in functions {
        checker.function(function);
    }
    let main = checker.find_main();
    (Findings { symbols: checker.symbols, diagnostics: checker.found }, main)
}

/// Checks the functions just entered at the REPL, which are `functions[first_new..]`.
pub fn check_definitions(
    functions: &mut [Function],
    first_new: usize,
    names: &Names,
) -> Result<(), Diagnostics> {
    let mut checker = Checker::new(functions, names);
    checker.declarations(functions);
    functions[first_new..].iter_mut().for_each(|function| checker.function(function));
    allowing_later_definitions(checker.found)
}

/// Checks a REPL entry, and every function that it can reach. Also gives the type of the expression
/// to show, or of each variable that the entry binds.
pub fn check_entry<'a>(
    entry: &mut Entry,
    variables: impl Iterator<Item = (Ident, Type)>,
    functions: &'a mut [Function],
    names: &Names,
) -> Result<(Checked<'a>, Vec<Type>), Diagnostics> {
    let mut checker = Checker::new(functions, names);
    for (Ident { name, span }, typ) in variables {
        checker.scopes.declare(name, VariableInfo { typ: Some(typ), span, name_span: span });
    }
    let types = match entry {
        Entry::Show(expr) => Vec::from_iter(checker.expr(expr)),
        Entry::Bind(bindings) => bindings.iter_mut().filter_map(|it| checker.bind(it)).collect(),
    };
    checker.scopes.truncate(0);
    check_reachable(std::mem::take(&mut checker.called), |index| {
        checker.function(&mut functions[index]);
        std::mem::take(&mut checker.called)
    });
    checker.found.or_ok((Checked(functions), types))
}

/// What is known of a function without its body.
struct FunctionHeader {
    header: Bind,
    params: Vec<Bind>,
}

/// A variable in scope.
#[derive(Clone, Copy)]
struct VariableInfo {
    typ: Option<Type>,
    /// Covers the variable's name, and its type if that is written.
    span: Span,
    name_span: Span,
}

struct Checker<'a> {
    names: &'a Names,
    headers: Vec<FunctionHeader>,
    by_name: NameMap<Option<usize>>,
    scopes: Scopes<VariableInfo>,
    /// The index of each function met in a call.
    called: Vec<usize>,
    symbols: SymbolTable,
    found: Diagnostics,
    suggester: Suggester,
}

impl<'a> Checker<'a> {
    fn new(functions: &[Function], names: &'a Names) -> Self {
        let mut by_name = NameMap::<Option<usize>>::new(names);
        for (index, function) in functions.iter().enumerate() {
            by_name[function.header.ident.name].get_or_insert(index);
        }
        let heading =
            |it: &Function| FunctionHeader { header: it.header, params: it.params.clone() };
        let headers = functions.iter().map(heading).collect();
        let (scopes, found) = (Scopes::new(names), Diagnostics::default());
        Self {
            names,
            headers,
            by_name,
            scopes,
            called: Vec::new(),
            symbols: SymbolTable::default(),
            found,
            suggester: Suggester::default(),
        }
    }

    /// Call this with no variable in scope, since a function sees only its own parameters.
    fn function(&mut self, function: &mut Function) {
        let Bind { typ, ident, span } = function.header;
        let name = self.names.quoted(ident.name);
        self.body(&name, &function.params, (typ, span), &mut function.body);
    }

    /// Checks the body of a function or `fn`. `result` is the declared result type and its span.
    fn body(&mut self, name: &str, params: &[Bind], result: (Type, Span), body: &mut Expr) {
        let height = self.scopes.height();
        for &Bind { typ, ident, span } in params {
            if let Some((_, first)) =
                self.scopes.find(ident.name).filter(|it| it.0.index() >= height)
            {
                let name = self.names.text(ident.name);
                self.found.push(errors::duplicate("parameter", name, span, first.span));
            }
            self.declare(
                ident,
                SymbolKind::Parameter,
                VariableInfo { typ: Some(typ), span, name_span: ident.span },
            );
            self.symbols.set_scope(ident.span, body.span);
        }
        let (wanted, declared) = result;
        if let Some(found) = self.expr(body).filter(|&found| found != wanted) {
            let message = format!("{name} must give `{wanted}`, but its body gives `{found}`");
            let error = mismatch(message, body.result_span(), found);
            self.found.push(error.label(declared, format!("declared `{wanted}` here")));
        }
        self.scopes.truncate(height);
    }

    fn declare(&mut self, ident: Ident, kind: SymbolKind, declared: VariableInfo) {
        let typ = declared.typ.map(|typ| typ.to_string());
        self.symbols.define(self.names.text(ident.name), ident.span, kind, typ);
        self.scopes.declare(ident.name, declared);
    }

    fn variable(&mut self, Variable { ident, place }: &mut Variable) -> Option<VariableInfo> {
        if let Some((found, &declared)) = self.scopes.find(ident.name) {
            *place = found;
            self.symbols.record_use(declared.name_span, ident.span);
            return Some(declared);
        }
        let text = self.names.text(ident.name);
        let error = errors::undeclared_variable(text, ident.span);
        self.found.push(if self.by_name[ident.name].is_some() {
            error.help("this is a function; call it, with its arguments in parentheses")
        } else {
            let in_scope = self.scopes.names().map(|name| self.names.text(name));
            let fallback = "bind it with `let`, or make it a parameter".to_owned();
            self.suggester.advise(error, text, in_scope.chain(["true", "false"]), Some(fallback))
        });
        None
    }

    fn callee(&mut self, Ident { name, span }: Ident) -> Callee {
        let text = self.names.text(name);
        if let Some(index) = self.by_name[name] {
            self.called.push(index);
            self.symbols.record_use(self.headers[index].header.ident.span, span);
            return Callee::Function(index);
        }
        if let Some(builtin) = Builtin::named(text) {
            self.symbols.record_builtin_use(text, span, || Some(builtin.written_type().to_owned()));
            return Callee::Builtin(builtin);
        }
        let mut error = errors::undefined_function(text, span);
        if let Some((_, variable)) = self.scopes.find(name) {
            error = error.label(variable.span, "this is a variable, not a function");
        } else {
            let defined = self.headers.iter().map(|it| self.names.text(it.header.ident.name));
            let keywords =
                ["read", "write", "iota", "replicate", "map", "filter", "reduce", "scan"];
            let known = defined.chain(BUILTINS.map(|(name, _)| name)).chain(keywords);
            error = self.suggester.advise(error, text, known, None);
        }
        self.found.push(error);
        Callee::Unresolved
    }
}

/// A type error at an expression of type `found`.
fn mismatch(message: String, span: Span, found: Type) -> Diagnostic {
    Diagnostic::error(codes::TYPE_MISMATCH, message).label(span, this_is(found))
}

fn this_is(typ: Type) -> String {
    format!("this is `{typ}`")
}
