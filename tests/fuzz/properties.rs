//! One binary for every fuzz target, so that the crate is linked once. `FUZZ_TARGET` picks which.

#![no_main]

use std::sync::LazyLock;

use microc::properties;

static TARGET: LazyLock<String> = LazyLock::new(|| {
    properties::prepare_for_fuzzing();
    std::env::var("FUZZ_TARGET").expect("see run")
});

/// For `fix` and `editor`, the first byte is a digit that picks the language.
fn with_language(bytes: &[u8], property: impl Fn(&str, &[u8])) {
    const LANGUAGES: [&str; 6] = ["fasto", "intex", "microc", "mx", "postfix", "til"];
    if let Some((&digit, text)) = bytes.split_first() {
        property(LANGUAGES[usize::from(digit) % LANGUAGES.len()], text);
    }
}

/// Any change to the text moves the cursor too.
fn cursor_in(text: &[u8]) -> usize {
    text.iter().copied().map(usize::from).sum::<usize>() % (text.len() + 1)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "format" => _ = properties::formatting_round_trips(bytes),
    "settings" => properties::settings_are_read(bytes),
    "fix" => with_language(bytes, properties::fixing_is_harmless),
    "editor" => with_language(bytes, |language, text| properties::answers_everything(language, text, cursor_in(text))),
    "engines" => match bytes.try_into() {
        Ok(seed) => _ = properties::engines_agree(properties::unrestricted_program(u64::from_le_bytes(seed)).as_bytes()),
        Err(_) => _ = properties::engines_agree(bytes),
    },
    language => properties::survives(language, bytes),
});
