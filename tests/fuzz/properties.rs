//! One binary for every fuzz target, so that the crate is linked once. `FUZZ_TARGET` picks which.

#![no_main]

use std::sync::LazyLock;

use microc::properties;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("see run"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "format" => properties::formatting_round_trips(bytes),
    "engines" => match bytes.try_into() {
        Ok(seed) => properties::engines_agree(properties::unrestricted_program(u64::from_le_bytes(seed)).as_bytes()),
        Err(_) => properties::engines_agree(bytes),
    },
    language => properties::survives(language, bytes),
});
