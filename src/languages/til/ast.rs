//! TIL's syntax tree. `check` fills in each variable's place on the stack and each call's built-in.

use super::builtins::Builtin;
use super::value::Type;
use crate::base::names::Ident;
use crate::base::operators::{Arithmetic, Comparison};
use crate::base::scopes::Place;
use crate::base::source::Span;

#[derive(Default)]
pub struct Program {
    pub stats: Vec<Stat>,
    /// The expression that a REPL entry ends with.
    pub shown: Option<Expr>,
}

pub struct Stat {
    pub kind: StatKind,
    pub span: Span,
}

// `repr(u8)` gives the tag a byte of its own, which is quicker to match on than a packed tag.
#[repr(u8)]
pub enum StatKind {
    Declare(Declaration),
    Assign {
        target: Variable,
        value: Expr,
    },
    Read(Variable),
    /// `write e;` is a call too.
    Call(Box<Call>),
    Block(Vec<Stat>),
    If {
        condition: Expr,
        then: Vec<Stat>,
        otherwise: Option<Vec<Stat>>,
    },
    While {
        condition: Expr,
        body: Vec<Stat>,
    },
    For(Box<For>),
}

#[derive(Clone, Copy)]
pub struct Declaration {
    pub ident: Ident,
    pub typ: Option<Type>,
}

pub struct For {
    /// If no variable of this name is in scope, the loop declares it, at the next free place.
    pub counter: Variable,
    pub start: Expr,
    pub bound: Expr,
    pub body: Vec<Stat>,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub ident: Ident,
    pub place: Place,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[repr(u8)]
pub enum ExprKind {
    Bool(bool),
    Int(i64),
    String(Box<str>),
    Variable(Variable),
    Call(Box<Call>),
    Binop(Box<Binop>),
    /// Stands for an expression that is missing after a syntax error, or for a bad literal.
    Invalid,
}

pub struct Call {
    pub function: Ident,
    pub builtin: Option<Builtin>,
    pub args: Vec<Expr>,
}

pub struct Binop {
    pub left: Expr,
    pub op: Op,
    pub op_span: Span,
    pub right: Expr,
}

#[derive(Clone, Copy)]
pub enum Op {
    Or,
    And,
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

impl Op {
    pub fn symbol(self) -> &'static str {
        match self {
            Op::Or => "|",
            Op::And => "&",
            Op::Compare(Comparison::Equal) => "=",
            Op::Compare(comparison) => comparison.symbol(),
            Op::Arithmetic(arithmetic) => arithmetic.symbol(),
        }
    }
}
