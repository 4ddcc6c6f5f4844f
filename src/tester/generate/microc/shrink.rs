//! Makes a failing program smaller and tidier.

use super::edits::Edit;
use super::proposals::{
    declarations, each_stmt, expressions, functions, merges, runs_of_statements, statements,
};
use super::sample::Sample;
use super::spelling;
use crate::base::source::Source;
use crate::microc::ast::{ExprKind, Program, StmtKind};
use crate::microc::front::parse;
use crate::microc::syntax::choice::Request;
use crate::microc::syntax::value::Type;
use crate::tester::porting::{Style, Target};
use crate::tester::shrinking::{Reply, Shrinkable, greedily};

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

/// Likewise for a program that someone wrote. False if that is not portable, or does not fail once
/// it is tidied.
pub fn shrink_source(
    source: &Source,
    request: Request,
    test: &mut dyn FnMut(&str) -> Reply,
) -> bool {
    let sample = parse(source, request)
        .ok()
        .and_then(|program| Sample::new(&program, &Target::new(program.features, Style::Plain)));
    let sample = sample.filter(|it| matches!(test(&it.text), Reply::StillFails));
    sample.map(|it| shrink(it, &mut |smaller| test(&smaller.text))).is_some()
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

fn shrink_tree(best: Sample, test: Test) -> Option<Sample> {
    let passes = [
        functions,
        runs_of_statements,
        declarations,
        statements,
        declarations,
        expressions,
        merges,
    ];
    greedily(best, &passes, test)
}

impl Shrinkable for Sample {
    type Edit = Edit;

    fn identity(&self) -> &str {
        &self.tidy_text
    }

    fn weight(&self) -> (usize, u64) {
        weight(&self.program)
    }

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let proposal =
            Some(edit.applied_to(&self.program)).filter(|it| weight(it) < self.weight())?;
        Some(Sample::new(&proposal, &self.target)?.with_quirks(self.quirks.clone()))
    }
}

fn weight(program: &Program) -> (usize, u64) {
    let (mut amount, mut magnitude) = (4 * program.global_binds().count(), 0);
    amount += program.global_variables().filter(|it| it.value.is_some()).count();
    for function in &program.functions {
        amount += 40
            + 4 * (function.formals.len() + function.locals().count())
            + usize::from(function.header.typ != Type::Void);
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
            // Its variable has the weight.
            ExprKind::Assign(_) if expr.plain_assignment().is_some() => {}
            _ => amount += 4,
        });
    }
    (amount, magnitude)
}
