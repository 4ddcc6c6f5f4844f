//! Finds out, with a few tiny programs, which dialect of MicroC a command speaks.

use std::time::{Duration, Instant};

use super::subject::Subject;
use crate::cli::compiler::{Compiler, Purpose};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Ending, Run};
use crate::lang::microc::generate::Target;
use crate::lang::microc::{Dialect, Edition, Feature};

pub enum Greeting {
    Answered {
        dialect: Dialect,
        /// How long a tiny program takes.
        usual_time: Duration,
    },
    /// With the option that gave the command, and the program.
    EmptyMainFails(&'static str, String, Run),
}

pub fn greet(subject: &Subject, dialect: Option<Dialect>) -> Result<Greeting, Failure> {
    let dialect = match dialect {
        Some(dialect) => dialect,
        None => find_dialect(subject)?,
    };
    let started = Instant::now();
    // A language without `main` may refuse an empty file.
    let text =
        program(dialect, if subject.target.syntax.has_own_main() { "print(7);" } else { "" });
    for compiler in subject.compilers() {
        let run = attempt(subject, compiler, &text)?;
        if run.ending != Ending::Exited(0) {
            return Ok(Greeting::EmptyMainFails(
                compiler.purpose.option(),
                subject.in_own_words(&text),
                run,
            ));
        }
    }
    Ok(Greeting::Answered { dialect, usual_time: started.elapsed() })
}

/// Printing is the better sign, since some commands give status 0 whatever happens. Classic wins
/// where both work.
fn find_dialect(subject: &Subject) -> Result<Dialect, Failure> {
    let dialects = [Dialect::Classic, Dialect::Typed];
    if subject.main.compiler.purpose == Purpose::CompileAndRun {
        for dialect in dialects {
            let run = attempt(subject, &subject.main.compiler, &program(dialect, "  print(7);\n"))?;
            if run.stdout.trim() == "7" {
                return Ok(dialect);
            }
        }
    }
    let is_classic = accepts(subject, &program(Dialect::Classic, ""))?;
    Ok(if is_classic { Dialect::Classic } else { Dialect::Typed })
}

/// The smaller editions that the command may have grown from. What one of them allows, such as code
/// after a `return`, is then no mistake.
pub fn ancestors(subject: &Subject, target: &Target) -> Result<Vec<Edition>, Failure> {
    let mut ancestors = Vec::new();
    if target.syntax.is_foreign() {
        return Ok(ancestors);
    }
    if target.edition == Edition::Of2018 && !target.has(Feature::FLOAT) {
        ancestors.push(Edition::Of2016);
    }
    // Only the 2020 edition's `print` gives a value.
    if target.edition == Edition::Of2018
        && target.is_reduced()
        && accepts(subject, &program(Dialect::Typed, "  print(print(1));\n"))?
    {
        ancestors.push(Edition::Of2020);
    }
    Ok(ancestors)
}

fn accepts(subject: &Subject, text: &str) -> Result<bool, Failure> {
    Ok(attempt(subject, &subject.main.compiler, text)?.ending == Ending::Exited(0))
}

/// Tries a quick failure once more, so that one unlucky run does not pick the wrong language.
fn attempt(subject: &Subject, compiler: &Compiler, text: &str) -> Result<Run, Failure> {
    let text = &subject.in_own_words(text);
    let run = subject.run(compiler, text, subject.time_limit)?;
    match run.ending {
        Ending::NotStarted => Err(compiler.command.cannot_start(&run.stderr)),
        Ending::Exited(0) | Ending::TimedOut | Ending::Flooded => Ok(run),
        Ending::Exited(_) | Ending::Crashed(_) => subject.run(compiler, text, subject.time_limit),
    }
}

fn program(dialect: Dialect, body: &str) -> String {
    match dialect {
        Dialect::Classic => format!("main()\n{{\n{body}}}\n"),
        Dialect::Typed => format!("int main()\n{{\n{body}  return 0;\n}}\n"),
    }
}
