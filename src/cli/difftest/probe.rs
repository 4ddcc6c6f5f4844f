//! Finds out, with a few tiny programs, whether a command works at all, and which dialect it speaks.

use std::time::{Duration, Instant};

use super::subject::Subject;
use crate::cli::compiler::{Compiler, Purpose};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Ending, Run};
use crate::lang::generator::Plan;

pub enum Greeting<P: Plan> {
    Answered {
        plan: P,
        /// How long a tiny program takes.
        usual_time: Duration,
    },
    /// With the option that gave the command, and the program.
    SmallestFails(&'static str, String, Run),
}

pub fn greet<P: Plan>(subject: &Subject<P>, plans: &[P]) -> Result<Greeting<P>, Failure> {
    let plan = find_dialect(subject, plans)?.clone();
    let (started, text) = (Instant::now(), plan.smallest());
    for compiler in subject.compilers() {
        let run = attempt(subject, compiler, &text)?;
        if run.ending != Ending::Exited(0) {
            return Ok(Greeting::SmallestFails(compiler.purpose.option(), text, run));
        }
    }
    Ok(Greeting::Answered { plan, usual_time: started.elapsed() })
}

/// Printing is the better sign, since some commands give status 0 whatever happens. The first wins
/// where several work, and the last where none does.
fn find_dialect<'a, P: Plan>(subject: &Subject<P>, plans: &'a [P]) -> Result<&'a P, Failure> {
    let (last, others) = plans.split_last().expect("a generator has a plan");
    if !others.is_empty() {
        for plan in plans {
            if prints(subject, plan)? {
                return Ok(plan);
            }
        }
    }
    for plan in others {
        if accepts(subject, &plan.smallest())? {
            return Ok(plan);
        }
    }
    Ok(last)
}

/// A dialect that the command runs too, besides the one that was tested.
pub fn untested_dialect<P: Plan>(
    subject: &Subject<P>,
    plans: &[P],
    tested: &P,
) -> Result<Option<&'static str>, Failure> {
    for plan in plans {
        let dialect = plan.labels().kind;
        if dialect != tested.labels().kind && prints(subject, plan)? {
            return Ok(Some(dialect));
        }
    }
    Ok(None)
}

fn prints<P: Plan>(subject: &Subject<P>, plan: &P) -> Result<bool, Failure> {
    let compiler = &subject.main.compiler;
    Ok(compiler.purpose == Purpose::CompileAndRun
        && attempt(subject, compiler, &plan.printing_seven())?.stdout.trim() == "7")
}

pub fn accepts<P: Plan>(subject: &Subject<P>, text: &str) -> Result<bool, Failure> {
    Ok(attempt(subject, &subject.main.compiler, text)?.ending == Ending::Exited(0))
}

/// Tries a quick failure once more, so that one unlucky run does not pick the wrong language.
fn attempt<P: Plan>(subject: &Subject<P>, compiler: &Compiler, text: &str) -> Result<Run, Failure> {
    let run = || subject.run(compiler, text, None, subject.time_limit);
    let first = run()?;
    match first.ending {
        Ending::NotStarted => Err(compiler.command.cannot_start(&first.stderr)),
        Ending::Exited(0) | Ending::TimedOut | Ending::Flooded => Ok(first),
        Ending::Exited(_) | Ending::Crashed(_) => run(),
    }
}
