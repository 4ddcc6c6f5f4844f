//! `--loose-floats`: outputs that differ only in how floats are written.

use super::sample::Sample;
use crate::base::output::significant_lines;

pub fn same_to_printed_digits(sample: &Sample, actual: &str) -> bool {
    let actual: Vec<_> = significant_lines(actual).collect();
    let expected = sample.output.lines().zip(&sample.floats);
    actual.len() == sample.floats.len()
        && expected.zip(actual).all(|((expected, float), actual)| {
            expected == actual || float.is_some_and(|exact| rounds_to(exact, actual.trim()))
        })
}

/// Whether `printed` differs from `exact` by at most half a unit in its last printed digit.
fn rounds_to(exact: f64, printed: &str) -> bool {
    let Ok(number) = printed.parse::<f64>() else { return false };
    let (digits, exponent) = printed.split_once(['e', 'E']).unwrap_or((printed, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let unit = 10_f64.powf(exponent.parse::<f64>().unwrap_or(0.0) - decimals as f64);
    // The last term allows for rounding errors in this calculation.
    (number - exact).abs() <= unit / 2.0 + exact.abs() * 1e-12
}

#[cfg(test)]
mod tests {
    use super::rounds_to;

    #[test]
    fn a_float_must_be_right_to_the_digits_printed() {
        for printed in ["0.333333", "0.33", "3.33e-01", "0.333333333"] {
            assert!(rounds_to(1.0 / 3.0, printed), "{printed}");
        }
        for printed in ["0.333334", "0.330", "3.4e-01", "nan", "third"] {
            assert!(!rounds_to(1.0 / 3.0, printed), "{printed}");
        }
    }
}
