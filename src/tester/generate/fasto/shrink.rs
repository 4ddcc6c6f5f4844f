//! Makes a failing program smaller in few runs: first to the one check that fails, then within it.

use super::invent::shown;
use super::sample::{Body, MARK, Sample};
use crate::base::source::Span;
use crate::languages::fasto::ast::{Expr, ExprKind};
use crate::languages::fasto::output;
use crate::languages::fasto::value::Type;
use crate::tester::shrinking::{Reply, Shrinkable, greedily};

type Test<'a> = &'a mut dyn FnMut(&Sample) -> Reply;

pub enum Edit {
    /// Keeps only these checks.
    Keep(Vec<usize>),
    /// Replaces the text of the check at this index.
    Rewrite(usize, String),
}

pub fn shrink(mut best: Sample, wrong_output: &str, test: Test) {
    let mut pairs = best.output.split(MARK).zip(wrong_output.split(MARK));
    let first_wrong = pairs.position(|(right, wrong)| !output::matches(right, wrong));
    let suspect = first_wrong.filter(|&index| best.checks.len() > 1 && index < best.checks.len());
    if let Some(alone) = suspect.and_then(|index| best.edited(&Edit::Keep(vec![index]))) {
        match test(&alone) {
            Reply::StillFails => best = alone,
            Reply::NoLongerFails => {}
            Reply::Stop => return,
        }
    }
    greedily(best, &[fewer_checks, smaller_checks], test);
}

impl Shrinkable for Sample {
    type Edit = Edit;

    fn identity(&self) -> &str {
        &self.text
    }

    fn weight(&self) -> (usize, u64) {
        let words =
            self.text.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        (words.count() + self.text.matches('~').count(), 0)
    }

    fn edited(&self, edit: &Edit) -> Option<Self> {
        let (mut checks, mut first_digit) = (self.checks.clone(), self.first_digit);
        match edit {
            Edit::Rewrite(index, text) => checks[*index] = text.clone(),
            Edit::Keep(kept) => {
                // Skip the input of the dropped checks, so the first kept check reads as before.
                let skipped = Sample::new(&checks[..*kept.first()?], first_digit, &self.target);
                first_digit += skipped.map_or(0, |it| it.input.lines().count());
                checks = kept.iter().map(|&index| checks[index].clone()).collect();
            }
        }
        Sample::new(&checks, first_digit, &self.target)
    }
}

/// Edits that drop each half of the checks, then each quarter, and so on.
fn fewer_checks(sample: &Sample) -> Vec<Edit> {
    let (count, mut edits) = (sample.checks.len(), Vec::new());
    let mut length = count / 2;
    while length > 0 {
        let without =
            |start| (0..count).filter(|index| !(start..start + length).contains(index)).collect();
        edits.extend((0..count).step_by(length).map(|start| Edit::Keep(without(start))));
        length /= 2;
    }
    edits
}

/// Edits that each cut one part out of one check. For each check, the largest cuts come first.
pub fn smaller_checks(sample: &Sample) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, check) in sample.checks.iter().enumerate() {
        let Some(body) = Body::new(check) else { continue };
        let (root, mut texts) = (body.expr(), Vec::new());
        let with = |span: Span, new: &str| {
            let around =
                [Span::new(root.span.start, span.start), Span::new(span.end, root.span.end)];
            format!("{}{new}{}", body.source.slice(around[0]), body.source.slice(around[1]))
        };
        root.walk(&mut |expr| {
            let text = body.source.slice(expr.span);
            let basics = [Type::INT, Type::BOOL, Type::CHAR];
            texts.extend(
                [Type::INT].into_iter().chain(basics.map(Type::array)).map(|typ| shown(text, typ)),
            );
            for operand in expr.operands() {
                texts.push(with(expr.span, &format!("({})", body.source.slice(operand.span))));
            }
            texts.extend(removable_parts(expr).into_iter().map(|part| with(part, "")));
            texts.extend(as_literal(sample, index, |literal| with(expr.span, literal)));
        });
        texts.sort_by_key(String::len);
        edits.extend(texts.into_iter().map(|text| Edit::Rewrite(index, text)));
    }
    edits
}

/// The spans of the array's items or the `let`'s bindings, each with a `,` or `;` beside it.
fn removable_parts(expr: &Expr) -> Vec<Span> {
    let starts: Vec<_> = match &expr.kind {
        ExprKind::Array(items) => items.iter().map(|item| item.span).collect(),
        ExprKind::Let(bindings, _) => {
            bindings.iter().map(|it| it.ident.span.to(it.value.span)).collect()
        }
        _ => Vec::new(),
    };
    let both = |pair: &[Span]| {
        [Span::new(pair[0].start, pair[1].start), Span::new(pair[0].end, pair[1].end)]
    };
    starts.windows(2).flat_map(both).collect()
}

/// The check with a part replaced by a literal. Runs are slow, so only one literal is offered: if
/// possible, a literal that leaves the output unchanged.
fn as_literal(sample: &Sample, index: usize, with: impl Fn(&str) -> String) -> Option<String> {
    let literals =
        ["1", "0", "2", "3", "7", "true", "false", "'a'", "{1}", "{1, 2}", "{true}", "\"ab\""];
    let try_it =
        |literal| Some((sample.edited(&Edit::Rewrite(index, with(literal)))?, with(literal)));
    let valid: Vec<_> = literals.into_iter().filter_map(try_it).collect();
    let faithful = valid.iter().find(|(edited, _)| edited.output == sample.output);
    faithful.or(valid.first()).map(|(_, text)| text.clone())
}
