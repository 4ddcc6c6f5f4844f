//! The part of C that can be rewritten as MicroC. Every node knows its text, parentheses included.

use crate::base::source::Span;
use crate::lang::microc::syntax::ast::{Op, Uop};
use crate::lang::microc::syntax::value::Type;

#[derive(Default)]
pub struct File {
    pub items: Vec<Item>,
    /// Each type that is written in another way than MicroC's, such as `double` or `const int`.
    pub foreign_types: Vec<(Span, Type)>,
    /// The head and the closing brace of a Java class around everything.
    pub class: Option<(Span, Span)>,
    pub is_complete: bool,
    /// Whether a statement that is beyond this parser holds an `&&` or `||`.
    pub has_unread_logic: bool,
}

pub enum Item {
    Function(Function),
    Prototype(Span),
    Stmt(Stmt),
}

pub struct Function {
    pub result: Type,
    pub name: Span,
    /// None where they are beyond this parser.
    pub formals: Option<Vec<(Type, Span)>>,
    /// All between the parentheses.
    pub formals_span: Span,
    pub opening_brace: Span,
    pub body: Vec<Stmt>,
    pub span: Span,
}

pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

pub enum StmtKind {
    Empty,
    Expr(Expr),
    Return(Option<Expr>),
    Block(Vec<Stmt>),
    Declaration(Type, Vec<Declarator>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    /// The span runs from `while` to its `)`.
    While(Span, Expr, Box<Stmt>),
    For(Box<For>),
    /// Text that is beyond this parser, with the names in it.
    Unknown(Vec<Span>),
}

pub struct For {
    /// Empty, an expression or a declaration, with its `;`.
    pub init: Stmt,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Stmt,
}

pub struct Declarator {
    pub name: Span,
    pub value: Option<Expr>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Literal(Type),
    Text,
    Name,
    Parenthesized(Box<Expr>),
    Prefix(Uop, Box<Expr>),
    /// `++` is `Op::Add`, and `--` is `Op::Sub`. The span is the variable's.
    Step(Op, Span),
    Binary(Box<Expr>, Operator, Box<Expr>),
    /// The variable, the `=` or `op=`, and the value.
    Assign(Span, Option<Operator>, Span, Box<Expr>),
    Call(Span, Vec<Expr>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Shared(Op),
    Remainder,
}

/// How tightly an expression binds. C and MicroC agree on it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Assignment,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Prefix,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Shared(op) => op.symbol(),
            Operator::Remainder => "%",
        }
    }

    /// Its own level, and the least that its right operand can have without parentheses.
    pub fn levels(self) -> (Level, Level) {
        match self {
            Operator::Shared(Op::Or) => (Level::Or, Level::And),
            Operator::Shared(Op::And) => (Level::And, Level::Equality),
            Operator::Shared(Op::Equal | Op::Neq) => (Level::Equality, Level::Order),
            Operator::Shared(Op::Less | Op::Leq | Op::Greater | Op::Geq) => {
                (Level::Order, Level::Sum)
            }
            Operator::Shared(Op::Add | Op::Sub) => (Level::Sum, Level::Product),
            Operator::Shared(Op::Mult | Op::Div) | Operator::Remainder => {
                (Level::Product, Level::Prefix)
            }
        }
    }
}

impl Expr {
    pub fn level(&self) -> Level {
        match &self.kind {
            ExprKind::Assign(..) => Level::Assignment,
            ExprKind::Binary(_, operator, ..) => operator.levels().0,
            _ => Level::Prefix,
        }
    }

    pub fn without_parentheses(&self) -> &Expr {
        match &self.kind {
            ExprKind::Parenthesized(inner) => inner.without_parentheses(),
            _ => self,
        }
    }

    /// Whether `test` holds for this expression or any inside it.
    pub fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        test(self)
            || match &self.kind {
                ExprKind::Parenthesized(inner)
                | ExprKind::Prefix(_, inner)
                | ExprKind::Assign(.., inner) => inner.any(test),
                ExprKind::Binary(left, _, right) => left.any(test) || right.any(test),
                ExprKind::Call(_, arguments) => arguments.iter().any(|argument| argument.any(test)),
                _ => false,
            }
    }

    /// The places where it names a variable.
    pub fn variables(&self) -> Vec<Span> {
        let mut places = Vec::new();
        self.any(&mut |expr| {
            match expr.kind {
                ExprKind::Name => places.push(expr.span),
                ExprKind::Step(_, variable) | ExprKind::Assign(variable, ..) => {
                    places.push(variable)
                }
                _ => {}
            }
            false
        });
        places
    }
}

impl Stmt {
    /// Whether it declares variables and gives none a value.
    pub fn only_declares(&self) -> bool {
        matches!(&self.kind, StmtKind::Declaration(_, list) if list.iter().all(|it| it.value.is_none()))
    }
}

impl Function {
    /// How many statements at its start are declarations that can stay there.
    pub fn leading_declarations(&self) -> usize {
        self.body.iter().take_while(|stmt| stmt.only_declares()).count()
    }
}
