//! Generates a parser from each `grammar.lalrpop`, and chooses how the binary is linked.

use std::fs;
use std::io;
use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Watching the folder, not only its grammars, lets a new language's grammar be noticed.
    println!("cargo::rerun-if-changed=src/lang");
    // Relocating a position-independent binary of this size takes a quarter of a short run's time.
    let is_static =
        std::env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|it| it.contains("crt-static"));
    if std::env::var("TARGET")?.ends_with("-linux-gnu") && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    lalrpop::Configuration::new().use_cargo_dir_conventions().process()?;
    for language in fs::read_dir(Path::new(&std::env::var("OUT_DIR")?).join("lang"))? {
        drop_expected_tokens(&language?.path().join("grammar.rs"))?;
    }
    Ok(())
}

/// At each error, a generated parser lists the tokens that it expected, and has no switch against it.
/// Recovery never reads that list, and would spend half its time on it in its many trial parses.
/// If LALRPOP comes to word the call in another way, the parser is only slower.
fn drop_expected_tokens(parser: &Path) -> io::Result<()> {
    const CALL: &str = "__expected_tokens_from_states(states, core::marker::PhantomData::<(&())>)";
    let code = fs::read_to_string(parser)?;
    if code.contains(CALL) {
        fs::write(parser, code.replace(CALL, "Vec::new()"))?;
    }
    Ok(())
}
