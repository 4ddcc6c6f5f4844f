//! Intex programs.

use crate::base::operators::Arithmetic;
use crate::base::sexp::Header;
use crate::base::source::Span;

pub struct Program {
    pub header: Header,
    pub body: Expr,
    pub span: Span,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Literal(i64),
    /// `($ 2)` holds 2: arguments are counted from 1.
    Argument(i64),
    Application(Box<Application>),
    /// Stands for text that is not a valid expression.
    Invalid,
}

pub struct Application {
    pub op: Arithmetic,
    pub op_span: Span,
    pub left: Expr,
    pub right: Expr,
}

impl Expr {
    /// Visits this expression and all its subexpressions.
    pub fn for_each(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        if let ExprKind::Application(application) = &self.kind {
            application.left.for_each(visit);
            application.right.for_each(visit);
        }
    }
}
