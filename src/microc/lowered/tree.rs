//! The nodes of the lowered tree.

use crate::base::names::Name;
use crate::base::options::Overflow;
use crate::base::source::Span;
use crate::microc::ast;
use crate::microc::check::errors::OperatorSite;
use crate::microc::syntax::builtins::Builtin;
use crate::microc::syntax::value::{Type, Word};

pub struct Program<'a> {
    pub source: &'a ast::Program,
    pub overflow: Overflow,
    /// The entry function first, then every function that it calls, directly or indirectly.
    pub functions: Vec<Function<'a>>,
}

pub struct Function<'a> {
    pub source: &'a ast::Function,
    /// The types of the formals, the locals and the temporaries. All but the formals start at zero.
    pub slots: Vec<Type>,
    pub body: Vec<Stmt<'a>>,
}

pub enum Stmt<'a> {
    Eval(Expr<'a>),
    If(If<'a>),
    Loop(Loop<'a>),
    Break,
    Continue,
    Return(Expr<'a>),
    /// Makes an array of zeros for the local in this slot.
    Allocate(u32, &'a ast::Bind),
    /// Runs the statements, then frees the arrays that they allocated, even after an early exit.
    Scope(Vec<Stmt<'a>>),
}

pub struct If<'a> {
    pub condition: Expr<'a>,
    pub then: Vec<Stmt<'a>>,
    pub otherwise: Vec<Stmt<'a>>,
}

pub struct Loop<'a> {
    pub condition: Expr<'a>,
    pub body: Vec<Stmt<'a>>,
    /// The statements that run at the end of each iteration, even after a `continue`.
    pub step: Vec<Stmt<'a>>,
    pub has_continue: bool,
    pub span: Span,
}

pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub typ: Type,
    /// True if the expression has no side effect and cannot fail. It is then safe to skip, or to
    /// evaluate on a path where the source program would not.
    pub is_harmless: bool,
}

pub enum ExprKind<'a> {
    Constant(Word),
    Read(Place<'a>),
    /// When assigning to an array element, the index is evaluated and checked before the value.
    Assign(Place<'a>, Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// Both operands are evaluated, the left one first.
    Binary(Box<Binary<'a>>),
    Conditional(Box<Conditional<'a>>),
    /// Evaluates the expressions in the list in order, then the boxed one, which gives the result.
    Sequence(Vec<Expr<'a>>, Box<Expr<'a>>),
    /// The `usize` indexes `Program::functions`. The arguments are evaluated right to left.
    Call(usize, Vec<Expr<'a>>, Span),
    /// Holds the scalar argument (0 if there is none), then the array argument, if there is one.
    /// They are evaluated in that order.
    Builtin(Builtin, Box<Expr<'a>>, Option<Box<Expr<'a>>>, Span),
    /// A row of an array, as an argument.
    Row(Box<Cell<'a>>),
    /// An unknown name or a wrong number of arguments, which classic MicroC finds only by running.
    Mistake(&'a ast::Expr),
}

pub enum Place<'a> {
    Variable(Slot),
    Cell(Box<Cell<'a>>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    Local(u32),
    Global(Name),
}

/// An indexed array, such as `m[i][j]`. A multidimensional array is stored flat, row after row.
/// Each step is one index, and selects within the part that the previous step selected.
pub struct Cell<'a> {
    pub array: Slot,
    pub steps: Vec<Step<'a>>,
    /// Whether `array` is a formal whose argument may be a row of a larger array, as in `f(m[1])`.
    pub may_be_in_row: bool,
}

pub struct Step<'a> {
    pub index: Expr<'a>,
    /// How many cells lie between one index and the next.
    pub stride: u32,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum UnaryOp {
    Not,
    FloatNeg,
    Neg,
    /// Negation under `--check-overflow`. An overflow is reported at the span.
    ExactNeg(Span),
    BoolToInt,
    IntToFloat,
    IntToSingle,
    /// If the float does not fit in an `int`, the error is reported at the span.
    FloatToInt(Span),
}

pub struct Binary<'a> {
    pub left: Expr<'a>,
    pub operator: OperatorSite,
    pub right: Expr<'a>,
}

pub struct Conditional<'a> {
    pub condition: Expr<'a>,
    pub then: Expr<'a>,
    pub otherwise: Expr<'a>,
}
