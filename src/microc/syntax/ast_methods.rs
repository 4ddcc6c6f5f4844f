//! Constructors and small queries for programs, functions, declarations and statements.

use super::builtins::{Piece, pieces};
use super::value::{Type, Word};
use crate::base::fault::Fault;
use crate::base::names::{Ident, Name, Names};
use crate::base::source::Span;
use crate::microc::ast::{
    Bind, Call, Declaration, Declarator, Decls, Expr, ExprKind, Function, Init, Loop, Program,
    Scope, Stmt, StmtKind, Test,
};
use crate::microc::features::{Dialect, Features};

impl Program {
    /// The pieces of a `putf` call's format. None unless the first argument is a valid format.
    pub fn format_of(&self, call: &Call) -> Option<Vec<Piece>> {
        let ExprKind::Literal(Type::String, bits) = call.actuals.first()?.kind else { return None };
        pieces(self.string(bits))
    }

    pub fn new(features: Features, names: Names, decls: Decls) -> Self {
        let Decls { globals, functions, prototypes, void_formals, lone_semicolons } = decls;
        Self {
            features,
            names,
            globals,
            functions,
            prototypes,
            void_formals,
            lone_semicolons,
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

    /// The text of a string. Strings have no operators, so each is a literal, interned in `names`.
    pub fn string(&self, bits: Word) -> &str {
        bits.0.checked_sub(1).and_then(|number| self.names.numbered(number)).unwrap_or_default()
    }

    pub fn dialect(&self) -> Dialect {
        self.features.dialect()
    }

    /// Puts arguments from source order into evaluation order. Applying it again restores them.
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

    /// The initial value of a global that is not an array.
    pub fn constant(&self) -> Word {
        self.constants.first().map_or(Word::ZERO, |it| it.1)
    }

    pub fn has_list(&self) -> bool {
        self.value.as_ref().is_some_and(|it| it.list().is_some())
    }

    /// Each initial value, with the cell that it goes to. A non-array has only cell 0.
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
        matches!(self.kind, StmtKind::For(_) | StmtKind::While(_))
    }

    /// None unless the statement is an `if`, or a loop with a condition.
    pub fn condition(&self) -> Option<&Expr> {
        use StmtKind::*;
        match &self.kind {
            If(branches) => Some(&branches.condition),
            For(parts) | While(parts) => parts.condition.as_ref(),
            Declare(_) | Block(_) | Expr(_) | Return(_) | Break | Continue => None,
        }
    }

    /// Whether the statement is an `if` or a loop.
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

    /// The `return` that ends this statement, directly or inside plain blocks.
    pub fn final_return(&self) -> Option<&Stmt> {
        match &self.kind {
            StmtKind::Block(stmts) => stmts.last()?.final_return(),
            kind => matches!(kind, StmtKind::Return(_)).then_some(self),
        }
    }

    pub fn ends_in_return(&self) -> bool {
        self.final_return().is_some()
    }
}

impl Loop {
    /// A loop that tests its condition before each turn, as `for` and `while` do.
    pub fn new(
        init: Option<Init>,
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Stmt,
    ) -> Box<Self> {
        Box::new(Self { init, condition, step, body, test: Test::BeforeBody })
    }

    pub fn tests_first(&self) -> bool {
        self.test == Test::BeforeBody
    }

    /// The `int i = 0;` of `for (int i = 0; ...)`.
    pub fn declaration(&self) -> Option<&Declaration> {
        if let Some(Init::Declare(declaration)) = &self.init { Some(declaration) } else { None }
    }

    /// The first clause, where that is an expression.
    pub fn start(&self) -> Option<&Expr> {
        if let Some(Init::Expr(start)) = &self.init { Some(start) } else { None }
    }
}
