//! Errors that several languages share, built here so that the wording is the same in all.

use super::codes;
use super::diagnostic::Diagnostic;
use super::fix::{Edit, Fix};
use super::source::Span;
use super::suggestion::misspelling_distance;
use super::text::{count, quoted};

pub fn undeclared_variable(name: &str, span: Span) -> Diagnostic {
    let message = format!("undeclared variable {}", quoted(name));
    Diagnostic::error(codes::UNDECLARED_VARIABLE, message).at(span)
}

pub fn used_before_defined(name: &str, span: Span) -> Diagnostic {
    let message = format!("variable {} used before being defined", quoted(name));
    Diagnostic::error(codes::USED_BEFORE_DEFINED, message).at(span)
}

pub fn undefined_function(name: &str, span: Span) -> Diagnostic {
    let message = format!("undefined function {}", quoted(name));
    Diagnostic::error(codes::UNDEFINED_FUNCTION, message).at(span)
}

pub fn argument_count(name: &str, span: Span, expected: usize, given: usize) -> Diagnostic {
    let expected = count(expected, "argument");
    let message = format!("{} takes {expected}, but is given {given}", quoted(name));
    Diagnostic::error(codes::ARGUMENT_COUNT, message).at(span)
}

pub fn duplicate(noun: &str, name: &str, span: Span, first: Span) -> Diagnostic {
    Diagnostic::error(codes::DUPLICATE_DEFINITION, format!("duplicate {noun} {}", quoted(name)))
        .at(span)
        .label(first, "first declared here")
        .help("rename or remove one of them")
}

pub fn builtin_redefined(name: &str, span: Span) -> Diagnostic {
    let message = format!("`{name}` is built in, and cannot be defined");
    Diagnostic::error(codes::BUILTIN_REDEFINED, message)
        .at(span)
        .help("give this function another name")
}

/// `example` shows how the language writes `main`.
pub fn missing_main<'a>(
    mut functions: impl Iterator<Item = (&'a str, Span)>,
    example: &str,
) -> Diagnostic {
    let error = Diagnostic::error(codes::MISSING_MAIN, "there is no function `main`");
    match functions.find(|(name, _)| misspelling_distance(name, "main").is_some()) {
        Some((_, near)) => {
            error.at(near).fixed_by(Fix::guess("did you mean `main`?", Edit::replace(near, "main")))
        }
        None => error.help(format!("a program starts at `{example}`; add one")),
    }
}

/// `found` says what the condition is instead, as in "an integer".
pub fn invalid_condition(span: Span, found: &str) -> Diagnostic {
    let message = format!("a condition must be a boolean, but this is {found}");
    Diagnostic::error(codes::INVALID_CONDITION, message).at(span)
}

/// `operands` has each operand's span and a description of its type, such as "an integer".
pub fn invalid_operands(symbol: &str, operator: Span, operands: &[(Span, String)]) -> Diagnostic {
    let kinds: Vec<_> = operands.iter().map(|(_, kind)| kind.as_str()).collect();
    let message = format!("cannot apply `{symbol}` to {}", kinds.join(" and "));
    let mut error = Diagnostic::error(codes::INVALID_OPERANDS, message).at(operator);
    for (span, kind) in operands {
        error = error.label(*span, format!("this is {kind}"));
    }
    error
}

/// `wanted` describes the value that was expected, such as "an integer".
pub fn invalid_input(text: &str, wanted: &str, span: Span) -> Diagnostic {
    let message = format!("the input {} is not {wanted}", quoted(text));
    Diagnostic::error(codes::INVALID_INPUT, message)
        .at(span)
        .help(super::controls::ONE_VALUE_PER_LINE)
}
