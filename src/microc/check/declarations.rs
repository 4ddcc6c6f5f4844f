//! Checks globals and function headers: duplicates, `void` variables, built-ins' names and `main`.

use rustc_hash::FxHashMap;

use super::errors;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::errors as shared;
use crate::microc::ast::{Bind, Function, Program};
use crate::microc::codes;
use crate::microc::features::Dialect;
use crate::microc::syntax::value::Type;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Global,
    Function,
    Formal,
}

pub fn find_main(program: &Program, diagnostics: &mut Diagnostics) -> Option<usize> {
    let Some(main) = program.main() else {
        diagnostics.push(missing_main(program));
        return None;
    };
    let formals = &program.functions[main].formals;
    if let Some((first, last)) = formals.first().zip(formals.last()) {
        diagnostics.push(errors::main_with_formals(program, first, last));
    }
    Some(main)
}

pub fn check(program: &Program, diagnostics: &mut Diagnostics) {
    check_list(program, program.global_binds(), Kind::Global, diagnostics);
    check_list(program, program.functions.iter().map(|it| &it.header), Kind::Function, diagnostics);
    for function in &program.functions {
        diagnostics.extend(builtin_name(program, function));
        check_list(program, &function.formals, Kind::Formal, diagnostics);
    }
    check_prototypes(program, diagnostics);
}

/// A prototype must agree with its function's definition or, failing that, the first prototype.
fn check_prototypes(program: &Program, diagnostics: &mut Diagnostics) {
    let mut first = FxHashMap::default();
    for function in program.functions.iter().chain(&program.prototypes) {
        first.entry(function.name()).or_insert(function);
    }
    let signature = |function: &Function| {
        let formals = function.formals.iter().map(|it| it.typ).filter(|&it| it != Type::Void);
        (function.header.typ, formals.collect::<Vec<_>>())
    };
    for prototype in &program.prototypes {
        let other = first[&prototype.name()];
        if signature(prototype) != signature(other) {
            let message =
                format!("this prototype disagrees with {}", program.names.quoted(other.name()));
            let error = Diagnostic::error(codes::PROTOTYPE, message).at(prototype.span);
            diagnostics.push(error.label(other.header.span, "this has other types"));
        }
    }
}

fn check_list<'a>(
    program: &Program,
    binds: impl IntoIterator<Item = &'a Bind>,
    kind: Kind,
    diagnostics: &mut Diagnostics,
) {
    let (noun, effect) = match kind {
        Kind::Global => ("global", "both declare the same variable"),
        Kind::Function => ("function", "calls go to the first, so this one never runs"),
        Kind::Formal => ("formal", "the name means the last one"),
    };
    let mut seen = FxHashMap::default();
    for bind in binds {
        if kind != Kind::Function {
            diagnostics.extend(void_variable(program, bind, noun));
        }
        let first: &Bind = seen.entry(bind.name()).or_insert(bind);
        // Unnamed formals are not duplicates: the parser has already reported each as an error.
        if !std::ptr::eq(first, bind) && !bind.ident.span.is_empty() {
            diagnostics.push(duplicate(program, [first, bind], noun, effect));
        }
    }
}

/// Reports a name declared twice. Classic MicroC allows that, so it gets a warning noting `effect`.
pub fn duplicate(
    program: &Program,
    [first, second]: [&Bind; 2],
    noun: &str,
    effect: &str,
) -> Diagnostic {
    let name = program.names.text(second.name());
    let error = shared::duplicate(noun, name, second.ident.span, first.ident.span);
    match program.dialect() {
        Dialect::Classic => error.into_warning().note(effect),
        Dialect::Typed => error,
    }
}

pub fn void_variable(program: &Program, bind: &Bind, noun: &str) -> Option<Diagnostic> {
    (bind.typ == Type::Void).then(|| {
        let message = format!("the {noun} {} cannot be `void`", program.names.quoted(bind.name()));
        let error = Diagnostic::error(codes::VOID_VARIABLE, message).at(bind.span);
        error.help(format!("make it {}", program.features.edition.variable_types()))
    })
}

fn builtin_name(program: &Program, function: &Function) -> Option<Diagnostic> {
    let builtin = program.features.builtin(program.names.text(function.name()))?;
    if program.features.edition.lets_replace(builtin) {
        return None;
    }
    let span = function.header.ident.span;
    match program.dialect() {
        Dialect::Typed => Some(shared::builtin_redefined(builtin.name(), span)),
        Dialect::Classic => (function.formals.len() == 1).then(|| {
            let message = "with one argument, `print` is always the built-in";
            Diagnostic::warning(codes::BUILTIN_REDEFINED, message)
                .at(span)
                .help("give this function another name")
        }),
    }
}

fn missing_main(program: &Program) -> Diagnostic {
    let idents = program.functions.iter().map(|function| function.header.ident);
    let example = match program.dialect() {
        Dialect::Classic => "main() { ... }",
        Dialect::Typed => "int main() { ... }",
    };
    shared::missing_main(idents.map(|it| (program.names.text(it.name), it.span)), example)
}
