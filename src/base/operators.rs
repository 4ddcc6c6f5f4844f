//! Arithmetic on 64-bit integers that fails instead of wrapping, and comparisons.

use super::fault::Fault;
use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Which way a division rounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    #[default]
    Floor,
    Truncate,
}

impl Arithmetic {
    pub const ALL: [Self; 5] = [Self::Add, Self::Sub, Self::Mul, Self::Div, Self::Rem];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
        }
    }

    /// None on overflow or division by zero. `fault` then builds the error.
    #[inline(always)]
    pub fn checked(self, a: i64, b: i64, rounding: Rounding) -> Option<i64> {
        let remainder = || (b != 0).then(|| a.wrapping_rem(b));
        let was_rounded_up =
            |rest: i64| rounding == Rounding::Floor && rest != 0 && (rest < 0) != (b < 0);
        match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div => Some(a.checked_div(b)? - i64::from(was_rounded_up(remainder()?))),
            Self::Rem => remainder().map(|rest| if was_rounded_up(rest) { rest + b } else { rest }),
        }
    }

    /// The error for when `checked` gave None. `divisor` is the span of the operand `b`.
    #[cold]
    pub fn fault(self, a: i64, b: i64, operator: Span, divisor: Span) -> Fault {
        match b {
            0 => Fault::division_by_zero(operator, divisor),
            _ => Fault::overflow(operator, &format!("{a} {} {b}", self.symbol()), 64),
        }
    }
}

impl Comparison {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    #[inline(always)]
    pub fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Self::Equal => a == b,
            Self::NotEqual => a != b,
            Self::Less => a < b,
            Self::LessOrEqual => a <= b,
            Self::Greater => a > b,
            Self::GreaterOrEqual => a >= b,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn divide(a: i64, b: i64, rounding: Rounding) -> [Option<i64>; 2] {
        [Arithmetic::Div, Arithmetic::Rem].map(|op| op.checked(a, b, rounding))
    }

    #[test]
    fn the_roundings_differ_where_the_signs_do() {
        assert_eq!(divide(-7, 2, Rounding::Floor), [Some(-4), Some(1)]);
        assert_eq!(divide(7, -2, Rounding::Floor), [Some(-4), Some(-1)]);
        assert_eq!(divide(-7, -2, Rounding::Floor), [Some(3), Some(-1)]);
        assert_eq!(divide(-7, 2, Rounding::Truncate), [Some(-3), Some(-1)]);
    }

    #[test]
    fn the_smallest_integer_by_minus_one_has_only_a_remainder() {
        assert_eq!(divide(i64::MIN, -1, Rounding::Floor), [None, Some(0)]);
    }
}
