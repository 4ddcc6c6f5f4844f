//! Runs a few tiny programs to learn whether a command works at all, and which dialect it accepts.

use super::subject::Subject;
use crate::system::failure::Failure;
use crate::tester::generate::plan::Plan;
use crate::tester::judge::{Judge, JudgedRun, Response};

/// The option whose command fails on the smallest program, and that run. None if all is well.
pub fn smoke_test<P: Plan>(
    subject: &Subject<P>,
    plan: &P,
) -> Result<Option<(&'static str, JudgedRun)>, Failure> {
    for judge in &subject.judges {
        let seen = attempt(subject, judge, &plan.smallest())?;
        // The status of a program that prints what it should does not matter.
        if seen.response != Response::Ran(0) && !(judge.runs_programs() && prints(subject, plan)?) {
            return Ok(Some((judge.purpose().option(), seen)));
        }
    }
    Ok(None)
}

/// Picks the first plan whose test program prints 7, since some commands always exit with 0.
/// Failing that, picks the first whose smallest program is accepted, or else the last plan.
pub fn find_dialect<'a, P: Plan>(subject: &Subject<P>, plans: &'a [P]) -> Result<&'a P, Failure> {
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

/// A dialect that the command also runs, other than the dialect that was tested.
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
    let judge = subject.main();
    Ok(judge.runs_programs()
        && attempt(subject, judge, &plan.printing_seven())?.run.stdout.trim() == "7")
}

pub fn accepts<P: Plan>(subject: &Subject<P>, text: &str) -> Result<bool, Failure> {
    Ok(matches!(attempt(subject, subject.main(), text)?.response, Response::Ran(_)))
}

/// Retries a rejection or crash once, so that one unlucky run does not pick the wrong dialect.
fn attempt<P: Plan>(subject: &Subject<P>, judge: &Judge, text: &str) -> Result<JudgedRun, Failure> {
    let first = subject.run(judge, text)?;
    match first.response {
        Response::NotStarted => Err(judge.command.cannot_start(first.cause())),
        Response::Ran(_) | Response::Hung(_) => Ok(first),
        _ => subject.run(judge, text),
    }
}
