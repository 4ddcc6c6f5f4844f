//! Where a syntax comes from: MicroC's own file, SysY's, or a user's.

use std::sync::{Arc, LazyLock};

use super::reader::{KnownNames, read_over};
use super::syntax::Syntax;
use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::microc::features::Feature;

/// MicroC's own syntax file. It gives the default for each key that another file leaves out.
pub const MICROC: &str = include_str!("microc.toml");

impl Syntax {
    pub fn microc() -> &'static Arc<Syntax> {
        static OWN: LazyLock<Arc<Syntax>> = LazyLock::new(|| {
            let own =
                read_over(Syntax::default(), &Source::new("", MICROC), &KnownNames::default())
                    .expect("MicroC's own file is right");
            Arc::new(Syntax { changed: Vec::new(), lacks: Vec::new(), ..own })
        });
        &OWN
    }

    pub fn sysy() -> Syntax {
        let own = Syntax::read(&Source::new("", include_str!("sysy.toml")), &KnownNames::default());
        let mut own = own.expect("SysY's file is right");
        // The file's `without` lists what SysY lacks, which no report should say was left out.
        own.lacks.extend(own.without.iter().filter_map(|name| Feature::named(name)));
        Syntax { status: Some(42), ..own }
    }

    pub fn read(source: &Source, known: &KnownNames) -> Result<Syntax, Diagnostics> {
        let mut syntax = read_over(Syntax::clone(Syntax::microc()), source, known)?;
        syntax.is_foreign =
            syntax.has_own_spelling() || !syntax.reserved.is_empty() || !syntax.names.is_empty();
        syntax.settle();
        Ok(syntax)
    }
}
