//! The five languages beside MicroC. The same job has the same file name in each.

pub mod fasto;
pub mod intex;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;
