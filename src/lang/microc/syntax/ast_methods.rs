//! Ways to make the syntax tree's nodes, and the small questions that many passes ask of them.

use super::ast::{
    Assign, Bind, Binop, Call, Callee, Declaration, Declarator, Decls, Expr, ExprKind, Function,
    Init, Item, Loop, Op, Operation, Precedence, Program, Scope, Stmt, StmtKind, Unop, Uop,
    Variable,
};
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::lang::microc::features::{Dialect, Features};

impl Program {
    pub fn new(features: Features, names: Names, decls: Decls) -> Self {
        let Decls { globals, functions, prototypes, void_formals } = decls;
        Self {
            features,
            names,
            globals,
            functions,
            prototypes,
            void_formals,
            shapes: Default::default(),
        }
    }

    pub fn empty(features: Features) -> Self {
        Self::new(features, Names::default(), Decls::default())
    }

    pub fn global_variables(&self) -> impl Iterator<Item = &Declarator> + Clone {
        self.globals.iter().flat_map(|declaration| &declaration.declarators)
    }

    /// The expressions that stand in no function's body: sizes, and the values of globals.
    pub fn outer_exprs(&self) -> impl Iterator<Item = &Expr> {
        let headers = self.functions.iter().chain(&self.prototypes);
        let sizes = headers.flat_map(|it| it.formal_sizes.iter().flatten());
        let sizes = sizes.chain(self.global_variables().flat_map(|it| &it.sizes));
        sizes.flat_map(|it| &it.value).chain(self.global_variables().flat_map(|it| &it.value))
    }

    pub fn global_binds(&self) -> impl Iterator<Item = &Bind> + Clone {
        self.global_variables().map(|global| &global.bind)
    }

    /// The text of a string. Strings have no operators, so each is a literal, kept with the names.
    pub fn string(&self, bits: Word) -> &str {
        bits.0.checked_sub(1).and_then(|number| self.names.numbered(number)).unwrap_or_default()
    }

    pub fn dialect(&self) -> Dialect {
        self.features.dialect()
    }

    /// Turns the order in which arguments are written into that in which they are evaluated, and back.
    pub fn in_order_of_passing<T>(&self, mut arguments: Vec<T>) -> Vec<T> {
        if !self.features.edition.passes_left_to_right() {
            arguments.reverse();
        }
        arguments
    }

    pub fn main(&self) -> Option<usize> {
        let main = self.names.find("main")?;
        self.functions.iter().position(|function| function.name() == main)
    }

    /// The function whose text holds `span`.
    pub fn function_at(&self, span: Span) -> Option<&Function> {
        self.functions.iter().find(|function| function.span.contains(span))
    }

    /// Whether `span` lies in a function, after its type and its name.
    pub fn is_inside_function(&self, span: Span) -> bool {
        self.function_at(span).is_some_and(|it| it.header.span.end <= span.start)
    }

    /// Adds a call of `function` to the fault's call stack.
    #[cold]
    pub fn leaving(&self, fault: Fault, function: &Function, site: Option<Span>) -> Fault {
        fault.leaving(self.names.shared_text(function.name()), site)
    }
}

impl Function {
    pub fn new(header: Bind, formals: Vec<Bind>, body: Vec<Stmt>, span: Span) -> Self {
        Self {
            header,
            formals,
            formal_sizes: Vec::new(),
            body,
            span,
            is_prompt_entry: false,
            variables: Vec::new(),
        }
    }

    pub fn name(&self) -> Name {
        self.header.name()
    }

    pub fn closing_brace(&self) -> Span {
        Span::new(self.span.end.saturating_sub(1), self.span.end)
    }

    /// The locals as the course has them: the plain declarations that the body starts with.
    pub fn locals(&self) -> impl Iterator<Item = &Declarator> {
        self.body.iter().map_while(|stmt| stmt.declaration()?.as_plain())
    }

    /// The body after those declarations.
    pub fn statements(&self) -> &[Stmt] {
        &self.body[self.locals().count()..]
    }
}

impl Bind {
    pub fn new(typ: Type, ident: Ident, span: Span) -> Self {
        Self {
            typ,
            has_written_type: true,
            ident,
            span,
            length: None,
            is_const: false,
            has_list: false,
        }
    }

    /// Classic MicroC writes no type for a function or a formal.
    pub fn untyped(ident: Ident) -> Self {
        Self { has_written_type: false, ..Self::new(Type::Int, ident, ident.span) }
    }

    pub fn name(&self) -> Name {
        self.ident.name
    }
}

impl Declaration {
    /// The `a` of `int a;`, which is the only form that the course has.
    pub fn as_plain(&self) -> Option<&Declarator> {
        match &self.declarators[..] {
            [only] if only.brackets.is_none() && only.value.is_none() => Some(only),
            _ => None,
        }
    }
}

impl From<Declaration> for Stmt {
    fn from(declaration: Declaration) -> Self {
        Stmt { span: declaration.span, kind: StmtKind::Declare(declaration) }
    }
}

impl Declarator {
    pub fn new(bind: Bind, brackets: Option<Span>, value: Option<Expr>) -> Self {
        let (sizes, positions, constants) = Default::default();
        Self { bind, brackets, sizes, value, scope: Scope::Unresolved, positions, constants }
    }

    /// What a global that is no array starts as.
    pub fn constant(&self) -> Word {
        self.constants.first().map_or(Word::ZERO, |it| it.1)
    }

    pub fn has_list(&self) -> bool {
        self.value.as_ref().is_some_and(|it| it.list().is_some())
    }

    /// Each value, with the cell that it goes to. A variable has one cell.
    pub fn values(&self) -> impl Iterator<Item = (u32, &Expr)> {
        let positions = if self.has_list() { &self.positions[..] } else { &[0] };
        positions.iter().copied().zip(self.value.iter().flat_map(Expr::leaves))
    }
}

impl Stmt {
    pub fn declaration(&self) -> Option<&Declaration> {
        if let StmtKind::Declare(declaration) = &self.kind { Some(declaration) } else { None }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::For(_) | StmtKind::While(_) | StmtKind::DoWhile(_))
    }

    /// That of an `if` or a loop.
    pub fn condition(&self) -> Option<&Expr> {
        use StmtKind::*;
        match &self.kind {
            If(branches) => Some(&branches.condition),
            For(parts) | While(parts) => parts.condition.as_ref(),
            DoWhile(parts) => Some(&parts.condition),
            Declare(_) | Block(_) | Expr(_) | Return(_) | Break | Continue => None,
        }
    }

    /// Whether it is an `if` or a loop.
    pub fn is_control(&self) -> bool {
        matches!(self.kind, StmtKind::If(_)) || self.is_loop()
    }

    pub fn is_block(&self) -> bool {
        matches!(self.kind, StmtKind::Block(_))
    }

    /// A block's statements, or any other statement alone.
    pub fn as_list(&self) -> &[Stmt] {
        if let StmtKind::Block(stmts) = &self.kind { stmts } else { std::slice::from_ref(self) }
    }

    /// Whether the last thing in it is a `return`, directly or in plain blocks.
    pub fn ends_in_return(&self) -> bool {
        match &self.kind {
            StmtKind::Block(stmts) => stmts.last().is_some_and(Stmt::ends_in_return),
            kind => matches!(kind, StmtKind::Return(_)),
        }
    }
}

impl Loop {
    /// The `int i = 0;` of `for (int i = 0; ...)`.
    pub fn declaration(&self) -> Option<&Declaration> {
        if let Some(Init::Declare(declaration)) = &self.init { Some(declaration) } else { None }
    }

    /// The first clause, where that is an expression.
    pub fn start(&self) -> Option<&Expr> {
        if let Some(Init::Expr(start)) = &self.init { Some(start) } else { None }
    }
}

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

    /// The variable that it is, or the array of which it is an item.
    pub fn root(&self) -> &Expr {
        self.item().map_or(self, |item| item.array.root())
    }

    /// The items that lead from the root to it, as `m[i]` and `m[i][j]` do.
    pub fn indices(&self) -> Vec<&Item> {
        let mut items: Vec<_> = std::iter::successors(self.item(), |it| it.array.item()).collect();
        items.reverse();
        items
    }

    pub fn list(&self) -> Option<&[Expr]> {
        if let ExprKind::List(values) = &self.kind { Some(values) } else { None }
    }

    /// The values of a list, at any depth. Any other expression is its own.
    pub fn leaves(&self) -> Vec<&Expr> {
        self.list().map_or(vec![self], |values| values.iter().flat_map(Expr::leaves).collect())
    }

    /// Its type once it has been converted.
    pub fn used_type(&self) -> Option<Type> {
        self.converted.or(self.typ)
    }

    /// The type of a literal, perhaps negated.
    pub fn literal_type(&self) -> Option<Type> {
        match &self.kind {
            ExprKind::Literal(typ, _) => Some(*typ),
            ExprKind::Unop(unop) => unop.operand.literal_type(),
            _ => None,
        }
    }

    pub fn is_array(&self) -> bool {
        matches!(self.typ, Some(Type::Array(_)))
    }

    pub fn is_assignable(&self) -> bool {
        self.variable().is_some() || self.item().is_some()
    }

    /// What it changes, if it is an assignment of any kind or an increment.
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

    /// Itself, if it is an `&&` or an `||`.
    pub fn logical(&self) -> Option<&Binop> {
        let ExprKind::Binop(binop) = &self.kind else { return None };
        binop.op.is_logical().then_some(binop)
    }

    /// Whether C may skip its operands after the first.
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
                ExprKind::Literal(Type::Float, bits) => Some(Word::from(-bits.float())),
                ExprKind::Literal(_, bits) => Some(Word((bits.0 as i32).wrapping_neg().into())),
                _ => None,
            },
            _ => None,
        }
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
        [self.left.typ, self.right.typ].contains(&Some(Type::Float))
    }

    pub fn may_divide_by_zero(self) -> bool {
        matches!(self.op, Op::Div | Op::Rem)
            && !self.is_on_floats()
            && !self.right.is_nonzero_literal()
    }
}
