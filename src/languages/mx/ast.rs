//! Mx's syntax tree. `check` fills in which variables are local.

use std::rc::Rc;
use std::sync::Arc;

use crate::base::names::Ident;
use crate::base::operators::{Arithmetic, Comparison};
use crate::base::source::Span;

#[derive(Default)]
pub struct Program {
    pub stmts: Vec<Stmt>,
    /// The expression that a REPL entry ends with.
    pub shown: Option<Expr>,
}

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

// `repr(u8)` gives the tag a byte of its own, which is quicker to match on than a packed tag.
#[repr(u8)]
pub enum StmtKind {
    Assign(Box<Assign>),
    Expr(Expr),
    Block(Vec<Stmt>),
    If(Box<If>),
    For(Box<For>),
    Loop(Box<Stmt>),
    Break,
    Continue,
    Return(Option<Expr>),
    /// Assigns the function to the variable.
    Func(Variable, Rc<Function>),
}

pub struct Assign {
    pub target: Variable,
    pub subscripts: Option<Box<Subscripts>>,
    /// Covers the name and its subscripts, as in `A[i, j]`.
    pub target_span: Span,
    /// The `+` of a `+=`.
    pub op: Option<Arithmetic>,
    pub op_span: Span,
    pub value: Expr,
}

pub struct If {
    pub condition: Expr,
    pub then: Stmt,
    pub otherwise: Option<Stmt>,
}

pub struct For {
    pub counter: Variable,
    pub range: Expr,
    pub body: Stmt,
}

pub struct Function {
    pub name: Arc<str>,
    pub name_span: Span,
    pub params: Vec<Ident>,
    /// The number of parameters and names assigned in the body, once `check` has counted them.
    pub locals: Option<usize>,
    pub body: Stmt,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub ident: Ident,
    pub scope: Scope,
}

#[derive(Clone, Copy)]
pub enum Scope {
    /// Every variable starts as this, until `check` resolves it.
    Unresolved,
    Global,
    /// Holds the variable's offset in the function's frame.
    Local(u32),
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[repr(u8)]
pub enum ExprKind {
    Bool(bool),
    Int(i64),
    Double(f64),
    String(Rc<str>),
    Variable(Variable),
    /// A literal such as `[1, 2; 3, 4]`, with one list for each row.
    Matrix(Vec<Vec<Expr>>),
    Index(Box<Expr>, Box<Subscripts>),
    Call(Variable, Box<[Expr]>),
    Unop(Uop, Box<Expr>),
    Binop(Box<Binop>),
    /// Stands for an expression that is missing after a syntax error, or for a bad literal.
    Invalid,
}

pub struct Subscripts {
    pub first: Subscript,
    pub second: Option<Subscript>,
}

pub enum Subscript {
    All(Span),
    Expr(Expr),
}

#[derive(Clone, Copy)]
pub enum Uop {
    Negate,
    Not,
    Transpose,
}

pub struct Binop {
    pub left: Expr,
    pub op: Op,
    pub op_span: Span,
    pub right: Expr,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Or,
    And,
    Compare(Comparison),
    /// `a:b`
    RangeTo,
    /// `a::n`
    RangeOfLength,
    Arithmetic(Arithmetic),
    /// `.*`
    CellProduct,
    /// `./`
    CellQuotient,
    Solve,
}

impl Stmt {
    /// A block's statements. Any other statement gives a list of just itself.
    pub fn as_list(&self) -> &[Stmt] {
        match &self.kind {
            StmtKind::Block(stmts) => stmts,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Uop {
    pub fn symbol(self) -> &'static str {
        match self {
            Uop::Negate => "-",
            Uop::Not => "not",
            Uop::Transpose => "'",
        }
    }
}

impl Op {
    pub fn symbol(self) -> &'static str {
        match self {
            Op::Or => "or",
            Op::And => "and",
            Op::Compare(comparison) => comparison.symbol(),
            Op::RangeTo => ":",
            Op::RangeOfLength => "::",
            Op::Arithmetic(arithmetic) => arithmetic.symbol(),
            Op::CellProduct => ".*",
            Op::CellQuotient => "./",
            Op::Solve => "/'",
        }
    }
}
