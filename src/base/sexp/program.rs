//! Parses the outer list of a program: `(LANGUAGE NUMARGS ...)`.

use super::{Sexp, SexpKind};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::text::count;
use crate::base::{codes, controls};

/// How many arguments a program takes.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub arguments: usize,
    /// Where the number of arguments is written.
    pub span: Span,
}

impl Header {
    pub fn admit(self, arguments: &[i64]) -> Result<(), Diagnostic> {
        if arguments.len() == self.arguments {
            return Ok(());
        }
        let (expected, given) = (count(self.arguments, "argument"), arguments.len());
        let message = format!("the program takes {expected}, but is given {given}");
        Err(Diagnostic::error(codes::ARGUMENT_COUNT, message)
            .label(self.span, "the number of arguments")
            .help(controls::GIVE_ARGUMENTS))
    }
}

pub fn is_program(sexp: &Sexp, keyword: &str) -> bool {
    sexp.form().is_some_and(|(head, _)| head == keyword)
}

/// The header and the body of the only program in `sexps`. Errors show `example` as their help.
pub fn program<'s, 'a>(
    sexps: &'s [Sexp<'a>],
    keyword: &str,
    example: &str,
) -> Result<(Header, &'s [Sexp<'a>]), Diagnostic> {
    let fail = |error: Diagnostic| Err(error.help(format!("a program looks like `{example}`")));
    let error = |message: &str| Diagnostic::error(codes::SYNTAX_ERROR, message);
    let Some(whole) = sexps.first() else { return fail(error("there is no program here")) };
    let SexpKind::List(items) = &whole.kind else { return fail(whole.is_not("`(`")) };
    let (head, number, body) = match &items[..] {
        [head, ..] if head.symbol() != Some(keyword) => {
            return fail(head.is_not(&format!("`{keyword}`")));
        }
        [head, number, body @ ..] => (head, number, body),
        _ => return fail(error("this program lacks its number of arguments").at(whole.span)),
    };
    let arguments = match number.kind {
        SexpKind::Integer(arguments @ 0..=0xFFFF_FFFF) => arguments as usize,
        _ => return fail(number.is_not("the number of arguments")),
    };
    match sexps.get(1) {
        Some(extra) => Err(error("this comes after the end of the program")
            .at(extra.span)
            .label(Span::new(whole.span.end - 1, whole.span.end), "the program ends here")
            .label(head.span, "it starts here")),
        None => Ok((Header { arguments, span: number.span }, body)),
    }
}
