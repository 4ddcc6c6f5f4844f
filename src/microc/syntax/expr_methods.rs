//! Constructors and small queries for expressions.

use super::value::{Type, Word};
use crate::base::names::Ident;
use crate::base::source::Span;
use crate::microc::ast::{
    Assign, Binop, Call, Callee, Expr, ExprKind, Item, Op, Operation, Precedence, Scope, Unop, Uop,
    Variable,
};

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span, has_parentheses: false, typ: None, wanted: None, converted: None }
    }

    pub fn named(Ident { name, span }: Ident) -> Self {
        Self::new(ExprKind::Variable(Variable { name, scope: Scope::Unresolved }), span)
    }

    pub fn precedence(&self) -> Precedence {
        use ExprKind::*;
        match &self.kind {
            Assign(_) => Precedence::Assignment,
            Conditional(_) => Precedence::Conditional,
            Binop(binop) => binop.op.precedence(),
            Unop(_) | Increment(_) => Precedence::Prefix,
            Literal(..) | Variable(_) | Item(_) | Call(_) | List(_) | Invalid => Precedence::Atom,
        }
    }

    pub fn variable(&self) -> Option<Variable> {
        if let ExprKind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    pub fn item(&self) -> Option<&Item> {
        if let ExprKind::Item(item) = &self.kind { Some(item) } else { None }
    }

    /// The expression without its indices: `m` for `m[i][j]`, and `x` for `x`.
    pub fn root(&self) -> &Expr {
        self.item().map_or(self, |item| item.array.root())
    }

    /// Each indexing step, innermost first: `m[i]` and then `m[i][j]` for `m[i][j]`.
    pub fn indices(&self) -> Vec<&Item> {
        let mut items: Vec<_> = std::iter::successors(self.item(), |it| it.array.item()).collect();
        items.reverse();
        items
    }

    pub fn list(&self) -> Option<&[Expr]> {
        if let ExprKind::List(values) = &self.kind { Some(values) } else { None }
    }

    /// The values of a list, at any depth. Any other expression gives just itself.
    pub fn leaves(&self) -> Vec<&Expr> {
        self.list().map_or(vec![self], |values| values.iter().flat_map(Expr::leaves).collect())
    }

    /// The expression's type after any implicit conversion.
    pub fn used_type(&self) -> Option<Type> {
        self.converted.or(self.typ)
    }

    pub fn is_float(&self) -> bool {
        self.typ.is_some_and(Type::is_float)
    }

    pub fn is_array(&self) -> bool {
        matches!(self.typ, Some(Type::Array(_)))
    }

    pub fn is_assignable(&self) -> bool {
        self.variable().is_some() || self.item().is_some()
    }

    /// The variable or item that an assignment of any kind, or an increment, changes.
    pub fn target(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Assign(assign) => Some(&assign.target),
            ExprKind::Increment(increment) => Some(&increment.target),
            _ => None,
        }
    }

    pub fn is_assignment(&self) -> bool {
        self.target().is_some()
    }

    /// The course's own assignment, which is `=` to a variable.
    pub fn plain_assignment(&self) -> Option<&Assign> {
        let ExprKind::Assign(assign) = &self.kind else { return None };
        (assign.op.is_none() && assign.target.variable().is_some()).then_some(assign)
    }

    /// The `=` that the expression is or ends in: `n % d = 0` is read as `n % (d = 0)`.
    pub fn last_assignment(&self) -> Option<&Assign> {
        match &self.kind {
            ExprKind::Assign(assign) if assign.op.is_none() => Some(assign),
            ExprKind::Binop(_) | ExprKind::Unop(_) => {
                self.operands().last().filter(|it| !it.has_parentheses)?.last_assignment()
            }
            _ => None,
        }
    }

    pub fn operation(&self) -> Option<Operation<'_>> {
        match &self.kind {
            ExprKind::Binop(binop) => Some(binop.operation()),
            ExprKind::Assign(assign) => {
                let Assign { target, op, sign, value } = &**assign;
                Some(Operation { left: target, op: (*op)?, sign: *sign, right: value })
            }
            _ => None,
        }
    }

    /// The operation, if the expression is an `&&` or an `||`.
    pub fn logical(&self) -> Option<&Binop> {
        let ExprKind::Binop(binop) = &self.kind else { return None };
        binop.op.is_logical().then_some(binop)
    }

    /// Whether C may skip the operands after the first, as it does for `&&`, `||` and `?:`.
    pub fn may_skip_operands(&self) -> bool {
        self.logical().is_some() || matches!(self.kind, ExprKind::Conditional(_))
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.kind, ExprKind::Literal(..))
    }

    /// The value of a literal, perhaps negated. `-2147483648` is how the smallest integer is
    /// written, so it is no overflow.
    pub fn constant(&self) -> Option<Word> {
        match &self.kind {
            ExprKind::Literal(_, bits) => Some(*bits),
            ExprKind::Unop(unop) if unop.op == Uop::Neg => match unop.operand.kind {
                ExprKind::Literal(typ, bits) if typ.is_float() => Some(Word::from(-bits.float())),
                ExprKind::Literal(_, bits) => Some(Word((bits.0 as i32).wrapping_neg().into())),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether the expression is a non-zero number literal, perhaps negated.
    pub fn is_nonzero_literal(&self) -> bool {
        match &self.kind {
            ExprKind::Literal(Type::Int, value) => value.0 != 0,
            ExprKind::Literal(typ, value) if typ.is_float() => value.float() != 0.0,
            ExprKind::Unop(unop) => unop.op == Uop::Neg && unop.operand.is_nonzero_literal(),
            _ => false,
        }
    }
}

impl ExprKind {
    pub fn binop(left: Expr, op: Op, sign: Span, right: Expr) -> Self {
        Self::Binop(Box::new(Binop { left, op, sign, right }))
    }

    pub fn item(array: Expr, index: Expr) -> Self {
        Self::Item(Box::new(Item { array, index, stride: 1 }))
    }

    pub fn unop(op: Uop, operand: Expr) -> Self {
        Self::Unop(Box::new(Unop { op, operand }))
    }

    pub fn assign(target: Expr, op: Option<Op>, sign: Span, value: Expr) -> Self {
        Self::Assign(Box::new(Assign { target, op, sign, value }))
    }

    pub fn call(function: Ident, actuals: Vec<Expr>) -> Self {
        Self::Call(Box::new(Call { function, callee: Callee::Unresolved, actuals }))
    }
}

impl Binop {
    pub fn operation(&self) -> Operation<'_> {
        Operation { left: &self.left, op: self.op, sign: self.sign, right: &self.right }
    }
}

impl Operation<'_> {
    pub fn is_on_floats(self) -> bool {
        self.left.is_float() || self.right.is_float()
    }

    pub fn may_divide_by_zero(self) -> bool {
        matches!(self.op, Op::Div | Op::Rem)
            && !self.is_on_floats()
            && !self.right.is_nonzero_literal()
    }
}
