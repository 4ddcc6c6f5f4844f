//! Moves index checks out of a counted loop, and unrolls the loop.
//!
//! In `for (i = 0; i < n; i++) a[i + k] = 0;` the index is a linear function of `i`. If its first
//! and last values are in range, so are all the others. So such a loop is compiled twice, with and
//! without checks, and a test before the loop picks a copy. If the test fails, the checked copy
//! runs, and reports a bad index in the iteration that reaches it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{self, Block, InstBuilder};

use super::CompileResult;
use super::translate::Translator;
use crate::microc::ast::Op;
use crate::microc::lowered::{Cell, CountedLoop, Expr, ExprKind, Loop, Place, Slot, Stmt};
use crate::microc::syntax::value::{Type, Word};

/// The unchecked copy does not poll for Ctrl-C, so its counter's range is limited to keep it short.
const LONGEST_UNCHECKED_RANGE: i64 = 1 << 26;
/// In tree nodes. Unrolling saves loop tests, which are a small part of the cost of a larger body.
const LARGEST_UNROLLED_BODY: usize = 40;
const UNROLLED_TURNS: i64 = 4;

/// A linear function of a loop's counter: `slope * counter + offset`.
#[derive(Clone, Copy)]
struct Line {
    slope: ir::Value,
    offset: ir::Value,
}

/// The values that a loop's counter takes, in 64 bits.
struct Range {
    first: ir::Value,
    /// The furthest value for which the loop's condition holds.
    last: ir::Value,
    /// Negative in a loop that counts down.
    stride: ir::Value,
    /// The comparison `counter <= last`, or `counter >= last` in a loop that counts down.
    is_within: IntCC,
    /// True at run time if the counter moves towards `last`, starts near it, and cannot overflow.
    is_sound: ir::Value,
}

impl<'p> Translator<'_, 'p, '_> {
    /// Emits the unchecked copy of the loop, to be entered once the condition has held. The copy
    /// ends by jumping to `checked`, the usual copy, if iterations remain, or else to `after`.
    pub fn unchecked_turns(
        &mut self,
        parts: &'p Loop<'p>,
        counted: &CountedLoop<'p>,
        [checked, after]: [Block; 2],
    ) -> CompileResult<()> {
        let range = self.range_of_counter(counted)?;
        let (are_inside, cells) = self.check_cells(parts, counted, &range)?;
        if cells.is_empty() {
            self.code.ins().jump(checked, &[]);
            return Ok(());
        }
        let turns = if counted.size <= LARGEST_UNROLLED_BODY { UNROLLED_TURNS } else { 1 };
        let [reach, leap] =
            [turns - 1, turns].map(|it| self.code.ins().imul_imm_s(range.stride, it));
        let last_start = self.code.ins().isub(range.last, reach);
        let has_enough_turns = self.code.ins().icmp(range.is_within, range.first, last_start);
        let may_start = self.code.ins().band(range.is_sound, has_enough_turns);
        let [long_enough, top, rest] = [(); 3].map(|()| self.code.create_block());
        // The counter is kept in 64 bits, to save widening it for each address it is used in.
        let [start, end] = [top, rest].map(|it| self.code.append_block_param(it, I64));
        let first = [range.first.into()];
        self.code.ins().brif(may_start, long_enough, &[], rest, &first);
        self.start(long_enough);
        self.code.ins().brif(are_inside, top, &first, rest, &first);

        self.code.switch_to_block(top);
        self.set_counter(counted, start);
        for turn in 0..turns {
            let distance = self.code.ins().imul_imm_s(range.stride, turn);
            for &(cell, Line { slope, offset }) in &cells {
                let offset = self.along(Line { slope, offset }, start);
                let address = self.along(Line { slope, offset }, distance);
                self.unchecked.push((cell, address));
            }
            self.turn(parts, after)?;
            self.unchecked.clear();
        }
        let next = self.code.ins().iadd(start, leap);
        let goes_on = self.code.ins().icmp(range.is_within, next, last_start);
        self.code.ins().brif(goes_on, top, &[next.into()], rest, &[next.into()]);
        self.code.seal_block(top);
        self.start(rest);
        self.set_counter(counted, end);
        self.jump_on(&parts.condition, checked, after)
    }

    fn set_counter(&mut self, counted: &CountedLoop, wide: ir::Value) {
        let counter = self.code.ins().ireduce(I32, wide);
        self.write(counted.counter, counter);
    }

    /// Finds the cells whose indices are linear in the counter. Returns a run-time flag that is
    /// true if all those indices stay in range, and each cell's address as a `Line`.
    fn check_cells(
        &mut self,
        parts: &'p Loop<'p>,
        counted: &CountedLoop<'p>,
        range: &Range,
    ) -> CompileResult<(ir::Value, Vec<(&'p Cell<'p>, Line)>)> {
        let mut are_inside = self.code.ins().iconst(I8, 1);
        let [slope, offset] = [1, 0].map(|it| self.constant(Type::Int, Word(it)));
        let (mut known, mut unchecked) =
            (vec![(counted.counter, Line { slope, offset })], Vec::new());
        for stmt in &parts.body {
            let mut cells = Vec::new();
            stmt.walk(&mut |expr| {
                if let ExprKind::Read(Place::Cell(cell)) | ExprKind::Assign(Place::Cell(cell), _) =
                    &expr.kind
                {
                    cells.push((&**cell, expr.typ));
                }
            });
            for (cell, typ) in cells {
                let indices = cell.steps.iter().map(|step| self.line(&step.index, counted, &known));
                let Some(indices) = indices.collect::<CompileResult<Option<Vec<_>>>>()? else {
                    continue;
                };
                let mut array = self.array(cell.array);
                let mut address = Line { slope: self.word(0), offset: array.address };
                for (step, index) in cell.steps.iter().zip(indices) {
                    let [slope, offset, length] =
                        [index.slope, index.offset, self.length_of(array, step)]
                            .map(|it| self.code.ins().sextend(I64, it));
                    for end in [range.first, range.last] {
                        let index = self.along(Line { slope, offset }, end);
                        let is_inside =
                            self.code.ins().icmp(IntCC::UnsignedLessThan, index, length);
                        are_inside = self.code.ins().band(are_inside, is_inside);
                    }
                    let [slope, offset] = [slope, offset].map(|it| self.in_bytes(it, step, typ));
                    address.slope = self.code.ins().iadd(address.slope, slope);
                    address.offset = self.code.ins().iadd(address.offset, offset);
                    array.length = self.constant(Type::Int, Word(step.stride.into()));
                }
                unchecked.push((cell, address));
            }
            // After `int here = row + i;`, later statements can treat `here` as linear too.
            if let Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(slot), value), .. }) =
                stmt
                && counted.is_assigned_once(*slot)
                && let Some(line) = self.line(value, counted, &known)?
            {
                known.push((*slot, line));
            }
        }
        Ok((are_inside, unchecked))
    }

    fn range_of_counter(&mut self, counted: &CountedLoop<'p>) -> CompileResult<Range> {
        let values = [
            self.read(counted.counter, Type::Int),
            self.expr(counted.limit)?,
            self.expr(counted.stride)?,
        ];
        let [first, limit, mut stride] = values.map(|it| self.code.ins().sextend(I64, it));
        if counted.direction == Op::Sub {
            stride = self.code.ins().ineg(stride);
        }
        let (sign, gap) = match counted.comparison {
            Op::Less => (1, -1),
            Op::Leq => (1, 0),
            Op::Greater => (-1, 1),
            _ => (-1, 0),
        };
        let last = self.code.ins().iadd_imm_s(limit, gap);
        let (distance, beyond) =
            (self.code.ins().isub(last, first), self.code.ins().iadd(last, stride));
        let [progress, distance, beyond] =
            [stride, distance, beyond].map(|it| self.code.ins().imul_imm_s(it, sign));
        let advances = self.code.ins().icmp_imm_s(IntCC::SignedGreaterThan, progress, 0);
        let is_short =
            self.code.ins().icmp_imm_s(IntCC::UnsignedLessThan, distance, LONGEST_UNCHECKED_RANGE);
        let fits =
            self.code.ins().icmp_imm_s(IntCC::SignedLessThanOrEqual, beyond, i64::from(i32::MAX));
        let ends_soon = self.code.ins().band(advances, is_short);
        let is_within =
            if sign > 0 { IntCC::SignedLessThanOrEqual } else { IntCC::SignedGreaterThanOrEqual };
        Ok(Range {
            first,
            last,
            stride,
            is_within,
            is_sound: self.code.ins().band(ends_soon, fits),
        })
    }

    fn along(&mut self, line: Line, counter: ir::Value) -> ir::Value {
        let distance = self.code.ins().imul(counter, line.slope);
        self.code.ins().iadd(line.offset, distance)
    }

    /// Writes `expr` as a 32-bit `Line`, or returns None if it is not linear in the counter. The
    /// line and `expr` agree modulo 2^32, so they are equal whenever the line gives a valid index.
    fn line(
        &mut self,
        expr: &'p Expr<'p>,
        counted: &CountedLoop<'p>,
        known: &[(Slot, Line)],
    ) -> CompileResult<Option<Line>> {
        if expr.typ != Type::Int {
            return Ok(None);
        } else if counted.is_invariant(expr) {
            let (slope, offset) = (self.constant(Type::Int, Word::ZERO), self.expr(expr)?);
            return Ok(Some(Line { slope, offset }));
        }
        let it = match &expr.kind {
            ExprKind::Binary(it) => it,
            _ => return Ok(known.iter().find(|it| Some(it.0) == expr.variable()).map(|it| it.1)),
        };
        let Some(a) = self.line(&it.left, counted, known)? else { return Ok(None) };
        let Some(b) = self.line(&it.right, counted, known)? else { return Ok(None) };
        let [slope, offset] = match it.operator.op {
            Op::Add => {
                [self.code.ins().iadd(a.slope, b.slope), self.code.ins().iadd(a.offset, b.offset)]
            }
            Op::Sub => {
                [self.code.ins().isub(a.slope, b.slope), self.code.ins().isub(a.offset, b.offset)]
            }
            Op::Mult if counted.is_invariant(&it.right) => {
                [a.slope, a.offset].map(|it| self.code.ins().imul(it, b.offset))
            }
            Op::Mult if counted.is_invariant(&it.left) => {
                [b.slope, b.offset].map(|it| self.code.ins().imul(it, a.offset))
            }
            _ => return Ok(None),
        };
        Ok(Some(Line { slope, offset }))
    }
}
