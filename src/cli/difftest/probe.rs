//! Finds out, with a few tiny programs, which MicroC a command speaks.

use std::time::{Duration, Instant};

use super::subject::Subject;
use crate::cli::compiler::{Compiler, Purpose};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Ending, Run};
use crate::lang::microc::{Dialect, Edition};

/// The 2020 edition lacks all of these. A compiler that lacks only one is more likely unfinished.
const NOT_IN_2020: [&str; 4] = [
    "int main() { 2 * 3; return 0; }\n",
    "int main() { if (1 < 2) 3; return 0; }\n",
    "int main() { int i; for (i = 0; i < 1; i = i + 1) 2; return 0; }\n",
    "void f() { } int main() { return 0; }\n",
];

pub enum Greeting {
    Answered {
        edition: Edition,
        /// How long a tiny program takes.
        usual_time: Duration,
    },
    /// With the option that gave the command.
    EmptyMainFails(&'static str, Run),
}

pub fn greet(
    subject: &Subject,
    dialect: Option<Dialect>,
    edition: Option<Edition>,
) -> Result<Greeting, Failure> {
    let dialect = match dialect {
        Some(dialect) => dialect,
        None => find_dialect(subject)?,
    };
    let started = Instant::now();
    for compiler in subject.compilers() {
        let run = attempt(subject, compiler, &program(dialect, ""))?;
        if run.ending != Ending::Exited(0) {
            return Ok(Greeting::EmptyMainFails(compiler.purpose.option(), run));
        }
    }
    let usual_time = started.elapsed();
    let edition = match (edition, dialect) {
        (Some(edition), _) => edition,
        (None, Dialect::Classic) => Edition::Of2014,
        (None, Dialect::Typed) => find_typed_edition(subject)?,
    };
    Ok(Greeting::Answered { edition, usual_time })
}

/// Printing is the better sign, since some commands give status 0 whatever happens. Classic wins
/// where both work.
fn find_dialect(subject: &Subject) -> Result<Dialect, Failure> {
    let dialects = [Dialect::Classic, Dialect::Typed];
    if subject.main.purpose == Purpose::CompileAndRun {
        for dialect in dialects {
            let run = attempt(subject, &subject.main, &program(dialect, "  print(7);\n"))?;
            if run.stdout.trim() == "7" {
                return Ok(dialect);
            }
        }
    }
    let is_classic = accepts(subject, &program(Dialect::Classic, ""))?;
    Ok(if is_classic { Dialect::Classic } else { Dialect::Typed })
}

fn find_typed_edition(subject: &Subject) -> Result<Edition, Failure> {
    let mut lacking = 0;
    for text in NOT_IN_2020 {
        lacking += usize::from(!accepts(subject, text)?);
    }
    if lacking > 1 && accepts(subject, &program(Dialect::Typed, "  print(print(1));\n"))? {
        return Ok(Edition::Of2020);
    }
    let knows_no_floats = accepts(subject, &program(Dialect::Typed, "  int float;\n"))?
        && !accepts(subject, &program(Dialect::Typed, "  1.5;\n"))?;
    Ok(if knows_no_floats { Edition::Of2016 } else { Edition::Of2018 })
}

fn accepts(subject: &Subject, text: &str) -> Result<bool, Failure> {
    Ok(attempt(subject, &subject.main, text)?.ending == Ending::Exited(0))
}

/// Tries a quick failure once more, so that one unlucky run does not pick the wrong language.
fn attempt(subject: &Subject, compiler: &Compiler, text: &str) -> Result<Run, Failure> {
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
