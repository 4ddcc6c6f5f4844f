//! S-expressions to `Program`.

use super::ast::{Command, CommandKind, OPERATIONS, Operation, Program, Sequence};
use super::codes;
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::fix::{Edit, Fix};
use crate::base::sexp::{self, Sexp, SexpKind};
use crate::base::source::{Source, Span};
use crate::base::suggestion::suggest;
use crate::base::text::quoted;

/// A program or a REPL entry in which every word is a command. The interpreter takes no other.
pub struct Checked<T>(T);

impl<T> Checked<T> {
    pub fn get(&self) -> &T {
        &self.0
    }
}

/// As much of the program as could be parsed, and its errors.
pub fn parse(source: &Source) -> (Option<Program>, Diagnostics) {
    sexp::parse_with(source, program)
}

/// program = "(" "postfix" NUMARGS { command } ")"
pub fn program(sexps: &[Sexp]) -> (Option<Program>, Diagnostics) {
    match sexp::program(sexps, "postfix", "(postfix 2 add 3 mul)") {
        Ok((header, body)) => {
            let mut errors = Diagnostics::default();
            let commands = sequence(body, &mut errors);
            (Some(Program { header, commands, span: sexps[0].span }), errors)
        }
        Err(error) => (None, error.into()),
    }
}

/// PostFix has no variables or static types, so a program that parses needs no further check.
pub fn checked(
    (program, errors): (Option<Program>, Diagnostics),
) -> Result<Checked<Program>, Diagnostics> {
    match program {
        Some(program) => errors.or_ok(Checked(program)),
        None => Err(errors),
    }
}

pub fn commands(sexps: &[Sexp]) -> Result<Checked<Sequence>, Diagnostics> {
    let mut diagnostics = Diagnostics::default();
    let commands = sequence(sexps, &mut diagnostics);
    diagnostics.or_ok(Checked(commands))
}

fn sequence(sexps: &[Sexp], diagnostics: &mut Diagnostics) -> Sequence {
    sexps.iter().map(|sexp| command(sexp, diagnostics)).collect()
}

/// command = INT | "(" { command } ")" | add | sub | ...
fn command(sexp: &Sexp, diagnostics: &mut Diagnostics) -> Command {
    let kind = match &sexp.kind {
        SexpKind::Integer(number) => Ok(CommandKind::Integer(*number)),
        SexpKind::List(items) => Ok(CommandKind::Sequence(sequence(items, diagnostics))),
        SexpKind::String(_) => Err(sexp.is_not("a command")),
        SexpKind::Symbol(word) => match OPERATIONS.iter().find(|(name, _)| name == word) {
            Some(&(_, operation)) => Ok(CommandKind::Operation(operation)),
            None => Err(unknown_command(word, sexp.span)),
        },
    };
    let kind = kind.unwrap_or_else(|error| {
        diagnostics.push(error);
        CommandKind::Invalid
    });
    Command { kind, span: sexp.span }
}

fn unknown_command(word: &str, span: Span) -> Diagnostic {
    let message = format!("unknown command {}", quoted(word));
    let error = Diagnostic::error(codes::UNKNOWN_COMMAND, message).at(span);
    let names = OPERATIONS.map(|(name, _)| name);
    let by_symbol = OPERATIONS.iter().find(
        |(_, operation)| matches!(operation, Operation::Arithmetic(it) if it.symbol() == word),
    );
    match by_symbol {
        Some(&(name, _)) => {
            error.fixed_by(Fix::safe(format!("write `{name}`"), vec![Edit::replace(span, name)]))
        }
        None => suggest(error.help(format!("the commands are {}", names.join(", "))), word, names),
    }
}
