//! The checked tree with its syntactic sugar removed. The walker and the JIT both read this smaller
//! tree, so new sugar needs no change to either engine.
//!
//! `for`, `while` and `do` are one loop. `x++`, `x += 2` and `int x = 2;` are assignments. An `&&`
//! that stops early is a conditional. Blocks are gone, since each variable has a slot of its own.

#[cfg(feature = "jit")]
mod counted_loop;
mod expressions;
mod likeness;
mod loop_step;
mod lowering;
mod statements;
mod tree;
mod visit;

#[cfg(feature = "jit")]
pub use counted_loop::CountedLoop;
pub use statements::lower;
#[cfg(feature = "jit")]
pub use tree::If;
pub use tree::{
    Binary, Cell, Conditional, Expr, ExprKind, Function, Loop, Place, Program, Slot, Step, Stmt,
    UnaryOp,
};
