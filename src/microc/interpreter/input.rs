//! Reads the program's input as C's `getchar` and `scanf` do.

use crate::base::diagnostic::Diagnostic;
use crate::base::fault::Fault;
use crate::base::host::{Buffering, Host};
use crate::base::source::Span;
use crate::base::{codes, controls};
use crate::microc::syntax::single;

/// Consumes and gives the next byte of the input, if `is_wanted` accepts it.
pub fn next_if(
    host: &mut Host,
    span: Span,
    is_wanted: impl Fn(u8) -> bool,
) -> Result<Option<u8>, Fault> {
    // In a terminal, show any prompt that the program has printed before waiting for input.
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

/// Skips blanks, and says whether nothing follows them.
pub fn has_ended(host: &mut Host, span: Span) -> Result<bool, Fault> {
    while next_if(host, span, |it| it.is_ascii_whitespace())?.is_some() {}
    Ok(host.input.as_mut().is_none_or(|it| it.fill_buf().is_ok_and(<[u8]>::is_empty)))
}

/// Reads an integer as `scanf("%d")` does. A number too large for an `int` wraps round.
pub fn integer(host: &mut Host, span: Span) -> Result<i32, Fault> {
    while next_if(host, span, |it| it.is_ascii_whitespace())?.is_some() {}
    let sign = next_if(host, span, |it| it == b'-' || it == b'+')?;
    let mut number = None;
    while let Some(digit) = next_if(host, span, |it| it.is_ascii_digit())? {
        number = Some(number.unwrap_or(0_i32).wrapping_mul(10).wrapping_add((digit - b'0').into()));
    }
    match number {
        Some(number) => Ok(if sign == Some(b'-') { number.wrapping_neg() } else { number }),
        None => {
            Err(refusal("an integer", "integers", next_if(host, span, |_| true)?.as_slice(), span))
        }
    }
}

pub fn float(host: &mut Host, span: Span) -> Result<f32, Fault> {
    let (mut text, has_ended) = (String::new(), has_ended(host, span)?);
    let goes_on = |text: &str, byte: u8| match byte {
        b'+' | b'-' => text.is_empty() || text.ends_with(['e', 'E', 'p', 'P']),
        _ => byte.is_ascii_alphanumeric() || byte == b'.',
    };
    while !has_ended && let Some(byte) = next_if(host, span, |it| goes_on(&text, it))? {
        text.push(byte.into());
    }
    if text.is_empty() {
        text.extend(next_if(host, span, |_| true)?.map(char::from));
    }
    single::parse(&text).ok_or_else(|| refusal("a float", "floats", text.as_bytes(), span))
}

/// The error for input that is not a number. `found` is empty at the end of the input.
fn refusal(one: &str, several: &str, found: &[u8], span: Span) -> Fault {
    let error = if found.is_empty() {
        Diagnostic::error(codes::END_OF_INPUT, format!("the input has no more {several}"))
            .help(controls::GIVE_INPUT)
    } else {
        let message = format!("expected {one} in the input, found `{}`", found.escape_ascii());
        Diagnostic::error(codes::INVALID_INPUT, message)
            .help(format!("between {several}, the input may have only spaces and line ends"))
    };
    error.at(span).into()
}
