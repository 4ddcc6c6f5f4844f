//! The syntax tree of both dialects, after the course's `ast.ml`.
//!
//! The parser builds it, and `check` then fills in what each name means and what type each
//! operator works on, so that running needs no search.

use super::builtins::Builtin;
use super::dialect::Dialect;
use super::edition::Edition;
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;

#[derive(Clone, Debug)]
pub struct Program {
    pub edition: Edition,
    pub names: Names,
    pub globals: Vec<Bind>,
    pub functions: Vec<Function>,
}

/// A name with its type: a variable, or a function with its result. In classic, always `int`.
#[derive(Clone, Copy, Debug)]
pub struct Bind {
    pub typ: Type,
    pub ident: Ident,
    /// The type, where one is written, and the name.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub header: Bind,
    pub formals: Vec<Bind>,
    pub locals: Vec<Bind>,
    pub body: Vec<Stmt>,
    pub span: Span,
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
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Type, Word),
    /// A variable as parsed. `check` turns each declared one into `Local` or `Global`.
    Id(Name),
    Local(Name),
    Global(Name),
    Binop(Box<Binop>),
    Unop(Box<Unop>),
    Assign(Box<Assign>),
    Call(Box<Call>),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mult,
    Div,
    Equal,
    Neq,
    Less,
    Leq,
    Greater,
    Geq,
    And,
    Or,
}

#[derive(Clone, Debug)]
pub struct Unop {
    pub op: Uop,
    pub operand: Expr,
    /// Found by `check`.
    pub typ: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uop {
    Neg,
    Not,
}

#[derive(Clone, Debug)]
pub struct Assign {
    pub target: Ident,
    pub scope: Scope,
    /// Found by `check`.
    pub typ: Option<Type>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Local,
    Global,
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

impl Program {
    pub fn empty(edition: Edition) -> Self {
        Self { edition, names: Names::default(), globals: Vec::new(), functions: Vec::new() }
    }

    pub fn dialect(&self) -> Dialect {
        self.edition.dialect()
    }

    pub fn main(&self) -> Option<usize> {
        let main = self.names.find("main")?;
        self.functions.iter().position(|function| function.name() == main)
    }

    /// The function whose text holds `span`.
    pub fn function_at(&self, span: Span) -> Option<&Function> {
        self.functions.iter().find(|function| function.span.contains(span))
    }

    /// Adds a call of `function` to the fault's call stack.
    #[cold]
    pub fn leaving(&self, fault: Fault, function: &Function, site: Option<Span>) -> Fault {
        fault.leaving(self.names.shared_text(function.name()), site)
    }
}

impl Bind {
    pub fn name(&self) -> Name {
        self.ident.name
    }

    pub fn has_written_type(&self) -> bool {
        self.span != self.ident.span
    }
}

impl Function {
    pub fn name(&self) -> Name {
        self.header.name()
    }

    /// Statements typed at the prompt become the body of a function with no header.
    pub fn is_prompt_entry(&self) -> bool {
        self.header.span.is_empty()
    }

    pub fn closing_brace(&self) -> Span {
        Span::new(self.span.end.saturating_sub(1), self.span.end)
    }

    /// The formals and then the locals. Of two with one name, the later one is meant.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = &Bind> {
        self.formals.iter().chain(&self.locals)
    }
}

impl Stmt {
    /// A block's statements, or any other statement alone.
    pub fn as_list(&self) -> &[Stmt] {
        match &self.kind {
            StmtKind::Block(stmts) => stmts,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Expr {
    pub fn is_literal(&self) -> bool {
        matches!(self.kind, ExprKind::Literal(..))
    }

    pub fn bare_variable(&self) -> Option<Ident> {
        self.variable().map(|name| Ident { name, span: self.span })
    }

    /// The name, if this expression is just a variable.
    pub fn variable(&self) -> Option<Name> {
        match self.kind {
            ExprKind::Id(name) | ExprKind::Local(name) | ExprKind::Global(name) => Some(name),
            _ => None,
        }
    }
}

impl ExprKind {
    pub fn binop(left: Expr, op: Op, op_offset: u32, right: Expr) -> Self {
        Self::Binop(Box::new(Binop { left, op, right, op_offset, operands: None }))
    }

    pub fn unop(op: Uop, operand: Expr) -> Self {
        Self::Unop(Box::new(Unop { op, operand, typ: None }))
    }

    pub fn assign(target: Ident, value: Expr) -> Self {
        Self::Assign(Box::new(Assign { target, scope: Scope::Unresolved, typ: None, value }))
    }

    pub fn call(function: Ident, actuals: Vec<Expr>) -> Self {
        Self::Call(Box::new(Call { function, callee: Callee::Unresolved, actuals }))
    }
}

impl Binop {
    pub fn op_span(&self) -> Span {
        Span::new(self.op_offset, self.op_offset + self.op.symbol().len() as u32)
    }
}

impl Op {
    pub fn symbol(self) -> &'static str {
        match self {
            Op::Add => "+",
            Op::Sub => "-",
            Op::Mult => "*",
            Op::Div => "/",
            Op::Equal => "==",
            Op::Neq => "!=",
            Op::Less => "<",
            Op::Leq => "<=",
            Op::Greater => ">",
            Op::Geq => ">=",
            Op::And => "&&",
            Op::Or => "||",
        }
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Op::Add | Op::Sub | Op::Mult | Op::Div)
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Op::And | Op::Or)
    }
}

impl Uop {
    pub fn symbol(self) -> &'static str {
        match self {
            Uop::Neg => "-",
            Uop::Not => "!",
        }
    }
}
