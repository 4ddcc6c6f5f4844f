//! Random programs of MicroC and Fasto.

pub mod fasto;
pub mod fit;
pub mod microc;
pub mod plan;
