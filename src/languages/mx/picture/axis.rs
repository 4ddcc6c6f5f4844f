//! An axis that ends in round numbers, with round ticks between.

/// The data spans at most this many intervals between ticks, before the ends are rounded outwards.
const INTERVALS: f64 = 8.0;

pub struct Axis {
    /// Ticks are at `first * step` up to `last * step`.
    first: i64,
    last: i64,
    step: f64,
    /// The power of ten of `step`.
    exponent: i32,
}

impl Axis {
    pub fn around(mut least: f64, mut most: f64, smallest_step: f64) -> Self {
        let size = least.abs().max(most.abs());
        // Data that is constant, or nearly so, goes in the middle of the axis.
        if most - least <= size * 1e-9 || most - least < 1e-290 {
            let margin = if size < 1e-280 { 1.0 } else { size / 10.0 };
            (least, most) = (least - margin, most + margin);
        }
        let rough = ((most - least) / INTERVALS).max(smallest_step);
        let exponent = rough.log10().floor() as i32;
        let (digit, exponent) = [(1, exponent), (2, exponent), (5, exponent)]
            .into_iter()
            .find(|&(digit, exponent)| number(digit, exponent) >= rough)
            .unwrap_or((1, exponent + 1));
        let step = number(digit, exponent);
        // The slack keeps 1.0000000001 from costing a whole interval.
        let (first, last) = ((least / step + 1e-6).floor(), (most / step - 1e-6).ceil());
        Self { first: first as i64, last: last as i64, step, exponent }
    }

    pub fn length(&self) -> f64 {
        (self.last - self.first) as f64 * self.step
    }

    /// Whether the axes are so near in length that they are likely to measure the same thing.
    pub fn is_like(&self, other: &Axis) -> bool {
        (1.0 / 3.0..=3.0).contains(&(self.length() / other.length()))
    }

    /// How far along the axis the value is: 0 at the first tick, and 1 at the last.
    pub fn fraction(&self, value: f64) -> f64 {
        (value / self.step - self.first as f64) / (self.last - self.first) as f64
    }

    /// Each tick's fraction and label.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let largest = self.first.abs().max(self.last.abs()) as f64 * self.step;
        let is_plain = largest < 1e7 && (largest >= 1e-3 || self.exponent >= -4);
        (self.first..=self.last).map(move |index| {
            let value = index as f64 * self.step;
            let label = match index {
                0 => "0".to_owned(),
                _ if is_plain => format!("{value:.*}", (-self.exponent).max(0) as usize),
                _ => {
                    let digits = (largest.log10() + 1e-9).floor() as i32 - self.exponent;
                    format!("{value:.*e}", digits.max(0) as usize)
                }
            };
            (self.fraction(value), label)
        })
    }
}

fn number(digit: u8, exponent: i32) -> f64 {
    f64::from(digit) * 10_f64.powf(exponent.into())
}

/// The limit leaves room to subtract two values, and to round an axis outwards, without overflow.
pub fn is_drawable(value: f64) -> bool {
    value.abs() <= 1e300
}

pub fn extremes(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(least: f64, most: f64) -> String {
        let labels: Vec<_> = Axis::around(least, most, 0.0).ticks().map(|(_, it)| it).collect();
        labels.join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_data() {
        assert_eq!(labels(-17.3, 19.1), "-20 -15 -10 -5 0 5 10 15 20");
        assert_eq!(labels(0.0, 1.0), "0 0.2 0.4 0.6 0.8 1.0");
        assert_eq!(labels(-1e300, 1e300), "-1.0e300 -5.0e299 0 5.0e299 1.0e300");
    }

    #[test]
    fn constant_data_sits_in_the_middle() {
        assert_eq!(labels(0.0, 0.0), "-1.0 -0.5 0 0.5 1.0");
        assert_eq!(labels(100.0, 100.0), "90 95 100 105 110");
    }
}
