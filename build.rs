//! Generates a parser from each `grammar.lalrpop`, and chooses how the binary is linked.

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
    Ok(())
}
