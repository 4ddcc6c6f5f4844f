//! Reads and writes SysY's floats as C does, in hexadecimal too.

/// Parses a float such as `1.5e3`, `0x1.8p+1` or `-inf`, rounding to the nearest `f32`.
pub fn parse(text: &str) -> Option<f32> {
    let lower = text.to_ascii_lowercase();
    let Some((sign @ ("" | "+" | "-"), rest)) = lower.split_once("0x") else {
        return text.parse().ok();
    };
    let (digits, exponent) = rest.split_once('p').unwrap_or((rest, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut mantissa = (whole.len() + fraction.len() > 0).then_some(0_u64)?;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa < 1 << 48 {
            mantissa = mantissa * 16 + digit;
        } else {
            // All that rounding needs of the later digits is whether any is not zero.
            mantissa |= u64::from(digit != 0);
            exponent += 4.0;
        }
    }
    // An `f64` holds this product exactly, so there is only the one rounding to `f32`.
    let size = (mantissa as f64 * 2_f64.powi(exponent.clamp(-500.0, 500.0) as i32)) as f32;
    Some(if sign == "-" { -size } else { size })
}

/// Writes a float as `printf`'s `%a` does. C first widens it to `double`, so it is never subnormal.
pub fn hexadecimal(number: f64) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    let bits = number.abs().to_bits();
    if !number.is_finite() {
        return format!("{sign}{}", number.abs().to_string().to_lowercase());
    } else if bits == 0 {
        return format!("{sign}0x0p+0");
    }
    let fraction = format!(".{:013x}", bits % (1 << 52));
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}0x1{fraction}p{:+}", (bits >> 52) as i32 - 1023)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_are_read_and_written_as_in_c() {
        for (text, written) in [
            ("1.5", "0x1.8p+0"),
            ("-0", "-0x0p+0"),
            ("03.5", "0x1.cp+1"),
            ("0x.AP-3", "0x1.4p-4"),
            ("0.1", "0x1.99999ap-4"),
            ("0x1.000001p0", "0x1p+0"),
            ("0x1.00000100000000000001p0", "0x1.000002p+0"),
            ("0x1.8p-149", "0x1p-148"),
            ("0x1p-150", "0x0p+0"),
            ("-0x1p128", "-inf"),
            ("0x0p99999999999", "0x0p+0"),
        ] {
            assert_eq!(hexadecimal(parse(text).unwrap().into()), written, "{text}");
        }
        assert!(["0x", "0x1p", "1e", "10x1", ""].into_iter().all(|it| parse(it).is_none()));
    }
}
