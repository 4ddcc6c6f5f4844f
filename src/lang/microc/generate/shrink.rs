//! Makes a failing program smaller, greedily: large cuts first, then ever finer ones.

use rustc_hash::FxHashSet;

use super::proposals::{
    declarations, each_stmt, expressions, functions, merges, runs_of_statements, statements,
};
use super::sample::Sample;
use super::spelling;
use crate::lang::microc::syntax::ast::{ExprKind, Program, StmtKind};
use crate::lang::microc::syntax::value::Type;

pub enum Reply {
    StillFails,
    NoLongerFails,
    Stop,
}

type Test<'a> = &'a mut dyn FnMut(&Sample) -> Reply;

/// Offers `test` ever smaller and tidier programs, all portable. The last that still fails is the
/// best found.
pub fn shrink(sample: Sample, test: Test) {
    // A step gives None once `test` has said to stop.
    drop_quirks(sample, test)
        .and_then(|best| shrink_tree(best, test))
        .and_then(|best| drop_quirks(best, test))
        .and_then(|best| tidy_spelling(best, test));
}

fn still_fails(candidate: &Sample, test: Test) -> Option<bool> {
    match test(candidate) {
        Reply::StillFails => Some(true),
        Reply::NoLongerFails => Some(false),
        Reply::Stop => None,
    }
}

fn drop_quirks(mut best: Sample, test: Test) -> Option<Sample> {
    for quirk in best.quirks.clone() {
        let others = best.quirks.iter().copied().filter(|&it| it != quirk).collect();
        let candidate = best.clone().with_quirks(others);
        if still_fails(&candidate, test)? {
            best = candidate;
        }
    }
    Some(best)
}

/// Undoes the quirks place by place: halves of the places, then quarters, down to single ones.
fn tidy_spelling(mut best: Sample, test: Test) -> Option<Sample> {
    if best.target.syntax.is_foreign() {
        return Some(best);
    }
    let mut changes = spelling::changes(&best.tidy_text, best.target.choice(), &best.quirks);
    let mut length = changes.len().next_power_of_two() / 2;
    while length > 0 {
        let mut start = 0;
        while start < changes.len() {
            let mut fewer = changes.clone();
            fewer.drain(start..changes.len().min(start + length));
            let candidate = best.clone().with_changes(&fewer);
            if still_fails(&candidate, test)? {
                (best, changes) = (candidate, fewer);
            } else {
                start += length;
            }
        }
        length /= 2;
    }
    Some(best)
}

fn shrink_tree(mut best: Sample, test: Test) -> Option<Sample> {
    let passes = [
        functions,
        runs_of_statements,
        declarations,
        statements,
        declarations,
        expressions,
        merges,
    ];
    let mut tried = FxHashSet::default();
    let mut weight_before_round = None;
    while weight_before_round.replace(weight(&best.program)) != Some(weight(&best.program)) {
        for pass in passes {
            // Edits before `next` have failed, and would mostly fail again.
            let (mut edits, mut next) = (pass(&best), 0);
            while let Some(edit) = edits.get(next) {
                let proposal = Some(edit.applied_to(&best.program))
                    .filter(|it| weight(it) < weight(&best.program));
                let candidate = proposal.as_ref().and_then(|it| Sample::new(it, &best.target));
                let candidate = candidate.filter(|it| {
                    weight(&it.program) < weight(&best.program) && tried.insert(it.text.clone())
                });
                let candidate = candidate.map(|it| it.with_quirks(best.quirks.clone()));
                match candidate.map(|candidate| (test(&candidate), candidate)) {
                    Some((Reply::StillFails, smaller)) => {
                        best = smaller;
                        edits = pass(&best);
                    }
                    Some((Reply::Stop, _)) => return None,
                    Some((Reply::NoLongerFails, _)) | None => next += 1,
                }
            }
        }
    }
    Some(best)
}

/// What shrinking lowers: first the amount of program, then the size of its numbers.
fn weight(program: &Program) -> (usize, u64) {
    let (mut amount, mut magnitude) = (4 * program.globals.len(), 0);
    amount += program.additions.declarators().filter(|it| it.value.is_some()).count();
    for function in &program.functions {
        amount +=
            40 + 4 * function.variables().count() + usize::from(function.header.typ != Type::Void);
        amount += each_stmt(function)
            .iter()
            .map(|it| {
                3 + usize::from(matches!(it.kind, StmtKind::For(_)))
                    + it.declaration().map_or(0, |it| it.declarators.len())
            })
            .sum::<usize>();
        // A variable weighs more than any constant, so that it can be replaced by its value.
        function.walk(&mut |expr| match &expr.kind {
            ExprKind::Literal(typ, value) => {
                amount += 1;
                magnitude += match typ {
                    Type::Float => value.show(*typ).len() as u64 + value.float() as u64,
                    Type::String => program.string(*value).len() as u64,
                    _ => value.0 as u64,
                };
            }
            ExprKind::Binop(_) | ExprKind::Unop(_) => amount += 1,
            ExprKind::Call(call) if program.names.text(call.function.name).starts_with("print") => {
                amount += 1
            }
            _ => amount += 4,
        });
    }
    (amount, magnitude)
}
