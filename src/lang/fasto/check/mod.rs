//! The type checker. It also finds what each name means.
//!
//! An expression with an error in it has no known type, and causes no further errors.

mod declarations;
mod expressions;
mod traversals;

use super::ast::{Bind, Callee, Expr, Function, Variable};
use super::builtins::{BUILTINS, Builtin};
use super::codes;
use super::value::Type;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors;
use crate::base::names::{Ident, NameMap, Names};
use crate::base::scopes::Scopes;
use crate::base::source::Span;
use crate::base::suggestion::Suggester;

/// Makes a whole program ready to run, and gives the index of `main`.
pub fn check(functions: &mut [Function], names: &Names) -> Result<usize, Diagnostics> {
    let mut checker = Checker::new(functions, names);
    checker.declarations(functions);
    functions.iter_mut().for_each(|function| checker.function(function));
    let main = checker.find_main();
    main.filter(|_| !checker.found.has_errors()).ok_or(checker.found)
}

/// What is known of a function without its body.
struct Heading {
    header: Bind,
    params: Vec<Bind>,
}

/// A variable in scope.
#[derive(Clone, Copy)]
pub struct Declared {
    pub typ: Option<Type>,
    pub span: Span,
}

pub struct Checker<'a> {
    names: &'a Names,
    headings: Vec<Heading>,
    by_name: NameMap<Option<usize>>,
    pub scopes: Scopes<Declared>,
    /// The index of each function met in a call.
    pub called: Vec<usize>,
    pub found: Diagnostics,
    suggester: Suggester,
}

impl<'a> Checker<'a> {
    pub fn new(functions: &[Function], names: &'a Names) -> Self {
        let mut by_name = NameMap::<Option<usize>>::new(names);
        for (index, function) in functions.iter().enumerate() {
            by_name[function.header.ident.name].get_or_insert(index);
        }
        let heading = |it: &Function| Heading { header: it.header, params: it.params.clone() };
        let headings = functions.iter().map(heading).collect();
        let (scopes, found) = (Scopes::new(names), Diagnostics::default());
        Self {
            names,
            headings,
            by_name,
            scopes,
            called: Vec::new(),
            found,
            suggester: Suggester::default(),
        }
    }

    /// Nothing else may be in scope.
    pub fn function(&mut self, function: &mut Function) {
        let Bind { typ, ident, span } = function.header;
        let name = self.names.quoted(ident.name);
        self.body(&name, &function.params, (typ, span), &mut function.body);
    }

    /// Of a function or a `fn`. `result` is the declared type, with its place.
    fn body(&mut self, name: &str, params: &[Bind], result: (Type, Span), body: &mut Expr) {
        let height = self.scopes.height();
        for &Bind { typ, ident, span } in params {
            if let Some((_, first)) = self.scopes.find(ident.name).filter(|it| it.0 >= height) {
                let name = self.names.text(ident.name);
                self.found.push(errors::duplicate("parameter", name, span, first.span));
            }
            self.scopes.declare(ident.name, Declared { typ: Some(typ), span });
        }
        let (wanted, declared) = result;
        if let Some(found) = self.expr(body).filter(|&found| found != wanted) {
            let message = format!("{name} must give `{wanted}`, but its body gives `{found}`");
            let error = mismatch(message, body.result_span(), found);
            self.found.push(error.label(declared, format!("declared `{wanted}` here")));
        }
        self.scopes.truncate(height);
    }

    fn variable(&mut self, Variable { ident, place }: &mut Variable) -> Option<Declared> {
        if let Some((found, &declared)) = self.scopes.find(ident.name) {
            *place = found as u32;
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
            return Callee::Function(index);
        }
        if let Some(builtin) = Builtin::named(text) {
            return Callee::Builtin(builtin);
        }
        let mut error = errors::undefined_function(text, span);
        if let Some((_, variable)) = self.scopes.find(name) {
            error = error.label(variable.span, "this is a variable, not a function");
        } else {
            let defined = self.headings.iter().map(|it| self.names.text(it.header.ident.name));
            let keywords =
                ["read", "write", "iota", "replicate", "map", "filter", "reduce", "scan"];
            let known = defined.chain(BUILTINS.map(|(name, _)| name)).chain(keywords);
            error = self.suggester.advise(error, text, known, None);
        }
        self.found.push(error);
        Callee::Undefined
    }
}

/// A type error at an expression of type `found`.
fn mismatch(message: String, span: Span, found: Type) -> Diagnostic {
    Diagnostic::error(codes::TYPE_MISMATCH, message).label(span, this_is(found))
}

fn this_is(typ: Type) -> String {
    format!("this is `{typ}`")
}
