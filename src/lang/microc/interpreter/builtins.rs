//! What the built-in functions do. All engines share this.

use super::glyphs;
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::lang::microc::syntax::builtins::Builtin;
use crate::lang::microc::syntax::value::Word;

impl Builtin {
    /// Gives zero where the result is `void`.
    #[inline(never)]
    pub fn call(self, value: Word, host: &mut Host, span: Span) -> Result<Word, Fault> {
        match self {
            Builtin::Print | Builtin::PrintB => {
                host.write_line(itoa::Buffer::new().format(value.0), span)?;
            }
            Builtin::CountingPrint => {
                let digits = value.0.to_string();
                host.write_line(&digits, span)?;
                return Ok(Word(digits.len() as i64 + 1));
            }
            Builtin::PrintF => host.write_line(&percent_g(value.float()), span)?,
            Builtin::PrintS => unreachable!("a string is no word, so the interpreter prints it"),
            Builtin::PrintBig => {
                for row in glyphs::picture(value.0) {
                    host.write_line(&row, span)?;
                }
            }
        }
        Ok(Word::ZERO)
    }
}

/// C's `%g`: six significant digits without trailing zeros, and an exponent where it is shorter.
fn percent_g(number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().to_lowercase();
    }
    let scientific = format!("{:.5e}", number.abs());
    let (mantissa, exponent) = scientific.split_at(7);
    let exponent: i32 = exponent[1..].parse().unwrap_or(0);
    let digits = mantissa.replace('.', "");
    let mut text = String::from(if number.is_sign_negative() { "-" } else { "" });
    match exponent {
        0..6 => {
            let (whole, fraction) = digits.split_at(exponent as usize + 1);
            text.extend([whole, ".", fraction]);
        }
        -4..0 => text.extend([&"0.000"[..(1 - exponent) as usize], &digits]),
        _ => text += mantissa,
    }
    text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    if (-4..6).contains(&exponent) { text } else { format!("{text}e{exponent:+03}") }
}

#[cfg(test)]
mod tests {
    use super::percent_g;

    #[test]
    fn floats_print_as_in_c() {
        let table = [
            (0.0, "0"),
            (-0.0, "-0"),
            (100000.0, "100000"),
            (999999.5, "1e+06"),
            (1e6, "1e+06"),
            (100000.5, "100000"),
            (100001.5, "100002"),
            (1234565.0, "1.23456e+06"),
            (0.0001, "0.0001"),
            (0.00009999995, "0.0001"),
            (0.0000123456789, "1.23457e-05"),
            (-2.5, "-2.5"),
            (1e100, "1e+100"),
            (5e-324, "4.94066e-324"),
            (f64::MAX, "1.79769e+308"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ];
        for (number, text) in table {
            assert_eq!(percent_g(number), text);
        }
    }
}
