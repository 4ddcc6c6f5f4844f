//! Makes a failing program smaller and tidier.

use rustc_hash::FxHashSet;

use super::build::constant;
use super::sample::{Sample, parsed};
use super::spelling;
use crate::microc::ast::ExprKind;
use crate::microc::syntax::value::Type;
use crate::tester::shrinking::Reply;
use crate::tester::text::{self, Text};

type Test<'a> = &'a mut dyn FnMut(&Sample) -> Reply;

/// Calls `test` with ever smaller and tidier programs, all portable. The last program that still
/// fails is the result.
pub fn shrink(sample: Sample, test: Test) {
    // A step gives None once `test` has said to stop.
    drop_quirks(sample, test)
        .and_then(|best| shrink_fully(best, test))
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

/// Undoes the quirks' changes to the text: half of them at a time, then a quarter, and so on.
fn tidy_spelling(mut best: Sample, test: Test) -> Option<Sample> {
    if best.target.syntax.is_foreign {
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

fn shrink_fully(mut best: Sample, test: Test) -> Option<Sample> {
    let mut tried = FxHashSet::default();
    loop {
        best = shrink_text(best, &mut tried, test)?;
        let before = best.tidy_text.clone();
        best = fold_values(best, test)?;
        if best.tidy_text == before {
            return Some(best);
        }
    }
}

/// Replaces expressions with the values that they had, which shrinking the text cannot guess.
fn fold_values(mut best: Sample, test: Test) -> Option<Sample> {
    let mut next = 0;
    loop {
        let mut foldable = Vec::new();
        for function in &best.program.functions {
            function.walk(&mut |expr| {
                if let Some(typ @ (Type::Int | Type::Bool | Type::Float)) = expr.typ
                    && let Some(&value) = best.values.get(&expr.span)
                    && expr.any(&|it| matches!(it.kind, ExprKind::Variable(_) | ExprKind::Call(_)))
                {
                    foldable.push((expr.span, constant(best.program.dialect(), typ, value)));
                }
            });
        }
        let Some((span, value)) = foldable.get(next) else { return Some(best) };
        let mut program = best.program.clone();
        for stmt in program.functions.iter_mut().flat_map(|it| &mut it.body) {
            stmt.walk_mut(&mut |expr| {
                if expr.span == *span {
                    *expr = value.clone();
                }
            });
        }
        let candidate =
            Sample::new(&program, &best.target).filter(|it| it.tidy_text != best.tidy_text);
        match candidate.map(|it| it.with_quirks(best.quirks.clone())) {
            Some(candidate) if still_fails(&candidate, test)? => best = candidate,
            _ => next += 1,
        }
    }
}

/// Shrinks the program as text. Most cuts leave no portable program, and are dropped without a run.
fn shrink_text(mut best: Sample, tried: &mut FxHashSet<String>, test: Test) -> Option<Sample> {
    let mut is_stopped = false;
    text::shrink(Text::new(best.tidy_text.as_bytes()), &mut |text| {
        let candidate = parsed(&text.shown(), &best.target)
            .and_then(|program| Sample::new(&program, &best.target))
            .filter(|it| tried.insert(it.tidy_text.clone()));
        let Some(candidate) = candidate.map(|it| it.with_quirks(best.quirks.clone())) else {
            return Reply::NoLongerFails;
        };
        let reply = test(&candidate);
        match reply {
            Reply::StillFails => best = candidate,
            Reply::NoLongerFails => {}
            Reply::Stop => is_stopped = true,
        }
        reply
    });
    (!is_stopped).then_some(best)
}
