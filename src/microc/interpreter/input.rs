//! Reading as `getchar` and `scanf("%d")` do.

use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::{Buffering, Host};
use crate::base::source::Span;
use crate::base::{codes, controls};

/// Takes the next byte of the input if it is wanted.
pub fn next_if(
    host: &mut Host,
    span: Span,
    is_wanted: impl Fn(u8) -> bool,
) -> Result<Option<u8>, Fault> {
    // A question must be seen before its answer is waited for.
    if host.buffering == Buffering::Lines {
        host.flush()?;
    }
    let Some(input) = &mut host.input else { return Ok(None) };
    let bytes = input.fill_buf().map_err(|error| {
        Diagnostic::error(codes::INVALID_INPUT, format!("cannot read the input: {error}")).at(span)
    })?;
    let byte = bytes.first().copied().filter(|&it| is_wanted(it));
    input.consume(usize::from(byte.is_some()));
    Ok(byte)
}

/// A number too large for an `int` wraps round.
pub fn integer(host: &mut Host, span: Span) -> Result<i32, Fault> {
    while next_if(host, span, |it| it.is_ascii_whitespace())?.is_some() {}
    let sign = next_if(host, span, |it| it == b'-' || it == b'+')?;
    let mut number = None;
    while let Some(digit) = next_if(host, span, |it| it.is_ascii_digit())? {
        number = Some(number.unwrap_or(0_i32).wrapping_mul(10).wrapping_add((digit - b'0').into()));
    }
    let error = match number {
        Some(number) => return Ok(if sign == Some(b'-') { number.wrapping_neg() } else { number }),
        None => match next_if(host, span, |_| true)? {
            Some(byte) => {
                let message =
                    format!("expected an integer in the input, found `{}`", byte.escape_ascii());
                Diagnostic::error(codes::INVALID_INPUT, message)
                    .help("between integers, the input may have only spaces and line ends")
            }
            None => Diagnostic::error(codes::END_OF_INPUT, "the input has no more integers")
                .help(controls::GIVE_INPUT),
        },
    };
    Err(error.at(span).into())
}
