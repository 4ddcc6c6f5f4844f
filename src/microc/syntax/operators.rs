//! The operators, their symbols, and how tightly they bind.

use super::value::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    Sub,
    Mult,
    Div,
    /// `%`, which is an extension.
    Rem,
    Equal,
    Neq,
    Less,
    Leq,
    Greater,
    Geq,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Uop {
    Neg,
    Not,
    // These two are extensions.
    Plus,
    Cast(Type),
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Assignment,
    Conditional,
    Or,
    And,
    Equality,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

impl Precedence {
    /// The next tighter level. A right operand needs at least that level to go without parentheses.
    pub fn tighter(self) -> Self {
        use Precedence::*;
        [Conditional, Or, And, Equality, Comparison, Sum, Product, Prefix]
            .into_iter()
            .find(|&it| it > self)
            .unwrap_or(Atom)
    }
}

impl Op {
    pub fn symbol(self) -> &'static str {
        match self {
            Op::Add => "+",
            Op::Sub => "-",
            Op::Mult => "*",
            Op::Div => "/",
            Op::Rem => "%",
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

    pub fn with_symbol(symbol: &str) -> Option<Op> {
        use Op::*;
        let all = [Add, Sub, Mult, Div, Rem, Equal, Neq, Less, Leq, Greater, Geq, And, Or];
        all.into_iter().find(|op| op.symbol() == symbol)
    }

    pub fn precedence(self) -> Precedence {
        match self {
            Op::Or => Precedence::Or,
            Op::And => Precedence::And,
            Op::Equal | Op::Neq => Precedence::Equality,
            Op::Less | Op::Leq | Op::Greater | Op::Geq => Precedence::Comparison,
            Op::Add | Op::Sub => Precedence::Sum,
            Op::Mult | Op::Div | Op::Rem => Precedence::Product,
        }
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Op::Add | Op::Sub | Op::Mult | Op::Div | Op::Rem)
    }

    /// Whether this value of the left operand decides the result, as `false` does for `&&`.
    pub fn is_decided_by(self, left: bool) -> bool {
        matches!((self, left), (Op::And, false) | (Op::Or, true))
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
            Uop::Plus => "+",
            Uop::Cast(Type::Bool) => "(bool)",
            Uop::Cast(Type::Float | Type::Single) => "(float)",
            Uop::Cast(_) => "(int)",
        }
    }
}
