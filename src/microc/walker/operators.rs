//! The operators. Each is its own type, so that Rust compiles a separate node for each operator.

use super::env::{Bits, Encoding, TRUE};
use crate::base::fault::Fault;
use crate::microc::ast::Op;
use crate::microc::check::errors::OperatorSite;

pub trait Operator: Copy {
    fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault>;
}

macro_rules! operators {
    ($read:path, $write:path: $($name:ident($a:ident, $b:ident) = $result:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Operator for $name {
            #[inline(always)]
            fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault> {
                let ($a, $b) = ($read(a), $read(b));
                Ok($write($result))
            }
        }
    )*};
}

operators! { Bits::from, Bits::from:
    Add(a, b) = a.wrapping_add(b);
    Sub(a, b) = a.wrapping_sub(b);
    And(a, b) = a & b;
    Or(a, b) = a | b;
}

operators! { Bits::from, truth:
    Equal(a, b) = a == b;
    Neq(a, b) = a != b;
    Less(a, b) = a < b;
    Leq(a, b) = a <= b;
    Greater(a, b) = a > b;
    Geq(a, b) = a >= b;
}

operators! { float, float_bits:
    FloatAdd(a, b) = a + b;
    FloatSub(a, b) = a - b;
    FloatMult(a, b) = a * b;
    FloatDiv(a, b) = a / b;
}

// A `Single` (a 32-bit float) is held as an `f64`. Computing in 64 bits and then rounding to 32
// gives exactly the result of 32-bit arithmetic.
operators! { float, single_bits:
    SingleAdd(a, b) = a + b;
    SingleSub(a, b) = a - b;
    SingleMult(a, b) = a * b;
    SingleDiv(a, b) = a / b;
}

operators! { float, truth:
    FloatEqual(a, b) = a == b;
    // The course compares with LLVM's ordered `one`, which is false for a NaN.
    FloatNeq(a, b) = a.partial_cmp(&b).is_some_and(|order| order.is_ne());
    FloatLess(a, b) = a < b;
    FloatLeq(a, b) = a <= b;
    FloatGreater(a, b) = a > b;
    FloatGeq(a, b) = a >= b;
}

#[inline(always)]
fn truth(holds: bool) -> Bits {
    if holds { TRUE } else { 0 }
}

#[inline(always)]
fn float(bits: Bits) -> f64 {
    f64::from_bits(bits as u64)
}

#[inline(always)]
fn float_bits(number: f64) -> Bits {
    number.to_bits() as Bits
}

#[inline(always)]
fn single_bits(number: f64) -> Bits {
    float_bits((number as f32).into())
}

#[derive(Clone, Copy)]
pub struct Mult(pub Encoding);

impl Operator for Mult {
    /// Both factors are held shifted left. `b` is shifted back, so the product is shifted once.
    #[inline(always)]
    fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault> {
        Ok(a.wrapping_mul(b >> self.0.spare_bits))
    }
}

#[derive(Clone, Copy)]
pub struct Div<'a>(pub Encoding, pub &'a OperatorSite);

impl Operator for Div<'_> {
    #[inline(always)]
    fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault> {
        let Div(Encoding { spare_bits }, site) = self;
        let (a, b) = (a >> spare_bits, b >> spare_bits);
        match a.checked_div(b) {
            Some(quotient) => Ok(quotient << spare_bits),
            None => Err(site.fault(64 - spare_bits, a, b)),
        }
    }
}

/// Divides by a positive constant with a multiplication, which is several times quicker. The
/// method is Granlund and Montgomery's, in "Division by invariant integers using multiplication".
#[derive(Clone, Copy)]
pub struct DivByConstant {
    reciprocal: u64,
    shift: u32,
    spare_bits: u32,
}

impl DivByConstant {
    pub fn new(divisor: u64, Encoding { spare_bits }: Encoding) -> Self {
        let shift = divisor.next_power_of_two().ilog2();
        let reciprocal = (1_u128 << (63 + shift)).div_ceil(divisor.into()) as u64;
        Self { reciprocal, shift, spare_bits }
    }
}

impl Operator for DivByConstant {
    #[inline(always)]
    fn apply(self, a: Bits, _: Bits) -> Result<Bits, Fault> {
        let magnitude = (a >> self.spare_bits).unsigned_abs();
        let product = u128::from(magnitude) * u128::from(self.reciprocal);
        let quotient = (((product >> 63) as u64 >> self.shift) as Bits) << self.spare_bits;
        Ok(if a < 0 { quotient.wrapping_neg() } else { quotient })
    }
}

/// `a % b` is `a - a / b * b`.
#[derive(Clone, Copy)]
pub struct Rem<D>(pub D, pub Mult);

impl<D: Operator> Operator for Rem<D> {
    #[inline(always)]
    fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault> {
        Sub.apply(a, self.1.apply(self.0.apply(a, b)?, b)?)
    }
}

/// Integer arithmetic under `--check-overflow`.
#[derive(Clone, Copy)]
pub struct Exact<'a>(pub Encoding, pub &'a OperatorSite);

impl Operator for Exact<'_> {
    fn apply(self, a: Bits, b: Bits) -> Result<Bits, Fault> {
        let Exact(Encoding { spare_bits }, site) = self;
        let result = match site.op {
            Op::Add => a.checked_add(b),
            Op::Sub => a.checked_sub(b),
            Op::Mult => a.checked_mul(b >> spare_bits),
            Op::Rem => a.checked_rem(b),
            _ => a.checked_div(b).and_then(|quotient| quotient.checked_mul(1 << spare_bits)),
        };
        result.ok_or_else(|| site.fault(64 - spare_bits, a >> spare_bits, b >> spare_bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiplication_divides_exactly() {
        for spare_bits in [1, 32] {
            let largest = i64::MAX >> spare_bits;
            let sizes = [
                1,
                2,
                3,
                7,
                10,
                641,
                65536,
                65537,
                largest / 3,
                largest / 2 + 1,
                largest - 1,
                largest,
            ];
            for divisor in sizes {
                let divide = DivByConstant::new(divisor as u64, Encoding { spare_bits });
                let last_multiple = largest / divisor * divisor;
                for size in sizes.into_iter().chain([last_multiple, last_multiple - 1]) {
                    for number in [size, -size, -size - 1] {
                        let quotient = divide.apply(number << spare_bits, 0).unwrap();
                        assert_eq!(
                            quotient >> spare_bits,
                            number / divisor,
                            "{number} / {divisor}"
                        );
                    }
                }
            }
        }
    }
}
