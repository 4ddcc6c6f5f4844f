//! Fasto's syntax tree. `check` fills in each variable's place on the stack, each call's callee and
//! the type of each `write`'s argument.

use super::builtins::Builtin;
use super::value::{Basic, Type};
use crate::base::names::Ident;
use crate::base::scopes::Place;
use crate::base::source::Span;

#[derive(Default)]
pub struct Program {
    pub functions: Vec<Function>,
    pub entry: Option<Entry>,
}

/// A REPL entry that is not a function definition.
pub enum Entry {
    Show(Expr),
    /// A `let` with no `in`.
    Bind(Vec<Binding>),
}

#[derive(Clone)]
pub struct Function {
    /// The name, with the result's type.
    pub header: Bind,
    pub params: Vec<Bind>,
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Bind {
    pub typ: Type,
    pub ident: Ident,
    pub span: Span,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

// `repr(u8)` gives the tag a byte of its own, which is quicker to match on than a packed tag.
#[derive(Clone)]
#[repr(u8)]
pub enum ExprKind {
    Literal(Basic, i32),
    String(Box<str>),
    Variable(Variable),
    Index(Variable, Box<Expr>),
    Array(Vec<Expr>),
    Binop(Box<Binop>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    Call(Box<Call>),
    If(Box<If>),
    Let(Box<[Binding]>, Box<Expr>),
    Read(Type),
    Write(Box<Expr>, Option<Type>),
    Iota(Box<Expr>),
    Replicate(Box<Expr>, Box<Expr>),
    Traversal(Box<Traversal>),
    Comprehension(Box<Comprehension>),
    /// Stands for an expression that is missing after a syntax error, or for a bad literal.
    Invalid,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub ident: Ident,
    /// The variable's offset from the start of its function's frame.
    pub place: Place,
}

#[derive(Clone)]
pub struct Binop {
    pub left: Expr,
    pub op: Op,
    pub op_span: Span,
    pub right: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Plus,
    Minus,
    Times,
    Divide,
    Equal,
    Less,
    Greater,
    And,
    Or,
}

#[derive(Clone)]
pub struct Call {
    pub function: Ident,
    pub callee: Callee,
    pub args: Vec<Expr>,
}

#[derive(Clone, Copy)]
pub enum Callee {
    /// An index into the program's functions.
    Function(usize),
    Builtin(Builtin),
    /// Every callee starts as this, and stays so if `check` finds no function of that name.
    Unresolved,
}

#[derive(Clone)]
pub struct If {
    pub condition: Expr,
    pub then: Expr,
    pub otherwise: Expr,
}

#[derive(Clone)]
pub struct Binding {
    pub ident: Ident,
    /// Filled in by `check`.
    pub typ: Option<Type>,
    pub value: Expr,
}

/// `[int item | p <- a, q <- b; int middle = value; condition]`
#[derive(Clone)]
pub struct Comprehension {
    pub item_type: Type,
    pub item_type_span: Span,
    pub item: Expr,
    pub generators: Vec<Generator>,
    pub middle: Bind,
    pub middle_value: Expr,
    pub condition: Option<Expr>,
}

/// `p <- a`
#[derive(Clone)]
pub struct Generator {
    pub ident: Ident,
    pub array: Variable,
}

/// A `map`, `filter`, `reduce` or `scan`.
#[derive(Clone)]
pub struct Traversal {
    pub combinator: Combinator,
    pub function: FunArg,
    /// The starting value of a `reduce` or `scan`. None for `map` and `filter`.
    pub neutral: Option<Expr>,
    pub array: Expr,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Combinator {
    Map,
    Filter,
    Reduce,
    Scan,
}

#[derive(Clone)]
pub struct FunArg {
    pub kind: FunArgKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum FunArgKind {
    Named(Ident, Callee),
    Operator(Op),
    Lambda(Box<Lambda>),
}

#[derive(Clone)]
pub struct Lambda {
    pub result: Type,
    pub result_span: Span,
    pub params: Vec<Bind>,
    pub body: Expr,
}

impl Op {
    pub fn symbol(self) -> &'static str {
        match self {
            Op::Plus => "+",
            Op::Minus => "-",
            Op::Times => "*",
            Op::Divide => "/",
            Op::Equal => "==",
            Op::Less => "<",
            Op::Greater => ">",
            Op::And => "&&",
            Op::Or => "||",
        }
    }
}

impl Combinator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "map",
            Self::Filter => "filter",
            Self::Reduce => "reduce",
            Self::Scan => "scan",
        }
    }
}

impl Expr {
    /// The expressions directly inside this one, in source order.
    pub fn operands(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Index(_, it)
            | ExprKind::Not(it)
            | ExprKind::Negate(it)
            | ExprKind::Write(it, _)
            | ExprKind::Iota(it) => vec![it],
            ExprKind::Array(items) => items.iter().collect(),
            ExprKind::Binop(it) => vec![&it.left, &it.right],
            ExprKind::Call(call) => call.args.iter().collect(),
            ExprKind::If(it) => vec![&it.condition, &it.then, &it.otherwise],
            ExprKind::Let(bindings, body) => {
                bindings.iter().map(|it| &it.value).chain([&**body]).collect()
            }
            ExprKind::Replicate(size, item) => vec![size, item],
            ExprKind::Traversal(it) => {
                let body = it.lambda().map(|lambda| &lambda.body);
                body.into_iter().chain(&it.neutral).chain([&it.array]).collect()
            }
            ExprKind::Comprehension(it) => {
                [&it.item, &it.middle_value].into_iter().chain(&it.condition).collect()
            }
            ExprKind::Literal(..)
            | ExprKind::String(_)
            | ExprKind::Variable(_)
            | ExprKind::Read(_)
            | ExprKind::Invalid => Vec::new(),
        }
    }

    /// Visits every expression at any depth, each before its operands.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.operands().into_iter().for_each(|operand| operand.walk(visit));
    }
}

impl Traversal {
    pub fn lambda(&self) -> Option<&Lambda> {
        if let FunArgKind::Lambda(lambda) = &self.function.kind { Some(lambda) } else { None }
    }
}

impl Program {
    /// The outermost expressions: the functions' bodies, or the expressions of a REPL entry.
    pub fn roots(&self) -> Vec<&Expr> {
        match &self.entry {
            Some(Entry::Show(expr)) => vec![expr],
            Some(Entry::Bind(bindings)) => bindings.iter().map(|binding| &binding.value).collect(),
            None => self.functions.iter().map(|function| &function.body).collect(),
        }
    }
}
