//! Generates a parser from each `grammar.lalrpop`, and the list of languages from the modules
//! that `src/lang/mod.rs` declares.

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Watching the folder, not only its grammars, lets a new language's grammar be noticed.
    println!("cargo::rerun-if-changed=src/lang");
    lalrpop::Configuration::new().use_cargo_dir_conventions().process()?;

    let mut list = String::new();
    let mut condition = "";
    let modules = fs::read_to_string("src/lang/mod.rs")?;
    for line in modules.lines() {
        if let Some(name) = line.strip_prefix("pub mod ").and_then(|it| it.strip_suffix(';')) {
            list += &format!("{condition} {name}::LANGUAGE,\n");
        }
        condition = if line.starts_with("#[cfg(") { line } else { "" };
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("languages.rs"), format!("&[{list}]"))?;
    Ok(())
}
