//! The syntax tree of both dialects, after the course's `ast.ml`. It says what was written.
//!
//! The parser builds it, and `check` then fills in what each name means and each expression's type.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::features::Features;
use super::syntax::builtins::Builtin;
pub use super::syntax::operators::{Op, Precedence, Uop};
use super::syntax::value::{Type, Word};
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Program {
    pub features: Features,
    pub names: Names,
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// C's prototypes, which are functions with no body.
    pub prototypes: Vec<Function>,
    /// The `void` of each `f(void)`.
    pub void_formals: Vec<Span>,
    /// Each `;` that stands alone between declarations.
    pub lone_semicolons: Vec<Span>,
    pub shapes: Shapes,
}

/// Filled in by `check`: each array of arrays' sizes, keyed by the span of its declared name.
pub type Shapes = FxHashMap<Span, Vec<u32>>;

/// The parser's result: the top-level declarations of a source.
#[derive(Default)]
pub struct Decls {
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    pub prototypes: Vec<Function>,
    pub void_formals: Vec<Span>,
    pub lone_semicolons: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub header: Bind,
    pub formals: Vec<Bind>,
    /// The `[n]` sizes of each formal. The list is empty unless a formal is an array of arrays.
    pub formal_sizes: Vec<Vec<Size>>,
    /// A declaration counts as a statement, so the body starts by declaring the locals.
    pub body: Vec<Stmt>,
    pub span: Span,
    /// Statements typed at the prompt become the body of a function with no name.
    pub is_prompt_entry: bool,
    /// Filled in by `check`: the formals, and then every local, wherever it is declared.
    pub variables: Vec<Local>,
}

impl Function {
    /// The plain declarations that the body starts with. The course's MicroC has no other locals.
    pub fn locals(&self) -> impl Iterator<Item = &Declarator> {
        self.body.iter().map_while(|stmt| stmt.declaration()?.as_plain())
    }

    /// The body without its leading plain declarations.
    pub fn statements(&self) -> &[Stmt] {
        &self.body[self.locals().count()..]
    }
}

/// A variable's name and type, or a function's name and result type (always `int` in classic).
#[derive(Clone, Copy, Debug)]
pub struct Bind {
    pub typ: Type,
    pub has_written_type: bool,
    pub ident: Ident,
    /// Covers the name, and the type if a type is written.
    pub span: Span,
    /// An array's total number of cells. None for a non-array, a formal or an invalid size.
    pub length: Option<NonZeroU32>,
    pub is_const: bool,
    /// True for an array that is declared with a list of values, as in `int a[2] = {1, 2};`.
    pub has_list: bool,
}

/// One `[n]` of a declaration.
#[derive(Clone, Debug)]
pub struct Size {
    pub value: Option<Expr>,
    pub span: Span,
}

/// One of a function's variables.
#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub bind: Bind,
    pub level: Level,
    /// The variable's scope: from its name to the end of its block.
    pub extent: Span,
    /// The index of the earlier variable of the same name, which this variable hides.
    pub hides: Option<u32>,
    /// Whether the hidden variable is in the same block, or in the same list of formals.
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
    /// The sizes inside `brackets`. A single literal size, as in `[10]`, goes in `bind.length`.
    pub sizes: Vec<Size>,
    pub value: Option<Expr>,
    /// `check` fills in `scope`, `positions` and `constants`.
    pub scope: Scope,
    /// The cell that each value of a list goes to.
    pub positions: Vec<u32>,
    /// The position and value of each initialised cell of a global or a `const`, if all are known.
    pub constants: Vec<(u32, Word)>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Declare(Declaration),
    /// C's empty statement, a lone `;`, is a block with nothing in it.
    Block(Vec<Stmt>),
    Expr(Expr),
    Return(Option<Expr>),
    If(Box<If>),
    For(Box<Loop>),
    /// A loop with only a condition: `while (c) s`, or `do s while (c);`.
    While(Box<Loop>),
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
    pub test: Test,
}

/// When a loop tests its condition. Only a `do` tests it after the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    BeforeBody,
    AfterBody,
}

/// The first clause of a `for`.
#[derive(Clone, Debug)]
pub enum Init {
    Expr(Expr),
    Declare(Declaration),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    pub has_parentheses: bool,
    /// Filled in by `check`. None if an error inside the expression leaves its type unknown.
    pub typ: Option<Type>,
    /// After a type error: the type that the expression should have had.
    pub wanted: Option<Type>,
    /// The type that the value is implicitly converted to, under the extension `conversions`.
    pub converted: Option<Type>,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// For a string, the `Word` is a key: `Program::string` gives the text.
    Literal(Type, Word),
    Variable(Variable),
    Item(Box<Item>),
    Binop(Box<Binop>),
    Unop(Box<Unop>),
    Assign(Box<Assign>),
    Increment(Box<Increment>),
    Conditional(Box<Conditional>),
    Call(Box<Call>),
    /// `{1, 2}`, which stands only as the value of a declaration.
    List(Vec<Expr>),
    /// Left by a syntax error, in place of a missing operand or a literal that is too large.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: Name,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// Holds the variable's index in `Function::variables`.
    Local(u32),
    Global,
    /// The parser's placeholder. It remains if `check` finds no declaration.
    Unresolved,
}

/// `a[i]`. In `m[i][j]`, `array` is the item `m[i]`; otherwise it is a variable.
#[derive(Clone, Debug)]
pub struct Item {
    pub array: Expr,
    pub index: Expr,
    /// Filled in by `check`: the item's size in cells, which is 1 unless the item is a row.
    pub stride: u32,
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
    /// The parser's placeholder. It remains if `check` finds no function of that name.
    Unresolved,
}
