//! Ways to make the syntax tree's nodes, and the small questions that many passes ask of them.

use super::ast::{
    Additions, Assign, Bind, Binop, Call, Callee, Declaration, Declarator, Decls, Expr, ExprKind,
    ExtendedExpr, ExtendedStmt, Function, Op, Precedence, Program, Scope, Stmt, StmtKind, Unop,
    Uop,
};
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::lang::microc::features::{Dialect, Features};

impl Program {
    pub fn new(features: Features, names: Names, decls: Decls) -> Self {
        let Decls { globals, functions, additions } = decls;
        Self { features, names, globals, functions, additions }
    }

    pub fn empty(features: Features) -> Self {
        Self::new(features, Names::default(), Decls::default())
    }

    /// The text of a string. Strings have no operators, so each is a literal, kept with the names.
    pub fn string(&self, bits: Word) -> &str {
        bits.0.checked_sub(1).and_then(|number| self.names.numbered(number)).unwrap_or_default()
    }

    pub fn dialect(&self) -> Dialect {
        self.features.dialect()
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
    pub fn new(typ: Type, ident: Ident, span: Span) -> Self {
        Self { typ, ident, span, length: None }
    }

    pub fn name(&self) -> Name {
        self.ident.name
    }

    pub fn has_written_type(&self) -> bool {
        self.span != self.ident.span
    }
}

impl Declarator {
    /// What a global starts as. Its value is a literal, perhaps negated.
    pub fn constant(&self) -> Word {
        let literal = |expr: &Expr| match expr.kind {
            ExprKind::Literal(_, bits) => bits,
            _ => Word::ZERO,
        };
        match (&self.value, self.bind.typ) {
            (None, _) => Word::ZERO,
            (Some(Expr { kind: ExprKind::Unop(negation), .. }), Type::Float) => {
                Word::from(-literal(&negation.operand).float())
            }
            (Some(Expr { kind: ExprKind::Unop(negation), .. }), _) => {
                Word((literal(&negation.operand).0 as i32).wrapping_neg().into())
            }
            (Some(value), _) => literal(value),
        }
    }
}

impl Additions {
    pub fn declarators(&self) -> impl Iterator<Item = &Declarator> {
        self.declarations.iter().filter_map(Stmt::declaration).flat_map(|it| &it.declarators)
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
    pub fn extended(&self) -> Option<&ExtendedStmt> {
        if let StmtKind::Extended(stmt) = &self.kind { Some(stmt) } else { None }
    }

    pub fn declaration(&self) -> Option<&Declaration> {
        if let ExtendedStmt::Declare(declaration) = self.extended()? {
            Some(declaration)
        } else {
            None
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::For(_) | StmtKind::While(_))
            || matches!(self.extended(), Some(ExtendedStmt::DoWhile { .. }))
    }

    /// A block's statements, or any other statement alone.
    pub fn as_list(&self) -> &[Stmt] {
        match &self.kind {
            StmtKind::Block(stmts) => stmts,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span, typ: None, wanted: None }
    }

    pub fn extended(&self) -> Option<&ExtendedExpr> {
        if let ExprKind::Extended(expr) = &self.kind { Some(expr) } else { None }
    }

    pub fn precedence(&self) -> Precedence {
        match (&self.kind, self.extended()) {
            (ExprKind::Binop(binop), _) => binop.op.precedence(),
            (ExprKind::Unop(_), _) | (_, Some(ExtendedExpr::Step { .. })) => Precedence::Prefix,
            (_, Some(ExtendedExpr::Conditional { .. })) => Precedence::Conditional,
            _ if self.is_assignment() => Precedence::Assignment,
            _ => Precedence::Atom,
        }
    }

    /// Whether it gives a variable or an item a value, in any way.
    pub fn is_assignment(&self) -> bool {
        matches!(self.kind, ExprKind::Assign(_)) || self.target().is_some()
    }

    /// What a `++`, a `+=` or an assignment to an item changes.
    pub fn target(&self) -> Option<&Expr> {
        match self.extended()? {
            ExtendedExpr::Step { target, .. } | ExtendedExpr::AssignItem { target, .. } => {
                Some(target)
            }
            ExtendedExpr::Compound(binop) => Some(&binop.left),
            ExtendedExpr::Item { .. } | ExtendedExpr::Conditional { .. } => None,
        }
    }

    /// The variable that it gives a value, in any way. An item is no variable.
    pub fn assigned(&self) -> Option<(Ident, Scope)> {
        self.target().unwrap_or(self).mention().filter(|_| self.is_assignment())
    }

    /// The variable that it reads, or that it assigns with a plain `=`.
    pub fn mention(&self) -> Option<(Ident, Scope)> {
        let scope = match &self.kind {
            ExprKind::Assign(assign) => return Some((assign.target, assign.scope)),
            ExprKind::Local(_) => Scope::Local,
            ExprKind::Global(_) => Scope::Global,
            ExprKind::BlockLocal(_, index) => Scope::Block(*index),
            _ => Scope::Unresolved,
        };
        Some((self.bare_variable()?, scope))
    }

    /// The array and the index, if this expression is an item.
    pub fn item(&self) -> Option<(&Expr, &Expr)> {
        match self.extended()? {
            ExtendedExpr::Item { array, index } => Some((array, index)),
            _ => None,
        }
    }

    /// Whether it is `++x` or `--x`.
    pub fn is_prefix_step(&self) -> bool {
        matches!(self.extended(), Some(ExtendedExpr::Step { target, sign, .. }) if *sign < target.span)
    }

    /// Whether it is a variable or an item.
    pub fn is_assignable(&self) -> bool {
        self.variable().is_some() || self.item().is_some()
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.kind, ExprKind::Literal(..))
    }

    /// Whether it is a number other than zero, perhaps negated.
    pub fn is_nonzero_literal(&self) -> bool {
        match &self.kind {
            ExprKind::Literal(Type::Int, value) => value.0 != 0,
            ExprKind::Literal(Type::Float, value) => value.float() != 0.0,
            ExprKind::Unop(unop) => unop.op == Uop::Neg && unop.operand.is_nonzero_literal(),
            _ => false,
        }
    }

    pub fn bare_variable(&self) -> Option<Ident> {
        self.variable().map(|name| Ident { name, span: self.span })
    }

    /// The name, if this expression is just a variable.
    pub fn variable(&self) -> Option<Name> {
        match self.kind {
            ExprKind::Id(name) | ExprKind::Local(name) | ExprKind::Global(name) => Some(name),
            ExprKind::BlockLocal(name, _) => Some(name),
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

impl From<ExtendedStmt> for StmtKind {
    fn from(stmt: ExtendedStmt) -> Self {
        Self::Extended(Box::new(stmt))
    }
}

impl From<ExtendedExpr> for ExprKind {
    fn from(expr: ExtendedExpr) -> Self {
        Self::Extended(Box::new(expr))
    }
}
