//! Generates a parser from each `grammar.lalrpop`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Watching the folder, not only its grammars, lets a new language's grammar be noticed.
    println!("cargo::rerun-if-changed=src/languages");
    println!("cargo::rerun-if-changed=src/microc/grammar.lalrpop");
    lalrpop::Configuration::new().use_cargo_dir_conventions().process()?;
    Ok(())
}
