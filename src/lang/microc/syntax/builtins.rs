//! The built-in functions, which all engines share.

use super::dialect::Dialect;
use super::edition::Edition;
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;
use crate::lang::microc::interpreter::glyphs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Print,
    /// The 2020 edition's `print`, which gives the number of characters that it wrote.
    CountingPrint,
    PrintB,
    PrintF,
    PrintBig,
}

impl Builtin {
    pub fn of(edition: Edition) -> &'static [Builtin] {
        use Builtin::*;
        match edition {
            Edition::Of2014 => &[Print],
            Edition::Of2016 => &[Print, PrintB, PrintBig],
            Edition::Of2018 => &[Print, PrintB, PrintF, PrintBig],
            Edition::Of2020 => &[CountingPrint],
        }
    }

    pub fn named(name: &str, edition: Edition) -> Option<Builtin> {
        Self::of(edition).iter().copied().find(|builtin| builtin.name() == name)
    }

    /// The one that prints a value of this type on a line.
    pub fn printing(typ: Type, edition: Edition) -> Option<Builtin> {
        Self::of(edition).iter().copied().find(|builtin| builtin.formal() == typ)
    }

    pub fn name(self) -> &'static str {
        match self {
            Builtin::Print | Builtin::CountingPrint => "print",
            Builtin::PrintB => "printb",
            Builtin::PrintF => "printf",
            Builtin::PrintBig => "printbig",
        }
    }

    pub fn formal(self) -> Type {
        match self {
            Builtin::Print | Builtin::CountingPrint | Builtin::PrintBig => Type::Int,
            Builtin::PrintB => Type::Bool,
            Builtin::PrintF => Type::Float,
        }
    }

    pub fn result(self, dialect: Dialect) -> Type {
        match (self, dialect) {
            (Builtin::CountingPrint, _) | (_, Dialect::Classic) => Type::Int,
            (_, Dialect::Typed) => Type::Void,
        }
    }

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
