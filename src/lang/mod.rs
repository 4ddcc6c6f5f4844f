//! The languages. Declaring a `pub mod` here registers it: `build.rs` lists each one's `LANGUAGE`.

pub mod microc;

mod language;

pub use language::{
    About, Engine, Feature, Language, Next, Options, Overflow, Readiness, Rounding, Session,
};

pub const LANGUAGES: &[&dyn Language] = include!(concat!(env!("OUT_DIR"), "/languages.rs"));
