//! The commands of an s-expression REPL that start with `#`, such as `(#quit)`.

use super::{Sexp, SexpKind};
use crate::base::codes;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::quoted;

pub enum Directive<'s, 'a> {
    /// `(#args ARG...)`
    Arguments(Vec<i64>),
    /// `(#run PROGRAM ARG...)`
    RunProgram(&'s Sexp<'a>, Vec<i64>),
    /// `(#run FILE ARG...)`
    RunFile(&'a str, Vec<i64>),
    /// `(#quit)`
    Quit,
}

/// Parses a directive. None unless `sexp` is a list whose first symbol starts with `#`.
pub fn directive<'s, 'a>(sexp: &'s Sexp<'a>) -> Result<Option<Directive<'s, 'a>>, Diagnostic> {
    let Some(form) = sexp.form().filter(|(head, _)| head.starts_with('#')) else { return Ok(None) };
    Ok(Some(match form {
        ("#quit", []) => Directive::Quit,
        ("#args", arguments) => Directive::Arguments(integers(arguments)?),
        ("#run", [program, arguments @ ..]) => match program.kind {
            SexpKind::Symbol(path) | SexpKind::String(path) => {
                Directive::RunFile(path, integers(arguments)?)
            }
            _ => Directive::RunProgram(program, integers(arguments)?),
        },
        (head, _) => {
            let message = format!("this is no use of {} that the REPL knows", quoted(head));
            return Err(Diagnostic::error(codes::SYNTAX_ERROR, message)
                .at(sexp.span)
                .help("write `(#args ARG...)`, `(#run PROGRAM ARG...)` or `(#quit)`"));
        }
    }))
}

fn integers(sexps: &[Sexp]) -> Result<Vec<i64>, Diagnostic> {
    let integer = |sexp: &Sexp| match sexp.kind {
        SexpKind::Integer(number) => Ok(number),
        _ => Err(sexp.is_not("an integer argument")),
    };
    sexps.iter().map(integer).collect()
}
