//! The languages. Declaring a `pub mod` here registers it: `build.rs` lists each one's `LANGUAGE`.

pub mod fasto;
pub mod intex;
pub mod microc;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;

mod language;
mod sexp_session;

pub use language::{About, Engine, Feature, Language, Next, Options, Overflow, Readiness, Session};

pub const LANGUAGES: &[&dyn Language] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));
