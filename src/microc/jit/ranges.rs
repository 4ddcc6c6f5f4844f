//! Moves the checks of indices out of a loop.
//!
//! In `for (i = 0; i < n; i++) a[i + k] = 0;` the index runs along a line from `k` to `n - 1 + k`. If
//! both ends are in range, so is all between. So such a loop is compiled twice, and a test before it
//! picks the copy without checks. Where the test fails, the other copy finds the error at its turn.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};

use super::CompileResult;
use super::translate::{Line, Translator};
use crate::base::options::Overflow;
use crate::microc::ast::Op;
use crate::microc::lowered::{Cell, Expr, ExprKind, Loop, Place, Slot, Stmt};
use crate::microc::syntax::value::{Type, Word};

/// In nodes.
const LARGEST_COPIED_LOOP: usize = 300;
/// The copy without checks does not look for Ctrl-C either, so it must end soon by itself.
const LONGEST_UNCHECKED_RANGE: i64 = 1 << 26;

/// A small loop with no call or loop inside it, whose counter only its step changes.
pub struct CountedLoop<'p> {
    counter: Slot,
    comparison: Op,
    limit: &'p Expr<'p>,
    direction: Op,
    stride: &'p Expr<'p>,
    body: &'p [Stmt<'p>],
    /// A slot is here once for each assignment to it.
    assigned: Vec<Slot>,
}

impl<'p> CountedLoop<'p> {
    pub fn of(parts: &'p Loop<'p>, overflow: Overflow) -> Option<Self> {
        let ExprKind::Binary(test) = &parts.condition.kind else { return None };
        let [Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(counter), next), .. })] =
            &parts.step[..]
        else {
            return None;
        };
        let step = next.binary(Op::Add).or(next.binary(Op::Sub))?;
        let counts = next.typ == Type::Int
            && [&test.left, &step.left].iter().all(|it| it.variable() == Some(*counter))
            && matches!(test.operator.op, Op::Less | Op::Leq | Op::Greater | Op::Geq);
        if !counts || overflow == Overflow::Fail || !parts.body.iter().all(is_straight) {
            return None;
        }
        let (mut assigned, mut calls, mut has_cells, mut size) = (Vec::new(), false, false, 0);
        for stmt in &parts.body {
            size += stmt.walk(&mut |expr| match &expr.kind {
                ExprKind::Assign(Place::Variable(slot), _) => assigned.push(*slot),
                ExprKind::Read(Place::Cell(_)) | ExprKind::Assign(Place::Cell(_), _) => {
                    has_cells = true
                }
                kind => calls |= matches!(kind, ExprKind::Call(..) | ExprKind::Builtin(..)),
            });
        }
        if calls || !has_cells || size > LARGEST_COPIED_LOOP || assigned.contains(counter) {
            return None;
        }
        assigned.push(*counter);
        let counted = Self {
            counter: *counter,
            comparison: test.operator.op,
            limit: &test.right,
            direction: step.operator.op,
            stride: &step.right,
            body: &parts.body,
            assigned,
        };
        (counted.is_invariant(counted.limit) && counted.is_invariant(counted.stride))
            .then_some(counted)
    }

    /// Whether `expr` has the same value in every turn, and may be worked out before the first.
    fn is_invariant(&self, expr: &Expr) -> bool {
        let mut changes = false;
        expr.walk(&mut |part| {
            changes |= part.variable().is_some_and(|it| self.assigned.contains(&it))
        });
        expr.is_harmless && !changes
    }
}

fn is_straight(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Eval(_) | Stmt::Break | Stmt::Continue | Stmt::Return(_) => true,
        Stmt::If(it) => it.then.iter().chain(&it.otherwise).all(is_straight),
        Stmt::Loop(_) | Stmt::Allocate(..) | Stmt::Scope(_) => false,
    }
}

impl<'p> Translator<'_, 'p, '_> {
    /// Gives the flag that the copy without checks may run, and the line of each address that it
    /// does not check.
    pub fn check_ranges(
        &mut self,
        counted: &CountedLoop<'p>,
    ) -> CompileResult<(ir::Value, Vec<(&'p Cell<'p>, Line)>)> {
        let (ends, mut is_safe) = self.range_of_counter(counted)?;
        let [slope, offset] = [1, 0].map(|it| self.constant(Type::Int, Word(it)));
        let counter = counted.counter;
        let (mut known, mut unchecked) =
            (vec![(counter, Line { counter, slope, offset })], Vec::new());
        for stmt in counted.body {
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
                let mut address = Line { counter, slope: self.word(0), offset: array.address };
                for (step, index) in cell.steps.iter().zip(indices) {
                    let [slope, offset, length] =
                        [index.slope, index.offset, self.length_of(array, step)]
                            .map(|it| self.code.ins().sextend(I64, it));
                    for end in ends {
                        let index = self.along(Line { counter, slope, offset }, end);
                        let is_inside =
                            self.code.ins().icmp(IntCC::UnsignedLessThan, index, length);
                        is_safe = self.code.ins().band(is_safe, is_inside);
                    }
                    let [slope, offset] = [slope, offset].map(|it| self.in_bytes(it, step, typ));
                    address.slope = self.code.ins().iadd(address.slope, slope);
                    address.offset = self.code.ins().iadd(address.offset, offset);
                    array.length = self.constant(Type::Int, Word(step.stride.into()));
                }
                unchecked.push((cell, address));
            }
            // After `int here = row + i;`, the later statements of each turn know `here` too.
            if let Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(slot), value), .. }) =
                stmt
                && counted.assigned.iter().filter(|&it| it == slot).count() == 1
                && let Some(line) = self.line(value, counted, &known)?
            {
                known.push((*slot, line));
            }
        }
        Ok((is_safe, unchecked))
    }

    /// The counter's first value and the furthest that it can have, in 64 bits. The flag says that it
    /// does go from the one towards the other, and that its last step does not wrap round.
    fn range_of_counter(
        &mut self,
        counted: &CountedLoop<'p>,
    ) -> CompileResult<([ir::Value; 2], ir::Value)> {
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
        let [stride, distance, beyond] =
            [stride, distance, beyond].map(|it| self.code.ins().imul_imm_s(it, sign));
        let advances = self.code.ins().icmp_imm_s(IntCC::SignedGreaterThan, stride, 0);
        let is_short =
            self.code.ins().icmp_imm_s(IntCC::UnsignedLessThan, distance, LONGEST_UNCHECKED_RANGE);
        let fits =
            self.code.ins().icmp_imm_s(IntCC::SignedLessThanOrEqual, beyond, i64::from(i32::MAX));
        let is_safe = self.code.ins().band(advances, is_short);
        Ok(([first, last], self.code.ins().band(is_safe, fits)))
    }

    /// An integer as a line, in 32 bits. That arithmetic wraps round just as the program's does, so
    /// wherever the line's exact value is an index, it is the value of the expression.
    fn line(
        &mut self,
        expr: &'p Expr<'p>,
        counted: &CountedLoop<'p>,
        known: &[(Slot, Line)],
    ) -> CompileResult<Option<Line>> {
        let counter = counted.counter;
        if expr.typ != Type::Int {
            return Ok(None);
        } else if counted.is_invariant(expr) {
            let (slope, offset) = (self.constant(Type::Int, Word::ZERO), self.expr(expr)?);
            return Ok(Some(Line { counter, slope, offset }));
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
        Ok(Some(Line { counter, slope, offset }))
    }
}
