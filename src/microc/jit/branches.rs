//! `if` and `?:` as native code.

use cranelift_codegen::ir::{self, Block, InstBuilder};

use super::CompileResult;
use super::translate::Translator;
use crate::microc::ast::Op;
use crate::microc::lowered::{Binary, Conditional, Expr, ExprKind, If, Place, Slot, Stmt, UnaryOp};
use crate::microc::syntax::value::Type;

/// Up to this many nodes, both sides of an `if` or `?:` are computed, to avoid a mispredicted jump.
const LARGEST_BRANCHLESS: usize = 20;

impl<'p> Translator<'_, 'p, '_> {
    pub fn jump_on(
        &mut self,
        condition: &'p Expr<'p>,
        holds: Block,
        fails: Block,
    ) -> CompileResult<()> {
        match &condition.kind {
            ExprKind::Constant(truth) => {
                self.code.ins().jump(if truth.is_true() { holds } else { fails }, &[]);
            }
            ExprKind::Unary(UnaryOp::Not, operand) => self.jump_on(operand, fails, holds)?,
            // In `a && b && c` or longer, a jump per operand is cheaper than combining the flags.
            _ if skippable(condition).is_some_and(|it| skippable(&it.left).is_some()) => {
                self.jump_on_each(condition, holds, fails)?
            }
            ExprKind::Conditional(it) => {
                self.fork(&it.condition, [&it.then, &it.otherwise], |this, side| {
                    this.jump_on(side, holds, fails)
                })?
            }
            _ => {
                let truth = self.truth(condition)?;
                self.code.ins().brif(truth, holds, &[], fails, &[]);
            }
        }
        Ok(())
    }

    fn jump_on_each(
        &mut self,
        chain: &'p Expr<'p>,
        holds: Block,
        fails: Block,
    ) -> CompileResult<()> {
        let Some(it) = skippable(chain) else { return self.jump_on(chain, holds, fails) };
        let undecided = self.code.create_block();
        match it.operator.op {
            Op::And => self.jump_on_each(&it.left, undecided, fails)?,
            _ => self.jump_on_each(&it.left, holds, undecided)?,
        }
        self.start(undecided);
        self.jump_on_each(&it.right, holds, fails)
    }

    /// Branches on `condition` to a new block for each side. `translate` must fill and end each.
    fn fork<Side>(
        &mut self,
        condition: &'p Expr<'p>,
        sides: [Side; 2],
        translate: impl Fn(&mut Self, Side) -> CompileResult<()>,
    ) -> CompileResult<()> {
        let blocks = [self.code.create_block(), self.code.create_block()];
        self.jump_on(condition, blocks[0], blocks[1])?;
        let checked_depth = self.checked_depth;
        for (block, side) in blocks.into_iter().zip(sides) {
            self.start(block);
            translate(self, side)?;
            self.checked_depth = checked_depth;
        }
        Ok(())
    }

    pub fn conditional(&mut self, it: &'p Conditional<'p>, typ: Type) -> CompileResult<ir::Value> {
        let sides = [&it.then, &it.otherwise];
        if self.is_cheap(&sides) {
            let truth = self.truth(&it.condition)?;
            let (then, otherwise) = (self.expr(&it.then)?, self.expr(&it.otherwise)?);
            return Ok(self.code.ins().select(truth, then, otherwise));
        }
        let (result, after) =
            (self.code.declare_var(self.unit.native_type(typ)), self.code.create_block());
        self.fork(&it.condition, sides, |this, side| {
            let value = this.expr(side)?;
            this.code.def_var(result, value);
            this.code.ins().jump(after, &[]);
            Ok(())
        })?;
        self.start(after);
        Ok(self.code.use_var(result))
    }

    pub fn branch(&mut self, branches: &'p If<'p>) -> CompileResult<()> {
        if let Some(sides) = self.branchless_sides(branches) {
            return self.choose(&branches.condition, sides);
        }
        let after = self.code.create_block();
        self.fork(&branches.condition, [&branches.then, &branches.otherwise], |this, side| {
            this.stmts(side)?;
            this.code.ins().jump(after, &[]);
            Ok(())
        })?;
        self.start(after);
        Ok(())
    }

    /// The assignment, if any, on each side of a small `if`. None unless both are safe to compute.
    fn branchless_sides(&self, branches: &'p If<'p>) -> Option<[Option<(Slot, &'p Expr<'p>)>; 2]> {
        let assignment = |side: &'p [Stmt<'p>]| match side {
            [] => Some(None),
            [Stmt::Eval(Expr { kind: ExprKind::Assign(Place::Variable(slot), value), .. })] => {
                self.register_of(*slot).map(|_| Some((*slot, &**value)))
            }
            _ => None,
        };
        let sides = [assignment(&branches.then)?, assignment(&branches.otherwise)?];
        let values: Vec<_> = sides.iter().flatten().map(|&(_, value)| value).collect();
        self.is_cheap(&values).then_some(sides)
    }

    /// Whether all of `values` are safe and cheap enough to compute without a branch. Floats are
    /// excluded, since selecting between two floats takes a jump anyway.
    fn is_cheap(&self, values: &[&Expr]) -> bool {
        values.iter().all(|value| self.is_harmless(value) && !value.typ.is_float())
            && values.iter().map(|value| 2 + value.size()).sum::<usize>() <= LARGEST_BRANCHLESS
    }

    /// Like `Expr::is_harmless`, but also accepts a cell whose index was checked before the loop.
    fn is_harmless(&self, expr: &Expr) -> bool {
        match &expr.kind {
            _ if expr.is_harmless => true,
            ExprKind::Read(Place::Cell(cell)) => {
                self.unchecked.iter().any(|it| std::ptr::addr_eq(it.0, &**cell))
            }
            // `unchecked` is always empty under `--check-overflow`, so here `+ - *` cannot fail.
            ExprKind::Binary(it) if matches!(it.operator.op, Op::Add | Op::Sub | Op::Mult) => {
                !self.unchecked.is_empty()
                    && self.is_harmless(&it.left)
                    && self.is_harmless(&it.right)
            }
            _ => false,
        }
    }

    fn choose(
        &mut self,
        condition: &'p Expr<'p>,
        sides: [Option<(Slot, &'p Expr<'p>)>; 2],
    ) -> CompileResult<()> {
        let truth = self.truth(condition)?;
        let mut values = Vec::new();
        for (is_else, side) in [false, true].into_iter().zip(sides) {
            if let Some((slot, value)) = side {
                values.push((is_else, slot, value.typ, self.expr(value)?));
            }
        }
        for (is_else, slot, typ, new) in values {
            let old = self.read(slot, typ);
            let (if_true, if_false) = if is_else { (old, new) } else { (new, old) };
            let chosen = self.code.ins().select(truth, if_true, if_false);
            self.write(slot, chosen);
        }
        Ok(())
    }
}

/// The expression, if it is an `&&` or `||` whose right side is harmless and so may be skipped.
fn skippable<'p>(expr: &'p Expr<'p>) -> Option<&'p Binary<'p>> {
    expr.binary(Op::And).or(expr.binary(Op::Or)).filter(|it| it.right.is_harmless)
}
