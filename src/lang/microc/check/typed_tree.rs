//! A checked program with each expression's type and each name's meaning: the course's "SAST".

use rustc_hash::FxHashMap;

use crate::base::names::Name;
use crate::base::source::{Source, Span};
use crate::base::symbols::SymbolKind;
use crate::base::tree::{Meaning, Node, SyntaxTree};
use crate::lang::microc::syntax::ast::{Bind, Callee, Expr, ExprKind, Program};
use crate::lang::microc::syntax::dialect::Dialect;
use crate::lang::microc::syntax::tree::View;
use crate::lang::microc::syntax::value::Type;

pub struct TypedTree {
    program: Program,
    /// By the index of the function that declares the variable, which for a global is none.
    variables: FxHashMap<(Option<usize>, Name), (Bind, SymbolKind)>,
}

impl SyntaxTree for TypedTree {
    fn root<'a>(&'a self, source: &Source) -> Node<'a> {
        View { program: &self.program, types: Some(self) }.root(source.span())
    }
}

impl TypedTree {
    pub fn new(program: Program) -> Self {
        let mut variables = FxHashMap::default();
        let mut declare = |owner, binds: &[Bind], kind| {
            variables.extend(binds.iter().map(|&bind| ((owner, bind.name()), (bind, kind))));
        };
        declare(None, &program.globals, SymbolKind::Global);
        for (index, function) in program.functions.iter().enumerate() {
            declare(Some(index), &function.formals, SymbolKind::Parameter);
            declare(Some(index), &function.locals, SymbolKind::Local);
        }
        Self { program, variables }
    }

    pub fn type_of(&self, expr: &Expr) -> Option<Type> {
        match &expr.kind {
            _ if self.program.dialect() == Dialect::Classic => Some(Type::Int),
            ExprKind::Literal(typ, _) => Some(*typ),
            ExprKind::Binop(binop) if binop.op.is_arithmetic() => binop.operands,
            ExprKind::Binop(_) => Some(Type::Bool),
            ExprKind::Unop(unop) => unop.typ,
            ExprKind::Assign(assign) => assign.typ,
            ExprKind::Call(call) => match call.callee {
                Callee::Function(index) => Some(self.program.functions[index].header.typ),
                Callee::Builtin(builtin) => Some(builtin.result(Dialect::Typed)),
                Callee::Unresolved => None,
            },
            _ => self.variable(expr.variable()?, expr.span).map(|(bind, _)| bind.typ),
        }
    }

    pub fn meaning_of(&self, expr: &Expr) -> Option<Meaning> {
        let (bind, kind) = match &expr.kind {
            ExprKind::Call(call) => match call.callee {
                Callee::Function(index) => {
                    (self.program.functions[index].header, SymbolKind::Function)
                }
                _ => return Some(Meaning { kind: SymbolKind::Builtin, definition: None }),
            },
            ExprKind::Assign(assign) => self.variable(assign.target.name, expr.span)?,
            _ => self.variable(expr.variable()?, expr.span)?,
        };
        Some(Meaning { kind, definition: Some(bind.ident.span) })
    }

    fn variable(&self, name: Name, place: Span) -> Option<(Bind, SymbolKind)> {
        let function = self.program.functions.partition_point(|it| it.span.end <= place.start);
        let local = self.variables.get(&(Some(function), name));
        local.or_else(|| self.variables.get(&(None, name))).copied()
    }
}
