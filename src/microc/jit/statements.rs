//! Statements as native code.

use cranelift_codegen::ir::{self, Block, InstBuilder};

use super::CompileResult;
use super::translate::{Array, LoopExits, Translator};
use crate::microc::lowered::{CountedLoop, Function, Loop, Slot, Stmt};
use crate::microc::syntax::value::Word;

impl<'p> Translator<'_, 'p, '_> {
    /// Creates the frame's variables. Parameters take the `arguments`, and the rest start at zero.
    pub fn bind(&mut self, function: &Function, mut arguments: &[ir::Value]) {
        for (slot, &typ) in (0..).zip(&function.slots) {
            let mut value = self.constant(typ, Word::ZERO);
            match *arguments {
                [address, length, ..] if typ.item().is_some() => {
                    self.frame.arrays.insert(slot, Array { address, length });
                    arguments = &arguments[2..];
                }
                [argument, ..] => (value, arguments) = (argument, &arguments[1..]),
                [] => {}
            }
            let variable = self.variable_holding(value);
            self.frame.locals.push(variable);
        }
    }

    /// Translates a function's body, and gives its result, which is zero if no `return` is reached.
    pub fn body(&mut self, function: &Function, stmts: &'p [Stmt<'p>]) -> CompileResult<ir::Value> {
        self.stmts(stmts)?;
        let zero = self.constant(function.source.header.typ, Word::ZERO);
        Ok(self.end_frame(zero))
    }

    /// Emits a final `return last`, and gives the value of whichever `return` is reached.
    pub fn end_frame(&mut self, last: ir::Value) -> ir::Value {
        self.leave(last);
        self.start(self.frame.on_return);
        self.code.use_var(self.frame.result)
    }

    pub fn leave(&mut self, result: ir::Value) {
        if self.frame.caches_globals {
            self.store_cached_globals();
        }
        self.code.def_var(self.frame.result, result);
        self.jump_out(self.frame.on_return, 0);
    }

    /// Frees all but the frame's oldest `live_arrays` heap arrays, and jumps to `target`.
    fn jump_out(&mut self, target: Block, live_arrays: usize) {
        self.free_arrays(live_arrays);
        self.code.ins().jump(target, &[]);
    }

    pub fn stmts(&mut self, stmts: &'p [Stmt<'p>]) -> CompileResult<()> {
        stmts.iter().try_for_each(|stmt| self.stmt(stmt))
    }

    fn stmt(&mut self, stmt: &'p Stmt<'p>) -> CompileResult<()> {
        match stmt {
            Stmt::Eval(expr) => {
                self.expr(expr)?;
            }
            Stmt::If(branches) => self.branch(branches)?,
            Stmt::Loop(parts) => self.repeat(stmt, parts)?,
            Stmt::Break | Stmt::Continue => {
                let exits =
                    *self.frame.loops.last().expect("the checker wants a loop around these");
                let target = if matches!(stmt, Stmt::Break) { exits.after } else { exits.step };
                self.jump_out(target, exits.live_arrays);
                self.start_unreachable();
            }
            Stmt::Return(value) => {
                let value = self.expr(value)?;
                self.leave(value);
                self.start_unreachable();
            }
            Stmt::Allocate(slot, bind) => self.allocate(*slot, bind),
            Stmt::Scope(stmts) => {
                let outside = self.frame.live_arrays;
                self.stmts(stmts)?;
                self.free_arrays(outside);
                self.frame.live_arrays = outside;
            }
        }
        Ok(())
    }

    /// Starts a block for the dead code after a jump, since a jump must end its own block.
    fn start_unreachable(&mut self) {
        let unreachable = self.code.create_block();
        self.start(unreachable);
    }

    fn repeat(&mut self, stmt: &'p Stmt<'p>, parts: &'p Loop<'p>) -> CompileResult<()> {
        let globals = match self.cached_globals {
            None => self.unit.plan.globals_to_cache(stmt),
            Some(_) => Vec::new(),
        };
        if !globals.is_empty() {
            let cache = globals.iter().map(|&(name, typ)| {
                let value = self.read(Slot::Global(name), typ);
                (name, self.variable_holding(value))
            });
            self.cached_globals = Some(cache.collect());
            self.frame.caches_globals = true;
        }
        let [mut top, after] = [(); 2].map(|()| self.code.create_block());
        self.jump_on(&parts.condition, top, after)?;
        if let Some(counted) = CountedLoop::of(parts, self.unit.program.overflow) {
            self.start(top);
            top = self.code.create_block();
            self.unchecked_turns(parts, &counted, [top, after])?;
        }
        // The condition is tested again after the body, so that an iteration takes only one jump.
        let checked_depth = self.checked_depth;
        self.code.switch_to_block(top);
        self.check_interrupt(parts.span);
        self.turn(parts, after)?;
        self.jump_on(&parts.condition, top, after)?;
        self.code.seal_block(top);
        self.checked_depth = checked_depth;
        self.start(after);
        if !globals.is_empty() {
            self.store_cached_globals();
            self.cached_globals = None;
            self.frame.caches_globals = false;
        }
        Ok(())
    }

    /// Translates one iteration: the body, then the step. A `break` jumps to `after`.
    pub fn turn(&mut self, parts: &'p Loop<'p>, after: Block) -> CompileResult<()> {
        let (step, checked_depth) = (self.code.create_block(), self.checked_depth);
        self.count_step(parts.span);
        self.frame.loops.push(LoopExits { after, step, live_arrays: self.frame.live_arrays });
        self.stmts(&parts.body)?;
        if parts.has_continue {
            self.code.ins().jump(step, &[]);
            self.start(step);
            self.checked_depth = checked_depth;
        }
        self.stmts(&parts.step)?;
        self.frame.loops.pop();
        Ok(())
    }
}
