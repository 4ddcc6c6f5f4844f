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
    /// The entry function, and then those that it can reach.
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
    /// Runs the statements, and then frees the arrays that they made, however they end.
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
    /// What ends each turn, even after a `continue`.
    pub step: Vec<Stmt<'a>>,
    pub has_continue: bool,
    pub span: Span,
}

pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub typ: Type,
    /// Whether an engine may skip it, or evaluate it where the program does not.
    pub is_harmless: bool,
}

pub enum ExprKind<'a> {
    Constant(Word),
    Read(Place<'a>),
    /// A cell's index is evaluated and checked before the value.
    Assign(Place<'a>, Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// Both operands are evaluated, the left one first.
    Binary(Box<Binary<'a>>),
    Conditional(Box<Conditional<'a>>),
    /// Evaluates each of the list, and is then worth the last expression.
    Sequence(Vec<Expr<'a>>, Box<Expr<'a>>),
    /// With an index into `Program::functions`. The arguments are evaluated right to left.
    Call(usize, Vec<Expr<'a>>, Span),
    /// With its argument that is no array, and the one that is. They are evaluated in that order.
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

/// An array of arrays is one run of cells, row after row. Each step picks a part of the last.
pub struct Cell<'a> {
    pub array: Slot,
    pub steps: Vec<Step<'a>>,
    /// Whether the slot is a formal that may have been given a row.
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
    /// Under `--check-overflow`, with the place to report.
    ExactNeg(Span),
    BoolToInt,
    IntToFloat,
    IntToSingle,
    /// With the place to report if no `int` can hold it.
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
