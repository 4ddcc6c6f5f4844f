//! Writes a float as C's `printf` does.

use crate::microc::syntax::single::hexadecimal;

const MAX_PRECISION: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FloatFormat {
    /// `%f`, with this many digits after the point.
    Fixed(usize),
    /// `%e`, with this many digits after the point.
    Scientific(usize),
    /// `%g`: this many significant digits, no trailing zeros, an exponent if very large or small.
    General(usize),
    /// `%a`.
    Hexadecimal,
}

impl FloatFormat {
    pub const G: Self = Self::General(6);

    /// Parses one conversion, such as `%g` or `%.2f`.
    pub fn parse(format: &str) -> Option<Self> {
        let (middle, letter) =
            format.strip_prefix('%')?.split_at_checked(format.len().checked_sub(2)?)?;
        let precision = match middle.trim_end_matches('l') {
            "" => 6,
            digits => digits.strip_prefix('.')?.parse().ok().filter(|&it| it <= MAX_PRECISION)?,
        };
        match letter {
            "f" => Some(Self::Fixed(precision)),
            "e" => Some(Self::Scientific(precision)),
            "a" if middle.is_empty() => Some(Self::Hexadecimal),
            "g" => Some(Self::General(precision.max(1))),
            _ => None,
        }
    }

    pub fn apply(self, number: f64) -> String {
        match self {
            Self::Hexadecimal => hexadecimal(number),
            _ if !number.is_finite() => number.to_string().to_lowercase(),
            Self::Fixed(decimals) => format!("{number:.decimals$}"),
            Self::Scientific(decimals) => {
                let (mantissa, exponent) = scientific(number, decimals);
                format!("{mantissa}e{exponent:+03}")
            }
            Self::General(digits) => {
                let (mantissa, exponent) = scientific(number, digits - 1);
                if (-4..digits as i32).contains(&exponent) {
                    let decimals = (digits as i32 - 1 - exponent) as usize;
                    without_trailing_zeros(&format!("{number:.decimals$}")).to_owned()
                } else {
                    format!("{}e{exponent:+03}", without_trailing_zeros(&mantissa))
                }
            }
        }
    }
}

fn scientific(number: f64, decimals: usize) -> (String, i32) {
    let text = format!("{number:.decimals$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned(), exponent.parse().unwrap_or(0))
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number }
}

#[cfg(test)]
mod tests {
    use super::FloatFormat;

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
            assert_eq!(FloatFormat::G.apply(number), text);
        }
    }

    #[test]
    fn the_other_conversions_are_as_in_c() {
        for (format, text) in [
            ("%f", "-1234.500000"),
            ("%.0f", "-1234"),
            ("%.2le", "-1.23e+03"),
            ("%.3g", "-1.23e+03"),
            ("%.10g", "-1234.5"),
        ] {
            assert_eq!(FloatFormat::parse(format).unwrap().apply(-1234.5), text);
        }
        assert!(
            ["%d", "f", "%.f1", "%.999f"].into_iter().all(|it| FloatFormat::parse(it).is_none())
        );
    }
}
