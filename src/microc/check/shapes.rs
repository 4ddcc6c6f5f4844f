//! The sizes of arrays, and the cell that each value of a list goes to.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::constants::{Cells, Constant, evaluate};
use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::Span;
use crate::microc::ast::{Bind, Declarator, Expr, ExprKind, Scope, Shapes, Size};
use crate::microc::codes;
use crate::microc::features::Features;
use crate::microc::interpreter::value::Value;

/// The array sizes and `const` values computed so far, keyed by the span of each declared name.
#[derive(Default)]
pub struct Known {
    pub shapes: Shapes,
    constants: FxHashMap<Span, Cells>,
}

/// Computes the sizes and constant values of one declaration, whose names have been resolved.
pub struct SizeEvaluator<'a> {
    pub features: Features,
    pub known: &'a mut Known,
    pub declaration_of: &'a dyn Fn(&Expr) -> Option<Bind>,
    pub diagnostics: &'a mut Diagnostics,
}

impl Known {
    /// The size of each dimension. A formal's first size is 0, and a non-array has no sizes.
    pub fn sizes(&self, bind: &Bind) -> Vec<u32> {
        match self.shapes.get(&bind.ident.span) {
            Some(sizes) => sizes.clone(),
            None => bind
                .typ
                .item()
                .map(|_| bind.length.map_or(0, NonZeroU32::get))
                .into_iter()
                .collect(),
        }
    }
}

impl SizeEvaluator<'_> {
    fn evaluate(&self, expr: &Expr) -> Option<Constant> {
        let known = &*self.known;
        evaluate(expr, self.features, &|variable| {
            let bind = (self.declaration_of)(variable)?;
            let cells = known.constants.get(&bind.ident.span).filter(|_| bind.is_const)?;
            Some((bind, known.sizes(&bind), cells))
        })
    }

    /// Evaluates one size. An invalid size is reported, and counts as 1.
    fn size(&mut self, size: &Size) -> u32 {
        let error = match size.value.as_ref().and_then(|it| self.evaluate(it)) {
            Some(Constant { value: Ok(Value::Int(number @ 1..)), .. }) => return number as u32,
            Some(Constant { value: Err(fault), .. }) => fault.into_diagnostic(),
            _ => {
                let message = "the size of an array must be a constant from 1 to 2147483647";
                Diagnostic::error(codes::INVALID_SIZE, message).at(size.span)
            }
        };
        self.diagnostics.push(error);
        1
    }

    /// Evaluates every size after the first. None if the array has more cells than an `int` counts.
    fn rows(&mut self, bind: &Bind, sizes: &[Size], first: u32) -> Option<Vec<u32>> {
        let rows: Vec<_> = sizes[1..].iter().map(|it| self.size(it)).collect();
        let cells = rows.iter().try_fold(first as i32, |cells, &it| cells.checked_mul(it as i32));
        if cells.is_none() {
            self.diagnostics.push(too_large(bind));
        }
        cells.map(|_| rows)
    }

    pub fn formal(&mut self, bind: &Bind, sizes: &[Size]) {
        if sizes.len() > 1
            && let Some(rows) = self.rows(bind, sizes, 1)
        {
            self.known.shapes.insert(bind.ident.span, [vec![0], rows].concat());
        }
    }

    pub fn declarator(&mut self, declarator: &mut Declarator) {
        if declarator.brackets.is_some() {
            self.array(declarator);
        }
        let Declarator { bind, value, scope, .. } = &*declarator;
        if bind.is_const && value.is_none() {
            let error = Diagnostic::error(codes::CONSTANT, "a `const` needs a value");
            self.diagnostics.push(error.at(bind.ident.span));
        }
        let is_global = *scope == Scope::Global;
        if !(is_global || bind.is_const) || declarator.brackets.is_some() != declarator.has_list() {
            return;
        }
        let typ = bind.typ.item().unwrap_or(bind.typ);
        let mut cells = Vec::new();
        for (position, value) in declarator.values() {
            let error = match self.evaluate(value).map(|it| it.converted(typ, value.span)) {
                Some(Some(Constant { value: Ok(value), .. })) => {
                    cells.push((position, value.bits()));
                    continue;
                }
                Some(Some(Constant { value: Err(fault), .. })) => fault.into_diagnostic(),
                // The type checker reports a value of the wrong type.
                Some(None) => return,
                None => global_value(value.span),
            };
            // A local need not be constant, since the run evaluates its value anyway.
            return self.diagnostics.extend(is_global.then_some(error));
        }
        if bind.is_const {
            self.known.constants.insert(bind.ident.span, cells.iter().copied().collect());
        }
        declarator.constants = cells;
    }

    fn array(&mut self, declarator: &mut Declarator) {
        let Declarator { bind, sizes, value, positions, .. } = declarator;
        let list = value.as_ref().and_then(Expr::list);
        let is_counted = list.is_some() && sizes.first().is_some_and(|it| it.value.is_none());
        let mut first = match sizes.first() {
            Some(_) if is_counted => 1,
            Some(size) => self.size(size),
            None => bind.length.map_or(1, NonZeroU32::get),
        };
        let rows = if sizes.len() > 1 { self.rows(bind, sizes, first) } else { Some(Vec::new()) };
        let Some(rows) = rows else { return };
        let row: u32 = rows.iter().product();
        positions.clear();
        if let Some(list) = list {
            let room = if is_counted { i32::MAX as u32 / row * row } else { first * row };
            match place(list, 0..room, &rows, positions) {
                Ok(0) if is_counted => first = self.size(&sizes[0]),
                Ok(end) if is_counted => first = end.div_ceil(row),
                Ok(_) => {}
                Err(extra) => self.diagnostics.push(too_many(extra, bind)),
            }
        }
        (bind.length, bind.has_list) = (NonZeroU32::new(first * row), list.is_some());
        if !rows.is_empty() {
            self.known.shapes.insert(bind.ident.span, [vec![first], rows].concat());
        }
    }
}

/// Assigns each value of an initialiser list to a cell, and gives the first cell after the list. As
/// in C, a nested list fills the largest row that starts at the next cell. `rows` are the array's
/// sizes after the first. The error is the span of a value for which there is no room.
fn place(
    list: &[Expr],
    cells: std::ops::Range<u32>,
    rows: &[u32],
    positions: &mut Vec<u32>,
) -> Result<u32, Span> {
    let mut next = cells.start;
    for value in list {
        if next == cells.end {
            return Err(value.span);
        }
        let ExprKind::List(inner) = &value.kind else {
            positions.push(next);
            next += 1;
            continue;
        };
        let length = |rows: &[u32]| rows.iter().product::<u32>();
        let mut parts = (0..=rows.len()).map(|skipped| &rows[skipped..]);
        let part =
            parts.find(|it| (next - cells.start).is_multiple_of(length(it))).unwrap_or_default();
        place(inner, next..next + length(part), part.get(1..).unwrap_or_default(), positions)?;
        next += length(part);
    }
    Ok(next)
}

fn too_large(bind: &Bind) -> Diagnostic {
    Diagnostic::error(codes::INVALID_SIZE, "this array has over 2147483647 items")
        .at(bind.ident.span)
}

fn too_many(extra: Span, bind: &Bind) -> Diagnostic {
    Diagnostic::error(codes::INVALID_SIZE, "this list has too many values")
        .label(extra, "there is no room for this one")
        .label(bind.ident.span, "the array")
}

fn global_value(value: Span) -> Diagnostic {
    Diagnostic::error(codes::INITIALIZER, "a global's value must be a constant")
        .at(value)
        .help("assign it at the start of `main`")
}
