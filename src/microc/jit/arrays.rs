//! Arrays as native code. An array is an address and a length, and every index is checked.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64, I64X2};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind};

use super::CompileResult;
use super::runtime::Event;
use super::translate::{Array, Translator};
use crate::microc::ast::Bind;
use crate::microc::lowered::{Cell, Expr, ExprKind, Slot, Step};
use crate::microc::syntax::value::Type;

/// Small enough that the stack still holds as many frames as the default call depth allows.
const MAX_ARRAY_BYTES_IN_FRAME: usize = 512;
const VECTOR_BYTES: usize = 16;

impl<'p> Translator<'_, 'p, '_> {
    pub fn array(&mut self, slot: Slot) -> Array {
        match slot {
            Slot::Local(index) => self.frame.arrays[&index],
            Slot::Global(name) => {
                let (address, length) = self.unit.runtime.global_arrays[&name];
                Array {
                    address: self.word(address),
                    length: self.code.ins().iconst(I32, length as i64),
                }
            }
        }
    }

    /// A small array that is never passed to a call goes on the native stack, which is much cheaper
    /// than the heap.
    pub fn allocate(&mut self, slot: u32, bind: &'p Bind) {
        let cells = bind.length.map_or(0, |length| length.get());
        let bytes = cells as usize * bind.typ.size();
        let fits = self.array_bytes + bytes <= MAX_ARRAY_BYTES_IN_FRAME;
        let address = if fits && !self.unit.plan.lends(self.frame.function, slot) {
            self.frame.arrays_on_stack.insert(slot);
            self.zeros_on_stack(bytes.next_multiple_of(VECTOR_BYTES))
        } else {
            self.frame.live_arrays += 1;
            self.require(Event::Allocate(bind), &[])
        };
        let length = self.code.ins().iconst(I32, i64::from(cells));
        self.frame.arrays.insert(slot, Array { address, length });
    }

    fn zeros_on_stack(&mut self, bytes: usize) -> ir::Value {
        self.array_bytes += bytes;
        let alignment = VECTOR_BYTES.ilog2() as u8;
        let room = StackSlotData::new(StackSlotKind::ExplicitSlot, bytes as u32, alignment);
        let room = self.code.create_sized_stack_slot(room);
        let (address, zero) = (self.code.ins().stack_addr(I64, room, 0), self.word(0));
        let zeros = self.code.ins().splat(I64X2, zero);
        for offset in (0..bytes).step_by(VECTOR_BYTES) {
            self.code.ins().store(cell_flags(), zeros, address, offset as i32);
        }
        address
    }

    /// The declaration of `array`, for an error message, if the array is on the native stack. The
    /// runtime finds a heap array's declaration from its address.
    fn declaration_on_stack(&self, array: Slot) -> Option<&'p Bind> {
        let Slot::Local(slot) = array else { return None };
        let function = self.unit.program.functions[self.frame.function].source;
        self.frame.arrays_on_stack.contains(&slot).then(|| &function.variables[slot as usize].bind)
    }

    /// Frees the frame's heap arrays, newest first, until only `still_alive` remain.
    pub fn free_arrays(&mut self, still_alive: usize) {
        if self.frame.live_arrays > still_alive {
            self.ask(Event::Free(self.frame.live_arrays - still_alive), &[]);
        }
    }

    /// In `a[i] = a[i] + x` the address is computed and checked only once, provided that neither
    /// the index nor the value contains an assignment or a call.
    pub fn assign_cell(
        &mut self,
        cell: &'p Cell<'p>,
        value: &'p Expr<'p>,
    ) -> CompileResult<ir::Value> {
        let address = self.address_of(cell, value.typ)?;
        if only_reads(value) && cell.steps.iter().all(|step| only_reads(&step.index)) {
            self.target = Some((cell, address));
        }
        let new = self.expr(value)?;
        self.target = None;
        self.store_cell(address, value.typ, new);
        Ok(new)
    }

    /// The cell's address. Evaluates and checks the indices, unless the address is already known.
    pub fn address_of(&mut self, cell: &'p Cell<'p>, typ: Type) -> CompileResult<ir::Value> {
        if let Some((target, address)) = self.target
            && target.is_like(cell)
        {
            return Ok(address);
        }
        if let Some(&(_, address)) = self.unchecked.iter().find(|it| std::ptr::eq(it.0, cell)) {
            return Ok(address);
        }
        Ok(self.part(cell, typ)?.address)
    }

    /// Checks each index, and gives the cell or row that they select. `typ` is the element type.
    fn part(&mut self, cell: &'p Cell<'p>, typ: Type) -> CompileResult<Array> {
        let mut part = self.array(cell.array);
        for step in &cell.steps {
            let index = self.expr(&step.index)?;
            // As an unsigned number, a negative index is beyond every array.
            let length = self.length_of(part, step);
            let is_outside = self.code.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
            let both = self.pair(index, length);
            let event = Event::OutOfRange(step.span, self.declaration_on_stack(cell.array));
            self.fail_if(is_outside, event, &[both, part.address]);
            let index = self.code.ins().uextend(I64, index);
            let offset = self.in_bytes(index, step, typ);
            let address = self.code.ins().iadd(part.address, offset);
            part = Array { address, length: self.code.ins().iconst(I32, i64::from(step.stride)) };
        }
        Ok(part)
    }

    /// The length of the dimension that `step` indexes: the array's cells divided by the stride.
    pub fn length_of(&mut self, array: Array, step: &Step) -> ir::Value {
        match (step.stride, self.constant_in(array.length)) {
            (1, _) => array.length,
            (stride, Some(cells)) => self.code.ins().iconst(I32, cells / i64::from(stride)),
            (stride, None) => self.code.ins().udiv_imm_u(array.length, i64::from(stride)),
        }
    }

    fn constant_in(&self, value: ir::Value) -> Option<i64> {
        let graph = &self.code.func.dfg;
        match graph.insts[graph.value_def(value).inst()?] {
            ir::InstructionData::UnaryImm { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    /// Two `int`s as one value for the runtime, with the first in the low half.
    pub fn pair(&mut self, low: ir::Value, high: ir::Value) -> ir::Value {
        let [low, high] = [low, high].map(|it| self.code.ins().uextend(I64, it));
        let high = self.code.ins().ishl_imm_u(high, 32);
        self.code.ins().bor(low, high)
    }

    /// The address and length of an array or row argument. None if the argument is a scalar.
    pub fn array_argument(&mut self, actual: &'p Expr<'p>) -> CompileResult<Option<Array>> {
        Ok(match (&actual.kind, actual.typ.item()) {
            (ExprKind::Row(cell), Some(typ)) => {
                let (whole, mut row) = (self.array(cell.array), self.part(cell, typ)?);
                if self.unit.program.source.features.edition.lets_rows_overrun() {
                    let bytes = self.code.ins().isub(row.address, whole.address);
                    let skipped = self.code.ins().udiv_imm_u(bytes, typ.size() as i64);
                    let skipped = self.code.ins().ireduce(I32, skipped);
                    row.length = self.code.ins().isub(whole.length, skipped);
                }
                Some(row)
            }
            (_, Some(_)) => actual.variable().map(|slot| self.array(slot)),
            (_, None) => None,
        })
    }

    pub fn in_bytes(&mut self, index: ir::Value, step: &Step, typ: Type) -> ir::Value {
        self.code.ins().imul_imm_s(index, i64::from(step.stride) * typ.size() as i64)
    }

    pub fn load_cell(&mut self, address: ir::Value, typ: Type) -> ir::Value {
        match typ {
            Type::Bool => self.code.ins().uload8(I32, cell_flags(), address, 0),
            _ => self.code.ins().load(self.unit.native_type(typ), cell_flags(), address, 0),
        }
    }

    fn store_cell(&mut self, address: ir::Value, typ: Type, value: ir::Value) {
        match typ {
            Type::Bool => self.code.ins().istore8(cell_flags(), value, address, 0),
            _ => self.code.ins().store(cell_flags(), value, address, 0),
        };
    }
}

/// Whether evaluating `expr` leaves every variable and every cell as it was.
fn only_reads(expr: &Expr) -> bool {
    let mut may_write = false;
    expr.walk(&mut |part| {
        may_write |=
            matches!(part.kind, ExprKind::Assign(..) | ExprKind::Call(..) | ExprKind::Builtin(..))
    });
    !may_write
}

/// Flags for loading or storing a cell. Arrays are stored as bytes, so a cell may be unaligned.
fn cell_flags() -> MemFlagsData {
    MemFlagsData::new().with_notrap()
}
