//! The syntax tree of both dialects, after the course's `ast.ml`.
//!
//! The parser builds it, and `check` then fills in what each name means and what type each
//! operator works on, so that running needs no search. What C adds to it stands at the end.

use std::num::NonZeroU32;

use super::builtins::Builtin;
pub use super::operators::{Op, Precedence, Uop};
use super::value::{Type, Word};
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::lang::microc::features::Features;

#[derive(Clone, Debug)]
pub struct Program {
    pub features: Features,
    pub names: Names,
    pub globals: Vec<Bind>,
    pub functions: Vec<Function>,
    pub additions: Additions,
}

/// What the grammar makes of a text.
#[derive(Default)]
pub struct Decls {
    pub globals: Vec<Bind>,
    pub functions: Vec<Function>,
    pub additions: Additions,
}

/// A name with its type: a variable, or a function with its result. In classic, always `int`.
#[derive(Clone, Copy, Debug)]
pub struct Bind {
    pub typ: Type,
    pub ident: Ident,
    /// The type, where one is written, and the name.
    pub span: Span,
    /// Of an array that is no formal, and whose size is well written.
    pub length: Option<NonZeroU32>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub header: Bind,
    pub formals: Vec<Bind>,
    pub locals: Vec<Bind>,
    pub body: Vec<Stmt>,
    pub span: Span,
    /// The variables that statements of the body declare, once `check` has listed them.
    pub block_locals: Vec<BlockLocal>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

// A plain tag byte is quicker to dispatch on than one hidden in a field.
#[derive(Clone, Debug)]
#[repr(u8)]
pub enum StmtKind {
    Block(Vec<Stmt>),
    Expr(Expr),
    Return(Option<Expr>),
    If(Box<If>),
    For(Box<Loop>),
    /// A loop with only a condition.
    While(Box<Loop>),
    Extended(Box<ExtendedStmt>),
}

#[derive(Clone, Debug)]
pub struct If {
    pub condition: Expr,
    pub then: Stmt,
    pub otherwise: Option<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub init: Option<Expr>,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Stmt,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// Found by `check`. None where an error inside it leaves that unknown.
    pub typ: Option<Type>,
    /// The type that its place asks for, where `check` has refused it for having another.
    pub wanted: Option<Type>,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The bits of a string say where `Program::string` finds its text.
    Literal(Type, Word),
    /// A variable as parsed. `check` turns each declared one into `Local` or `Global`.
    Id(Name),
    Local(Name),
    Global(Name),
    /// With its index in `Function::block_locals`.
    BlockLocal(Name, u32),
    Binop(Box<Binop>),
    Unop(Box<Unop>),
    Assign(Box<Assign>),
    Call(Box<Call>),
    Extended(Box<ExtendedExpr>),
    /// What recovery put in for a missing operand, or a literal that has no value.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Binop {
    pub left: Expr,
    pub op: Op,
    pub right: Expr,
    /// Where the operator starts.
    pub op_offset: u32,
    /// The type of both operands, once `check` has found it.
    pub operands: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Unop {
    pub op: Uop,
    pub operand: Expr,
    /// Found by `check`.
    pub typ: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Assign {
    pub target: Ident,
    pub scope: Scope,
    /// Found by `check`.
    pub typ: Option<Type>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    Local,
    Global,
    /// With its index in `Function::block_locals`.
    Block(u32),
    /// As parsed, and where `check` finds no declaration.
    Unresolved,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub function: Ident,
    pub callee: Callee,
    pub actuals: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    /// An index into `Program::functions`.
    Function(usize),
    Builtin(Builtin),
    /// As parsed, and where `check` finds no function of that name.
    Unresolved,
}

// What C adds. The course's MicroC has none of the types from here on.

/// What stands outside the functions, besides plain globals.
#[derive(Clone, Debug, Default)]
pub struct Additions {
    /// Those with a value, several names or an array. Their variables are among the globals too.
    pub declarations: Vec<Stmt>,
    pub prototypes: Vec<Span>,
    /// The `void` of each `f(void)`.
    pub void_formals: Vec<Span>,
}

#[derive(Clone, Debug)]
pub enum ExtendedStmt {
    Declare(Declaration),
    /// `for (int i = 0; ...)`, as a `Declare` and a `For` that has no start.
    DeclaringFor {
        declaration: Stmt,
        repetition: Stmt,
    },
    DoWhile {
        body: Stmt,
        condition: Expr,
    },
    Break,
    Continue,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub type_span: Span,
    pub declarators: Vec<Declarator>,
}

#[derive(Clone, Debug)]
pub struct Declarator {
    pub bind: Bind,
    /// The `[10]` of an array.
    pub brackets: Option<Span>,
    pub value: Option<Expr>,
    /// `Global` or `Block`, once `check` has found it.
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug)]
pub struct BlockLocal {
    pub bind: Bind,
    /// From its name to the end of its block.
    pub scope: Span,
}

/// Each `target`, and the left side of a `Compound`, is a variable or an `Item`.
#[derive(Clone, Debug)]
pub enum ExtendedExpr {
    /// `x++` and the like. `op` is `Add` or `Sub`.
    Step {
        target: Expr,
        op: Op,
        sign: Span,
    },
    /// `x += 2`.
    Compound(Binop),
    Item {
        array: Expr,
        index: Expr,
    },
    AssignItem {
        target: Expr,
        value: Expr,
    },
    Conditional {
        condition: Expr,
        question_mark: Span,
        then: Expr,
        otherwise: Expr,
    },
}
