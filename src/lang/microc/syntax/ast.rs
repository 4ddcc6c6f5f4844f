//! The syntax tree of both dialects, after the course's `ast.ml`. It says what was written.
//!
//! The parser builds it, and `check` then fills in what each name means and each expression's type.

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
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// C's prototypes, and the `void` of each `f(void)`. They are kept only to be reported.
    pub prototypes: Vec<Span>,
    pub void_formals: Vec<Span>,
}

/// What the grammar makes of a text.
#[derive(Default)]
pub struct Decls {
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    pub prototypes: Vec<Span>,
    pub void_formals: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub header: Bind,
    pub formals: Vec<Bind>,
    /// Declarations are statements, so this starts with those of the locals.
    pub body: Vec<Stmt>,
    pub span: Span,
    /// Statements typed at the prompt become the body of a function with no name.
    pub is_prompt_entry: bool,
    /// Filled in by `check`: the formals, and then every local, wherever it is declared.
    pub variables: Vec<Local>,
}

/// A name with its type: a variable, or a function with its result. In classic, always `int`.
#[derive(Clone, Copy, Debug)]
pub struct Bind {
    pub typ: Type,
    pub has_written_type: bool,
    pub ident: Ident,
    /// The type, where one is written, and the name.
    pub span: Span,
    /// Of an array that is no formal, and whose size is well written.
    pub length: Option<NonZeroU32>,
}

/// One of a function's variables.
#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub bind: Bind,
    pub level: Level,
    /// From its name to the end of its block.
    pub extent: Span,
    /// The index of the variable of this function that the name meant until here.
    pub hides: Option<u32>,
    /// Whether that one is in the same block, or in the same list of formals.
    pub is_duplicate: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Formal,
    /// Directly in the function's body.
    Top,
    /// In a block or a `for`.
    Inner,
}

/// `int a;`, or with extensions `int a = 1, b[10];`.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub declarators: Vec<Declarator>,
    pub type_span: Span,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Declarator {
    pub bind: Bind,
    /// The `[10]` of an array.
    pub brackets: Option<Span>,
    pub value: Option<Expr>,
    pub scope: Scope,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Declare(Declaration),
    Block(Vec<Stmt>),
    Expr(Expr),
    Return(Option<Expr>),
    If(Box<If>),
    For(Box<Loop>),
    /// A loop with only a condition.
    While(Box<Loop>),
    DoWhile(Box<DoWhile>),
    Break,
    Continue,
}

#[derive(Clone, Debug)]
pub struct If {
    pub condition: Expr,
    pub then: Stmt,
    pub otherwise: Option<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub init: Option<Init>,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Stmt,
}

/// The first clause of a `for`.
#[derive(Clone, Debug)]
pub enum Init {
    Expr(Expr),
    Declare(Declaration),
}

#[derive(Clone, Debug)]
pub struct DoWhile {
    pub body: Stmt,
    pub condition: Expr,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub has_parentheses: bool,
    /// Found by `check`. None where an error inside it leaves that unknown.
    pub typ: Option<Type>,
    /// The type that its place asks for, where `check` has refused it for having another.
    pub wanted: Option<Type>,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// The bits of a string say where `Program::string` finds its text.
    Literal(Type, Word),
    Variable(Variable),
    Item(Box<Item>),
    Binop(Box<Binop>),
    Unop(Box<Unop>),
    Assign(Box<Assign>),
    Increment(Box<Increment>),
    Conditional(Box<Conditional>),
    Call(Box<Call>),
    /// What recovery put in for a missing operand, or a literal that has no value.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: Name,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// With its index in `Function::variables`.
    Local(u32),
    Global,
    /// As parsed, and where `check` finds no declaration.
    Unresolved,
}

/// `a[i]`. The array is a variable.
#[derive(Clone, Debug)]
pub struct Item {
    pub array: Expr,
    pub index: Expr,
}

#[derive(Clone, Debug)]
pub struct Binop {
    pub left: Expr,
    pub op: Op,
    pub sign: Span,
    pub right: Expr,
}

/// What `a + b` and `a += b` have in common.
#[derive(Clone, Copy)]
pub struct Operation<'a> {
    pub left: &'a Expr,
    pub op: Op,
    pub sign: Span,
    pub right: &'a Expr,
}

#[derive(Clone, Debug)]
pub struct Unop {
    pub op: Uop,
    pub operand: Expr,
}

/// `x = 2`, or with an operator `x += 2`. The target is a variable or an item.
#[derive(Clone, Debug)]
pub struct Assign {
    pub target: Expr,
    pub op: Option<Op>,
    pub sign: Span,
    pub value: Expr,
}

/// `++x` or `x++`, and with the operator `Sub`, `--x` or `x--`.
#[derive(Clone, Debug)]
pub struct Increment {
    pub target: Expr,
    pub op: Op,
    pub sign: Span,
    pub is_prefix: bool,
}

#[derive(Clone, Debug)]
pub struct Conditional {
    pub condition: Expr,
    pub question_mark: Span,
    pub then: Expr,
    pub otherwise: Expr,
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
