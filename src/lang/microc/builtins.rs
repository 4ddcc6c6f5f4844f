//! The built-in functions, which all engines share.

use super::dialect::Dialect;
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::host::Host;
use crate::base::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Print,
    PrintB,
    PrintF,
    PrintBig,
}

impl Builtin {
    pub fn of(dialect: Dialect) -> &'static [Builtin] {
        match dialect {
            Dialect::Classic => &[Builtin::Print],
            Dialect::Typed => {
                &[Builtin::Print, Builtin::PrintB, Builtin::PrintF, Builtin::PrintBig]
            }
        }
    }

    pub fn named(name: &str, dialect: Dialect) -> Option<Builtin> {
        Self::of(dialect).iter().copied().find(|builtin| builtin.name() == name)
    }

    /// The one that prints a value of this type on a line.
    pub fn printing(typ: Type) -> Option<Builtin> {
        Self::of(Dialect::Typed).iter().copied().find(|builtin| builtin.formal() == typ)
    }

    pub fn name(self) -> &'static str {
        match self {
            Builtin::Print => "print",
            Builtin::PrintB => "printb",
            Builtin::PrintF => "printf",
            Builtin::PrintBig => "printbig",
        }
    }

    pub fn formal(self) -> Type {
        match self {
            Builtin::Print | Builtin::PrintBig => Type::Int,
            Builtin::PrintB => Type::Bool,
            Builtin::PrintF => Type::Float,
        }
    }

    /// The type that every built-in gives.
    pub fn result(dialect: Dialect) -> Type {
        match dialect {
            Dialect::Classic => Type::Int,
            Dialect::Typed => Type::Void,
        }
    }

    #[inline(never)]
    pub fn call(self, value: Word, host: &mut Host, span: Span) -> Result<(), Fault> {
        match self {
            Builtin::Print | Builtin::PrintB => {
                host.write_line(itoa::Buffer::new().format(value.0), span)
            }
            Builtin::PrintF => host.write_line(&percent_g(value.float()), span),
            Builtin::PrintBig => glyph(value.0).iter().try_for_each(|&row| {
                let pixel = |column: u8| if row >> column & 1 == 1 { "XX" } else { "  " };
                host.write_line(&(0..8).map(pixel).collect::<String>(), span)
            }),
        }
    }
}

/// Eight rows of eight pixels, the leftmost in the lowest bit.
fn glyph(code: i64) -> [u8; 8] {
    match u8::try_from(code) {
        Ok(code @ (b'0'..=b'9' | b'A'..=b'Z')) => font8x8::legacy::BASIC_LEGACY[usize::from(code)],
        _ => [0; 8],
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
